package paper_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/internal/paper"
	"example.com/hopnet/solver/internal/testkit"
)

// BenchmarkSuite gives the table in docs/paper.md. Run i has seed i. It reports the median cost
// factor and share of the support bought, and the worst of the other figures.
func BenchmarkSuite(b *testing.B) {
	for _, name := range testkit.SuiteNames(b) {
		in, _ := testkit.Suite(b, name)
		if strings.HasPrefix(name, "hard-") || paper.Covers(testkit.Problem(b, in)) != nil {
			continue
		}
		b.Run(name, func(b *testing.B) {
			var costs, shares []float64
			var stretch, sigma, extra float64
			for b.Loop() {
				opts := solver.Options{Method: solver.Paper, TimeLimit: time.Minute, Seed: uint64(len(costs) + 1)}
				res, err := solver.Solve(b.Context(), in, opts)
				if err != nil || res.Objective == nil {
					b.Fatal("no design within a minute: ", err)
				}
				report := res.Paper
				costs = append(costs, report.CostFactor)
				shares = append(shares, float64(report.SupportBought)/float64(report.Support))
				stretch, extra = max(stretch, report.HopFactor), max(extra, float64(report.ExtraRounds))
				for _, router := range report.Routers {
					sigma = max(sigma, router.Congestion)
				}
			}
			b.ReportMetric(median(costs), "cost/LP")
			b.ReportMetric(median(shares), "support")
			b.ReportMetric(stretch, "stretch")
			b.ReportMetric(sigma, "sigma")
			b.ReportMetric(extra, "extra-rounds")
		})
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
