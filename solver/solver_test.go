package solver

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os/exec"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// ample is a time limit that no test reaches, however loaded the machine.
const ample = 5 * time.Minute

func mustSolve(t *testing.T, in *network.Instance, opts Options) *network.Result {
	t.Helper()
	return solveForWork(t, in, opts, math.MaxInt64)
}

// solveForWork stops a run after an amount of work, which unlike a time is repeatable.
func solveForWork(t *testing.T, in *network.Instance, opts Options, work int64) *network.Result {
	t.Helper()
	opts.TimeLimit = ample
	r, err := start(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	if work < math.MaxInt64 {
		r.clock = budget.ForWork(work)
	}
	res, err := func() (res *network.Result, err error) {
		defer catch(&err)
		return r.solve()
	}()
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	audit(t, in, res)
	return res
}

// audit checks what holds of every result.
func audit(t *testing.T, in *network.Instance, res *network.Result) {
	t.Helper()
	if _, err := json.Marshal(res); err != nil || res.Edges == nil || res.Skipped == nil || len(res.Routes) != len(in.Demands) || res.Version != res.LeastVersion() {
		t.Fatalf("%s: incomplete result %+v, %v", in.Name, res, err)
	}
	if hasGap := res.Objective != nil && res.Status != network.Relaxed; hasGap != (res.Gap != nil) {
		t.Fatalf("%s: status %s with gap %v", in.Name, res.Status, res.Gap)
	}
	if notes := strings.Join(res.Notes, " "); strings.Contains(notes, "discarded") {
		t.Fatalf("%s: %s", in.Name, notes)
	}
	if res.Status == network.Unknown || res.Status == network.Fractional {
		return
	}
	if report, err := Verify(in, res); err != nil || !report.Valid {
		t.Fatalf("%s: %s result fails verification: %+v, %v", in.Name, res.Status, report, err)
	}
}

func atMost(a, b float64) bool { return a <= b || testkit.Close(a, b) }

func generated(t *testing.T, kind string, opts generate.Options) *network.Instance {
	t.Helper()
	in, err := generate.Generate(kind, opts)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestTinyInstancesAgreeWithBruteForce(t *testing.T) {
	for seed, in := range testkit.TinyInstances(5000) {
		optimum, feasible := testkit.BruteForce(in)
		res := mustSolve(t, in, Options{Seed: seed})
		if !feasible && res.Status != network.Infeasible {
			t.Errorf("%s: %s, want infeasible", in.Name, res.Status)
		}
		if feasible && (res.Status != network.Optimal || !testkit.Close(*res.Objective, optimum)) {
			text, _ := json.Marshal(res)
			t.Errorf("%s: want optimal at %v, got %s", in.Name, optimum, text)
		}
	}
}

func TestARunCutShortClaimsNothingFalse(t *testing.T) {
	for seed, in := range testkit.TinyInstances(400) {
		optimum, feasible := testkit.BruteForce(in)
		check := func(res *network.Result) {
			audit(t, in, res)
			if !atMost(res.LowerBound, optimum) || (feasible && res.Status == network.Infeasible) {
				t.Fatalf("%s, method %s: %s with bound %v, but the optimum is %v", in.Name, res.Method, res.Status, res.LowerBound, optimum)
			}
		}
		for _, method := range []Method{Auto, LP} {
			for work := int64(1 + seed%7); ; work += 1 + work/2 {
				res := solveForWork(t, in, Options{Method: method, OnProgress: check}, work)
				if check(res); res.Status != network.Unknown && res.Status != network.Feasible {
					break
				}
				if work > 1e9 {
					t.Fatalf("%s, method %s: never finishes", in.Name, method)
				}
			}
		}
	}
}

func TestSuiteBoundsHoldWhenCutShort(t *testing.T) {
	for i, name := range testkit.SuiteNames(t) {
		if testing.Short() && i%8 != 0 {
			continue
		}
		in, reference := testkit.Suite(t, name)
		for _, work := range []int64{3e5, 1e7} {
			if res := solveForWork(t, in, Options{}, work); !atMost(res.LowerBound, reference.Best) {
				t.Errorf("%s after %d work: bound %v is above a design of %v", name, work, res.LowerBound, reference.Best)
			}
		}
	}
}

func TestPaperResultsAreHonest(t *testing.T) {
	for seed := range testkit.Seeds(300) {
		in := testkit.Tiny(seed)
		res, err := Solve(t.Context(), in, Options{Method: Paper, Seed: seed, TimeLimit: ample})
		if err != nil {
			if errors.Is(err, ErrInternal) || !strings.Contains(err.Error(), "auto") {
				t.Fatalf("%s: %v", in.Name, err)
			}
			continue
		}
		audit(t, in, res)
		optimum, feasible := testkit.BruteForce(in)
		if feasible != (res.Objective != nil) || !atMost(res.LowerBound, optimum) {
			t.Fatalf("%s: %s with bound %v and notes %q, but the optimum is %v", in.Name, res.Status, res.LowerBound, res.Notes, optimum)
		}
		if p := res.Paper; p != nil && (p.HopFactor != res.HopStretch || (*res.LPBound > 0 && p.CostFactor != *res.Objective / *res.LPBound)) {
			t.Fatalf("%s: report %+v", in.Name, p)
		}
	}
}

func TestASeedGivesOneResultWhoeverWatches(t *testing.T) {
	for _, opts := range []generate.Options{{Nodes: 20}, {Nodes: 12, K: 2, Rooted: true}, {Nodes: 20, Objective: network.BuyAtBulk}} {
		in := generated(t, "geometric", opts)
		for _, method := range []Method{Auto, Paper, LP} {
			alone := mustSolve(t, in, Options{Method: method, Seed: 7})
			watched := mustSolve(t, in, Options{Method: method, Seed: 7, Trace: true, OnProgress: func(*network.Result) {}})
			if alone.Trace != nil || watched.Trace == nil || (method != Auto && len(watched.Trace.Steps) == 0) {
				t.Errorf("%+v, method %s: traces %v and %v", opts, method, alone.Trace, watched.Trace)
			}
			if !reflect.DeepEqual(alone.Routes, watched.Routes) || !reflect.DeepEqual(alone.Edges, watched.Edges) || *alone.Objective != *watched.Objective {
				t.Errorf("%+v, method %s: edges %v, then %v", opts, method, alone.Edges, watched.Edges)
			}
		}
		if !reflect.DeepEqual(in, generated(t, "geometric", opts)) {
			t.Errorf("%+v: the instance was modified", opts)
		}
	}
}

func TestProgressOnlyImprovesAndEndsAtTheBest(t *testing.T) {
	in := generated(t, "geometric", generate.Options{Nodes: 80, Edges: 300, Demands: 30})
	objective, bound := math.Inf(1), 0.0
	res := solveForWork(t, in, Options{OnProgress: func(res *network.Result) {
		audit(t, in, res)
		now := objective
		if res.Objective != nil {
			now = *res.Objective
		}
		if now > objective || res.LowerBound < bound || (now == objective && res.LowerBound == bound) {
			t.Errorf("from %v and %v to %v and %v", objective, bound, now, res.LowerBound)
		}
		objective, bound = now, res.LowerBound
	}}, 2e7)
	if *res.Objective != objective || bound <= 0 {
		t.Errorf("the last report had %v and %v, the result has %v", objective, bound, *res.Objective)
	}
}

func TestCancellingKeepsTheBest(t *testing.T) {
	in := generated(t, "geometric", generate.Options{Nodes: 300, Edges: 1500, Demands: 80, K: 2})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	first := math.Inf(1)
	res, err := Solve(ctx, in, Options{TimeLimit: ample, OnProgress: func(res *network.Result) {
		if res.Objective != nil && ctx.Err() == nil {
			first = *res.Objective
			cancel()
		}
	}})
	if err != nil || res.Status != network.Feasible || *res.Objective > first {
		t.Fatalf("got %+v, %v", res, err)
	}
	audit(t, in, res)
	if res, err = Solve(ctx, in, Options{}); err != nil || res.Status != network.Unknown || len(res.Notes) == 0 {
		t.Errorf("cancelled from the start: %+v, %v", res, err)
	}
}

func TestTheTimeLimitEndsEveryMethod(t *testing.T) {
	in := generated(t, "geometric", generate.Options{Nodes: 300, Edges: 1500, Demands: 80})
	for _, method := range []Method{Auto, Paper, LP} {
		res, err := Solve(t.Context(), in, Options{Method: method, TimeLimit: 30 * time.Millisecond})
		if err != nil || (res.Status != network.Feasible && res.Status != network.Unknown) {
			t.Fatalf("method %s: %+v, %v", method, res, err)
		}
		audit(t, in, res)
	}
}

func TestBadCallsAreErrors(t *testing.T) {
	in := testkit.Tiny(1)
	for want, opts := range map[string]Options{
		"method: ": {Method: "best"}, "time limit: ": {TimeLimit: -1}, "epsilon": {Paper: network.PaperOptions{Epsilon: 2}},
	} {
		if _, err := Solve(t.Context(), in, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	_, solveErr := Solve(t.Context(), nil, Options{})
	_, verifyErr := Verify(in, nil)
	_, rerouteErr := Reroute(&network.Instance{K: new(0)}, &network.Result{}, nil)
	for _, err := range []error{solveErr, verifyErr, rerouteErr} {
		if err == nil || errors.Is(err, ErrInternal) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	_, err := Solve(t.Context(), generated(t, "ring", generate.Options{}), Options{Logf: func(string, ...any) { panic("boom") }})
	if !errors.Is(err, ErrInternal) || !strings.Contains(err.Error(), "boom") {
		t.Errorf("got %v", err)
	}
}

func TestAFaultySolverIsNotBelieved(t *testing.T) {
	in := instance(t, `{"edges": [{"source": "a", "target": "b", "cost": 3}], "demands": [{"source": "a", "target": "b"}]}`)
	r, _ := start(t.Context(), in, Options{})
	r.adopt(testkit.Problem(t, in))
	r.offer(&model.Design{Edges: []int{0}}, 1)
	r.raise(4)
	if res := r.result(); res.Status != network.Feasible || res.LowerBound != 0 || len(res.Notes) != 1 {
		t.Errorf("a bound above the design gives %+v", res)
	}
	if r.offer(&model.Design{}, 1) || !errors.Is(r.fault, ErrInternal) {
		t.Errorf("a broken design gives the fault %v", r.fault)
	}
}

// glog defines -v and other global flags as it loads, which would break a program with its own.
func TestImportingThePackageDefinesNoFlags(t *testing.T) {
	if runtime.GOOS == "js" {
		t.Skip("cannot run go")
	}
	out, err := exec.Command("go", "list", "-deps", ".", "./format", "./generate").Output()
	if err != nil || strings.Contains(string(out), "glog") {
		t.Errorf("the library links glog, or go list failed: %v", err)
	}
}
