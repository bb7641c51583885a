package format

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"
)

// readGML reads the Graph Modelling Language. Repeated edges and labels are kept, with or without
// a multigraph flag.
func (r *reader) readGML() error {
	r.Format = "gml"
	root, err := r.scanGML()
	if err != nil {
		return err
	}
	var graphs []value
	for key, v := range root.members() {
		if strings.EqualFold(key, "graph") && v.kind() == kindObject {
			graphs = append(graphs, v)
		}
	}
	if len(graphs) == 0 {
		return r.errorf(0, `the GML has no "graph [ … ]" at its top level; put the nodes and edges in one`)
	}
	r.noteExtraGraphs(len(graphs))
	creator := strings.ToLower(root.get("Creator").text())
	s := &sketch{onScreen: containsAny(creator, "yfiles", "yed", "cytoscape", "ogdf")}
	groups := 0
	for key, v := range graphs[0].members() {
		rec := record{at: v.at()}
		switch key = strings.ToLower(key); {
		case key == "node" && v.kind() == kindObject:
			r.flatten(&rec, "", v)
			if rec.find("isgroup") != nil {
				groups++
			}
			s.nodes = append(s.nodes, sketchNode{rec, cmp.Or(rec.text("id"), rec.text("label", "name"))})
		case key == "edge" && v.kind() == kindObject:
			r.flatten(&rec, "", v)
			s.edges = append(s.edges, sketchEdge{source: rec.take("source"), target: rec.take("target")})
			s.edges[len(s.edges)-1].record = rec
		case key == "directed":
			s.directed = v.text() == "1"
		case v.kind() != kindObject:
			r.set(&s.settings, key, v.text(), v.at())
		}
	}
	r.noteGroups(groups)
	return r.useSketch(s)
}

// scanGML parses r.text into a tree whose root object holds the top-level pairs.
func (r *reader) scanGML() (value, error) {
	src := r.text
	t := &tree{src: src, unescape: unescapeEntities}
	open := []int{t.add(kindObject, 0, 0)}
	key := "" // the key that waits for its value
	for at := 0; at < len(src); {
		end := at + 1
		switch c := src[at]; {
		case c <= ' ':
		case c == '#':
			end = lineEnd(src, at)
		case len(t.tokens) > maxValues:
			return value{}, tooMany("values", maxValues)
		case c == ']' && key != "":
			return value{}, r.errorf(at, "%s has no value; give it one, and put text with spaces in double quotes", quote(key))
		case c == ']' && len(open) == 1:
			return value{}, r.errorf(at, `this "]" closes nothing; remove it`)
		case c == ']':
			t.close(open[len(open)-1], end)
			open = open[:len(open)-1]
		case key == "":
			end = gmlWordEnd(src, at)
			if key = src[at:end]; !isLetter(c) && c != '_' && c < utf8.RuneSelf {
				return value{}, r.errorf(at, "found %s where GML needs a key; check the quotes and brackets before it", quote(key))
			}
			t.add(kindText, at, end)
		case c == '[':
			if len(open) > maxDepth {
				return value{}, r.tooDeep(at)
			}
			open, key = append(open, t.add(kindObject, at, at)), ""
		case c == '"':
			length := strings.IndexByte(src[end:], '"')
			if length < 0 {
				return value{}, r.errorf(at, "this text has no closing quote; add one")
			}
			t.tokens[t.add(kindText, end, end+length)].escaped = strings.Contains(src[end:end+length], "&")
			end, key = end+length+1, ""
		default:
			end, key = gmlWordEnd(src, at), ""
			t.add(kindNumber, at, end)
		}
		at = end
	}
	if last := open[len(open)-1]; last != 0 {
		return value{}, r.errorf(int(t.tokens[last].start), `this "[" is never closed; add its "]", or check that the file is whole`)
	}
	if key != "" {
		return value{}, r.errorf(len(strings.TrimSpace(src)), "%s has no value; give it one, or remove it", quote(key))
	}
	t.close(0, len(src))
	return value{tree: t}, nil
}

func gmlWordEnd(src string, at int) int {
	for at++; at < len(src) && src[at] > ' ' && src[at] != '[' && src[at] != ']' && src[at] != '"'; at++ {
	}
	return at
}

// lineEnd returns the offset of the first line break from at, or of the end.
func lineEnd(src string, at int) int {
	if i := strings.IndexByte(src[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(src)
}

// unescapeEntities decodes "&amp;", "&ouml;" and "&#246;", and leaves any other "&" as it is.
func unescapeEntities(s string) string {
	parts := strings.Split(s, "&")
	for i := 1; i < len(parts); i++ {
		name, rest, closed := strings.Cut(parts[i], ";")
		if text := entity(name); closed && text != "" {
			parts[i] = text + rest
		} else {
			parts[i] = "&" + parts[i]
		}
	}
	return strings.Join(parts, "")
}

func entity(name string) string {
	switch name {
	case "amp":
		return "&"
	case "lt":
		return "<"
	case "gt":
		return ">"
	case "quot":
		return `"`
	case "apos":
		return "'"
	}
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return xml.HTMLEntity[name]
	}
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "x"); ok {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); err == nil && code > 0 {
		return string(rune(code))
	}
	return ""
}
