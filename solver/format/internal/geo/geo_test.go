package geo

import (
	"math"
	"testing"
)

func TestDistance(t *testing.T) {
	const kmPerDegree = 111.19508
	for _, c := range []struct {
		a, b    Point
		degrees float64
	}{
		{Point{50, 7}, Point{50, 7}, 0},
		{Point{0, 179.5}, Point{0, -179.5}, 1},
		{Point{45, 0}, Point{45, 90}, 60},
		{Point{90, 0}, Point{0, 33}, 90},
		{Point{30, 10}, Point{-30, -170}, 180},
	} {
		if got := Distance(c.a, c.b); !(math.Abs(got-c.degrees*kmPerDegree) < 1e-3) {
			t.Errorf("%v to %v is %v km", c.a, c.b, got)
		}
	}
}
