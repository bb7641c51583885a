package failure_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/testkit"
)

// recorder takes every edge that is up as its witness, and notes the sets that it is shown.
type recorder struct {
	*failure.Enumerator
	down  []bool
	shown map[string]int
	lost  []uint // by set shown: the edges that were down
}

func (r *recorder) SetDown(edge int, down bool) { r.down[edge] = down }

func (r *recorder) Examine(int) (up []int, goOn bool) {
	r.shown[fmt.Sprint(slices.Sorted(slices.Values(r.Failed())))]++
	lost := uint(0)
	for e, down := range r.down {
		if down {
			lost |= 1 << e
		} else {
			up = append(up, e)
		}
	}
	r.lost = append(r.lost, lost)
	return up, true
}

// allSets lists the edges lost to each set of up to depth units that leaves a source and a target.
func allSets(g testkit.Multigraph, nodesFail bool, groups [][]int, depth int) (sets []uint) {
	type unit struct{ edges, nodes uint }
	units := make([]unit, g.M()+g.N+2)
	for e := range g.M() {
		units[e].edges |= 1 << e
		for _, v := range []int{g.U[e], g.V[e]} {
			if nodesFail {
				units[g.M()+v] = unit{units[g.M()+v].edges | 1<<e, 1 << v}
			}
		}
		for _, group := range groups[e] {
			units[g.M()+g.N+group].edges |= 1 << e
		}
	}
	var choose func(first, depth int, lost unit)
	choose = func(first, depth int, lost unit) {
		if lost.nodes&1 == 1 || lost.nodes>>(g.N-2) == 3 {
			return
		}
		sets = append(sets, lost.edges)
		for i := first; i < len(units) && depth > 0; i++ {
			choose(i+1, depth-1, unit{lost.edges | units[i].edges, lost.nodes | units[i].nodes})
		}
	}
	choose(0, depth, unit{})
	return sets
}

func TestEachMaximalFailureSetIsShownOnce(t *testing.T) {
	testkit.EachMultigraph(t, 400, func(g testkit.Multigraph) {
		nodesFail, depth, groups := g.IntN(2) == 0, g.IntN(4), make([][]int, g.M())
		for e := range groups {
			groups[e] = [][]int{nil, nil, nil, {0}, {1}, {0, 1}}[g.IntN(6)]
		}
		en := failure.NewEnumerator(failure.NewUnits(g.Graph, nodesFail, groups), budget.Unlimited())
		r := &recorder{Enumerator: en, down: make([]bool, g.M()), shown: map[string]int{}}
		en.SetDemand(g.Sources, g.Targets)
		if !en.Enumerate(depth, r) || slices.Contains(r.down, true) {
			t.Error("it stopped early, or left edges down")
		}
		for set, times := range r.shown {
			if times > 1 {
				t.Errorf("%s was shown %d times", set, times)
			}
		}
		all := allSets(g, nodesFail, groups, depth)
		for _, lost := range all {
			if !slices.ContainsFunc(r.lost, func(shown uint) bool { return lost&^shown == 0 }) {
				t.Errorf("no set shown loses the edges %b", lost)
			}
		}
		for _, lost := range r.lost {
			if !slices.Contains(all, lost) {
				t.Errorf("losing the edges %b is excused, or takes too many failures", lost)
			}
		}
	})
}

func TestTheClockEndsAnEnumeration(t *testing.T) {
	g := graph.New(2, make([]int, 60), slices.Repeat([]int{1}, 60))
	en := failure.NewEnumerator(failure.NewUnits(g, false, nil), budget.ForWork(1e4))
	r := &recorder{Enumerator: en, down: make([]bool, g.M()), shown: map[string]int{}}
	if en.Enumerate(math.MaxInt8, r) || slices.Contains(r.down, true) {
		t.Error("it claims to be complete, or left edges down")
	}
}
