package solver

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// With built, required and forbidden edges too, the report and the trace agree with the verified result.
func TestPaperReportsAndTracesAreTrue(t *testing.T) {
	withStatus := 0
	for seed := range testkit.Seeds(600) {
		in := testkit.Tiny(seed)
		if seed%2 == 1 {
			in = testkit.TinyPlanning(seed)
		}
		res, err := Solve(t.Context(), in, Options{Method: Paper, Seed: seed, TimeLimit: ample, Trace: true, Paper: network.PaperOptions{Trees: 8}})
		if err != nil {
			if errors.Is(err, ErrInternal) || !strings.Contains(err.Error(), "auto") {
				t.Fatalf("%s: %v", in.Name, err)
			}
			continue
		}
		if audit(t, in, res); res.Paper == nil {
			continue
		}
		held := map[int]bool{}
		for _, step := range res.Trace.Steps {
			for _, e := range step.Bought {
				held[e] = true
			}
			for _, e := range step.Dropped {
				delete(held, e)
			}
			for e, edge := range in.Edges {
				if edge.Status != "" && held[e] == (edge.Status == network.Forbidden) {
					t.Fatalf("%s: at a step %s, edge %d is %s and held %v", in.Name, step.Kind, e, edge.Status, held[e])
				}
			}
		}
		last := res.Trace.Steps[len(res.Trace.Steps)-1]
		if !slices.Equal(slices.Sorted(maps.Keys(held)), res.Edges) || !testkit.Close(last.Cost, res.Costs.Build) || !testkit.Close(last.Value, *res.Objective) {
			t.Fatalf("%s: the trace ends with %v and %+v, and the result is %v at %+v", in.Name, held, last, res.Edges, res.Costs)
		}
		if slices.ContainsFunc(in.Edges, func(e network.Edge) bool { return e.Status == network.Required && e.Cost > 0 }) {
			withStatus++
		}
	}
	if withStatus == 0 && !testing.Short() {
		t.Error("no instance had a required edge")
	}
}

func TestPaperReportsProgressByPhase(t *testing.T) {
	for want, opts := range map[string]generate.Options{
		"lp router rounding":              {Nodes: 20},
		"lp router rounding augmentation": {Nodes: 12, K: 3, Rooted: true},
		"lp junctions":                    {Nodes: 12, K: 2},
	} {
		in := generated(t, "geometric", opts)
		var phases []string
		var last network.Result
		res := mustSolve(t, in, Options{Method: Paper, OnProgress: func(res *network.Result) {
			audit(t, in, res)
			if res.LowerBound < last.LowerBound || (res.Phase == "") != (res.Objective != nil) || (res.Phase != network.PhaseLP && res.LPBound == nil) {
				t.Errorf("%+v follows %+v", res, last)
			}
			phases, last = append(phases, string(res.Phase)), *res
		}})
		if got := strings.Join(slices.Compact(phases), " "); got != want+" " || res.Phase != "" || *last.Objective != *res.Objective {
			t.Errorf("the phases were %q, not %q, and the result has %q", got, want, res.Phase)
		}
	}
}
