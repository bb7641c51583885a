package ruin

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// The kinds of ruin's shares of the draws: to route an edge's users from scratch, and to cut its key
// path. The rest move a hub.
const restartShare, keyPathShare = 0.2, 0.45

const (
	// Up to maxSkipped demands are drawn at random, and taken along if they are skipped.
	maxSkipped = 8
	// paidTries is how often an edge is drawn again if it costs nothing, and so is no use to cut.
	paidTries = 8
)

// selection is what a move takes apart.
type selection struct {
	demands []int // to be served again, in this order
	// cut lists the edges that must be paid for again. Where there are any, the demands' other edges
	// stay free and the move is a local repair; where there are none, they start nearly from scratch.
	cut      []int
	favoured []int // edges offered below their cost
	barred   int   // an edge that may not be bought back, or −1
}

// selector draws selections.
type selector struct {
	index    *index.Index
	solution *solution.Solution
	rng      *random.Source
	clock    *budget.Clock

	drawn    selection
	selected solution.DemandSet
	marked   []bool // by node
	users    []int
}

func newSelector(x *index.Index, s *solution.Solution, rng *random.Source, clock *budget.Clock) *selector {
	return &selector{
		index: x, solution: s, rng: rng, clock: clock,
		selected: solution.NewDemandSet(len(x.Demands)), marked: make([]bool, x.Problem.N),
	}
}

// draw returns a random selection, which is valid until the next.
func (s *selector) draw() *selection {
	r := &s.drawn
	r.demands, r.cut, r.favoured, r.barred = r.demands[:0], r.cut[:0], r.favoured[:0], -1
	if len(s.solution.Bought) > 0 {
		s.ruinAround(s.paidEdge())
	}
	// Several skipped demands may pay for together what none can alone.
	if s.index.Features.Has(model.Penalties) {
		for range 1 + s.rng.Below(maxSkipped) {
			if d := s.rng.Below(len(s.index.Demands)); !s.solution.Serves(d) {
				s.take(d)
			}
		}
	}
	clear(s.selected)
	s.rng.Shuffle(r.demands)
	s.clock.Spend(60 + 8*len(r.demands))
	return r
}

func (s *selector) paidEdge() int {
	e := s.rng.Pick(s.solution.Bought)
	for try := 0; try < paidTries && s.index.Problem.Cost[e] == 0; try++ {
		e = s.rng.Pick(s.solution.Bought)
	}
	return e
}

func (s *selector) ruinAround(e int) {
	switch draw := s.rng.Unit(); {
	case draw < restartShare:
		s.drawn.barred = e
		s.takeUsers(e)
	case draw < restartShare+keyPathShare:
		s.drawn.barred = e
		s.cutKeyPath(e)
	default:
		s.moveHub(s.index.RandomEnd(e, s.rng))
	}
}

// moveHub cuts all key paths at v, and favours the edges by which a neighbour, in the graph or in
// the design, would take its place.
func (s *selector) moveHub(v int) {
	spokes := s.solution.Net.OpenAt(v)
	hub := s.index.RandomLink(v, s.rng).To
	if s.rng.Below(2) == 0 {
		hub = spokes[s.rng.Below(len(spokes))].To
	}
	s.marked[v] = true
	for _, a := range spokes {
		s.marked[a.To] = true
		s.cutKeyPath(a.Edge)
	}
	for _, a := range s.index.Incident(hub) {
		if s.marked[a.To] && s.solution.Uses[a.Edge] == 0 {
			s.drawn.favoured = append(s.drawn.favoured, a.Edge)
		}
	}
	s.marked[v] = false
	for _, a := range spokes {
		s.marked[a.To] = false
	}
	s.clock.Spend(len(s.index.Incident(hub)))
}

func (s *selector) cutKeyPath(e int) {
	s.drawn.cut = s.solution.Net.AppendKeyPath(s.drawn.cut, e)
	s.takeUsers(e)
}

func (s *selector) takeUsers(e int) {
	s.users = s.solution.AppendUsers(s.users[:0], e)
	for _, d := range s.users {
		s.take(d)
	}
}

func (s *selector) take(d int) {
	if !s.selected.Has(d) {
		s.selected.Add(d)
		s.drawn.demands = append(s.drawn.demands, d)
	}
}
