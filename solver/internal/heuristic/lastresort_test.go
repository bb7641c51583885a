package heuristic

import (
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

func TestConstructGivesADesignAfterTheDeadline(t *testing.T) {
	for demands, wantsAll := range map[int]bool{10: false, 10_000: true} {
		p := fixture.Generated(t, generate.Options{Nodes: 150, Edges: 500, Demands: demands, K: 2})
		s := New(p, budget.ForWork(1), 1)
		if s.Construct(); s.Best() == nil || (len(s.Best().Edges) == p.M()) != wantsAll {
			t.Errorf("%d demands: want a design, of all edges: %v", demands, wantsAll)
		}
	}
}

func TestAllEdgesArePricedTruly(t *testing.T) {
	eachTiny(t, 1000, func(seed uint64, _ *network.Instance, p *model.Problem) {
		fixture.CheckValid(t, seed, p, allEdges(p, budget.Unlimited()))
	})
}
