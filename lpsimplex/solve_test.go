package lpsimplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func mustSolve(t *testing.T, p *program, lp *LP) {
	t.Helper()
	if status := lp.Solve(Limits{}); status != Optimal {
		t.Fatalf("status %v, error %v", status, lp.Err())
	}
	p.checkOptimal(t, lp)
}

func TestStrongDuality(t *testing.T) {
	eachSeed(t, 2000, func(r *rand.Rand) {
		p, _ := randomProgram(r, true)
		lp := p.load()
		mustSolve(t, p, lp)
		if math.Abs(lp.Bound()-lp.Objective()) > 1e-7 {
			t.Fatalf("bound %g, objective %g", lp.Bound(), lp.Objective())
		}
	})
}

// An unbounded program's optimum keeps falling as a box around it grows.
func TestUnboundedness(t *testing.T) {
	unbounded := 0
	eachSeed(t, 2000, func(r *rand.Rand) {
		p, _ := randomProgram(r, false)
		lp := p.load()
		status := lp.Solve(Limits{})
		if status != Unbounded {
			mustSolve(t, p, lp)
			return
		}
		unbounded++
		within := func(size float64) float64 {
			for j := range p.cost {
				lp.SetBounds(j, max(p.lower[j], -size), min(p.upper[j], size))
			}
			if status := lp.Solve(Limits{}); status != Optimal {
				t.Fatalf("status %v within a box", status)
			}
			return lp.Objective()
		}
		if small, large := within(1e3), within(1e4); large > small-1 {
			t.Fatalf("called unbounded, but the optimum only goes from %g to %g", small, large)
		}
	})
	if unbounded < 100 {
		t.Errorf("only %d programs were unbounded", unbounded)
	}
}

func TestInfeasibility(t *testing.T) {
	eachSeed(t, 1000, func(r *rand.Rand) {
		p, point := randomProgram(r, r.IntN(2) == 0)
		var sum []Term
		total := 0.0
		for range 3 {
			terms := randomTerms(r, len(point))
			p.addRow(dot(terms, point), infinity, terms)
			sum, total = append(sum, terms...), total+dot(terms, point)
		}
		p.addRow(-infinity, total-0.01, sum)
		lp := p.load()
		if status := lp.Solve(Limits{}); status != Infeasible || lp.Bound() != infinity {
			t.Fatalf("status %v, bound %g", status, lp.Bound())
		}
		last := len(p.rows) - 1
		lp.SetRowBounds(last, -infinity, total)
		if status := lp.Solve(Limits{}); status != Optimal && status != Unbounded {
			t.Fatalf("status %v once repaired", status)
		}
	})
}

func TestWarmStartsAfterEveryKindOfChange(t *testing.T) {
	warm, cold := 0, 0
	eachSeed(t, 300, func(r *rand.Rand) {
		p, point := randomProgram(r, true)
		lp := p.load()
		mustSolve(t, p, lp)
		for range 30 {
			point = change(r, p, lp, point)
			before, fresh := lp.Pivots(), p.load()
			mustSolve(t, p, lp)
			mustSolve(t, p, fresh)
			warm, cold = warm+lp.Pivots()-before, cold+fresh.Pivots()
		}
	})
	if warm*5 > cold {
		t.Errorf("warm starts took %d pivots, cold ones %d", warm, cold)
	}
}

// change makes the same random change to p and lp, and returns a point that is still feasible.
func change(r *rand.Rand, p *program, lp *LP, point []float64) []float64 {
	switch j := r.IntN(len(point)); r.IntN(6) {
	case 0:
		p.lower[j], p.upper[j] = boundsAround(r, point[j], true)
		lp.SetBounds(j, p.lower[j], p.upper[j])
	case 1:
		p.cost[j] = float64(r.IntN(9) - 4)
		lp.SetCost(j, p.cost[j])
	case 2:
		terms := randomTerms(r, len(point))
		lower, upper := boundsAround(r, dot(terms, point), false)
		p.addRow(lower, upper, terms)
		lp.AddRow(lower, upper, terms)
	case 3:
		terms := randomTerms(r, len(p.rows))
		for _, t := range terms {
			p.rows[t.Index] = append(p.rows[t.Index], Term{len(point), t.Value})
		}
		p.addColumn(-1, 0, 2)
		lp.AddColumn(-1, 0, 2, terms)
		return append(point, 0)
	case 4:
		gone := 0
		lp.RemoveRows(func(row int) bool {
			if r.IntN(3) > 0 {
				return false
			}
			i := row - gone
			p.rows, p.rowLower, p.rowUpper = without(p.rows, i), without(p.rowLower, i), without(p.rowUpper, i)
			gone++
			return true
		})
	case 5:
		lp.RemoveColumns(func(col int) bool {
			if col != j || point[j] != 0 || len(point) == 1 {
				return false
			}
			p.cost, p.lower, p.upper, point = without(p.cost, j), without(p.lower, j), without(p.upper, j), without(point, j)
			for i, row := range p.rows {
				p.rows[i] = slices.DeleteFunc(row, func(t Term) bool { return t.Index == j })
				for k := range p.rows[i] {
					if p.rows[i][k].Index > j {
						p.rows[i][k].Index--
					}
				}
			}
			j = none
			return true
		})
	}
	return point
}

func without[T any](s []T, i int) []T { return slices.Delete(s, i, i+1) }

func TestAnyBasisIsAValidStart(t *testing.T) {
	eachSeed(t, 1000, func(r *rand.Rand) {
		p, _ := randomProgram(r, true)
		states := make([]State, len(p.cost)+len(p.rows))
		for k, place := range r.Perm(len(states)) {
			if states[place] = State(r.IntN(2)); k < len(p.rows) {
				states[place] = Basic // Most such bases are singular.
			}
		}
		lp := p.load()
		lp.SetBasis(&Basis{Columns: states[:len(p.cost)], Rows: states[len(p.cost):]})
		mustSolve(t, p, lp)

		var optimal Basis
		lp.Basis(&optimal)
		again := p.load()
		again.SetBasis(&optimal)
		if mustSolve(t, p, again); again.Pivots() != 0 {
			t.Fatalf("%d pivots from an optimal basis", again.Pivots())
		}
	})
}

func TestBoundHoldsAtEveryStop(t *testing.T) {
	eachSeed(t, 500, func(r *rand.Rand) {
		p, _ := randomProgram(r, true)
		solved, lp := p.load(), p.load()
		mustSolve(t, p, solved)
		optimum := solved.Objective()
		for lp.Solve(Limits{Pivots: 1}) == Stopped {
			if lp.Bound() > optimum+1e-9 {
				t.Fatalf("bound %g exceeds the optimum %g", lp.Bound(), optimum)
			}
		}
		p.checkOptimal(t, lp)
		lp = p.load()
		if status := lp.Solve(Limits{Cutoff: optimum - 1, UseCutoff: true}); status != Optimal && (status != CutOff || lp.Bound() < optimum-1) {
			t.Fatalf("status %v with bound %g, optimum %g", status, lp.Bound(), optimum)
		}
	})
}

func TestProbeMatchesASolveAndLeavesNoTrace(t *testing.T) {
	eachSeed(t, 500, func(r *rand.Rand) {
		p, _ := randomProgram(r, true)
		lp := p.load()
		mustSolve(t, p, lp)
		for j, lower := range p.lower {
			other := p.load()
			other.SetBounds(j, lower, lower)
			other.Solve(Limits{})
			if got, want := lp.Probe(j, lower, lower, Limits{}), other.Bound(); got != want && !(math.Abs(got-want) < 1e-4) {
				t.Fatalf("probing column %d gives %g, solving %g", j, got, want)
			}
			p.checkOptimal(t, lp)
		}
		p.upper[0] += 3
		lp.SetBounds(0, p.lower[0], p.upper[0])
		mustSolve(t, p, lp)
	})
}

func TestAwkwardShapes(t *testing.T) {
	sum := []Term{{0, 1}, {1, 1}}
	cases := map[string]struct {
		program
		want float64
	}{
		"empty":   {program{}, 0},
		"no rows": {program{cost: []float64{1, -2}, lower: []float64{3, 0}, upper: []float64{9, 4}}, -5},
		"redundant rows, more than columns": {program{
			cost: []float64{1, 2}, lower: []float64{0, 0}, upper: []float64{infinity, infinity},
			rows:     [][]Term{sum, sum, {{0, 2}, {1, 2}}, nil},
			rowLower: []float64{3, 3, 6, 0}, rowUpper: []float64{3, 3, 6, 0},
		}, 3},
		"Beale's cycling example": {program{
			cost: []float64{-0.75, 150, -0.02, 6}, lower: make([]float64, 4), upper: slices.Repeat([]float64{infinity}, 4),
			rows:     [][]Term{{{0, 0.25}, {1, -60}, {2, -0.04}, {3, 9}}, {{0, 0.5}, {1, -90}, {2, -0.02}, {3, 3}}, {{2, 1}}},
			rowLower: slices.Repeat([]float64{-infinity}, 3), rowUpper: []float64{0, 0, 1},
		}, -0.05},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			lp := c.load()
			if mustSolve(t, &c.program, lp); math.Abs(lp.Objective()-c.want) > 1e-9 {
				t.Errorf("objective %g, want %g", lp.Objective(), c.want)
			}
		})
	}
}

func TestBadArgumentsAreReported(t *testing.T) {
	for want, misuse := range map[string]func(*LP){
		"no number lies between": func(lp *LP) { lp.AddColumn(1, 2, 1, nil) },
		"cost must be finite":    func(lp *LP) { lp.SetCost(0, math.NaN()) },
		"a term has index 5":     func(lp *LP) { lp.AddRow(0, 1, []Term{{5, 1}}) },
		"coefficient at index 0": func(lp *LP) { lp.AddRow(0, 1, []Term{{0, infinity}}) },
		"there is no row 0":      func(lp *LP) { lp.SetRowBounds(0, 0, 1) },
		"a basis needs":          func(lp *LP) { lp.SetBasis(&Basis{}) },
	} {
		var lp LP
		lp.AddColumn(1, 0, 1, nil)
		misuse(&lp)
		if status := lp.Solve(Limits{}); status != Invalid || !strings.Contains(lp.Err().Error(), want) {
			t.Errorf("status %v with error %v, want %q", status, lp.Err(), want)
		}
	}
}

func TestResolvingAllocatesNothing(t *testing.T) {
	p, _ := randomProgram(rand.New(rand.NewPCG(7, 7)), true)
	lp := p.load()
	sweep := func() {
		for _, sign := range []float64{1, -1} {
			for j, cost := range p.cost {
				lp.SetCost(j, sign*cost)
				lp.SetBounds(j, p.lower[j]-1+sign, p.upper[j])
			}
			lp.Solve(Limits{})
		}
	}
	for range 200 {
		sweep()
	}
	before := lp.Pivots()
	if allocations := testing.AllocsPerRun(20, sweep); allocations != 0 || lp.Pivots() == before {
		t.Errorf("%g allocations over %d pivots", allocations, lp.Pivots()-before)
	}
}
