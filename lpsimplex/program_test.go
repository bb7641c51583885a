package lpsimplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// program is a plain copy of an LP's data, to check answers against.
type program struct {
	cost, lower, upper []float64
	rowLower, rowUpper []float64
	rows               [][]Term
}

func (p *program) addColumn(cost, lower, upper float64) {
	p.cost, p.lower, p.upper = append(p.cost, cost), append(p.lower, lower), append(p.upper, upper)
}

func (p *program) addRow(lower, upper float64, terms []Term) {
	p.rowLower, p.rowUpper, p.rows = append(p.rowLower, lower), append(p.rowUpper, upper), append(p.rows, terms)
}

func (p *program) load() *LP {
	lp := &LP{}
	for j := range p.cost {
		lp.AddColumn(p.cost[j], p.lower[j], p.upper[j], nil)
	}
	for i, row := range p.rows {
		lp.AddRow(p.rowLower[i], p.rowUpper[i], row)
	}
	return lp
}

// checkOptimal verifies primal feasibility, dual feasibility and complementary slackness, which
// together prove optimality whatever produced the numbers.
func (p *program) checkOptimal(t *testing.T, lp *LP) {
	t.Helper()
	const tolerance = 1e-6
	check := func(kind string, k int, value, size, lower, upper, price, priceSize float64) {
		t.Helper()
		slack := tolerance * (1 + size)
		if value < lower-slack || value > upper+slack {
			t.Fatalf("%s %d is %g, outside [%g, %g]", kind, k, value, lower, upper)
		}
		if limit := tolerance * (1 + priceSize); price > limit && value > lower+slack || price < -limit && value < upper-slack {
			t.Fatalf("%s %d is %g in [%g, %g] but has price %g", kind, k, value, lower, upper, price)
		}
	}
	reduced, sizes := append([]float64(nil), p.cost...), make([]float64, len(p.cost))
	for i, row := range p.rows {
		activity, size := 0.0, 0.0
		for _, term := range row {
			activity += term.Value * lp.Value(term.Index)
			size += math.Abs(term.Value * lp.Value(term.Index))
			reduced[term.Index] -= term.Value * lp.Dual(i)
			sizes[term.Index] += math.Abs(term.Value * lp.Dual(i))
		}
		if math.Abs(activity-lp.Activity(i)) > tolerance*(1+size) {
			t.Fatalf("row %d has activity %g, reported as %g", i, activity, lp.Activity(i))
		}
		check("row", i, activity, size, p.rowLower[i], p.rowUpper[i], lp.Dual(i), 0)
	}
	for j, d := range reduced {
		if math.Abs(d-lp.ReducedCost(j)) > tolerance*(1+sizes[j]) {
			t.Fatalf("column %d has reduced cost %g, reported as %g", j, d, lp.ReducedCost(j))
		}
		check("column", j, lp.Value(j), math.Abs(lp.Value(j)), p.lower[j], p.upper[j], d, sizes[j])
	}
}

func randomTerms(r *rand.Rand, n int) []Term {
	var terms []Term
	for j := range n {
		if r.IntN(3) == 0 {
			terms = append(terms, Term{j, float64(r.IntN(7) - 3)})
		}
	}
	return terms
}

// boundsAround returns small whole bounds that admit value, often tightly, so ties abound.
func boundsAround(r *rand.Rand, value float64, boxed bool) (lower, upper float64) {
	lower, upper = value-float64(r.IntN(3)), value+float64(r.IntN(3))
	if !boxed && r.IntN(3) == 0 {
		lower = -infinity
	}
	if !boxed && r.IntN(3) == 0 {
		upper = infinity
	}
	return lower, upper
}

// randomProgram returns a degenerate program and a point that is feasible for it.
func randomProgram(r *rand.Rand, boxed bool) (*program, []float64) {
	p, point := &program{}, make([]float64, 1+r.IntN(25))
	for j := range point {
		point[j] = float64(r.IntN(5) - 2)
		lower, upper := boundsAround(r, point[j], boxed)
		p.addColumn(float64(r.IntN(9)-4), lower, upper)
	}
	for range r.IntN(30) {
		terms := randomTerms(r, len(point))
		lower, upper := boundsAround(r, dot(terms, point), false)
		p.addRow(lower, upper, terms)
	}
	return p, point
}

func dot(terms []Term, point []float64) float64 {
	sum := 0.0
	for _, t := range terms {
		sum += t.Value * point[t.Index]
	}
	return sum
}

// eachSeed runs a property on many seeds, and names the one that fails.
func eachSeed(t *testing.T, seeds int, property func(r *rand.Rand)) {
	seed := 0
	defer func() {
		if t.Failed() {
			t.Log("seed", seed)
		}
	}()
	for ; seed < seeds; seed++ {
		property(rand.New(rand.NewPCG(uint64(seed), 1)))
	}
}
