package relax

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

// Cuts found at any point must admit every design at its own value, not only the best design.
func TestNoCutExcludesADesign(t *testing.T) {
	cuts, designs := 0, 0
	for c := range testkit.Cases(t, 1200) {
		if c.Seed%3 == 0 {
			continue // Its numbers are spread beyond one scale.
		}
		r, clock := rand.New(rand.NewPCG(c.Seed, 5)), budget.Unlimited()
		size := max(c.Optimum, estimateValue(c.Problem, Commodities(c.Problem, clock), clock))
		l := NewLayout(&c.Network, Commodities(c.Problem, clock), scaleFor(size), clock)
		m, separator, point := l.Master, NewSeparator(l, true), make([]float64, len(l.Master.Point))
		for range 6 {
			m.Solve(math.Inf(1))
			copy(point, m.Point)
			for e := range c.M() {
				point[e] = max(point[e], []float64{0, 0.3, 0.5, 1, 1}[r.IntN(5)])
			}
			separator.MoveTo(point)
			for i := range l.Commodities {
				separator.Separate(i, math.MaxInt)
			}
		}
		cuts += m.Added
		for range 4 {
			var edges []int
			for e := range c.M() {
				bought := min(1, r.IntN(5))
				if m.Restrict(e, float64(bought), float64(bought)); bought == 1 {
					edges = append(edges, e)
				}
			}
			if design := model.NewChecker(&c.Network, clock).Price(c.Demands, edges); design != nil {
				designs++
				if _, bound := m.Solve(math.Inf(1)); bound > design.Value+10*master.Exact*(size+design.Value) {
					t.Fatalf("%s: the cuts ask %g of edges %v, which cost %g", c.Instance.Name, bound, edges, design.Value)
				}
			}
		}
	}
	if cuts == 0 || designs == 0 {
		t.Errorf("%d cuts met %d designs", cuts, designs)
	}
}
