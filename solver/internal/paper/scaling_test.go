package paper

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"example.com/hopnet/solver/network"
)

// Four amounts, each in a class of its own, share two nodes. Alone, each takes the cheapest edge
// for its amount; together they share the trunk.
func TestUnitDemandsAreServedAsOneClass(t *testing.T) {
	b := newBuilder(2)
	b.Objective = network.BuyAtBulk
	for i := range 4 {
		b.edge(0, 1, math.Pow(8, float64(i+1)), math.Pow(8, float64(3-i)))
		b.pair(0, 1).Amount = new(math.Pow(64, float64(i)) / 16)
	}
	p := b.problem(t)
	classes, together := solve(t, p, 1, network.PaperOptions{}), solve(t, p, 1, network.PaperOptions{UnitDemands: true})
	judge(t, p, together)
	if len(classes.Design.Edges) != 4 || !slices.Equal(together.Design.Edges, []int{3}) || len(stepsOf(together.Trace, network.StepClass)) != 1 {
		t.Errorf("by classes %+v, and together %+v", classes.Design, together.Design)
	}
	// The floor is D/(n·r·L) = 2¹⁴/(2 · 4 · 2⁹) = 4, and log r counts the 4,162 copies.
	step := stepsOf(together.Trace, network.StepClass)[0]
	if step.Value != 4 || !slices.Equal(step.Shares.Value, []float64{1, 1, 64, 4096}) || together.Report.CostBound != math.Log2(4162) || classes.Report.CostBound != 4*2 {
		t.Errorf("the class is %+v of %v; the bounds are %g and %g", step, step.Shares, together.Report.CostBound, classes.Report.CostBound)
	}
}

func TestAmountsRoundUpToMultiplesOfTheLeast(t *testing.T) {
	b := newBuilder(3)
	b.Objective = network.BuyAtBulk
	b.edge(0, 1, 1, 1)
	b.edge(1, 2, 1, 0) // L is infinite, so there is no floor.
	for _, amount := range []float64{0.3, 2.1, 0.4, 0} {
		b.pair(0, 2).Amount = &amount
	}
	want := []*amountClass{{0, []int{3}, []float64{1}}, {0.3, []int{0, 1, 2}, []float64{1, 7, 2}}}
	if got := amountClasses(b.problem(t), true); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %+v", got[0], got[len(got)-1])
	}
}

// The unit follows the longest edge that the LP uses, and an unused one of any length leaves it alone.
func TestTheUnitOfLength(t *testing.T) {
	b := newBuilder(2)
	b.Objective = network.BuyAtBulk
	for _, length := range []float64{1 << 10, 1 << 30, 0, 1 << 7} {
		b.edge(0, 1, 1, length)
	}
	b.pair(0, 1)
	// ℓmax/(r·n·m²) is 2¹⁰/(2 · 2 · 16).
	if unit, span := scaleLengths(b.problem(t), []float64{1, 0, 0, 0}, 2); unit != 16 || !slices.Equal(span, []float64{64, 1 << 26, 1, 8}) {
		t.Errorf("the unit is %g, and the spans %v", unit, span)
	}
}
