package format

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/hopnet/solver/network"
)

// readJSON reads Hopnet's own JSON, or the node-link JSON of NetworkX, D3 and their kin.
func (r *reader) readJSON() error {
	root, err := r.scanJSON()
	switch {
	case err != nil:
		return err
	case root.has("status") && root.has("lowerBound"):
		return r.errorf(root.at(), "this is a result, not a network; open the instance that it was solved from")
	case root.has("adjacency"):
		return r.errorf(root.at(), "NetworkX's adjacency format is not supported; write the graph with node_link_data")
	case !r.isNodeLink(root):
		return r.readInstance(root)
	}
	return r.readNodeLink(root)
}

// isNodeLink tells the two kinds of JSON apart. A file that means to be Hopnet's is held to its
// rules, unless it only has another usual name for the cost.
func (r *reader) isNodeLink(root value) bool {
	edges := root.get("edges")
	if edges.kind() == kindNull {
		return root.kind() == kindList || root.has("links") || root.has("elements") || root.has("graph")
	}
	if r.opts.CostField != "" && r.opts.CostField != "cost" || !root.has("demands") && (root.has("directed") || root.has("multigraph")) {
		return true
	}
	otherName, built := false, 0
	for i, e := range edges.items() {
		if e.has("cost") || e.has("cables") {
			return !root.has("demands") && e.has("from")
		}
		if e.get("status").text() == string(network.Built) && root.get("version").text() != "1" {
			built++
		}
		if i == 0 {
			for key := range e.members() {
				otherName = otherName || key != "length" && rankAsCost(fieldKey(key)) <= namedDistance
			}
		}
	}
	return otherName || edges.length() > built && !root.has("demands")
}

func (r *reader) readNodeLink(root value) error {
	r.Format = "node-link"
	if root.has("demands") || root.has("hops") || root.has("k") || root.has("objective") {
		d := &jsonDecoder{r: r}
		if d.settings(root, "links", "graph", "directed", "multigraph"); d.err != nil {
			return d.err
		}
	}
	s := &sketch{directed: root.get("directed").text() == "true", onScreen: root.has("elements")}
	holder, edges := root, root
	for _, holder = range []value{root, root.get("elements"), root.get("graph")} {
		if list := cmp.Or(holder.get("links"), holder.get("edges")); list.kind() != kindNull {
			edges = list
			break
		}
	}
	if edges.kind() != kindList {
		return r.errorf(edges.at(), `the JSON has no list of "edges" or "links"; add one such as [{"source": "a", "target": "b", "cost": 4}]`)
	}
	if err := checkCounts(holder.get("nodes").length(), edges.length(), 0); err != nil {
		return err
	}
	for i, v := range holder.get("nodes").items() {
		node := sketchNode{record: record{at: v.at()}}
		if v.kind() == kindObject {
			r.flatten(&node.record, "", v)
		} else {
			r.flatten(&node.record, "id", v)
		}
		node.id = cmp.Or(node.take("id", "key", "name"), strconv.Itoa(i))
		s.nodes = append(s.nodes, node)
	}
	for _, v := range edges.items() {
		s.edges = append(s.edges, r.nodeLinkEdge(v))
	}
	r.resolvePositions(s)
	if name := cmp.Or(root.get("graph").get("name"), root.get("name")); name.kind() == kindText {
		r.set(&s.settings, "name", name.text(), name.at())
	}
	if err := r.useSketch(s); err != nil {
		return err
	}
	return r.nestedDemands(root.get("graph").get("demands"))
}

// nodeLinkEdge reads an object, or a list of source, target and perhaps a weight or attributes.
func (r *reader) nodeLinkEdge(v value) sketchEdge {
	e := sketchEdge{record: record{at: v.at()}}
	if v.kind() == kindObject {
		r.flatten(&e.record, "", v)
	}
	for i, item := range v.items() {
		if item.kind() == kindObject {
			r.flatten(&e.record, "", item)
		} else if i < 3 {
			r.flatten(&e.record, [...]string{"source", "target", "weight"}[i], item)
		}
	}
	e.source, e.target = e.take("source", "from"), e.take("target", "to")
	return e
}

// resolvePositions handles links that name nodes by their place in the list, as D3 and NetworkX 1
// write them. It acts only where every end is such a place and some end is no node's id.
func (r *reader) resolvePositions(s *sketch) {
	ids := make(map[string]bool, len(s.nodes))
	for _, node := range s.nodes {
		ids[node.id] = true
	}
	if !slices.ContainsFunc(s.edges, func(e sketchEdge) bool { return !ids[e.source] || !ids[e.target] }) {
		return
	}
	var ends []string
	for _, e := range s.edges {
		for _, end := range [2]string{e.source, e.target} {
			i, err := strconv.Atoi(end)
			if err != nil || i < 0 || i >= len(s.nodes) {
				return
			}
			ends = append(ends, s.nodes[i].id)
		}
	}
	for i := range s.edges {
		s.edges[i].source, s.edges[i].target = ends[2*i], ends[2*i+1]
	}
	r.notef("The links' sources and targets were read as positions in the list of nodes, from 0.")
}

// nestedDemands reads demands kept as an attribute of the graph: a list as in Hopnet's format, or
// {source: {target: amount}} as TopoHub writes them.
func (r *reader) nestedDemands(demands value) error {
	in, d := r.Instance, &jsonDecoder{r: r}
	if in.Demands != nil {
		return nil
	}
	if demands.kind() == kindList {
		in.Demands = decodeList(d, member{"graph.demands", demands}, maxDemands, d.demand)
	}
	for source, targets := range demands.members() {
		for target, amount := range targets.members() {
			x := d.quantity(member{"an amount in graph.demands", amount})
			in.Demands = append(in.Demands, network.Demand{Source: network.NodeSet{source}, Target: network.NodeSet{target}, Amount: &x})
		}
	}
	return d.err
}
