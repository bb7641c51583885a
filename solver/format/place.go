package format

import (
	"slices"

	"example.com/hopnet/solver/format/internal/layout"
	"example.com/hopnet/solver/network"
)

// placeNodes gives coordinates to the nodes that lack them, and leaves the others where they are.
func (r *reader) placeNodes() {
	in := r.Instance
	// Degrees serve as a drawing's position, unless the drawing is in other units.
	if !slices.ContainsFunc(in.Nodes, func(n network.Node) bool { return isPlaced(n) && (n.Lon == nil || *n.X != *n.Lon) }) {
		for i, n := range in.Nodes {
			if n.Lat != nil && n.Lon != nil && !isPlaced(n) {
				in.Nodes[i].X, in.Nodes[i].Y = new(*n.Lon), new(*n.Lat)
			}
		}
	}
	missing := len(in.Nodes) - countFunc(in.Nodes, isPlaced)
	if missing == 0 {
		return
	}
	points, fixed := make([]complex128, len(in.Nodes)), make([]bool, len(in.Nodes))
	for i, node := range in.Nodes {
		if fixed[i] = isPlaced(node); fixed[i] {
			points[i] = complex(drawable(*node.X), drawable(*node.Y))
		}
	}
	index := nodeIndex(in.Nodes)
	edges := make([]layout.Edge, len(in.Edges))
	for i, e := range in.Edges {
		edges[i] = layout.Edge{U: index[e.Source], V: index[e.Target], Cost: leastCost(e)}
	}
	layout.Place(points, fixed, edges)
	digits := 9 // enough to tell neighbours apart in a national grid's metres
	if missing == len(in.Nodes) {
		digits = 6
		r.notef("The file gives no coordinates, so the nodes were laid out automatically.")
	} else {
		r.notef("Positions were estimated for %s without coordinates.", count(missing, "node"))
	}
	for i, p := range points {
		if !fixed[i] {
			in.Nodes[i].X, in.Nodes[i].Y = new(roundTo(drawable(real(p)), digits)), new(roundTo(drawable(imag(p)), digits))
		}
	}
}

func drawable(x float64) float64 { return max(-network.MaxNumber, min(x, network.MaxNumber)) }
