package graph

import "math"

// flowTolerance is the residual capacity below which an arc counts as full.
const flowTolerance = 1e-11

// Flow computes flows between sets of nodes by augmenting paths, for the small flow values that
// cut separation needs. Capacities are indexed by arc. Hop limits play no part.
type Flow struct {
	// Work counts the steps taken; callers collect and reset it.
	Work int
	// Arcs lists the arcs that carry flow or did so earlier, and Amount holds the flow by arc.
	Arcs   []int
	Amount []float64

	listed  []bool
	via     []int // by node: the arc that reached it, or −1 at a start
	seen    []int // by node: the stamp of the last search that reached it
	stamp   int
	queue   []int
	dist    []float64
	waiting []bool
}

// NewFlow returns a Flow for g and its subgraphs.
func NewFlow(g *Graph) *Flow {
	return &Flow{
		Amount: make([]float64, 2*g.M()), listed: make([]bool, 2*g.M()),
		via: make([]int, g.N), seen: make([]int, g.N), dist: make([]float64, g.N), waiting: make([]bool, g.N),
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
	flip, sent := 0, 0.0
	if reversed {
		flip = 1
	}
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
		f.Work += 4 + 2*len(arcs)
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
		f.Work += 6
	}
}

// Side returns the nodes that the last search reached.
func (f *Flow) Side() []int { return f.queue }

// OnSide reports whether the last search reached node v.
func (f *Flow) OnSide(v int) bool { return f.seen[v] == f.stamp }

// Cheapest replaces the flow by a shortest one of up to want units from the nodes from to those
// where isEnd is zero, by successive shortest paths, using none longer than limit. It returns the
// amount sent, its total length, and the length of the last path, or limit if it fell short.
// Lengths are indexed by arc and equal in both directions.
func (f *Flow) Cheapest(g *Graph, capacity, length []float64, from, isEnd []int, want, limit float64) (sent, total, last float64) {
	f.Clear()
	for want-sent > flowTolerance {
		end := f.nearest(g, capacity, length, from, isEnd, limit)
		if end < 0 {
			return sent, total, limit
		}
		amount := want - sent
		for v := end; f.via[v] >= 0; v = g.Tail(f.via[v]) {
			a := f.via[v]
			room := f.Amount[a^1]
			if room <= flowTolerance {
				room = capacity[a] - f.Amount[a]
			}
			amount = math.Min(amount, room)
		}
		f.push(g, end, 0, amount)
		last = f.dist[end]
		sent, total = sent+amount, total+amount*last
	}
	return sent, total, last
}

// Potentials returns optimal duals for the flow that Cheapest has just found, given its arguments
// and the last length it returned. They run from 0 at the start to last at the ends, and rise by
// more than an arc's length only where it is full. The slice is the Flow's own.
func (f *Flow) Potentials(g *Graph, capacity, length []float64, isEnd []int, last float64) []float64 {
	f.queue = f.queue[:0]
	for v, d := range f.dist {
		if isEnd[v] == 0 {
			f.dist[v], f.queue = last, append(f.queue, v)
		} else if d > last {
			f.dist[v] = last
		}
	}
	// The searches stop at the ends, and so miss the way back along the flow.
	for _, a := range f.Arcs {
		if v := g.Head(a); f.dist[v] == last && isEnd[v] != 0 {
			f.queue = append(f.queue, v)
		}
	}
	f.relax(g, capacity, length, isEnd)
	return f.dist
}

// nearest returns the end with the shortest residual path within limit, or −1.
func (f *Flow) nearest(g *Graph, capacity, length []float64, from, isEnd []int, limit float64) int {
	for v := range f.dist {
		f.dist[v] = limit
	}
	for _, s := range from {
		f.dist[s], f.via[s] = 0, -1
	}
	f.queue = append(f.queue[:0], from...)
	return f.relax(g, capacity, length, isEnd)
}

// relax runs Bellman–Ford on the residual graph from the queued nodes, and returns the nearest end
// whose distance it lowered, or −1.
func (f *Flow) relax(g *Graph, capacity, length []float64, isEnd []int) int {
	dist, amount, queue, end := f.dist, f.Amount, f.queue, -1
	for k := 0; k < len(queue); k++ {
		v := queue[k]
		f.waiting[v] = false
		arcs := g.Out(v)
		f.Work += 4 + 3*len(arcs)
		for _, a := range arcs {
			d := dist[v] + length[a.ID]
			// The margin keeps rounding errors from making a cycle of length zero look negative.
			margin := 1e-13 * d
			if amount[a.ID^1] > flowTolerance {
				d = dist[v] - length[a.ID]
			} else if capacity[a.ID]-amount[a.ID] <= flowTolerance {
				continue
			}
			if d+margin >= dist[a.To] || d <= 0 && dist[a.To] <= 0 {
				continue
			}
			dist[a.To], f.via[a.To] = d, a.ID
			if isEnd[a.To] != 0 {
				if !f.waiting[a.To] {
					f.waiting[a.To], queue = true, append(queue, a.To)
				}
			} else if end < 0 || d < dist[end] {
				end = a.To
			}
		}
	}
	f.queue = queue
	f.Work += len(dist)
	return end
}
