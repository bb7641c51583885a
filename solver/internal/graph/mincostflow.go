package graph

// MinCost replaces the flow by a shortest one of up to want units from the nodes from to those
// where isEnd is zero, by successive shortest paths, using none longer than limit. It returns the
// amount sent, its total length, and the length of the last path, or limit if it fell short.
// Lengths are indexed by arc and equal in both directions.
//
// Each path is found by A*. The estimates start as toEnd, the distances to the ends in g or in a
// graph that contains it, and each search raises them to what it has learnt. They stay consistent
// with the residual graph, so its negative arcs do no harm and a search sees few nodes.
func (f *Flow) MinCost(g *Graph, capacity, length []float64, from, isEnd []int, toEnd []float64, want, limit float64) (sent, total, last float64) {
	f.Clear()
	f.potential = append(f.potential[:0], toEnd...)
	for want-sent > flowTolerance {
		end := f.nearest(g, capacity, length, from, isEnd, limit)
		if last = limit; end >= 0 {
			last = f.dist[end]
		}
		for _, v := range f.queue {
			f.potential[v] = last - f.dist[v]
		}
		if end < 0 {
			break
		}
		amount := want - sent
		for v := end; f.via[v] >= 0; v = g.Tail(f.via[v]) {
			a := f.via[v]
			room := f.Amount[a^1]
			if room <= flowTolerance {
				room = capacity[a] - f.Amount[a]
			}
			if room < amount {
				amount = room
			}
		}
		f.push(g, end, 0, amount)
		sent, total = sent+amount, total+amount*last
	}
	return sent, total, last
}

// Potential returns a node's dual value after MinCost. Along the flow it falls from the last path's
// length to 0, and by more than an arc's length only where that arc is full.
func (f *Flow) Potential(v int) float64 { return f.potential[v] }

// nearest returns the end with the shortest residual path within limit, or −1, and leaves the
// nodes that it settled in queue.
func (f *Flow) nearest(g *Graph, capacity, length []float64, from, isEnd []int, limit float64) int {
	f.stamp += 2
	reached, settled := f.stamp-1, f.stamp
	dist, potential, amount, seen := f.dist, f.potential, f.Amount, f.seen
	f.open.Reset()
	f.queue = f.queue[:0]
	for _, s := range from {
		dist[s], f.via[s], seen[s] = 0, -1, reached
		f.open.Push(s, potential[s])
	}
	for f.open.Len() > 0 {
		v, estimate := f.open.Pop()
		switch {
		case estimate > limit:
			return -1
		case seen[v] == settled:
			continue
		case isEnd[v] == 0:
			return v
		}
		seen[v], f.queue = settled, append(f.queue, v)
		arcs := g.Out(v)
		f.clock.Spend(12 + 5*len(arcs))
		for _, a := range arcs {
			d := dist[v] + length[a.ID]
			if amount[a.ID^1] > flowTolerance {
				d = dist[v] - length[a.ID]
			} else if capacity[a.ID]-amount[a.ID] <= flowTolerance {
				continue
			}
			if d+potential[a.To] > limit || seen[a.To] == settled || seen[a.To] == reached && d >= dist[a.To] {
				continue
			}
			dist[a.To], f.via[a.To], seen[a.To] = d, a.ID, reached
			if f.open.Push(a.To, d+potential[a.To]); isEnd[a.To] == 0 {
				limit = d + potential[a.To]
			}
		}
	}
	return -1
}
