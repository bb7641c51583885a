package solver

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func TestLPMatchesTheSuite(t *testing.T) {
	for i, name := range testkit.SuiteNames(t) {
		in, reference := testkit.Suite(t, name)
		if reference.LP == nil || strings.HasPrefix(name, "hard-") || (testing.Short() && i%8 != 0) {
			continue
		}
		if res := mustSolve(t, in, Options{Method: LP}); res.Status != network.Fractional || !testkit.Close(*res.Objective, *reference.LP) {
			t.Errorf("%s: %s at %v, want %v", name, res.Status, res.LowerBound, *reference.LP)
		}
	}
}

// pathLP is the paper's relaxation with every path written out, in gonum's standard form.
type pathLP struct {
	cost     []float64
	columns  []map[int]float64
	rhs      []float64
	constant float64
}

func (p *pathLP) column(cost float64) map[int]float64 {
	p.cost, p.columns = append(p.cost, cost), append(p.columns, map[int]float64{})
	return p.columns[len(p.columns)-1]
}

func (p *pathLP) row(rhs float64) int {
	p.rhs = append(p.rhs, rhs)
	return len(p.rhs) - 1
}

// writePathLP gives each demand a unit of flow within x, once with no failure and once for each
// set of failures.
func writePathLP(in *network.Instance) *pathLP {
	p, links := &pathLP{}, testkit.Links(in)
	var x []map[int]float64
	for _, l := range links {
		if l.Status == network.Required {
			p.constant, l.Cost = p.constant+l.Cost, 0
		}
		x = append(x, p.column(l.Cost))
	}
	for _, d := range in.Demands {
		terms, all, skip := testkit.TermsOf(in, d), testkit.Paths(links, d), map[int]float64{}
		if d.Penalty != nil {
			skip = p.column(*d.Penalty)
		}
		for i, failed := range append([]uint{0}, testkit.FailureSets(in, d)...) {
			paths, amount := terms.Working(all), terms.Amount
			if i > 0 {
				paths, amount = terms.Backups(all), 0
			}
			unit, capacity := p.row(1), map[int]int{}
			skip[unit], p.column(0)[unit] = 1, -1
			for _, path := range paths {
				if path.Links&failed != 0 {
					continue
				}
				flow := p.column(amount * path.Length)
				flow[unit] = 1
				for e := range links {
					if path.Links>>e&1 == 0 {
						continue
					}
					if _, exists := capacity[e]; !exists {
						capacity[e] = p.row(0)
						x[e][capacity[e]], p.column(0)[capacity[e]] = -1, 1
					}
					flow[capacity[e]] = 1
				}
			}
		}
	}
	return p
}

func (p *pathLP) solve() (float64, error) {
	var cost []float64
	var columns []map[int]float64
	for j, column := range p.columns {
		if len(column) > 0 {
			cost, columns = append(cost, p.cost[j]), append(columns, column)
		}
	}
	// An artificial column per unit row gives the dense simplex a first basis, which it is poor at finding.
	basis := make([]int, len(p.rhs))
	dear := 1 + 100*slices.Max(cost)
	for i, rhs := range p.rhs {
		basis[i] = slices.IndexFunc(columns, func(c map[int]float64) bool { return len(c) == 1 && c[i] == 1 && rhs == 0 })
		if basis[i] < 0 {
			basis[i], cost, columns = len(columns), append(cost, dear), append(columns, map[int]float64{i: 1})
		}
	}
	a := mat.NewDense(len(p.rhs), len(columns), nil)
	for j, column := range columns {
		for i, value := range column {
			a.Set(i, j, value)
		}
	}
	// Distinct tiny right-hand sides break the ties on which it stalls.
	rhs := slices.Clone(p.rhs)
	for i := range rhs {
		rhs[i] += 1e-10 * math.Sqrt(float64(i+2))
	}
	value, _, err := lp.Simplex(cost, a, rhs, 1e-11*dear, basis)
	return value + p.constant, err
}

// withoutDisjointPathsOrCables leaves what the explicit LP can express.
func withoutDisjointPathsOrCables(in *network.Instance) *network.Instance {
	in.Protection = ""
	for i := range in.Demands {
		in.Demands[i].Protection = ""
	}
	for e := range in.Edges {
		in.Edges[e].Cables = nil
	}
	return in
}

func TestLPMatchesTheExplicitPathLP(t *testing.T) {
	const maxRows = 70
	compared, protected := 0, 0
	for seed := range testkit.Seeds(1000) {
		in := testkit.Tiny(seed)
		if seed >= testkit.Seeds(600) {
			in = withoutDisjointPathsOrCables(testkit.TinyPlanning(seed))
		}
		if in.K != nil && *in.K > 1 {
			in.Demands, in.Edges = in.Demands[:min(2, len(in.Demands))], in.Edges[:min(8, len(in.Edges))]
		}
		if in.Validate() != nil {
			continue // A demand has lost a node with the edges.
		}
		explicit, problem := writePathLP(in), testkit.Problem(t, in)
		res := mustSolve(t, in, Options{Method: LP})
		if len(explicit.rhs) > maxRows || problem == nil || *res.Objective < 1e-3*slices.Max(explicit.cost) {
			continue // too slow for a dense simplex, or beyond its precision
		}
		want, err := explicit.solve()
		if err != nil {
			continue
		}
		if math.Abs(*res.Objective-want) > 1e-5*want+1e-8 {
			t.Errorf("%s: LP value %v, want %v", in.Name, *res.Objective, want)
		}
		compared++
		if in.K != nil && *in.K > 1 {
			protected++
		}
	}
	if compared == 0 || (!testing.Short() && (compared < 150 || protected < 15)) {
		t.Errorf("only %d instances were compared, %d of them with failures", compared, protected)
	}
}
