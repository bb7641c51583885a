package priced

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/model"
)

// lollipop returns the path 0-1-2 and the triangle 2-3-4, with a demand from 0 to 2. Edge e costs e.
func lollipop() *Network {
	p := &model.Problem{
		Network: model.Network{Graph: graph.New(5, []int{0, 1, 2, 3, 4}, []int{1, 2, 3, 4, 2}), Cost: []float64{0, 1, 2, 3, 4}},
		Demands: []model.Demand{{Sources: []int{0}, Targets: []int{2}, Requirement: model.Requirement{K: 1}, Penalty: inf}},
	}
	clock := budget.Unlimited()
	return NewNetwork(index.New(p, clock), clock)
}

func TestAPriceSetUnderBlocksHoldsAfterTheLast(t *testing.T) {
	n := lollipop()
	n.Block(3)
	n.Block(3)
	n.Open(3, 0.5)
	if n.Unblock(3); n.Price[3] != inf {
		t.Errorf("price %v under one block", n.Price[3])
	}
	if n.Unblock(3); n.Price[3] != 0.5 {
		t.Errorf("price %v, want 0.5", n.Price[3])
	}
}

func TestCloseUnusedKeepsUsedAndCostlessEdges(t *testing.T) {
	n := lollipop()
	for e := range 4 {
		n.Discount(e, 0)
	}
	n.CloseUnused([]int{0, 0, 1, 0, 0})
	if want := []bool{true, false, true, false, false}; !slices.Equal(n.IsOpen, want) {
		t.Errorf("open %v, want %v", n.IsOpen, want)
	}
	if want := []float64{inf, 1, 1, 3, 3}; !slices.Equal(n.CheapestClosed, want) {
		t.Errorf("cheapest closed edges %v, want %v", n.CheapestClosed, want)
	}
}

func TestKeyPaths(t *testing.T) {
	n := lollipop()
	for e := range 5 {
		n.Open(e, 0)
	}
	for e, want := range [][]int{{0, 1}, {0, 1}, {2, 3, 4}, {2, 3, 4}, {2, 3, 4}} {
		if got := slices.Sorted(slices.Values(n.AppendKeyPath(nil, e))); !slices.Equal(got, want) {
			t.Errorf("edge %d has key path %v, want %v", e, got, want)
		}
		if needed := n.NeededForDegree(e); needed != (e < 2) {
			t.Errorf("edge %d: needed is %v", e, needed)
		}
	}
}
