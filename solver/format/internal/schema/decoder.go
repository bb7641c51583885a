package schema

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// decoder fills the network types from a tree. It keeps its first error and gives zero values
// from then on, so that the functions for each type read like its definition.
type decoder struct {
	file *input.File
	in   *network.Instance
	err  error
	// within is the place of the field whose text is being read, where the JSON is not the whole file.
	within *int
	// path leads to the object being read.
	path []step
}

type step struct {
	list  string
	index int
}

// member is a value with the key that it was, or would have been, found under.
type member struct {
	key string
	tree.Value
}

// place names a key of the current object, as in edges[3].cost.
func (d *decoder) place(key string) string {
	var parts []string
	for _, s := range d.path {
		parts = append(parts, s.list+"["+strconv.Itoa(s.index)+"]")
	}
	if key != "" {
		parts = append(parts, key)
	}
	if len(parts) == 0 {
		return "the instance"
	}
	return strings.Join(parts, ".")
}

// list returns the key of the list that holds the current object, or "".
func (d *decoder) list() string {
	if len(d.path) == 0 {
		return ""
	}
	return d.path[len(d.path)-1].list
}

func (d *decoder) fail(m member, format string, args ...any) {
	at := m.At()
	if d.within != nil {
		at = *d.within
	}
	if d.err == nil {
		d.err = d.file.Errorf(at, "%s %s", d.place(m.key), fmt.Sprintf(format, args...))
	}
}

func (d *decoder) wrong(m member, fix string) {
	shown := codec.Quote(m.Text())
	switch m.Kind() {
	case tree.List:
		shown = "a list"
	case tree.Object:
		shown = "an object"
	case tree.Text:
		shown = "the text " + shown
	default:
		shown = strings.Trim(shown, `"`)
	}
	d.fail(m, "is %s; %s", shown, fix)
}

// object finds the values of an object's known keys. It notes other keys and refuses repeated ones.
func (d *decoder) object(v tree.Value, known ...*member) {
	if v.Kind() != tree.Object {
		d.wrong(member{Value: v}, "write an object with "+codec.Quote(known[0].key))
	}
	for key, found := range v.Members() {
		i := slices.IndexFunc(known, func(m *member) bool { return m.key == key })
		switch {
		case i < 0:
			d.unknown(key, known)
		case d.version1() && isPlanningKey(d.list(), key):
			d.file.NoteOnce("version "+key, func() string {
				return fmt.Sprintf(`%s was ignored, as was any other %s, since the file says that it is of version 1. To use it, write "version": 2.`, d.place(key), codec.Quote(key))
			})
		case known[i].Value != (tree.Value{}) && d.version1() && input.OneOf(key, "lat lon"):
		case known[i].Value != (tree.Value{}):
			d.fail(member{key, found}, "is given twice; keep one")
		default:
			known[i].Value = found
		}
	}
}

func (d *decoder) unknown(key string, known []*member) {
	keys := make([]string, len(known))
	for i, m := range known {
		keys[i] = strings.Clone(m.key) // a copy lets the members stay on the caller's stack
	}
	d.file.NoteOnce(d.list()+"."+key, func() string {
		best, _ := input.Nearest(key, keys)
		return fmt.Sprintf("The unknown key %s in %s was ignored; the nearest known key is %s.", codec.Quote(key), d.place(""), codec.Quote(best))
	})
}

// require refuses an object that lacks m, pointing to any key that looks like a slip for it.
func (d *decoder) require(object tree.Value, m member, fix string) {
	if m.Kind() != tree.Null || d.err != nil {
		return
	}
	for key := range object.Members() {
		if _, slip := input.Nearest(key, []string{m.key}); slip && key != m.key {
			fix = "rename " + codec.Quote(key)
		}
	}
	d.fail(member{Value: object}, "has no %s; %s", codec.Quote(m.key), fix)
}

// decodeList reads each item of a list. A missing list gives nil.
func decodeList[T any](d *decoder, m member, limit int, item func(tree.Value) T) []T {
	if m.Kind() == tree.Null {
		return nil
	}
	if m.Kind() != tree.List {
		d.wrong(m, "write a list in square brackets")
	}
	n := m.Length()
	if n > limit && d.err == nil {
		d.err = input.TooMany(m.key, limit)
	}
	if d.err != nil {
		return nil
	}
	out := make([]T, 0, n)
	d.path = append(d.path, step{list: m.key})
	for i, v := range m.Items() {
		d.path[len(d.path)-1].index = i
		if out = append(out, item(v)); d.err != nil {
			break
		}
	}
	d.path = d.path[:len(d.path)-1]
	return out
}

func (d *decoder) number(m member) float64 {
	if m.Kind() == tree.Null {
		return 0
	}
	x, ok := input.PlainNumber(m.Text())
	if ok && m.Kind() == tree.Text {
		d.wrong(m, "remove the quotes")
	} else if !ok {
		d.wrong(m, "write a finite number")
	}
	return x
}

func (d *decoder) quantity(m member) float64 {
	x := d.number(m)
	if x < 0 {
		d.wrong(m, "it must not be negative, so write 0 or more")
	}
	return x
}

func (d *decoder) whole(m member) int {
	x := d.number(m)
	if !input.IsCount(x) {
		d.wrong(m, "write a whole number, such as 3")
	}
	return int(x)
}

func optional[T any](m member, read func(member) T) *T {
	if m.Kind() == tree.Null {
		return nil
	}
	return new(read(m))
}

// name reads an id or a label, which may be written as a number.
func (d *decoder) name(m member) string {
	switch m.Kind() {
	case tree.Text:
		return m.Text()
	case tree.Number:
		return input.NumberAsName(m.Text())
	case tree.Null:
	default:
		d.wrong(m, "write text in quotes, or a number")
	}
	return ""
}
