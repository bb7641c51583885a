package heuristic

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// checkReaches fails unless the search meets the reference of an instance file within the work.
func checkReaches(t *testing.T, file string, reference testkit.Reference, work int64) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	in, _, err := format.DecodeInstance(data)
	if err != nil {
		t.Fatal(err)
	}
	p := testkit.Problem(t, in)
	best := solve(p, 1, reference.Best-p.Offset, work)
	if value := best.Value + p.Offset; !testkit.Close(value, reference.Best) && (value > reference.Best || reference.Proven) {
		t.Errorf("%s: found %v, reference %+v", filepath.Base(file), value, reference)
	}
	checkValue(t, file, p, best)
}

// checkValue is fixture.CheckValid for problems on which the judge would enumerate too many failures.
func checkValue(t *testing.T, name string, p *model.Problem, d *model.Design) {
	t.Helper()
	if p.Features().Has(model.DisjointPaths) {
		fixture.CheckValid(t, name, p, d)
	} else if exact := fixture.ExactValue(p, d.Edges); !testkit.Close(exact, d.Value) {
		t.Errorf("%s: a design worth %v has value %v", name, exact, d.Value)
	}
}

func TestRunMeetsTheReferences(t *testing.T) {
	for folder, work := range map[string]int64{"suite": 300e6, "planning": 100e6} {
		file := testkit.Shared(t, folder+"/reference.json")
		var references map[string]testkit.Reference
		if data, err := os.ReadFile(file); err != nil || json.Unmarshal(data, &references) != nil {
			t.Fatalf("cannot read %s", file)
		}
		for name, reference := range references {
			if reference.Best > 0 {
				checkReaches(t, filepath.Join(filepath.Dir(file), name+".json"), reference, work)
			}
		}
	}
}

func TestLargeKDoesNotStall(t *testing.T) {
	for name, optimum := range map[string]float64{"k5-small": 8, "k12-no-hop-limit": 3000, "k20-hops5": 4860} {
		checkReaches(t, "../../testdata/"+name+".json", testkit.Reference{Best: optimum, Proven: true}, 10e6)
	}
}

func TestLargeProblemsGetADesignSoonAndImprove(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for the short run")
	}
	for name, opts := range map[string]generate.Options{
		"hops":     {},
		"bulk":     {Objective: network.BuyAtBulk},
		"failures": {Failures: network.NodeFailures, Risks: 0.3},
		"disjoint": {Protection: network.Disjoint, Delays: true, Built: 0.1},
	} {
		opts.Nodes, opts.Edges, opts.Demands = 1000, 5000, 200
		p, clock := fixture.Generated(t, opts), budget.Unlimited()
		s := New(p, clock, 1)
		s.Construct()
		first := s.Best()
		if clock.Work() > 80e6 {
			t.Errorf("%s: the first design took %d work", name, clock.Work())
		}
		for s.Best().Value > 0.99*first.Value && clock.Work() < 300e6 {
			s.Run(1e6)
		}
		if checkValue(t, name, p, s.Best()); s.Best().Value > 0.99*first.Value {
			t.Errorf("%s: from %v only to %v", name, first.Value, s.Best().Value)
		}
	}
}

func TestRunAllocatesNextToNothing(t *testing.T) {
	for i, p := range fixture.Medium(t, Supports) {
		if p.Demands[0].K > 1 {
			continue // package disjoint allocates
		}
		s := New(p, budget.Unlimited(), 1)
		s.Run(5e6)
		if n := testing.AllocsPerRun(5, func() { s.Run(1e6) }); n > 20 {
			t.Errorf("problem %d: %v allocations per million units of work", i, n)
		}
	}
}
