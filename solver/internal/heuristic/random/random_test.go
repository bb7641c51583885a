package random

import (
	"math"
	"testing"
)

func TestDrawsHaveTheirMeans(t *testing.T) {
	const draws = 100_000
	r := New(1)
	for name, c := range map[string]struct {
		draw func() float64
		mean float64
	}{
		"Below":       {func() float64 { return float64(r.Below(5)) }, 2},
		"In":          {func() float64 { return r.In(Range{Low: 1, High: 2}) }, 1.5},
		"Exponential": {r.Exponential, 1},
		"Shuffle": {func() float64 {
			items := []int{0, 1, 2}
			r.Shuffle(items)
			return float64(items[0])
		}, 1},
	} {
		total := 0.0
		for range draws {
			total += c.draw()
		}
		if math.Abs(total/draws-c.mean) > 0.03 {
			t.Errorf("%s has mean %v, want %v", name, total/draws, c.mean)
		}
	}
}
