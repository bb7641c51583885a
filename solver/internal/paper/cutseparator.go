package paper

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
)

// cutSeparator finds the cuts that the point of a cutLP violates, by a maximum flow from each
// terminal under each failure that matters.
//
// It takes the terminals by falling y, and merges each into the root once it is checked: a violated
// cut that parts an earlier terminal from the root is violated for that one too. So flows are short.
type cutSeparator struct {
	lp       *cutLP
	flow     *graph.Flow
	failures *failure.Enumerator
	support  graph.Graph
	capacity []float64 // by arc

	// The check under way: terminal, an end of pair, must send the pair's y to the merged nodes.
	pair             int
	terminal, merged []int
	// toMerged and toTerminal are 0 at those nodes and 1 elsewhere, as graph.Flow takes its ends.
	toMerged, toTerminal []int

	witness []int
	terms   []master.Term
}

func newCutSeparator(lp *cutLP) *cutSeparator {
	g := lp.p.Graph
	return &cutSeparator{
		lp: lp, flow: graph.NewFlow(g, lp.clock), failures: failure.NewEnumerator(failure.NewUnits(g, false, nil), lp.clock),
		capacity: make([]float64, 2*g.M()), toMerged: slices.Repeat([]int{1}, g.N), toTerminal: slices.Repeat([]int{1}, g.N),
	}
}

// separate queues violated cuts for the root and the listed pairs, if there are any.
func (s *cutSeparator) separate(root int, pairs []int) {
	p := s.lp.p
	for e := range p.M() {
		s.SetDown(e, false)
	}
	p.Support(s.capacity, &s.support)
	s.lp.clock.Spend(8*p.M() + p.N)

	s.merge(root)
	for _, s.pair = range slices.SortedStableFunc(slices.Values(pairs), func(a, b int) int { return cmp.Compare(s.share(b), s.share(a)) }) {
		for _, s.terminal = range [2][]int{p.Demands[s.pair].Sources, p.Demands[s.pair].Targets} {
			if v := s.terminal[0]; s.share(s.pair) > 0 && s.toMerged[v] != 0 {
				s.toTerminal[v] = 0
				s.failures.Enumerate(1, s)
				s.toTerminal[v] = 1
				s.merge(v)
			}
		}
	}
	for _, v := range s.merged {
		s.toMerged[v] = 1
	}
	s.merged = s.merged[:0]
}

func (s *cutSeparator) merge(v int) { s.merged, s.toMerged[v] = append(s.merged, v), 0 }

func (s *cutSeparator) share(pair int) float64 { return s.lp.value(s.lp.y + pair) }

// SetDown and Examine make cutSeparator a failure.Examiner.
func (s *cutSeparator) SetDown(edge int, down bool) {
	capacity := s.lp.value(edge)
	if down {
		capacity = 0
	}
	s.capacity[2*edge], s.capacity[2*edge+1] = capacity, capacity
}

// Examine sends the terminal's flow, which is the witness. If that falls short, it queues the minimum
// cuts nearest to either end: the second halves the rounds that the LP takes.
func (s *cutSeparator) Examine(int) (witness []int, goOn bool) {
	need := s.share(s.pair)
	s.flow.Clear()
	if s.flow.Augment(&s.support, s.capacity, s.terminal, s.toMerged, false, need) < need-s.lp.master.Tolerance {
		s.cutAtSide()
		s.flow.Augment(&s.support, s.capacity, s.merged, s.toTerminal, true, need)
		s.cutAtSide()
		return nil, true
	}
	s.witness = s.witness[:0]
	for _, a := range s.flow.Arcs {
		if s.flow.Amount[a] > 0 {
			s.witness = append(s.witness, a>>1)
		}
	}
	return s.witness, true
}

// cutAtSide queues the pair's cut at the nodes that the flow's last search reached, with the edge
// of largest x as e. Those nodes are S or its complement, and ρ(S) is 1 − ρ of the complement.
func (s *cutSeparator) cutAtSide() {
	lp, side, terms, lower := s.lp, s.flow.Side(), s.terms[:0], 0.0
	for _, v := range side {
		for _, a := range lp.p.Out(v) {
			if !s.flow.OnSide(a.To) {
				terms = append(terms, master.Term{Index: a.Edge(), Value: 1})
				if last := len(terms) - 1; lp.value(a.Edge()) > lp.value(terms[0].Index) {
					terms[0], terms[last] = terms[last], terms[0]
				}
			}
		}
	}
	failed := min(1, len(terms))
	terms = append(terms, master.Term{Index: lp.y + s.pair, Value: -1})
	if d := &lp.p.Demands[s.pair]; s.flow.OnSide(d.Sources[0]) == s.flow.OnSide(d.Targets[0]) {
		sign := 1.0
		if !s.flow.OnSide(d.Sources[0]) {
			sign, lower = -1, -1
		}
		for _, v := range side {
			terms = append(terms, master.Term{Index: lp.rho + v, Value: sign})
		}
	}
	lp.master.Cut(terms[failed:], lower)
	s.terms = terms
	lp.clock.Spend(10*len(side) + 2*len(terms))
}
