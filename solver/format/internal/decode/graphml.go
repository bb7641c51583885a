package decode

import (
	"cmp"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// graphmlReader fills tables from GraphML. It ignores declared types, since many writers declare
// numbers as strings.
type graphmlReader struct {
	*reader
	graph
	xml *xmlScanner
	// names maps a kind of element and the id of a key to the attribute's name. Under the kind ""
	// is the last key with each id, whatever it is for.
	names map[[2]string]string
	// defaults holds the keys' default values by the kind of element that they are for.
	defaults map[string][]attribute
	groups   int
	directed bool
}

// attribute is a named value that waits for its row.
type attribute struct {
	name, text string
	at         int
}

func (r *reader) readGraphML(s *xmlScanner, root *element) error {
	g := &graphmlReader{reader: r, graph: r.newGraph("graphml"), xml: s, names: map[[2]string]string{}, defaults: map[string][]attribute{}}
	// Keys belong before the graph. Where one may stand later, a pass of their own finds them all.
	lateKeys := strings.LastIndex(r.Text, "key ") > strings.Index(r.Text, "graph>")
	if lateKeys {
		keys := newXMLScanner(r.File)
		keys.child(0)
		for e := keys.child(1); e != nil; e = keys.child(1) {
			if e.name == "key" {
				g.key(keys.load(e))
			}
		}
	}
	graphs := 0
	for e := s.child(1); e != nil && r.err == nil; e = s.child(1) {
		if e.name == "key" && !lateKeys {
			g.key(s.load(e))
		} else if e.name == "graph" {
			if graphs++; graphs == 1 {
				g.start(g.settings, 0, e)
				g.readGraph(e, g.settings)
			}
		}
		if r.err != nil {
			return r.err
		}
	}
	if graphs == 0 {
		return r.Errorf(root.at, "the GraphML has no <graph>; export it again")
	}
	r.noteExtraGraphs(graphs)
	r.noteGroups(g.groups)
	return r.finishGraph(g.graph, g.directed)
}

func (g *graphmlReader) key(key *element) {
	id, scope := key.attr("id"), cmp.Or(key.attr("for"), "all")
	name := cmp.Or(key.attr("attr.name"), id)
	g.names[[2]string{"", id}] = name
	for _, kind := range [...]string{"node", "edge", "graph"} {
		if scope != kind && scope != "all" {
			continue
		}
		g.names[[2]string{kind, id}] = name
		if text := key.child("default").text(); text != "" {
			g.defaults[kind] = append(g.defaults[kind], attribute{name, text, key.at})
		}
	}
	g.err = cmp.Or(g.err, checkColumns(len(g.names)/4))
}

// readGraph adds the nodes and edges of a <graph> and of all that are nested in it. Its own data go to settings, if any.
func (g *graphmlReader) readGraph(graph *element, settings *table.Table) {
	directed, depth := graph.attr("edgedefault") == "directed", g.xml.depth
	for e := g.xml.child(depth); e != nil && g.err == nil; e = g.xml.child(depth) {
		switch e.name {
		case "hyperedge":
			g.err = g.Errorf(e.at, "hyperedges are not supported; replace this one by a node with an edge to each end")
		case "node":
			g.readItem(g.nodes, g.addNode(g.graph, e.attr("id"), e.at), e)
		case "edge":
			g.directed = g.directed || e.attr("directed") == "true" || directed && e.attr("directed") != "false"
			g.readItem(g.edges, g.addEdge(g.graph, e.attr("source"), e.attr("target"), e.at), e)
		case "data":
			if settings != nil {
				g.data(settings, 0, "graph", e)
			}
		}
	}
}

// start gives a row its defaults, and any plain attributes that a person added to its tag.
func (g *graphmlReader) start(t *table.Table, row int, e *element) {
	for _, a := range g.defaults[e.name] {
		g.set(t, row, a.name, a.text, a.at)
	}
	for _, a := range e.attrs {
		if a.Name.Space == "" && !input.OneOf(a.Name.Local, "id source target directed sourceport targetport edgedefault") {
			g.set(t, row, a.Name.Local, a.Value, e.at)
		}
	}
}

// readItem reads a <node> or an <edge>.
func (g *graphmlReader) readItem(t *table.Table, row int, item *element) {
	g.start(t, row, item)
	depth := g.xml.depth
	for e := g.xml.child(depth); e != nil && g.err == nil; e = g.xml.child(depth) {
		switch e.name {
		case "data":
			g.data(t, row, item.name, e)
		case "graph":
			g.groups++
			g.readGraph(e, nil)
		}
	}
}

func (g *graphmlReader) data(t *table.Table, row int, kind string, data *element) {
	if key := data.attr("key"); len(g.xml.load(data).children) == 0 {
		g.set(t, row, cmp.Or(g.names[[2]string{kind, key}], g.names[[2]string{"", key}], key), data.text(), data.at)
		return
	}
	// yEd's drawing instructions hold the label and the shape.
	if label := cmp.Or(data.descendant("NodeLabel"), data.descendant("EdgeLabel")); label != nil {
		label.attrs = nil // yEd marks every label's white space as significant, but indents it
		g.set(t, row, "label", label.text(), label.at)
	}
	box := data.descendant("Geometry")
	for _, axis := range [][2]string{{"x", "width"}, {"y", "height"}} {
		if corner, ok := input.PlainNumber(box.attr(axis[0])); ok {
			size, _ := input.PlainNumber(box.attr(axis[1]))
			g.set(t, row, "graphics."+axis[0], codec.FormatNumber(corner+size/2), box.at)
			t.OnScreen = true
		}
	}
}
