// Package disjoint finds k paths within limits, of which no single failure breaks two.
//
// That is NP-hard under a hop limit, a delay limit or risk groups. A minimum-cost flow, which
// ignores all three, comes first (flow.go), and mostly settles it. Otherwise the search branches on
// the failure units that two paths share (branch.go).
package disjoint

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

// Request asks for K paths between two disjoint sets of nodes.
type Request struct {
	Sources, Targets []int
	K                int
	// First limits the first path, and Others, which is no tighter, the rest.
	First, Others route.Limit
	// Weight is indexed by arc, equal in both directions, and +Inf on edges that may not be used.
	// A search changes it, and restores it before it returns.
	Weight []float64
	// Bound is the total weight at which paths are of no interest.
	Bound float64
	// Any takes the first paths that are found, where otherwise the lightest are sought.
	Any bool
}

// Search holds the scratch space for one graph.
type Search struct {
	g       *graph.Graph
	delay   []float64
	clock   *budget.Clock
	threats *failure.Enumerator
	paths   *route.Search
	flow    *splitFlow

	user  []int // by unit: 1 + the path that conflicts has seen on it, or 0
	units []int
}

// NewSearch returns a Search for a graph with these failure units and delays of edges.
func NewSearch(g *graph.Graph, units *failure.Units, delay []float64, clock *budget.Clock) *Search {
	return &Search{
		g: g, delay: delay, clock: clock, threats: failure.NewEnumerator(units, clock),
		paths: route.NewSearch(g.N, delay, clock), flow: newSplitFlow(g, units, clock), user: make([]int, units.Len()),
	}
}

// Find returns the paths and their total weight, or nil if there are none. Each path lists its
// edges in order from a source to a target. If the clock expires, it returns the best it has, and
// nil then proves nothing.
func (s *Search) Find(r *Request) (paths [][]int, total float64) {
	paths, total = s.flow.solve(r)
	if paths == nil || total >= r.Bound {
		return nil, 0
	}
	if s.meets(r, paths) {
		return paths, total
	}
	return s.branchAndBound(r, total)
}

// Relax solves the request without its limits, bound and risk groups. It returns the paths that it
// finds if they meet the request all the same. Where there are fewer than K, it returns fewer than K
// units that separate the ends.
func (s *Search) Relax(r *Request) (paths [][]int, cut []int, separated bool) {
	if paths, _ = s.flow.solve(r); paths == nil {
		return nil, s.flow.cut(), true
	}
	if !s.meets(r, paths) {
		return nil, nil, false
	}
	return paths, nil, false
}

// meets reports whether the paths meet the request, and puts one first that may stand there.
func (s *Search) meets(r *Request, paths [][]int) bool {
	first := slices.IndexFunc(paths, func(path []int) bool { return r.First.Allows(path, s.delay) })
	if first < 0 || slices.ContainsFunc(paths, func(path []int) bool { return !r.Others.Allows(path, s.delay) }) {
		return false
	}
	paths[0], paths[first] = paths[first], paths[0]
	s.threats.SetDemand(r.Sources, r.Targets)
	return len(s.conflicts(paths)) == 0
}

// conflict is a unit that a path shares with a later one.
type conflict struct{ unit, path int }

func (s *Search) conflicts(paths [][]int) (list []conflict) {
	s.units = s.units[:0]
	for i, path := range paths {
		first := len(s.units)
		s.units = s.threats.AppendThreats(s.units, path)
		for _, unit := range s.units[first:] {
			if s.user[unit] == 0 {
				s.user[unit] = i + 1
			} else {
				list = append(list, conflict{unit, s.user[unit] - 1})
			}
		}
	}
	for _, unit := range s.units {
		s.user[unit] = 0
	}
	return list
}
