package paper

import (
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/network"
)

// replay applies the steps as a page would, and returns the design after each.
func replay(t *testing.T, steps []network.Step) []map[int]bool {
	t.Helper()
	var designs []map[int]bool
	design := map[int]bool{}
	for i, step := range steps {
		if slices.ContainsFunc(step.Bought, func(e int) bool { return design[e] }) || slices.ContainsFunc(step.Dropped, func(e int) bool { return !design[e] }) {
			t.Fatalf("step %d buys an edge twice or drops one that is not there", i)
		}
		for _, e := range step.Bought {
			design[e] = true
		}
		for _, e := range step.Dropped {
			delete(design, e)
		}
		designs = append(designs, maps.Clone(design))
	}
	return designs
}

// checkTrace holds a trace to what its type promises, in the user's indices.
func checkTrace(t *testing.T, p *model.Problem, out Outcome) {
	t.Helper()
	if data, err := json.Marshal([]any{out.Trace, out.Report}); err != nil || len(data) > maxTraceBytes {
		t.Fatalf("%d bytes of JSON, error %v", len(data), err)
	}
	steps := out.Trace.Steps
	designs := replay(t, steps)
	for i, step := range steps {
		if slices.ContainsFunc(step.Demands, func(d int) bool { return !slices.Contains(p.DemandOrigin, d) }) {
			t.Fatalf("step %d names demands %v", i, step.Demands)
		}
		if i > 0 && step.Depth > steps[i-1].Depth+1 {
			t.Fatalf("step %d is nested in nothing", i)
		}
		if step.Tree == nil {
			continue
		}
		placed := slices.Clone(step.Tree.Roots)
		for _, edge := range step.Tree.Edges {
			at := edge.Node
			for _, origin := range edge.Path {
				e := slices.Index(p.EdgeOrigin, origin)
				if (p.U[e] != at && p.V[e] != at) || (edge.Bought && !designs[i][origin]) {
					t.Fatalf("step %d: the path of %+v is broken or was not bought", i, edge)
				}
				at = p.U[e] + p.V[e] - at
			}
			if at != edge.Parent || !slices.Contains(placed, at) || slices.Contains(step.Tree.Excluded, edge.Node) {
				t.Fatalf("step %d: %+v does not hang from the tree", i, edge)
			}
			placed = append(placed, edge.Node)
		}
	}
	if out.Design == nil {
		return
	}
	checkSupport(t, p, out)
	want := map[int]bool{}
	for _, kept := range p.Kept {
		want[kept.Edge] = true
	}
	for _, e := range out.Design.Edges {
		want[p.EdgeOrigin[e]] = true
	}
	if last := len(steps) - 1; steps[last].Kind != network.StepDone || !maps.Equal(designs[last], want) {
		t.Fatalf("the replay ends with %s and edges %v, not %v", steps[last].Kind, designs[last], want)
	}
}

func TestTrimmedTracesFitAndStillReplay(t *testing.T) {
	for name, p := range everyAlgorithm(t) {
		steps := solve(t, p, 1, network.PaperOptions{}).Trace.Steps
		want := replay(t, steps)[len(steps)-1]
		for _, limit := range []int{1000, 3000, 6000} {
			kept := trim(steps, limit)
			data, _ := json.Marshal(kept)
			if got := replay(t, kept)[len(kept)-1]; len(data) > limit || !maps.Equal(got, want) {
				t.Errorf("%s within %d: %d bytes, ending with edges %v, not %v", name, limit, len(data), got, want)
			}
		}
	}
}

func TestLongLPsAreThinnedEvenly(t *testing.T) {
	p := everyAlgorithm(t)["forest"]
	rounds := NewLPTrace(p)
	for i := range 1000 {
		rounds.Round(relax.Round{Bound: float64(i), X: make([]float64, p.M())})
	}
	trace := rounds.Finish(relax.Solution{})
	if len(trace.Steps) != 16 || trace.Omitted != 984 || trace.Steps[0].Round != 1 || trace.Steps[15].Round != 961 {
		t.Errorf("%d steps, %d omitted, the last %+v", len(trace.Steps), trace.Omitted, trace.Steps[len(trace.Steps)-1])
	}
}
