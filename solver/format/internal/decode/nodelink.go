package decode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// readJSON tells the kinds of JSON apart.
func (r *reader) readJSON() error {
	root, err := tree.ScanJSON(r.File)
	if err != nil {
		return err
	}
	hasEdges := root.Has("edges") || root.Has("links") || root.Has("elements") || root.Has("graph")
	switch kind := root.Get("type").Text(); {
	case root.Has("status") && root.Has("lowerBound"):
		return r.Errorf(root.At(), "this is a result, not a network; open the instance that it was solved from")
	case root.Has("adjacency"):
		return foreign{name: "NetworkX's adjacency format", fix: "write the graph with node_link_data"}.refusal()
	case kind == "Topology" && root.Has("arcs"):
		return foreign{name: "a TopoJSON file", fix: asGeoJSON}.refusal()
	case root.Has("elements") && root.Has("connections"):
		return foreign{name: "a GNPy network in JSON", fix: "open the workbook that it was made from"}.refusal()
	case root.Get("features").Item(0).Has("attributes") && kind == "":
		return foreign{name: "an Esri feature set", fix: asGeoJSON}.refusal()
	case !hasEdges && (root.Has("features") || kind == "Feature"):
		return r.readGeoJSON(root)
	case r.opts.Purpose == table.Demands && (root.Kind() == tree.Object && !root.Has("graph") || root.Has("demands") || root.Item(0).Has("source") || root.Text() == "[]"),
		r.opts.Label != "" && root.Has("demands") && !hasEdges && !root.Has("nodes"):
		r.Format, r.DemandList = "json", root
		return nil
	case root.Kind() == tree.List:
		return r.readJSONList(root)
	case r.isNodeLink(root, hasEdges):
		return r.readNodeLink(root)
	}
	r.Format, r.Complete = "json", true
	r.Instance, err = schema.Instance(r.File, root)
	return err
}

// isNodeLink tells Hopnet's JSON from that of other tools. A file that means to be Hopnet's is held
// to its rules, unless it only has another usual name for the cost, or the caller names a key.
func (r *reader) isNodeLink(root tree.Value, hasEdges bool) bool {
	edges := root.Get("edges")
	if edges.Kind() == tree.Null {
		return hasEdges || root.Has("nodes") && !root.Has("edge")
	}
	if !root.Has("demands") && (root.Has("directed") || root.Has("multigraph")) || r.namesKeyOf(edges) || r.namesKeyOf(root.Get("nodes")) {
		return true
	}
	otherName, built := false, 0
	for i, e := range edges.Items() {
		if e.Has("cost") || e.Has("cables") {
			return !root.Has("demands") && e.Has("from")
		}
		if e.Get("status").Text() == string(network.Built) && root.Get("version").Text() != "1" {
			built++
		}
		if i == 0 {
			for key := range e.Members() {
				otherName = otherName || heading.Of(key) <= heading.Distance
			}
		}
	}
	return otherName || edges.Length() > built && !root.Has("demands")
}

// namesKeyOf reports whether the caller chose a key of the list's objects, other than "cost".
func (r *reader) namesKeyOf(list tree.Value) bool {
	for _, name := range r.opts.Columns {
		for _, item := range list.Items() {
			for key := range item.Members() {
				if head, _, _ := strings.Cut(name, "."); name != "cost" && input.FieldKey(key) == input.FieldKey(head) {
					return true
				}
			}
		}
	}
	return false
}

// readNodeLink reads the JSON of NetworkX, D3, vis.js, Cytoscape and their kin.
func (r *reader) readNodeLink(root tree.Value) (err error) {
	if root.Has("demands") || root.Has("hops") || root.Has("k") || root.Has("objective") || root.Has("maxDelay") || root.Has("failures") {
		if r.Instance, err = schema.Settings(r.File, root, "links", "graph", "directed", "multigraph"); err != nil {
			return err
		}
	}
	if root.Get("elements").Kind() == tree.List {
		return r.readJSONList(root.Get("elements"))
	}
	holder, edges := root, tree.Value{}
	for _, v := range []tree.Value{root, root.Get("elements"), root.Get("graph")} {
		if list := cmp.Or(v.Get("links"), v.Get("edges")); list.Kind() != tree.Null && edges.Kind() == tree.Null {
			holder, edges = v, list
		}
	}
	if edges.Kind() != tree.List && (edges.Kind() != tree.Null || !root.Has("nodes")) {
		return r.Errorf(cmp.Or(edges, root).At(), `the JSON has no list of "edges" or "links"; add one such as [{"source": "a", "target": "b", "cost": 4}]`)
	}
	if err := input.CheckCounts(holder.Get("nodes").Length(), edges.Length(), 0); err != nil {
		return err
	}
	g := r.newGraph("node-link")
	for _, v := range holder.Get("nodes").Items() {
		r.nodeLinkNode(g.nodes, v)
	}
	for _, v := range edges.Items() {
		r.nodeLinkEdge(g.edges, v)
	}
	g.nodes.OnScreen = root.Has("elements")
	finishNodeLink(g)
	g.edges.Version1 = root.Get("version").Text() == "1"
	if root.Has("demands") && (edges.Item(0).Has("cost") || edges.Item(0).Has("cables")) {
		r.markNative()
	}
	if root.Get("directed").Text() == "true" {
		r.noteDirected()
	}
	if name := cmp.Or(root.Get("graph").Get("name"), root.Get("name")); name.Kind() == tree.Text && r.Instance.Name == "" {
		r.Instance.Name = name.Text()
	}
	return r.nestedDemands(root.Get("graph").Get("demands"))
}

func (r *reader) nodeLinkNode(t *table.Table, v tree.Value) {
	if row := r.addRow(t, v.At()); v.Kind() == tree.Object {
		r.flatten(t, row, "", v)
	} else {
		r.flatten(t, row, "id", v)
	}
}

// nodeLinkEdge reads an object, or a list of source, target and perhaps a weight or attributes.
func (r *reader) nodeLinkEdge(t *table.Table, v tree.Value) {
	row := r.addRow(t, v.At())
	if v.Kind() == tree.Object {
		r.flatten(t, row, "", v)
	}
	for i, item := range v.Items() {
		if item.Kind() == tree.Object {
			r.flatten(t, row, "", item)
		} else if i < 3 {
			r.flatten(t, row, [...]string{"source", "target", "weight"}[i], item)
		}
	}
}

// finishNodeLink gives the usual keys their roles. A node with no name goes by its place in the list.
func finishNodeLink(g graph) {
	if len(g.edges.Rows) > 0 {
		id := assign(g.nodes, table.ID, "id", "key", "name")
		if id == nil {
			id = g.nodes.Fixed(table.ID)
		}
		listed := table.Column{Cells: slices.Clip(id.Cells)}
		for row, at := range g.nodes.Rows {
			if listed.Cell(row) == nil {
				id.Set(row, strconv.Itoa(row), int(at))
			}
		}
	}
	// Where both pairs of keys are there, the data must say which names the ends.
	if e := g.edges; e.Find("source") == nil || e.Find("from") == nil {
		assign(e, table.Source, "source", "from")
		assign(e, table.Target, "target", "to")
	}
	g.edges.ByPosition = true
}

// readJSONList reads a bare list: of Cytoscape's elements, of rows, or of objects that are rows.
func (r *reader) readJSONList(list tree.Value) error {
	first := list.Item(0)
	if first.Kind() == tree.List && first.Item(0).Kind() != tree.List {
		if g := r.jsonGrid(list); r.err != nil {
			return r.err
		} else if g.asMatrix(false) != nil || len(g.rows) > 1 && !hasFigure(g.rows[0]) && g.isHeaderAt(0, nil) {
			r.Format = "node-link"
			return g.read()
		}
	}
	g := r.newGraph("node-link")
	g.nodes.OnScreen = first.Get("data").Kind() == tree.Object
	for _, v := range list.Items() {
		if g.nodes.OnScreen && v.Get("group").Text() != "edges" && !v.Get("data").Has("source") {
			r.nodeLinkNode(g.nodes, v)
		} else {
			r.nodeLinkEdge(g.edges, v)
		}
		if r.err != nil {
			return r.err
		}
	}
	if first.Kind() == tree.Object && !g.nodes.OnScreen { // they may as well be nodes or demands
		g.edges.Kind, g.edges.Name, r.Tables = "", "", []*table.Table{g.edges}
		return nil
	}
	finishNodeLink(g)
	return nil
}

// jsonGrid takes a list of lists as rows of cells.
func (r *reader) jsonGrid(list tree.Value) *grid {
	g := &grid{reader: r}
	for i, v := range list.Items() {
		if r.err = cmp.Or(input.CheckCounts(0, i, 0), r.Spend(v.Length())); r.err != nil {
			break
		}
		w := row{at: v.At(), cells: make([]string, max(1, v.Length()))}
		for j, item := range v.Items() {
			if item.Kind() != tree.Null {
				w.cells[j] = item.Text()
			}
		}
		g.rows = append(g.rows, w)
	}
	return g
}

// nestedDemands reads demands kept as an attribute of the graph: a list as in Hopnet's format, or
// {source: {target: amount}} as TopoHub writes them.
func (r *reader) nestedDemands(demands tree.Value) (err error) {
	in := r.Instance
	if in.Demands != nil {
		return nil
	}
	if demands.Kind() == tree.List {
		in.Demands, err = schema.Demands(r.File, demands, nil)
		return err
	}
	for source, targets := range demands.Members() {
		for target, amount := range targets.Members() {
			x, err := r.Quantity(amount.At(), "an amount in graph.demands", amount.Text())
			if err := cmp.Or(err, input.CheckCounts(0, 0, len(in.Demands))); err != nil {
				return err
			}
			d := codec.Pair(source, target)
			d.Amount = &x
			in.Demands = append(in.Demands, d)
		}
	}
	return nil
}
