package solver

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestThePlanningInstancesAreProven(t *testing.T) {
	read := func(name string) []byte {
		text, err := os.ReadFile(testkit.Shared(t, "planning/"+name+".json"))
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	var references map[string]testkit.Reference
	if err := json.Unmarshal(read("reference"), &references); err != nil {
		t.Fatal(err)
	}
	for name, reference := range references {
		if testing.Short() && len(name)%4 != 0 {
			continue
		}
		res := solveForWork(t, instance(t, string(read(name))), Options{}, 1e9)
		if res.Status != network.Optimal || reference.Best > 0 && !atMost(*res.Objective, reference.Best) || reference.Proven && !atMost(reference.Best, *res.Objective) {
			t.Errorf("%s: %s at %v, against %+v", name, res.Status, res.LowerBound, reference)
		}
	}
}

func TestDisjointPathsRunFromTheSourceAndTheWorkingOneLeads(t *testing.T) {
	in := shorthand(t, "c-d:1 b-c:1 a-b:1 a-d:1 e-d:1 a-e:1", "a-d d-a")
	in.K, in.Protection, in.Edges[3].Delay = new(3), network.Disjoint, 5
	in.Demands[1].MaxDelay, in.Demands[1].BackupDelay = new(1.0), new(5.0)
	res := mustSolve(t, in, Options{})
	for i, want := range [][][]int{{{3}, {5, 4}, {2, 1, 0}}, {{4, 5}, {3}, {0, 1, 2}}} {
		if !slices.EqualFunc(res.Paths[i], want, slices.Equal) || res.Version != network.PlanningVersion {
			t.Errorf("demand %d: paths %v in version %d, want %v", i, res.Paths[i], res.Version, want)
		}
	}
}

func TestDisjointPathsThatAreNotRuledOutInTimeAreUnknown(t *testing.T) {
	// One failure forces one of the three detours, but of two disjoint paths one must take two.
	in := shorthand(t, "a-b:1 b-c:1 c-d:1 a-x:1 x-b:1 b-y:1 y-c:1 c-z:1 z-d:1", "a-d")
	in.K, in.Hops = new(2), new(4)
	if res := mustSolve(t, in, Options{}); res.Status != network.Optimal {
		t.Errorf("with rerouting: %s", res.Status)
	}
	in.Protection = network.Disjoint
	res := mustSolve(t, in, Options{})
	if res.Status != network.Infeasible || *res.Reason.LeastHops != 5 || !strings.Contains(res.Reason.Message, "does not have 2 disjoint paths of at most 4 hops") {
		t.Errorf("%s: %+v", res.Status, res.Reason)
	}
	if res = solveForWork(t, in, Options{}, 300); res.Status != network.Unknown {
		t.Errorf("cut short: %s", res.Status)
	}
}
