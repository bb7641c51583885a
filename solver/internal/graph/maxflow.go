package graph

import "example.com/hopnet/solver/internal/budget"

// flowTolerance is the residual capacity below which an arc counts as full.
const flowTolerance = 1e-11

// Flow computes flows between sets of nodes by augmenting paths, for the small flow values that
// cut separation needs. Capacities are indexed by arc. Hop limits play no part.
type Flow struct {
	// Arcs lists the arcs that carry flow or did so earlier, and Amount holds the flow by arc.
	Arcs   []int
	Amount []float64

	clock  *budget.Clock
	listed []bool
	via    []int // by node: the arc that reached it, or −1 at a start
	seen   []int // by node: the stamp of the last search that reached it
	stamp  int
	queue  []int

	// For MinCost.
	dist, potential []float64
	open            Heap
}

// NewFlow returns a Flow for g and its subgraphs. It charges clock, but always finishes.
func NewFlow(g *Graph, clock *budget.Clock) *Flow {
	return &Flow{
		clock:  clock,
		Amount: make([]float64, 2*g.M()), listed: make([]bool, 2*g.M()),
		via: make([]int, g.N), seen: make([]int, g.N), dist: make([]float64, g.N),
	}
}

// Clear removes all flow.
func (f *Flow) Clear() {
	for _, a := range f.Arcs {
		f.Amount[a], f.listed[a] = 0, false
	}
	f.Arcs = f.Arcs[:0]
}

// Augment adds up to want units of flow between the nodes from and those where isEnd is zero, and
// returns how much it added. The flow runs from the first to the second, or back if reversed.
// If it falls short, Side is the side of a minimum cut nearest to from.
func (f *Flow) Augment(g *Graph, capacity []float64, from, isEnd []int, reversed bool, want float64) float64 {
	flip, sent := Flip(reversed), 0.0
	for want-sent > flowTolerance {
		end := f.reach(g, capacity, from, isEnd, flip)
		if end < 0 {
			break
		}
		amount := want - sent
		for v := end; f.via[v] >= 0; v = g.Tail(f.via[v]) {
			a := f.via[v] ^ flip
			if room := capacity[a] - f.Amount[a] + f.Amount[a^1]; room < amount {
				amount = room
			}
		}
		f.push(g, end, flip, amount)
		sent += amount
	}
	return sent
}

// reach searches the residual graph breadth first, and returns the first end it meets, or −1.
func (f *Flow) reach(g *Graph, capacity []float64, from, isEnd []int, flip int) int {
	f.stamp++
	queue, seen, amount, stamp := f.queue[:0], f.seen, f.Amount, f.stamp
	for _, s := range from {
		seen[s], f.via[s] = stamp, -1
		queue = append(queue, s)
	}
	for k := 0; k < len(queue); k++ {
		arcs := g.Out(queue[k])
		f.clock.Spend(4 + 2*len(arcs))
		for _, a := range arcs {
			if id := a.ID ^ flip; seen[a.To] != stamp && capacity[id]-amount[id]+amount[id^1] > flowTolerance {
				seen[a.To], f.via[a.To] = stamp, a.ID
				if queue = append(queue, a.To); isEnd[a.To] == 0 {
					f.queue = queue
					return a.To
				}
			}
		}
	}
	f.queue = queue
	return -1
}

func (f *Flow) push(g *Graph, end, flip int, amount float64) {
	for v := end; f.via[v] >= 0; v = g.Tail(f.via[v]) {
		a := f.via[v] ^ flip
		if net := amount - f.Amount[a^1]; net > 0 {
			f.Amount[a^1] = 0
			if f.Amount[a] += net; !f.listed[a] {
				f.listed[a], f.Arcs = true, append(f.Arcs, a)
			}
		} else {
			f.Amount[a^1] = -net
		}
		f.clock.Spend(6)
	}
}

// Side returns the nodes that the last search reached.
func (f *Flow) Side() []int { return f.queue }

// OnSide reports whether the last search reached node v.
func (f *Flow) OnSide(v int) bool { return f.seen[v] == f.stamp }
