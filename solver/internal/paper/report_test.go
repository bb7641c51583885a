package paper

import (
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// checkSupport recounts the report's support from the trace: the x that each clean-up left or removed.
func checkSupport(t *testing.T, p *model.Problem, out Outcome) {
	t.Helper()
	var support []int
	for _, step := range stepsOf(out.Trace, network.StepCleanup) {
		support = slices.Concat(support, step.X.Index, step.Edges)
	}
	support = ascending(support)
	design := replay(t, out.Trace.Steps)[len(out.Trace.Steps)-1]
	bought := slices.DeleteFunc(slices.Clone(support), func(e int) bool { return !design[e] })
	if out.Report.Support != len(support) || out.Report.SupportBought != len(bought) || len(design) > len(bought)+len(p.Kept) {
		t.Fatalf("the report has %d of %d bought, and the trace %d of %d, in a design of %d", out.Report.SupportBought, out.Report.Support, len(bought), len(support), len(design))
	}
}

// The whole LP shares the trunk. Each class on its own takes its direct edge instead.
func TestSupportIsThatOfTheRoundedLPs(t *testing.T) {
	b := newBuilder(3)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 10, 0)
	b.edge(0, 2, 10, 0)
	b.edge(1, 2, 1, 0)
	b.pair(0, 1)
	b.pair(0, 2).Amount = new(8.0)
	out := solve(t, b.problem(t), 1, network.PaperOptions{})
	if out.LP.X[2] == 0 || out.Report.Support != 2 || out.Report.SupportBought != 2 {
		t.Errorf("the whole LP is %v, and the report %+v", out.LP.X, out.Report)
	}
}

func TestCostBoundCountsTheGroups(t *testing.T) {
	for groups, limits := range [][]int{{2, 3, 4, 4}, {2, 3, 5, 5}, {1, 3, 7, 7}} {
		b := mesh(4, 4, 1)
		for _, hops := range limits {
			b.pair(0, 5).Hops = &hops
		}
		out := solve(t, b.problem(t), 1, network.PaperOptions{Trees: 4})
		if want := float64(groups+1) * 4 * 4 * 2; out.Report.CostBound != want || len(stepsOf(out.Trace, network.StepGroup)) != groups+1 {
			t.Errorf("limits %v: the bound is %g, not %g", limits, out.Report.CostBound, want)
		}
	}
}

func TestTheReportSaysWhatLimitsNothing(t *testing.T) {
	b := newBuilder(40)
	for v := range 40 {
		b.edge(v, (v+1)%40, 1, 0)
	}
	b.K = new(2)
	b.pair(0, 4)
	b.pair(1, 5)
	for limit, want := range map[int]string{
		38: "",
		39: "The hop budget H limits no path in 2 of the 2 routers: none in the LP's support exceeds it. " +
			"The hop length h′ limits no path in the one junction: none on 40 nodes exceeds it.",
	} {
		out := solve(t, b.problem(t), 1, network.PaperOptions{HopBudget: limit, JunctionHops: limit, Trees: 16, Rounds: 1, Flow: 0.01})
		if got := strings.Join(out.Report.Notes, " "); got != want || out.Report.Routers[0].Unlimited != (want != "") {
			t.Errorf("at %d hops: %q, and %+v", limit, got, out.Report.Routers[0])
		}
	}
}
