// Package index holds a problem in the form that the local search's inner loops read: each node's
// edges in order of cost, and the demands' ends with tables of the distances to them.
package index

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/model"
)

// tieShare is TieCost as a share of the cheapest edge that costs anything.
const tieShare = 1e-6

// Link is an edge as seen from one of its ends.
type Link struct{ To, Edge int }

// NoLink stands for no edge.
var NoLink = Link{-1, -1}

// Demand is a demand with its ends as terminals. One that pays for a single route has the busier as To,
// since routes are searched with a table of the lengths to it.
type Demand struct {
	model.Demand
	From, To *Terminal
}

// Index is what every part of a search knows of the problem. Nothing but its Distances changes.
type Index struct {
	Problem  *model.Problem
	Features model.Features
	Demands  []Demand
	// IsEnd tells, by node, whether a demand ends there.
	IsEnd []bool
	// MinDegree gives, by node, a number of edges that every design has there.
	MinDegree []int
	// First gives each node's place in an array with an entry for each end of each edge.
	First     []int
	Distances *Distances
	// TieCost is a cost too small to matter, with which searches break ties.
	TieCost float64

	links []Link
}

// New indexes a problem.
func New(p *model.Problem, clock *budget.Clock) *Index {
	x := &Index{
		Problem: p, Features: p.Features(), IsEnd: make([]bool, p.N), MinDegree: make([]int, p.N),
		First: make([]int, p.N+1), Distances: newDistances(p, clock), links: make([]Link, 0, 2*p.M()),
	}
	for v := range p.N {
		for _, a := range p.Out(v) {
			x.links = append(x.links, Link{a.To, a.Edge()})
		}
		x.First[v+1] = len(x.links)
		slices.SortFunc(x.Incident(v), func(a, b Link) int {
			return cmp.Or(cmp.Compare(p.Cost[a.Edge], p.Cost[b.Edge]), cmp.Compare(a.Edge, b.Edge))
		})
	}
	x.TieCost = tieShare
	for _, cost := range p.Cost {
		if cost > 0 {
			x.TieCost = min(x.TieCost, tieShare*cost)
		}
	}
	x.addDemands()
	clock.Spend(40*p.M() + 100*len(p.Demands))
	return x
}

func (x *Index) addDemands() {
	terminals := map[string]*Terminal{}
	var key []byte
	terminalOf := func(nodes []int, d *model.Demand) *Terminal {
		key = key[:0]
		for _, v := range nodes {
			key, x.IsEnd[v] = binary.AppendUvarint(key, uint64(v)), true
		}
		if v := nodes[0]; len(nodes) == 1 && !d.Optional() {
			x.MinDegree[v] = max(x.MinDegree[v], d.K)
		}
		if terminals[string(key)] == nil {
			terminals[string(key)] = &Terminal{Nodes: nodes}
		}
		return terminals[string(key)]
	}
	x.Demands = make([]Demand, len(x.Problem.Demands))
	for i := range x.Demands {
		d := &x.Problem.Demands[i]
		x.Demands[i] = Demand{*d, terminalOf(d.Sources, d), terminalOf(d.Targets, d)}
		x.Demands[i].From.demands++
		x.Demands[i].To.demands++
	}
	for i := range x.Demands {
		if d := &x.Demands[i]; d.Amount > 0 && !d.Disjoint && d.From.demands > d.To.demands {
			d.From, d.To = d.To, d.From
		}
	}
}

// Incident returns the edges at v, cheapest first.
func (x *Index) Incident(v int) []Link { return x.links[x.First[v]:x.First[v+1]] }

// Into returns the edges from v to a terminal, in a time that does not grow with the degree of v.
func (x *Index) Into(t *Terminal, v int) []Link {
	if t.into == nil {
		t.into = map[int][]Link{}
		for _, end := range t.Nodes {
			for _, a := range x.Incident(end) {
				t.into[a.To] = append(t.into[a.To], Link{end, a.Edge})
			}
			x.Distances.clock.Spend(100 * len(x.Incident(end)))
		}
	}
	return t.into[v]
}

// Ends returns the two nodes of an edge.
func (x *Index) Ends(e int) (u, v int) { return x.Problem.U[e], x.Problem.V[e] }

// RandomEnd returns either node of an edge.
func (x *Index) RandomEnd(e int, rng *random.Source) int { return x.Problem.Tail(2*e + rng.Below(2)) }

// RandomLink returns an edge at v, most likely a cheap one. The node must have an edge.
func (x *Index) RandomLink(v int, rng *random.Source) Link {
	links := x.Incident(v)
	return links[rng.Below(1+rng.Below(len(links)))]
}
