package heuristic

import (
	"fmt"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestNeighbourhoodsRunOnlyOnWhatTheySupport(t *testing.T) {
	tree := fixture.Generated(t, generate.Options{Nodes: 12, Rooted: true})
	bulk := fixture.Generated(t, generate.Options{Nodes: 12, Objective: network.BuyAtBulk})
	for _, c := range []struct {
		problem *model.Problem
		extra   model.Features
		want    string
	}{
		{tree, 0, "*depth.Neighbourhood *ruin.Neighbourhood "},
		{bulk, 0, "*exchange.Neighbourhood *ruin.Neighbourhood "},
		{tree, model.DelayLimits, "*ruin.Neighbourhood "},
		{bulk, model.DelayLimits, "*ruin.Neighbourhood "},
		{tree, testkit.Undeclared, ""},
		{bulk, testkit.Undeclared, ""},
	} {
		s, got := New(c.problem, budget.Unlimited(), 1), ""
		s.index.Features |= c.extra
		for _, choice := range choices(s.index, s.workspace, s.rng, s.clock) {
			got += fmt.Sprintf("%T ", choice.neighbourhood)
		}
		if got != c.want {
			t.Errorf("features %b: got %q, want %q", s.index.Features, got, c.want)
		}
	}
}
