// Package solution holds a design in the form that the local search changes: a certificate for each
// demand, whose union is what is bought. A Router serves demands, and a Pruner drops edges.
package solution

import (
	"math/bits"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
)

// Solution is a design under repair. Bought edges are open and free in its network, and so are
// edges that cost nothing. An edge that falls out of use stays open until CloseUnused.
type Solution struct {
	// Only the methods change these.
	Net    *priced.Network
	Value  float64 // the cost of the bought edges, and the demands' charges
	Bought []int
	Uses   []int // by edge: the certificates that hold it

	index *index.Index
	clock *budget.Clock
	store store

	users []DemandSet // by bought edge: the demands that use it
	spare []DemandSet // empty sets for reuse
	place []int       // by bought edge: its index in Bought

	journal []change
}

// change records a demand's former certificate, for undoing.
type change struct {
	demand int
	was    entry
}

// Savepoint is a moment that a solution can return to. Savepoints nest.
type Savepoint struct {
	Value          float64
	journal, arena int
}

// New returns a solution that serves no demand.
func New(x *index.Index, clock *budget.Clock) *Solution {
	m := x.Problem.M()
	s := &Solution{
		Net: priced.NewNetwork(x, clock), Uses: make([]int, m), index: x, clock: clock,
		store: store{entries: make([]entry, len(x.Demands))}, users: make([]DemandSet, m), place: make([]int, m),
	}
	for e, cost := range x.Problem.Cost {
		if cost == 0 {
			s.Net.Open(e, 0)
		}
	}
	clock.Spend(4 * m)
	return s
}

// Certificate returns a demand's certificate. It stays valid until Commit, or a Rollback past it.
func (s *Solution) Certificate(d int) certify.Certificate {
	return s.store.certificate(s.store.entries[d])
}

// Charge returns what a demand pays for routing, or its penalty.
func (s *Solution) Charge(d int) float64 { return s.store.entries[d].charge }

// Serves reports whether a demand is neither skipped nor waiting to be served.
func (s *Solution) Serves(d int) bool { return s.store.entries[d].end > s.store.entries[d].start }

// Users returns the demands whose certificates hold an edge.
func (s *Solution) Users(e int) DemandSet { return s.users[e] }

// AppendUsers appends them to a list.
func (s *Solution) AppendUsers(list []int, e int) []int {
	s.clock.Spend(2 + len(s.users[e]) + 2*s.Uses[e])
	for i, word := range s.users[e] {
		for ; word != 0; word &= word - 1 {
			list = append(list, i<<6+bits.TrailingZeros64(word))
		}
	}
	return list
}

// Assign gives a demand a copy of a certificate.
func (s *Solution) Assign(d int, c *certify.Certificate) {
	s.journal = append(s.journal, change{d, s.store.entries[d]})
	s.install(d, s.store.add(c))
}

// Unassign leaves a demand unserved, at a charge.
func (s *Solution) Unassign(d int, charge float64) {
	s.journal = append(s.journal, change{d, s.store.entries[d]})
	s.install(d, entry{charge: charge})
}

func (s *Solution) install(d int, next entry) {
	word, bit, was := d>>6, uint64(1)<<(d&63), s.store.entries[d]
	for _, e := range s.store.arena[was.start:was.end] {
		s.users[e][word] &^= bit
		if s.Uses[e]--; s.Uses[e] == 0 {
			s.release(e)
		}
	}
	for _, e := range s.store.arena[next.start:next.end] {
		if s.Uses[e]++; s.Uses[e] == 1 {
			s.buy(e)
		}
		s.users[e][word] |= bit
	}
	s.Value += next.charge - was.charge
	s.store.entries[d] = next
	s.store.live += next.size() - was.size()
	s.clock.Spend(10 + 3*(next.size()+was.size()))
}

func (s *Solution) buy(e int) {
	if last := len(s.spare) - 1; last >= 0 {
		s.users[e], s.spare = s.spare[last], s.spare[:last]
	} else {
		s.users[e] = NewDemandSet(len(s.index.Demands))
	}
	s.place[e], s.Bought = len(s.Bought), append(s.Bought, e)
	s.Value += s.index.Problem.Cost[e]
	s.Net.Open(e, 0)
}

func (s *Solution) release(e int) {
	s.spare, s.users[e] = append(s.spare, s.users[e]), nil
	last := s.Bought[len(s.Bought)-1]
	s.Bought[s.place[e]], s.place[last] = last, s.place[e]
	s.Bought = s.Bought[:len(s.Bought)-1]
	s.Value -= s.index.Problem.Cost[e]
	s.Net.Release(e)
}

// CloseUnused ends all discounts, so that the only open edges are those bought or of no cost.
func (s *Solution) CloseUnused() { s.Net.CloseUnused(s.Uses) }

// Savepoint marks the present state.
func (s *Solution) Savepoint() Savepoint {
	return Savepoint{s.Value, len(s.journal), len(s.store.arena)}
}

// Replaced returns the certificate that the i-th assignment since a savepoint replaced.
func (s *Solution) Replaced(since Savepoint, i int) certify.Certificate {
	return s.store.certificate(s.journal[since.journal+i].was)
}

// Rollback undoes every assignment since a savepoint, and closes unused edges.
func (s *Solution) Rollback(to Savepoint) {
	for _, c := range slices.Backward(s.journal[to.journal:]) {
		s.install(c.demand, c.was)
	}
	s.journal, s.store.arena, s.Value = s.journal[:to.journal], s.store.arena[:to.arena], to.Value
	s.CloseUnused()
}

// Commit forgets all savepoints.
func (s *Solution) Commit() {
	s.journal = s.journal[:0]
	s.clock.Spend(s.store.collect())
}

// Reset leaves nothing bought, and every demand waiting.
func (s *Solution) Reset() {
	for d := range s.store.entries {
		s.install(d, entry{})
	}
	s.journal, s.store.arena, s.Value = s.journal[:0], s.store.arena[:0], 0
	s.CloseUnused()
}

// Recount sums Value afresh, since running sums drift where costs differ by many magnitudes.
func (s *Solution) Recount() {
	value, cost := 0.0, s.index.Problem.Cost
	for _, e := range s.Bought {
		value += cost[e]
	}
	for i := range s.store.entries {
		value += s.store.entries[i].charge
	}
	s.Value = value
	s.clock.Spend(len(s.Bought) + len(s.store.entries)/2)
}

// Design returns the solution as a design, with each unserved demand skipped.
func (s *Solution) Design() *model.Design {
	design := &model.Design{Edges: append([]int{}, s.Bought...), Value: s.Value}
	slices.Sort(design.Edges)
	if s.index.Features.Has(model.DisjointPaths) {
		design.Paths = make([][][]int, len(s.index.Demands))
	}
	for d := range s.index.Demands {
		c := s.Certificate(d)
		if len(c.Edges) == 0 {
			design.Skipped = append(design.Skipped, d)
		}
		for i := range c.Ends {
			design.Paths[d] = append(design.Paths[d], slices.Clone(c.Path(i)))
		}
	}
	s.clock.Spend(50 + 15*len(s.Bought) + 4*len(s.index.Demands))
	return design
}
