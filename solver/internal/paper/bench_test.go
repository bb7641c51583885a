package paper

import (
	"strings"
	"testing"
	"time"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/relax"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// BenchmarkSuite runs the instances that the paper covers, and shows how much of the work is the first LP's.
func BenchmarkSuite(b *testing.B) {
	for _, name := range testkit.SuiteNames(b) {
		in, _ := testkit.Suite(b, name)
		p := testkit.Problem(b, in)
		if strings.HasPrefix(name, "hard-") || Covers(p) != nil {
			continue
		}
		b.Run(name, func(b *testing.B) {
			lp := budget.Unlimited()
			var whole *budget.Clock
			relax.Solve(p, lp, relax.Options{})
			var out Outcome
			for b.Loop() {
				whole = budget.New(b.Context(), time.Minute)
				if out, _ = Solve(p, whole, 1, network.PaperOptions{}, false); out.Design == nil {
					b.Fatal("no design within a minute. ", out.Note)
				}
			}
			b.ReportMetric(out.Design.Value/out.LP.Bound, "cost/LP")
			b.ReportMetric(float64(lp.Work())/1e6, "LP-Mwork")
			b.ReportMetric(float64(whole.Work())/1e6, "Mwork")
		})
	}
}
