package index

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// tableBytes caps the memory of the distance tables. Terminals beyond it share a table of zeros,
// which prunes nothing but is still a lower bound.
const tableBytes = 48 << 20

// Terminal is one end of a demand. Demands with equal ends share it, and so its tables.
type Terminal struct {
	Nodes []int

	demands       int // that end here
	into          map[int][]Link
	hops          []uint8
	length, delay []float64
}

// Nearest returns the least of a table over the terminal's nodes.
func Nearest[T uint8 | float64](table []T, t *Terminal) T {
	least := table[t.Nodes[0]]
	for _, v := range t.Nodes[1:] {
		if table[v] < least {
			least = table[v]
		}
	}
	return least
}

// Distances gives lower bounds on what a path from each node to a terminal takes in any design:
// the distances in the whole graph, measured on first use.
type Distances struct {
	// Zeros is a table that bounds nothing.
	Zeros []float64

	problem       *model.Problem
	clock         *budget.Clock
	zeroHops      []uint8
	bytesLeft     int
	dijkstra      *graph.Dijkstra
	length, delay []float64 // by arc
}

func newDistances(p *model.Problem, clock *budget.Clock) *Distances {
	return &Distances{
		Zeros: make([]float64, p.N), problem: p, clock: clock, zeroHops: make([]uint8, p.N), bytesLeft: tableBytes,
		dijkstra: graph.NewDijkstra(p.N, clock), length: graph.PerArc(p.Length), delay: graph.PerArc(p.Delay),
	}
}

// Hops returns the table of hops, for pruning a search with this hop limit. It saturates at 255.
func (d *Distances) Hops(t *Terminal, limit int) []uint8 {
	if limit == model.NoLimit {
		return d.zeroHops
	}
	if t.hops == nil {
		d.measureHops(t)
	}
	return t.hops
}

func (d *Distances) measureHops(t *Terminal) {
	p := d.problem
	if t.hops = d.zeroHops; d.bytesLeft < p.N {
		return
	}
	d.bytesLeft -= p.N
	t.hops = make([]uint8, p.N)
	for v, hops := range p.HopDistances(t.Nodes, nil) {
		t.hops[v] = uint8(min(hops, math.MaxUint8))
	}
	d.clock.Spend(5*p.N + 2*p.M())
}

// Length returns the table of lengths.
func (d *Distances) Length(t *Terminal) []float64 {
	if t.length == nil {
		t.length = d.measure(t, d.length)
	}
	return t.length
}

// Delay returns the table of delays.
func (d *Distances) Delay(t *Terminal) []float64 {
	if t.delay == nil {
		t.delay = d.measure(t, d.delay)
	}
	return t.delay
}

func (d *Distances) measure(t *Terminal, weight []float64) []float64 {
	size := 8 * d.problem.N
	if d.bytesLeft < size {
		return d.Zeros
	}
	d.bytesLeft -= size
	return slices.Clone(d.dijkstra.Distances(d.problem.Graph, weight, t.Nodes, false, math.Inf(1)))
}

// LeastCharge returns a lower bound on what a demand pays, for routing or as its penalty.
func (d *Distances) LeastCharge(demand *Demand) float64 {
	if demand.Amount == 0 {
		return 0
	}
	charge := demand.Amount * Nearest(d.Length(demand.To), demand.From)
	if demand.Disjoint {
		charge *= float64(demand.K)
	}
	return min(charge, demand.Penalty)
}
