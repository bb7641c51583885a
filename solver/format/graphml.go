package format

import "cmp"

// graphmlReader gathers a sketch from GraphML. It ignores declared types, since many writers
// declare numbers as strings.
type graphmlReader struct {
	*reader
	sketch
	// names maps the id of each key to its attribute's name.
	names map[string]string
	// defaults holds the keys' default values by the kind of element that they are for.
	defaults map[string]*record
	groups   int
}

func (r *reader) readGraphML(root *element) error {
	r.Format = "graphml"
	g := &graphmlReader{reader: r, names: map[string]string{}, defaults: map[string]*record{"node": {}, "edge": {}, "graph": {}}}
	for _, key := range root.all("key") {
		name := cmp.Or(key.attr("attr.name"), key.attr("id"))
		g.names[key.attr("id")] = name
		for kind, rec := range g.defaults {
			if scope := cmp.Or(key.attr("for"), "all"); scope == kind || scope == "all" {
				r.set(rec, name, key.child("default").text(), key.at)
			}
		}
	}
	graphs := root.all("graph")
	if len(graphs) == 0 {
		return r.errorf(root.at, "the GraphML has no <graph>; export it again")
	}
	r.noteExtraGraphs(len(graphs))
	var err error
	if g.settings, err = g.record(graphs[0]); err != nil {
		return err
	}
	if err := g.graph(graphs[0]); err != nil {
		return err
	}
	r.noteGroups(g.groups)
	g.adoptSettings()
	return r.useSketch(&g.sketch)
}

func (r *reader) noteExtraGraphs(graphs int) {
	if graphs > 1 {
		r.notef("The file holds %d graphs; only the first was read.", graphs)
	}
}

func (r *reader) noteGroups(groups int) {
	if groups > 0 {
		r.notef("The nesting of %s was flattened: a group is a node like any other, with no edges to its members.", count(groups, "group"))
	}
}

// graph adds the nodes and edges of a <graph> and of all that are nested in it.
func (g *graphmlReader) graph(graph *element) error {
	directed := graph.attr("edgedefault") == "directed"
	for _, e := range graph.children {
		if e.name == "hyperedge" {
			return g.errorf(e.at, "hyperedges are not supported; replace this one by a node with an edge to each end")
		}
		if e.name != "node" && e.name != "edge" {
			continue
		}
		rec, err := g.record(e)
		if err != nil {
			return err
		}
		if e.name == "node" {
			g.splitPosition(&rec)
			g.nodes = append(g.nodes, sketchNode{rec, e.attr("id")})
		} else {
			g.edges = append(g.edges, sketchEdge{rec, e.attr("source"), e.attr("target")})
			g.directed = g.directed || e.attr("directed") == "true" || directed && e.attr("directed") != "false"
		}
		for _, nested := range e.all("graph") {
			g.groups++
			if err := g.graph(nested); err != nil {
				return err
			}
		}
	}
	return nil
}

// record gathers an element's <data>, and any plain attributes that a person added to its tag.
func (g *graphmlReader) record(e *element) (record, error) {
	defaults := g.defaults[e.name].fields
	if err := g.spend(len(defaults)); err != nil {
		return record{}, err
	}
	rec := record{at: e.at, fields: append(make([]field, 0, len(defaults)+len(e.children)), defaults...)}
	for _, a := range e.attrs {
		if a.Name.Space == "" && !oneOf(a.Name.Local, "id source target directed sourceport targetport edgedefault") {
			g.set(&rec, a.Name.Local, a.Value, e.at)
		}
	}
	for _, data := range e.children {
		switch key := data.attr("key"); {
		case data.name != "data":
		case len(data.children) > 0:
			g.yEdGraphics(&rec, data)
		default:
			g.set(&rec, cmp.Or(g.names[key], key), data.text(), data.at)
		}
	}
	return rec, nil
}

// yEdGraphics takes the label and the centre of the shape from yEd's drawing instructions.
func (g *graphmlReader) yEdGraphics(rec *record, data *element) {
	if label := cmp.Or(data.descendant("NodeLabel"), data.descendant("EdgeLabel")); label != nil {
		label.attrs = nil // yEd marks every label's white space as significant, but indents it
		g.set(rec, "label", label.text(), label.at)
	}
	box := data.descendant("Geometry")
	for _, axis := range [][2]string{{"x", "width"}, {"y", "height"}} {
		if corner, ok := plainNumber(box.attr(axis[0])); ok {
			size, _ := plainNumber(box.attr(axis[1]))
			g.set(rec, "graphics."+axis[0], formatNumber(corner+size/2), box.at)
			g.onScreen = true
		}
	}
}
