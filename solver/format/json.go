package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/network"
)

// DecodeInstance reads and validates an instance in Hopnet's own JSON, and returns notes on any
// unknown keys. Unlike Parse it guesses nothing and lays nothing out.
func DecodeInstance(data []byte) (*network.Instance, []string, error) {
	r, err := newReader(data, Options{})
	if err != nil {
		return nil, nil, err
	}
	root, err := r.scanJSON()
	if err != nil {
		return nil, nil, err
	}
	if err := r.readInstance(root); err != nil {
		return nil, nil, err
	}
	if r.Instance.Demands == nil {
		return nil, nil, errors.New(`the instance has no "demands"; add a list such as [{"source": "a", "target": "b"}]`)
	}
	if err := r.Instance.Validate(); err != nil {
		return nil, nil, err
	}
	if r.Instance.Version != 0 || r.Instance.LeastVersion() == network.PlanningVersion {
		r.Instance.Version = r.Instance.LeastVersion()
	}
	return r.Instance, r.Notes, nil
}

// DecodeResult reads a result, on its own or as the "result" of an exported design.
func DecodeResult(data []byte) (*network.Result, error) {
	r, err := newReader(data, Options{})
	if err != nil {
		return nil, err
	}
	root, err := r.scanJSON()
	if err != nil {
		return nil, err
	}
	if root.has("result") {
		root = root.get("result")
	}
	if root.kind() != kindObject || root.has("demands") || !root.has("status") && !root.has("edges") {
		return nil, errors.New(`this is not a result; give the output of "hopnet solve --json", after the instance`)
	}
	if version, _ := plainNumber(root.get("version").text()); version > network.PlanningVersion {
		return nil, fmt.Errorf("the result has version %v, but this Hopnet reads up to version %d; update Hopnet", version, network.PlanningVersion)
	}
	var res network.Result
	if err := json.Unmarshal([]byte(root.text()), &res); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, r.errorf(root.at()+int(wrong.Offset), "the result's %s cannot hold this %s; give the solver's output unchanged", quote(wrong.Field), wrong.Value)
		}
		return nil, fmt.Errorf("the result cannot be read (%w); give the solver's output unchanged", err)
	}
	return &res, nil
}

// jsonDecoder fills the network types from a tree. It keeps its first error and gives zero values
// from then on, so that the functions for each type read like its definition.
type jsonDecoder struct {
	r   *reader
	err error
	// within is the field whose text is being read, where the JSON is not the whole file.
	within *field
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
	value
}

// place names a key of the current object, as in edges[3].cost.
func (d *jsonDecoder) place(key string) string {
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
func (d *jsonDecoder) list() string {
	if len(d.path) == 0 {
		return ""
	}
	return d.path[len(d.path)-1].list
}

func (d *jsonDecoder) fail(m member, format string, args ...any) {
	at := m.at()
	if d.within != nil {
		at = d.within.at
	}
	if d.err == nil {
		d.err = d.r.errorf(at, "%s %s", d.place(m.key), fmt.Sprintf(format, args...))
	}
}

func (d *jsonDecoder) wrong(m member, fix string) {
	shown := quote(m.text())
	switch m.kind() {
	case kindList:
		shown = "a list"
	case kindObject:
		shown = "an object"
	case kindText:
		shown = "the text " + shown
	default:
		shown = strings.Trim(shown, `"`)
	}
	d.fail(m, "is %s; %s", shown, fix)
}

// object finds the values of an object's known keys. It notes other keys and refuses repeated ones.
func (d *jsonDecoder) object(v value, known ...*member) {
	if v.kind() != kindObject {
		d.wrong(member{value: v}, "write an object with "+quote(known[0].key))
	}
	for key, found := range v.members() {
		i := slices.IndexFunc(known, func(m *member) bool { return m.key == key })
		switch {
		case i < 0:
			d.unknown(key, known)
		case d.version1() && isPlanningKey(d.list(), key):
			d.r.noteOnce("version "+key, func() string {
				return fmt.Sprintf(`%s was ignored, as was any other %s, since the file says that it is of version 1. To use it, write "version": 2.`, d.place(key), quote(key))
			})
		case known[i].tree != nil && d.version1() && oneOf(key, "lat lon"):
		case known[i].tree != nil:
			d.fail(member{key, found}, "is given twice; keep one")
		default:
			known[i].value = found
		}
	}
}

func (d *jsonDecoder) unknown(key string, known []*member) {
	keys := make([]string, len(known))
	for i, m := range known {
		keys[i] = strings.Clone(m.key) // a copy lets the members stay on the caller's stack
	}
	d.r.noteOnce(d.list()+"."+key, func() string {
		best, _ := nearest(key, keys)
		return fmt.Sprintf("The unknown key %s in %s was ignored; the nearest known key is %s.", quote(key), d.place(""), quote(best))
	})
}

// require refuses an object that lacks m, pointing to any key that looks like a slip for it.
func (d *jsonDecoder) require(object value, m member, fix string) {
	if m.kind() != kindNull || d.err != nil {
		return
	}
	for key := range object.members() {
		if _, slip := nearest(key, []string{m.key}); slip && key != m.key {
			fix = "rename " + quote(key)
		}
	}
	d.fail(member{value: object}, "has no %s; %s", quote(m.key), fix)
}

// decodeList reads each item of a list. A missing list gives nil.
func decodeList[T any](d *jsonDecoder, m member, limit int, item func(value) T) []T {
	if m.kind() == kindNull {
		return nil
	}
	if m.kind() != kindList {
		d.wrong(m, "write a list in square brackets")
	}
	n := m.length()
	if n > limit && d.err == nil {
		d.err = tooMany(m.key, limit)
	}
	if d.err != nil {
		return nil
	}
	out := make([]T, 0, n)
	d.path = append(d.path, step{list: m.key})
	for i, v := range m.items() {
		d.path[len(d.path)-1].index = i
		if out = append(out, item(v)); d.err != nil {
			break
		}
	}
	d.path = d.path[:len(d.path)-1]
	return out
}

func (d *jsonDecoder) number(m member) float64 {
	if m.kind() == kindNull {
		return 0
	}
	x, ok := plainNumber(m.text())
	if ok && m.kind() == kindText {
		d.wrong(m, "remove the quotes")
	} else if !ok {
		d.wrong(m, "write a finite number")
	}
	return x
}

func (d *jsonDecoder) quantity(m member) float64 {
	x := d.number(m)
	if x < 0 {
		d.wrong(m, "it must not be negative, so write 0 or more")
	}
	return x
}

func (d *jsonDecoder) whole(m member) int {
	x := d.number(m)
	if !isCount(x) {
		d.wrong(m, "write a whole number, such as 3")
	}
	return int(x)
}

func optional[T any](m member, read func(member) T) *T {
	if m.kind() == kindNull {
		return nil
	}
	return new(read(m))
}

// name reads an id or a label, which may be written as a number.
func (d *jsonDecoder) name(m member) string {
	switch m.kind() {
	case kindText:
		return m.text()
	case kindNumber:
		return numberAsName(m.text())
	case kindNull:
	default:
		d.wrong(m, "write text in quotes, or a number")
	}
	return ""
}

// numberAsName spells a number so that 1, 1.0 and "1" name one node.
func numberAsName(s string) string {
	if strings.ContainsAny(s, ".eE") {
		if x, ok := plainNumber(s); ok {
			return strings.Replace(formatNumber(x), "e-0", "e-", 1) // as JavaScript spells it
		}
	}
	return s
}
