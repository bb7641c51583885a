package heuristic

// review ends a move. The first early of the moved demands were routed before all was bought, and the
// other demands before the fresh edges were; both may now do better. An edge is worth trying to drop
// only if all its users have moved or lie near a fresh edge.
func (s *plan) review(fresh, moved []int32, early int) {
	for i := 0; i < early && s.alive(); i++ {
		s.reroute(moved[i])
	}
	s.tidy()
	if len(fresh) == 0 && !s.prizes {
		return
	}
	clear(s.near)
	for _, d := range moved {
		s.near[d>>6] |= 1 << (d & 63)
	}
	previous := int32(-1)
	for _, e := range fresh {
		u, v := s.ends(e)
		if u == previous || v == previous {
			continue
		}
		if previous = u; s.degree[v] < s.degree[u] {
			previous = v
		}
		s.affected = s.attracted(s.affected[:0], previous)
		for _, d := range s.affected {
			s.near[d>>6] |= 1 << (d & 63)
			if s.reroute(d); !s.alive() {
				s.tidy()
				return
			}
		}
	}
	s.tidy()
	s.order = s.order[:0]
	s.work += 3 * len(s.bought)
	for _, e := range s.bought {
		if subset(s.users[e], s.near) && !s.stranded(e) {
			s.order = append(s.order, e)
		}
	}
	s.rng.shuffle(s.order)
	for _, e := range s.order {
		if s.uses[e] > 0 && s.leadsChain(e) && s.alive() {
			s.drop(e)
		}
	}
}

// attracted appends the demands that an open path through v may suit: one within their hop limit or,
// with routing costs, one cheaper than what they pay now.
func (s *plan) attracted(list []int32, v int32) []int32 {
	for i := range s.reach {
		s.reach[i] = inf
	}
	s.reach[v] = 0
	s.work += s.n/2 + 5*len(s.demands)
	if s.routed {
		s.measureLengths(v)
	} else {
		s.measureHops(v)
	}
	for i := range s.demands {
		d := &s.demands[i]
		via := nearest(s.reach, d.from) + nearest(s.reach, d.to)
		if s.routed && d.amount*via < s.services[i].charge*(1-tolerance) ||
			!s.routed && via <= float64(d.backupHops) {
			list = append(list, int32(i))
		}
	}
	return list
}

func (s *plan) measureHops(v int32) {
	reach, queue, work := s.reach, append(s.queue[:0], v), 0
	for i := 0; i < len(queue); i++ {
		next, links := reach[queue[i]]+1, s.openAt(queue[i])
		work += 4 + 2*len(links)
		for _, a := range links {
			if reach[a.to] == inf {
				reach[a.to], queue = next, append(queue, a.to)
			}
		}
	}
	s.queue = queue
	s.work += work
}

func (s *plan) measureLengths(v int32) {
	reach, h, work := s.reach, s.heap[:0].push(0, v), 0
	for len(h) > 0 {
		top := h[0]
		h = h.pop()
		links := s.openAt(top.item)
		work += heapWork + 2*len(links)
		if top.key > reach[top.item] {
			continue
		}
		for _, a := range links {
			if d := top.key + s.p.Length[a.edge]; d < reach[a.to] {
				reach[a.to] = d
				h = h.push(d, a.to)
			}
		}
	}
	s.heap = h
	s.work += work
}
