package heuristic

import (
	"cmp"
	"slices"
)

// tolerance is the relative difference below which two sums of the same terms count as equal.
const tolerance = 1e-13

// polisher is the scratch space of the steps that need no new edge.
type polisher struct {
	order, affected, chain []int32
	lastWitness            int32     // the demand that last kept any edge from being dropped
	near                   []uint64  // the demands that a new edge may be of use to
	reach                  []float64 // per node, its distance from the node last measured from
}

func newPolisher(w *world) polisher {
	return polisher{near: make([]uint64, (len(w.demands)+63)/64), reach: make([]float64, w.n)}
}

// serve gives a demand the cheapest certificate it finds, or skips it where that is cheaper than
// zeal times its penalty. It fails if that would cost more than limit.
func (s *plan) serve(i int32, limit, zeal float64, shop bool) bool {
	d := &s.demands[i]
	if charge, ok := s.certify(d, min(limit, zeal*d.penalty), shop); ok {
		s.assign(i, s.proof, charge)
		return true
	}
	// A search that ran out of time says nothing about whether to skip.
	if d.penalty == inf || d.penalty > limit || !s.alive() {
		return false
	}
	s.assign(i, nil, d.penalty)
	return true
}

// settle gives every demand its best treatment within the bought edges, which makes value exact.
// It fails only if time is up.
func (s *plan) settle() bool {
	if !s.routed && !s.prizes {
		return true
	}
	for i := range s.demands {
		s.reroute(int32(i))
		if !s.alive() {
			return false
		}
	}
	s.tidy()
	return true
}

// reroute lowers a demand's charge if the open edges allow it.
func (s *plan) reroute(i int32) {
	d, now := &s.demands[i], s.services[i].charge
	s.work += 2
	if now == 0 {
		return
	}
	if charge, ok := s.certify(d, min(now, d.penalty), false); ok && charge < now {
		s.assign(i, s.proof, charge)
	} else if d.penalty < now {
		s.assign(i, nil, d.penalty)
	}
}

// prune drops edges, dearest first, until each one left pays its way, time is up or the work count
// passes until.
func (s *plan) prune(until int64) {
	for again := true; again; {
		again = false
		s.order = append(s.order[:0], s.bought...)
		s.sortByCost(s.order)
		for _, e := range s.order {
			if !s.alive() || s.now() > until {
				return
			}
			// Without charges, an edge that is needed stays needed as others go.
			if s.uses[e] > 0 && s.leadsChain(e) && s.drop(e) && (s.routed || s.prizes) {
				again = true
			}
			s.commit()
		}
	}
}

func (s *plan) sortByCost(edges []int32) {
	cost := s.p.Cost
	slices.SortFunc(edges, func(a, b int32) int { return cmp.Or(cmp.Compare(cost[b], cost[a]), cmp.Compare(a, b)) })
	s.work += 20 * len(edges)
}

// drop moves e's users to the other bought edges, or skips them, if that costs no more than it saves.
func (s *plan) drop(e int32) bool {
	if s.stranded(e) {
		return false
	}
	users := s.appendUsers(s.affected[:0], e)
	s.affected = users
	s.suspectsFirst(users, e)
	before := s.save()
	saving, loss := s.saving(e, users[0]), 0.0
	s.price[e] = inf
	for _, d := range users {
		was := s.services[d].charge
		if !s.serve(d, was+max(saving-loss, 0), 1, false) || !s.alive() {
			s.witness[e], s.lastWitness, s.price[e] = d, d, 0
			s.restore(before)
			return false
		}
		loss += s.services[d].charge - was
	}
	if loss > s.p.Cost[e] && s.value > before.value {
		s.price[e] = 0
		s.restore(before)
		return false
	}
	s.tidy()
	return true
}

// saving returns the cost of e and of the edges of its user d that serve only users of e.
func (s *plan) saving(e, d int32) float64 {
	if !s.routed && !s.prizes {
		return s.p.Cost[e]
	}
	total := 0.0
	for _, f := range s.certificate(d) {
		s.work += 3
		if s.uses[f] <= s.uses[e] && subset(s.users[f], s.users[e]) {
			total += s.p.Cost[f]
		}
	}
	return total
}

func subset(a, b []uint64) bool {
	for i, word := range a {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}

// finish makes a complete plan exact, and minimal if that takes at most patience work.
// It fails if time ran out before it was exact.
func (s *plan) finish(patience int64) bool {
	s.tidy()
	if !s.settle() {
		return false
	}
	s.prune(s.now() + patience)
	s.commit()
	s.recount()
	return true
}

// stranded is a quick test that e is needed: its key path ends at a node with no edge to spare.
func (s *plan) stranded(e int32) bool {
	u, v := s.ends(e)
	s.work += 4
	for _, node := range [2]int32{u, v} {
		for at := e; ; s.work += 4 {
			if s.degree[node] <= s.need[node] {
				return true
			}
			a, ok := s.onward(node, at)
			if !ok || a.edge == e {
				break
			}
			at, node = a.edge, a.to
		}
	}
	return false
}

// suspectsFirst moves to the front the users most likely to need e, so that a drop fails early.
func (s *plan) suspectsFirst(users []int32, e int32) {
	u, v := s.ends(e)
	front := 0
	for i, d := range users {
		from, to := s.demands[d].from.nodes[0], s.demands[d].to.nodes[0]
		if d == s.witness[e] || d == s.lastWitness || from == u || from == v || to == u || to == v {
			users[i], users[front] = users[front], d
			if d == s.witness[e] {
				users[front], users[0] = users[0], d
			}
			front++
		}
	}
	s.work += 3 * len(users)
}

// leadsChain reports whether e is the dearest edge of its key path, which stands or falls as one.
func (s *plan) leadsChain(e int32) bool {
	s.chain = s.appendChain(s.chain[:0], e)
	for _, f := range s.chain[1:] {
		if s.p.Cost[f] > s.p.Cost[e] || (s.p.Cost[f] == s.p.Cost[e] && f < e) {
			return false
		}
	}
	return true
}
