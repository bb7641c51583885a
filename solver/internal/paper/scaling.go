package paper

// This file is Section 3.1, which lets Algorithm 1 assume that all amounts and all lengths are 1.

import (
	"maps"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
)

// mostCopies caps the unit demands that one demand stands for, at what a float64 counts exactly.
const mostCopies = 1 << 53

// amountClass is a set of demands, each of which stands for some copies of one amount. The copies
// are never made: the LP of one demand with their total amount is the same.
type amountClass struct {
	amount  float64
	demands []int
	copies  []float64 // for each of demands
}

// unitDemands is the r of the class: its number of copies.
func (c *amountClass) unitDemands() (r float64) {
	for _, copies := range c.copies {
		r += copies
	}
	return r
}

// problem returns the class's part of p, with its amounts, and lengths rounded up to powers of two.
func (c *amountClass) problem(p *model.Problem) *model.Problem {
	class := restrict(p, c.demands)
	class.Length = make([]float64, p.M())
	for e, length := range p.Length {
		class.Length[e] = powerOfTwo(length)
	}
	for i := range class.Demands {
		if class.Demands[i].Amount = c.amount * c.copies[i]; c.amount > 0 {
			class.Demands[i].Features |= model.RoutingCosts
		}
	}
	return class
}

// amountClasses splits the demands, by ascending amount. Rounding amounts up to powers of two gives
// about log D classes. With unitDemands they round up to multiples of the least, which gives one.
// Amounts that stay 0 are a class of their own.
func amountClasses(p *model.Problem, unitDemands bool) []*amountClass {
	floor, unit := unitAmount(p)
	classes := map[float64]*amountClass{}
	for i, d := range p.Demands {
		amount, copies := powerOfTwo(d.Amount), 1.0
		if raised := max(d.Amount, floor); unitDemands && raised > 0 {
			amount, copies = unit, max(1, math.Ceil(raised/unit-lpGrid)) // so that 2.1 is seven times 0.3
		}
		if classes[amount] == nil {
			classes[amount] = &amountClass{amount: amount}
		}
		c := classes[amount]
		c.demands, c.copies = append(c.demands, i), append(c.copies, copies)
	}
	var sorted []*amountClass
	for _, amount := range slices.Sorted(maps.Keys(classes)) {
		sorted = append(sorted, classes[amount])
	}
	return sorted
}

// unitAmount follows the claim that removes the factor log D. Raising the amounts below the floor
// D/(n·r·L), for the ratio L of the lengths, at most doubles the cost of routing. The unit is the
// least positive amount after that.
func unitAmount(p *model.Problem) (floor, unit float64) {
	least, largest := math.Inf(1), 0.0
	for _, d := range p.Demands {
		largest = max(largest, d.Amount)
	}
	if longest := slices.Max(p.Length); longest > 0 {
		floor = largest * (slices.Min(p.Length) / longest) / (float64(p.N) * float64(len(p.Demands)))
	}
	for _, d := range p.Demands {
		if raised := max(d.Amount, floor); raised > 0 {
			least = min(least, raised)
		}
	}
	return floor, max(least, largest/mostCopies)
}

// scaleLengths returns the unit ℓ* and each edge's span, the number of unit edges that the paper
// would subdivide it into. Lengths are powers of two or 0, and x is the LP's optimum.
//
// The unit is the shortest length, but at least ℓmax/(r·n·m²) for r unitDemands and the longest
// edge that x uses: raising shorter edges to that costs no more than x already pays for that edge.
func scaleLengths(p *model.Problem, x []float64, unitDemands float64) (unit float64, span []float64) {
	m := float64(p.M())
	longest, shortestPositive := 0.0, math.Inf(1)
	for e, length := range p.Length {
		if x[e] >= cleanUpThreshold(p.M()) {
			longest = max(longest, length)
		}
		if length > 0 {
			shortestPositive = min(shortestPositive, length)
		}
	}
	switch size := unitDemands * float64(p.N) * m * m; {
	case longest > 0:
		unit = max(powerOfTwo(longest/size), slices.Min(p.Length))
	case math.IsInf(shortestPositive, 1):
		unit = 1
	default:
		// The LP routes for free. This unit puts every edge with a length beyond every bucket's limit.
		unit = shortestPositive / powerOfTwo(8*size)
	}
	unit = max(unit, math.SmallestNonzeroFloat64)
	span = make([]float64, p.M())
	for e, length := range p.Length {
		span[e] = max(1, length/unit)
	}
	return unit, span
}
