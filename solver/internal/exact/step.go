package exact

import (
	"math"

	"example.com/hopnet/solver/internal/model"
)

// commonStep returns the greatest common divisor of the costs and penalties, where they have at
// most six decimals and routing is free, and otherwise 0.
func commonStep(p *model.Problem) float64 {
	prices := append([]float64(nil), p.Cost...)
	for i := range p.Demands {
		d := &p.Demands[i]
		if d.Amount > 0 {
			return 0
		}
		if d.Optional() {
			prices = append(prices, d.Penalty)
		}
	}
	for scale := 1.0; scale <= 1e6; scale *= 10 {
		if divisor, whole := divisorOf(prices, scale); whole {
			return divisor / scale
		}
	}
	return 0
}

func divisorOf(prices []float64, scale float64) (divisor float64, whole bool) {
	for _, price := range prices {
		n := math.Round(price * scale)
		if n > 1e15 || math.Abs(n-price*scale) > 1e-14*n {
			return 0, false
		}
		for a, b := int64(n), int64(divisor); a != 0; {
			divisor, a, b = float64(a), b%a, a
		}
	}
	return divisor, true
}
