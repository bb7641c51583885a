package build

import (
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/layout"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// placeNodes gives coordinates to the nodes that lack them, and leaves the others where they are.
func (b *builder) placeNodes() {
	in := b.Instance
	// Degrees serve as a drawing's position, unless the drawing is in other units.
	if drawnInDegrees(in.Nodes) {
		for i, n := range in.Nodes {
			if codec.IsOnGlobe(n) && !codec.IsPlaced(n) {
				in.Nodes[i].X, in.Nodes[i].Y = new(*n.Lon), new(*n.Lat)
			}
		}
	}
	missing := len(in.Nodes) - input.CountFunc(in.Nodes, codec.IsPlaced)
	if missing == 0 {
		return
	}
	points, fixed := make([]complex128, len(in.Nodes)), make([]bool, len(in.Nodes))
	for i, node := range in.Nodes {
		if fixed[i] = codec.IsPlaced(node); fixed[i] {
			points[i] = complex(drawable(*node.X), drawable(*node.Y))
		}
	}
	index := codec.NodeIndex(in.Nodes)
	edges := make([]layout.Edge, len(in.Edges))
	for i, e := range in.Edges {
		edges[i] = layout.Edge{U: index[e.Source], V: index[e.Target], Cost: codec.LeastCost(e)}
	}
	layout.Place(points, fixed, edges)
	digits := 9 // enough to tell neighbours apart in a national grid's metres
	if missing == len(in.Nodes) {
		digits = 6
		b.Notef("The file gives no coordinates, so the nodes were laid out automatically.")
	} else {
		b.Notef("Positions were estimated for %s without coordinates.", codec.Count(missing, "node"))
	}
	for i, p := range points {
		if !fixed[i] {
			in.Nodes[i].X, in.Nodes[i].Y = new(codec.RoundTo(drawable(real(p)), digits)), new(codec.RoundTo(drawable(imag(p)), digits))
		}
	}
}

func drawable(x float64) float64 { return max(-network.MaxNumber, min(x, network.MaxNumber)) }

// drawnInDegrees reports whether the nodes' x and y, if any have them, are longitudes and latitudes.
func drawnInDegrees(nodes []network.Node) bool {
	i := slices.IndexFunc(nodes, func(n network.Node) bool { return codec.IsPlaced(n) && codec.IsOnGlobe(n) })
	return i >= 0 && *nodes[i].Y == *nodes[i].Lat && (*nodes[i].X == *nodes[i].Lon || *nodes[i].X > 180) || !slices.ContainsFunc(nodes, codec.IsPlaced)
}
