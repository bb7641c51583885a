package heuristic

import (
	"math/bits"
	"slices"

	"example.com/hopnet/solver/internal/model"
)

// service says how a plan treats one demand. Its certificate, arena[start:end], is a set of edges
// that alone meets the demand. An empty certificate means skipped, or waiting to be served again.
type service struct {
	start, end int32
	charge     float64 // the route's cost, or the penalty
}

// change records a demand's former service, for undoing.
type change struct {
	demand int32
	was    service
}

// savepoint is a moment that a plan can return to. Savepoints nest.
type savepoint struct {
	journal, arena int
	value          float64
}

// plan is a design under repair: a certificate for each demand, whose union is what is bought.
// Bought edges are open and free. An open edge that no certificate holds is loose, and tidy closes it.
type plan struct {
	board
	value    float64
	services []service
	arena    []int32
	live     int // entries of arena that a service refers to
	journal  []change

	uses   []int32    // per edge, the certificates that hold it
	users  [][]uint64 // per bought edge, the set of those demands
	spare  [][]uint64 // empty sets for reuse
	bought []int32
	place  []int32 // per bought edge, its index in bought

	// witness is, per edge, the demand that last kept it from being dropped.
	witness []int32

	prover
	polisher
}

func newPlan(w *world) *plan {
	s := &plan{
		board: newBoard(w), services: make([]service, len(w.demands)),
		uses: make([]int32, w.m), users: make([][]uint64, w.m), place: make([]int32, w.m),
		witness: make([]int32, w.m),
		prover:  newProver(w), polisher: newPolisher(w),
	}
	w.work += 8 * (w.m + w.n)
	return s
}

func (s *plan) certificate(d int32) []int32 { return s.arena[s.services[d].start:s.services[d].end] }

func (s *plan) served(d int32) bool { return s.services[d].end > s.services[d].start }

// appendUsers appends the demands whose certificates hold e.
func (s *plan) appendUsers(list []int32, e int32) []int32 {
	s.work += 2 + len(s.users[e]) + 2*int(s.uses[e])
	for i, word := range s.users[e] {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// tidy closes the loose edges, so that exactly the bought edges are open.
func (s *plan) tidy() {
	s.work += 2 * len(s.loose)
	for _, e := range s.loose {
		if s.uses[e] == 0 && s.isOpen[e] {
			s.close(e)
		}
	}
	s.loose = s.loose[:0]
}

// assign gives a demand a certificate and a charge. Edges that fall out of use stay open and free.
func (s *plan) assign(d int32, edges []int32, charge float64) {
	s.journal = append(s.journal, change{d, s.services[d]})
	start := int32(len(s.arena))
	s.arena = append(s.arena, edges...)
	s.install(d, service{start, int32(len(s.arena)), charge})
}

func (s *plan) install(d int32, next service) {
	word, bit := d>>6, uint64(1)<<(d&63)
	old := s.certificate(d)
	for _, e := range old {
		s.users[e][word] &^= bit
		if s.uses[e]--; s.uses[e] == 0 {
			s.sell(e)
		}
	}
	s.value += next.charge - s.services[d].charge
	s.services[d] = next
	edges := s.certificate(d)
	for _, e := range edges {
		if s.uses[e]++; s.uses[e] == 1 {
			s.buy(e)
		}
		s.users[e][word] |= bit
	}
	s.live += len(edges) - len(old)
	s.work += 10 + 2*(len(edges)+len(old))
}

func (s *plan) buy(e int32) {
	if last := len(s.spare) - 1; last >= 0 {
		s.users[e], s.spare = s.spare[last], s.spare[:last]
	} else {
		s.users[e] = make([]uint64, (len(s.demands)+63)/64)
	}
	s.place[e] = int32(len(s.bought))
	s.bought = append(s.bought, e)
	s.value += s.p.Cost[e]
	s.offer(e, 0)
	s.work += 6
}

func (s *plan) sell(e int32) {
	s.spare, s.users[e] = append(s.spare, s.users[e]), nil
	last := s.bought[len(s.bought)-1]
	s.bought[s.place[e]], s.place[last] = last, s.place[e]
	s.bought = s.bought[:len(s.bought)-1]
	s.value -= s.p.Cost[e]
	s.loose = append(s.loose, e)
	s.work += 6
}

func (s *plan) save() savepoint { return savepoint{len(s.journal), len(s.arena), s.value} }

// restore undoes every assignment since the savepoint and tidies.
func (s *plan) restore(to savepoint) {
	for i := len(s.journal) - 1; i >= to.journal; i-- {
		s.install(s.journal[i].demand, s.journal[i].was)
	}
	s.journal, s.arena, s.value = s.journal[:to.journal], s.arena[:to.arena], to.value
	s.tidy()
}

// commit forgets all savepoints, and packs the arena once most of it is dead.
func (s *plan) commit() {
	s.journal = s.journal[:0]
	if len(s.arena) < 3*s.live+1024 {
		return
	}
	packed := s.queue[:0]
	for d := range s.services {
		start := int32(len(packed))
		packed = append(packed, s.certificate(int32(d))...)
		s.services[d].start, s.services[d].end = start, int32(len(packed))
	}
	s.arena, s.queue = append(s.arena[:0], packed...), packed
	s.work += 4 * len(s.services)
}

// reset empties the plan: nothing is bought and every demand waits.
func (s *plan) reset() {
	for d := range s.services {
		s.install(int32(d), service{})
	}
	s.journal, s.arena, s.value = s.journal[:0], s.arena[:0], 0
	s.tidy()
}

// recount sums the value afresh, since running sums drift where costs differ by many magnitudes.
func (s *plan) recount() {
	s.value = 0
	for _, e := range s.bought {
		s.value += s.p.Cost[e]
	}
	if s.routed || s.prizes {
		for d := range s.services {
			s.value += s.services[d].charge
		}
		s.work += len(s.services)
	}
	s.work += len(s.bought)
}

// design returns the plan as a Design.
func (s *plan) design() *model.Design {
	out := &model.Design{Edges: make([]int, len(s.bought)), Value: s.value}
	for i, e := range s.bought {
		out.Edges[i] = int(e)
	}
	slices.Sort(out.Edges)
	for d := range s.services {
		if !s.served(int32(d)) {
			out.Skipped = append(out.Skipped, s.demands[d].origin)
		}
	}
	s.work += 50 + 15*len(s.bought) + len(s.services)
	return out
}
