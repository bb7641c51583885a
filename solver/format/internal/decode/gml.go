package decode

import (
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
)

// readGML reads the Graph Modelling Language. Repeated edges and labels are kept, with or without
// a multigraph flag.
func (r *reader) readGML() error {
	root, err := r.scanGML()
	if err != nil {
		return err
	}
	var graphs []tree.Value
	for key, v := range root.Members() {
		if strings.EqualFold(key, "graph") && v.Kind() == tree.Object {
			graphs = append(graphs, v)
		}
	}
	if len(graphs) == 0 {
		return r.Errorf(0, `the GML has no "graph [ … ]" at its top level; put the nodes and edges in one`)
	}
	r.noteExtraGraphs(len(graphs))
	creator := strings.ToLower(root.Get("Creator").Text())
	g := r.newGraph("gml")
	g.nodes.OnScreen = input.ContainsAny(creator, "yfiles", "yed", "cytoscape", "ogdf")
	groups, directed := 0, false
	for key, v := range graphs[0].Members() {
		switch key = strings.ToLower(key); {
		case r.err != nil:
			return r.err
		case key == "node" && v.Kind() == tree.Object:
			r.flatten(g.nodes, r.addRow(g.nodes, v.At()), "", v)
			if v.Has("isGroup") {
				groups++
			}
		case key == "edge" && v.Kind() == tree.Object:
			r.flatten(g.edges, r.addRow(g.edges, v.At()), "", v)
		case key == "directed":
			directed = v.Text() == "1"
		case v.Kind() != tree.Object:
			r.set(g.settings, 0, key, v.Text(), v.At())
		}
	}
	assign(g.nodes, table.ID, "id", "label", "name")
	assign(g.edges, table.Source, "source")
	assign(g.edges, table.Target, "target")
	r.noteGroups(groups)
	return r.finishGraph(g, directed)
}

// scanGML parses r.Text into a tree whose root object holds the top-level pairs.
func (r *reader) scanGML() (tree.Value, error) {
	src := r.Text
	t := tree.New(src, gmlTokens(src), unescapeEntities)
	open := []int{t.Add(tree.Object, 0, 0)}
	key := "" // the key that waits for its tree.Value
	for at := 0; at < len(src); {
		end := at + 1
		switch c := src[at]; {
		case c <= ' ':
		case c == '#':
			end = input.LineEnd(src, at)
		case t.Full():
			return tree.Value{}, input.TooMany("values", input.MaxValues)
		case c == ']' && key != "":
			return tree.Value{}, r.Errorf(at, "%s has no value; give it one, and put text with spaces in double quotes", codec.Quote(key))
		case c == ']' && len(open) == 1:
			return tree.Value{}, r.Errorf(at, `this "]" closes nothing; remove it`)
		case c == ']':
			t.Close(open[len(open)-1], end)
			open = open[:len(open)-1]
		case key == "":
			end = gmlWordEnd(src, at)
			if key = src[at:end]; !input.IsLetter(c) && c != '_' && c < utf8.RuneSelf {
				return tree.Value{}, r.Errorf(at, "found %s where GML needs a key; check the quotes and brackets before it", codec.Quote(key))
			}
			t.Add(tree.Text, at, end)
		case c == '[':
			if len(open) > input.MaxDepth {
				return tree.Value{}, r.TooDeep(at)
			}
			open, key = append(open, t.Add(tree.Object, at, at)), ""
		case c == '"':
			length := strings.IndexByte(src[end:], '"')
			if length < 0 {
				return tree.Value{}, r.Errorf(at, "this text has no closing quote; add one")
			}
			t.AddText(end, end+length, strings.Contains(src[end:end+length], "&"))
			end, key = end+length+1, ""
		default:
			end, key = gmlWordEnd(src, at), ""
			t.Add(tree.Number, at, end)
		}
		at = end
	}
	if last := open[len(open)-1]; last != 0 {
		return tree.Value{}, r.Errorf(t.Value(last).At(), `this "[" is never closed; add its "]", or check that the file is whole`)
	}
	if key != "" {
		return tree.Value{}, r.Errorf(len(strings.TrimSpace(src)), "%s has no value; give it one, or remove it", codec.Quote(key))
	}
	t.Close(0, len(src))
	return t.Root(), nil
}

// gmlTokens estimates the number of keys and values: most follow a space or a bracket.
func gmlTokens(src string) int {
	tokens := 2
	for i := 1; i < len(src); i++ {
		if c, before := src[i], src[i-1]; c == '[' || c > ' ' && c != ']' && (before <= ' ' || before == '[' || before == ']') {
			tokens++
		}
	}
	return tokens
}

func gmlWordEnd(src string, at int) int {
	for at++; at < len(src) && src[at] > ' ' && src[at] != '[' && src[at] != ']' && src[at] != '"'; at++ {
	}
	return at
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
