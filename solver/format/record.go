package format

import (
	"slices"
	"strconv"
	"strings"
)

// record is a node, an edge or a row with the attributes that its file gives it.
type record struct {
	at     int
	fields []field
}

// field is one attribute or cell. It is never empty.
type field struct {
	*column
	text string
	at   int
}

// column is a name that fields share, as written and as fieldKey reduces it.
type column struct {
	name, key string
}

func (r *reader) column(name string) *column {
	c := r.columns[name]
	if c == nil {
		if r.columns == nil {
			r.columns = map[string]*column{}
		}
		c = &column{name, fieldKey(name)}
		r.columns[name] = c
	}
	return c
}

// spend counts n fields towards the limit. Defaults count each time they are handed out, so that
// a short file cannot imply a huge one.
func (r *reader) spend(n int) error {
	if r.fieldCount += n; r.fieldCount > maxFields {
		return tooMany("cells, attributes or elements", maxFields)
	}
	return nil
}

// set gives rec a field. Of two with one name the later counts, so defaults go first.
func (r *reader) set(rec *record, name, text string, at int) {
	if text != "" {
		r.fieldCount++
		rec.fields = append(rec.fields, field{r.column(name), text, at})
	}
}

// find returns the field with the first of keys that the record has, or nil.
func (rec *record) find(keys ...string) *field {
	for _, key := range keys {
		for i := len(rec.fields) - 1; i >= 0; i-- {
			if rec.fields[i].key == key {
				return &rec.fields[i]
			}
		}
	}
	return nil
}

// in returns the record's field in column c, or nil.
func (rec *record) in(c *column) *field {
	for i := len(rec.fields) - 1; i >= 0; i-- {
		if rec.fields[i].column == c {
			return &rec.fields[i]
		}
	}
	return nil
}

func (rec *record) text(keys ...string) string {
	if f := rec.find(keys...); f != nil {
		return f.text
	}
	return ""
}

// embedded parses a field that holds JSON, which is how flat formats carry cables and demands.
func (r *reader) embedded(f *field) (*jsonDecoder, member) {
	d := &jsonDecoder{r: r, within: f}
	v, err := (&reader{text: f.text}).scanJSON()
	if err != nil {
		d.err = r.errorf(f.at, "%s is %s; write a JSON list, as in Hopnet's own format", quote(f.name), quote(f.text))
	}
	return d, member{f.key, v}
}

// oneOf reports whether word is among the space-separated words of list.
func oneOf(word, list string) bool {
	for w := range strings.SplitSeq(list, " ") {
		if w == word {
			return true
		}
	}
	return false
}

func containsAny(s string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(s, part) })
}

// take removes every field with the first of keys that the record has, and returns its text.
func (rec *record) take(keys ...string) string {
	f := rec.find(keys...)
	if f == nil {
		return ""
	}
	text, key := f.text, f.key
	rec.fields = slices.DeleteFunc(rec.fields, func(f field) bool { return f.key == key })
	return text
}

// longestPath bounds the names that nesting builds up, which would otherwise grow quadratically.
const longestPath = 200

// flatten gives rec a field for each plain value in v, named by its path, such as "res.delay".
func (r *reader) flatten(rec *record, path string, v value) {
	if r.fieldCount > maxFields { // useSketch reports it
		return
	}
	join := func(key string) string {
		if path == "" {
			return key
		}
		return path + "." + key
	}
	switch k := v.kind(); {
	case k == kindNull || len(path) > longestPath:
	case k == kindObject:
		for key, member := range v.members() {
			switch {
			case path == "" && member.kind() == kindObject && (key == "data" || key == "attributes"): // mere wrappers
				r.flatten(rec, "", member)
			case path == "graphics" && key != "x" && key != "y", key == "LabelGraphics", key == "edgeAnchor": // only styling
			default:
				r.flatten(rec, join(key), member)
			}
		}
	case k == kindList && oneOf(path, "pos position coordinates"):
		for i, item := range v.items() {
			r.flatten(rec, join(strconv.Itoa(i)), item)
		}
	case k == kindList && oneOf(path, "id source target"): // NetworkX's tuples
		r.set(rec, path, strings.Join(strings.Fields(v.text()), ""), v.at())
	case k == kindNumber && oneOf(path, "id source target"):
		r.set(rec, path, numberAsName(v.text()), v.at())
	default:
		r.set(rec, path, v.text(), v.at())
	}
}
