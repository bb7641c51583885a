package model_test

import (
	"encoding/json"
	"math"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestTheLeastLimitsAreTheLeastThatServe(t *testing.T) {
	var byHops, byDelay int
	for _, in := range testkit.TinyInstances(8000) {
		_, reason := model.Compile(in, budget.Unlimited())
		if reason == nil {
			continue
		}
		servedWith := func(hops *int, delay *float64) bool {
			d := in.Demands[reason.Demand]
			if hops != nil {
				d.Hops = hops
			} else {
				d.MaxDelay = delay
			}
			return testkit.Servable(in, d)
		}
		switch least := reason.LeastDelay; {
		case least == nil && servedWith(nil, new(math.Inf(1))), least != nil && (!servedWith(nil, least) || servedWith(nil, new(*least*(1-1e-8)))):
			t.Fatalf("%s: %s", in.Name, reason.Message)
		case least != nil:
			byDelay++
		}
		switch least := reason.LeastHops; {
		case least == nil && servedWith(new(math.MaxInt), nil), least != nil && (!servedWith(least, nil) || servedWith(new(*least-1), nil)):
			t.Fatalf("%s: %s", in.Name, reason.Message)
		case least != nil:
			byHops++
			for i := range in.Demands {
				in.Demands[i].Hops = new(max(*least, testkit.TermsOf(in, in.Demands[i]).Hops))
			}
			if testkit.Problem(t, in) == nil {
				t.Fatalf("%s: still infeasible with a limit of %d for all", in.Name, *least)
			}
		}
	}
	if byHops == 0 || byDelay == 0 {
		t.Errorf("%d were short of hops and %d of delay", byHops, byDelay)
	}
}

func TestTheMessageNamesWhatFailsAndTheFix(t *testing.T) {
	// From a to d: 2 hops with a delay of 5.4 by way of b, and 3 with a delay of 3 by way of c and b.
	const edges = `"edges": [
		{"source": "a", "target": "b", "cost": 1, "delay": 4.4, "risks": ["duct"]}, {"source": "b", "target": "d", "cost": 1, "delay": 1},
		{"source": "a", "target": "c", "cost": 1, "delay": 1}, {"source": "c", "target": "b", "cost": 1, "delay": 1},
		{"source": "b", "target": "d", "cost": 1, "delay": 1}], "demands": [{"source": "a", "target": "d"}]`
	for limits, want := range map[string]string{
		`"maxDelay": 2`:               "has no path with a delay of at most 2, even with every edge bought. A delay limit of 3 would serve it.",
		`"maxDelay": 4, "hops": 2`:    "has no path of at most 2 hops and a delay of at most 4, even with every edge bought. A hop limit of 3 would serve it, and so would a delay limit of 5.4.",
		`"maxDelay": 2, "hops": 1`:    "has no path of 1 hop and a delay of at most 2, even with every edge bought. Neither limit would serve it if raised alone: raise both its hop limit and its delay limit.",
		`"k": 2, "failures": "nodes"`: "has no path when node b fails, even with every edge bought. No hop limit would serve it: add edges, lower its k to 1, or give it a penalty.",
		`"k": 2, "hops": 2`:           "has no path of at most 2 hops when risk group duct fails, even with every edge bought. A hop limit of 3 would serve it.",
	} {
		var in network.Instance
		if err := json.Unmarshal([]byte("{"+limits+","+edges+"}"), &in); err != nil {
			t.Fatal(err)
		}
		if _, reason := model.Compile(&in, budget.Unlimited()); reason == nil || reason.Message != "Demand 0 (a to d) "+want {
			t.Errorf("%s: %+v", limits, reason)
		}
	}
}
