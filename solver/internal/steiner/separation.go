package steiner

import (
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

const (
	// The violation that makes a cut worth adding starts at firstViolation. It halves whenever a round finds
	// no cut, down to leastViolation.
	firstViolation = 0.1
	leastViolation = 0.003
	// negligibleValue is the value below which an arc is left out of the support.
	negligibleValue = 1e-3
	// nestedCuts is how many disjoint cuts one terminal may give in a round.
	nestedCuts = 3
	// flowNoise is the rounding error allowed for in a flow.
	flowNoise = 1e-9
)

// separator finds violated directed cuts by maximum flows.
//
// The terminals take turns along a tree. Each then counts as a root, and its flow stays, as in Hao and
// Orlin's algorithm. That changes no cut's value, and the next terminal has only to divert the flow nearby.
type separator struct {
	*cutPool
	order     []int // the terminals but the root
	violation float64

	flow      *graph.Flow
	support   graph.Graph
	capacity  []float64
	remaining []int // by node: 0 at a root
	saturated []int32
}

func newSeparator(p *cutPool, order []int) *separator {
	return &separator{
		cutPool: p, order: order, violation: firstViolation,
		flow: graph.NewFlow(p.Graph, p.clock), capacity: make([]float64, 2*p.M()), remaining: make([]int, p.N),
	}
}

func inSupport(x float64) float64 {
	if x < negligibleValue {
		return 0
	}
	return x
}

// separate adds cuts that x violates, and returns how many.
func (s *separator) separate(x []float64, rng *rand.Rand) (added int) {
	for a := range x {
		s.capacity[a] = inSupport(x[a])
	}
	for v := range s.remaining {
		s.remaining[v] = 1
	}
	s.remaining[s.Root] = 0
	s.Support(s.capacity, &s.support)
	s.flow.Clear()
	s.clock.Spend(2*len(x) + s.N)
	for i := 0; i < len(s.order) && !s.clock.Expired(); i++ {
		added += s.separateTerminal(s.order[i:i+1], x)
		s.remaining[s.order[i]] = 0
	}
	// The next round starts elsewhere and goes the other way, and so finds other cuts.
	turn := rng.IntN(len(s.order))
	slices.Reverse(s.order[:turn])
	slices.Reverse(s.order[turn:])
	if added == 0 {
		s.violation = max(s.violation/2, leastViolation)
	}
	return added
}

// separateTerminal saturates the arcs of each cut that it finds, so as to find another behind it.
func (s *separator) separateTerminal(terminal []int, x []float64) (added int) {
	want := 1 - s.violation
	s.saturated = s.saturated[:0]
	for range nestedCuts {
		if want -= s.flow.Augment(&s.support, s.capacity, terminal, s.remaining, true, want); want < flowNoise {
			break
		}
		arcs := s.arcsInto(s.flow.Side())
		if s.addCut(arcs, 0) {
			added++
		}
		for _, a := range arcs {
			s.capacity[a] = 1
		}
		s.saturated = append(s.saturated, arcs...)
	}
	for _, a := range s.saturated {
		s.capacity[a] = inSupport(x[a])
	}
	return added
}
