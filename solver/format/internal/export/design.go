package export

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// sumDigits is how many significant digits of a sum are written, so that 0.1 + 0.2 shows as 0.3.
const sumDigits = 12

// design is a result's design, by edge.
type design struct {
	*network.Result
	bought []bool
	// traffic is nil where the result has no routes, as when it was written by hand.
	traffic []float64
	cables  map[int]network.CableChoice
}

// holdsDesign goes by the status: a design may come with the LP's values, and may have no edges.
func holdsDesign(res *network.Result) bool {
	switch res.Status {
	case network.Optimal, network.Feasible, network.Relaxed:
		return true
	case network.Fractional, network.Infeasible, network.Unknown:
		return false
	}
	return len(res.Edges) > 0 || len(res.X) == 0
}

// checkFit refuses a result whose indices or lengths are those of another instance.
func checkFit(in *network.Instance, res *network.Result) error {
	edges, demands := len(in.Edges), len(in.Demands)
	within := func(indices []int, n int) bool {
		return !slices.ContainsFunc(indices, func(i int) bool { return i < 0 || i >= n })
	}
	noneOr := func(length, n int) bool { return length == 0 || length == n }
	fits := within(res.Edges, edges) && within(res.Skipped, demands) &&
		noneOr(len(res.Routes), demands) && noneOr(len(res.Paths), demands) && noneOr(len(res.X), edges)
	for _, path := range slices.Concat(res.Routes, slices.Concat(res.Paths...)) {
		fits = fits && within(path, edges)
	}
	for _, c := range res.Cables {
		fits = fits && within([]int{c.Edge}, edges) && within([]int{c.Cable}, len(in.Edges[c.Edge].Cables))
	}
	if !fits {
		return fmt.Errorf("the result does not fit this instance's %s and %s; solve the instance again", codec.Count(edges, "edge"), codec.Count(demands, "demand"))
	}
	return nil
}

func newDesign(in *network.Instance, res *network.Result) *design {
	d := &design{Result: res, bought: make([]bool, len(in.Edges)), cables: map[int]network.CableChoice{}}
	for _, e := range res.Edges {
		d.bought[e] = true
	}
	for _, c := range res.Cables {
		d.cables[c.Edge] = c
	}
	if len(res.Routes) < len(in.Demands) {
		return d
	}
	d.traffic = make([]float64, len(in.Edges))
	for i, carrying := range res.Routes {
		if paths := d.pathsOf(i); paths != nil {
			carrying = slices.Concat(paths...)
		}
		for _, e := range carrying {
			d.traffic[e] += *cmp.Or(in.Demands[i].Amount, new(1.0))
		}
	}
	return d
}

// pathsOf returns the disjoint paths of demand i, or nil.
func (d *design) pathsOf(i int) [][]int {
	if len(d.Paths) == 0 {
		return nil
	}
	return d.Paths[i]
}

// trafficOn returns nil for an edge that is not bought, and where traffic is not known.
func (d *design) trafficOn(e int) *float64 {
	if !d.bought[e] || d.traffic == nil {
		return nil
	}
	return new(codec.RoundTo(d.traffic[e], sumDigits))
}
