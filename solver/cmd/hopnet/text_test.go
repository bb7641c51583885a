package main

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

// town must reach either centre on two paths that no site or duct failure breaks together.
const town = `{"k": 2, "failures": "nodes", "protection": "disjoint", "maxDelay": 3, "backupDelay": 8, "edges": [
	{"source": "town", "target": "mill", "cost": 9, "delay": 1, "status": "built"},
	{"source": "mill", "target": "east", "cost": 2, "delay": 1.5, "status": "required", "risks": ["bridge"]},
	{"source": "town", "target": "west", "cost": 1, "delay": 4, "risks": ["bridge"]},
	{"source": "town", "target": "west", "cost": 5, "delay": 6},
	{"source": "town", "target": "east", "cost": 1, "status": "forbidden"}],
	"demands": [{"source": "town", "target": ["east", "west"]}]}`

func TestSolvePrintsAPlan(t *testing.T) {
	s := hopnet(t, "solve -", map[string]string{"-": town})
	got := regexp.MustCompile(`(?m)^(Seconds|LP bound).*\n`).ReplaceAllString(s.stdout, "")
	const want = `Optimal.

Objective       7
Lower bound     7
Tightest delay  2.5 of 3, on demand 0
Edges           1 built + 1 required + 1 chosen

Edge  From  To    Cost  Status
0     town  mill  0     built
1     mill  east  2     required
3     town  west  5     chosen

Demand    Hops  Delay     Route
0         2     2.5 of 3  town > mill > east
  backup  1     6 of 8    town > west
`
	if s.code != exitAnswer || got != want {
		t.Errorf("exit %d:\n%s%s", s.code, got, s.stderr)
	}
}

func TestVerifyPrintsWhatFails(t *testing.T) {
	files := map[string]string{
		"n.json": town, "good.json": `{"edges": [0, 1, 3]}`, "duct.json": `{"edges": [0, 1, 2]}`,
		"none.json": `{"status": "infeasible", "edges": [], "reason": {"demand": 0, "failedRisks": ["bridge"]}}`,
	}
	for line, want := range map[string]string{
		"good.json":                      "  backup  1     6 of 8    town > west",
		"good.json --protection reroute": "without node mill, demand 0 needs 1 hop and a delay of 6 (limit 8)",
		"duct.json":                      "does not have 2 disjoint paths",
		"duct.json --protection reroute": "has no path when risk group bridge fails",
		"duct.json --k 1":                "without risk group bridge, demand 0 is cut off",
		"none.json --backup-delay 5":     "Valid: no design can serve demand 0. It has no path within its limits without risk group bridge.",
		"none.json":                      "still has the path [3]",
	} {
		if s := hopnet(t, "verify n.json "+line, files); !strings.Contains(s.stdout, want) {
			t.Errorf("%s: want %q in %+v", line, want, s)
		}
	}
}

func TestARelaxedResultShowsNoGap(t *testing.T) {
	for _, gap := range []*float64{nil, new(0.0)} {
		res := &network.Result{Status: network.Relaxed, Objective: new(3.0), LowerBound: 3, Gap: gap, HopStretch: 1.5, Seconds: 1}
		var out bytes.Buffer
		(&app{stderr: &out}).progress()(res)
		writeResult(&out, &network.Instance{}, res)
		if text := out.String(); !strings.Contains(text, "hop stretch 1.5") || strings.Contains(text, "gap") || strings.Contains(text, "bound") {
			t.Error(text)
		}
	}
}

func TestResultsOfTheFirstReleaseStillVerify(t *testing.T) {
	dir, err := filepath.Abs("../../format/testdata/release1")
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range []string{"grid.result.json", "grid.paper.result.json", "ring.result.json", "ring.trace.result.json"} {
		args := []string{"verify", filepath.Join(dir, result[:4]+".json"), filepath.Join(dir, result)}
		var out bytes.Buffer
		if code := run(t.Context(), args, nil, &out, &out); code != exitAnswer {
			t.Errorf("%s: exit %d: %s", result, code, &out)
		}
	}
}
