package bound

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
)

const (
	// granularitySupports lists the features under which a design pays only costs and penalties.
	granularitySupports = (model.PaperFeatures | model.PlanningFeatures) &^ model.RoutingCosts
	// finestScale allows prices six decimals.
	finestScale = 1e6
	// A scaled price counts as whole up to maxWhole, and within a relative wholeNoise.
	maxWhole   = 1e15
	wholeNoise = 1e-14
)

// Granularity returns a number that divides the value of every design, or 0 if it finds none. A
// bound may be rounded up to a multiple of it.
func Granularity(p *model.Problem) float64 {
	if !p.Features().Within(granularitySupports) {
		return 0
	}
	prices := slices.Clone(p.Cost)
	for i := range p.Demands {
		if d := &p.Demands[i]; d.Optional() {
			prices = append(prices, d.Penalty)
		}
	}
	for scale := 1.0; scale <= finestScale; scale *= 10 {
		if divisor, whole := greatestCommonDivisor(prices, scale); whole {
			return divisor / scale
		}
	}
	return 0
}

func greatestCommonDivisor(prices []float64, scale float64) (divisor float64, whole bool) {
	for _, price := range prices {
		n := math.Round(price * scale)
		if n > maxWhole || math.Abs(n-price*scale) > wholeNoise*n {
			return 0, false
		}
		for a, b := int64(n), int64(divisor); a != 0; {
			divisor, a, b = float64(a), b%a, a
		}
	}
	return divisor, true
}
