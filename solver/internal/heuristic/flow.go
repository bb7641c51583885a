package heuristic

// flowSpace is the scratch space of the minimum-cost flow that finds disjoint paths.
type flowSpace struct {
	head    []int32 // per edge, 1 + the node that its unit of flow enters, or 0
	carried []int32 // edges that have had flow
	starts  []int32 // the node where each unit starts

	// Dijkstra's algorithm runs on costs reduced by potential, which keeps them non-negative.
	potential []float64
	reached   []int32
}

// learnFlow finds the k edge-disjoint paths of least total price for d, and learns those that keep the
// backup hop limit. It fails if there are no k within budget, for then nothing within budget meets d.
func (s *plan) learnFlow(d *demand, shop bool) bool {
	f := &s.flow
	if f.head == nil {
		f.head, f.potential = make([]int32, s.m), make([]float64, s.n)
	}
	clear(f.potential)
	s.work += s.n / 4
	f.carried, f.starts = f.carried[:0], f.starts[:0]
	ok, spent, unit := true, 0.0, 0.0
	for ok && len(f.starts) < d.k {
		// Each unit costs at least as much as the one before.
		rise, found := s.augment(d, max(s.budget-spent, 0)/float64(d.k-len(f.starts))-unit, shop)
		unit += rise
		spent += unit
		ok = found && s.alive()
	}
	if ok {
		for _, v := range f.starts {
			s.peel(d, v)
		}
	}
	for _, e := range f.carried {
		f.head[e] = 0
	}
	return ok
}

// augment sends one more unit along a cheapest residual path, if its reduced cost is at most limit.
func (s *plan) augment(d *demand, limit float64, shop bool) (float64, bool) {
	f, stamp := &s.flow, s.nextStamp()
	behind, left := s.hopsTo(d.from, d.backupHops), s.hopsTo(d.to, d.backupHops)
	for _, v := range d.to.nodes {
		s.goal[v] = stamp
	}
	limit = max(limit, 0)
	h := s.heap[:0]
	f.reached = append(f.reached[:0], d.from.nodes...)
	for _, v := range d.from.nodes {
		s.least[v], s.visits[v].hops = 0, 0
		h = h.push(0, v)
	}
	end := int32(-1)
	for len(h) > 0 {
		v, base := h[0].item, h[0].key
		h = h.pop()
		s.work += heapWork
		if base > s.least[v] {
			continue
		}
		if s.goal[v] == stamp {
			end = v
			break
		}
		links, sale := s.openAt(v), s.onSale(v)
		if !shop {
			sale = nil
		}
		room := d.backupHops - 1 - int(behind[v])
		s.work += 3 * (len(links) + len(sale))
		for j := range len(links) + len(sale) {
			var a link
			if j < len(links) {
				a = links[j]
			} else {
				a = sale[j-len(links)].link
			}
			price := s.price[a.edge]
			if f.head[a.edge] == v+1 {
				price = -price
			} else if f.head[a.edge] != 0 || int(left[a.to]) > room {
				continue
			}
			cost := base
			if reduced := price + f.potential[v] - f.potential[a.to]; reduced > 0 {
				cost += reduced
			}
			if cost < s.least[a.to] && cost <= limit {
				if s.least[a.to] == inf {
					f.reached = append(f.reached, a.to)
				}
				s.least[a.to] = cost
				s.visits[a.to] = visit{hops: 1, back: link{v, a.edge}}
				h = h.push(cost, a.to)
			}
		}
	}
	s.heap = h
	rise := 0.0
	if end >= 0 {
		rise = s.least[end]
		s.push(end)
	}
	for _, v := range f.reached {
		if s.least[v] < rise {
			f.potential[v] += s.least[v] - rise
		}
		s.least[v] = inf
	}
	s.work += 20 + 2*len(f.reached)
	return rise, end >= 0
}

// push adds a unit of flow along the path that augment found to v.
func (s *plan) push(v int32) {
	f := &s.flow
	for ; s.visits[v].hops > 0; v = s.visits[v].back.to {
		if e := s.visits[v].back.edge; f.head[e] != 0 {
			f.head[e] = 0
		} else {
			f.head[e] = v + 1
			f.carried = append(f.carried, e)
		}
	}
	f.starts = append(f.starts, v)
}

// peel takes one unit's walk from v out of the flow, and learns it if it is short enough.
func (s *plan) peel(d *demand, v int32) {
	s.trail = s.trail[:0]
	for s.goal[v] != s.stamp {
		out := s.p.Out(int(v))
		s.work += 4 + len(out)
		for _, a := range out {
			if s.flow.head[a.Edge()] == int32(a.To)+1 {
				s.flow.head[a.Edge()] = 0
				s.trail = append(s.trail, int32(a.Edge()))
				v = int32(a.To)
				break
			}
		}
	}
	if len(s.trail) <= d.backupHops {
		for _, e := range s.trail {
			s.budget -= s.price[e]
		}
		s.budget = max(s.budget, 0)
		s.learn()
	}
}
