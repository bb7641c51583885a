package heuristic

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/random"
)

func TestPoolKeepsTheBestOfDifferentValues(t *testing.T) {
	p := newPool(random.New(1), budget.Unlimited())
	for _, value := range []int{9, 3, 8, 3, 7, 1, 6, 5, 4, 10, 2, 1} {
		p.admit([]int{value}, float64(value))
	}
	var kept []int
	for _, m := range p.members {
		kept = append(kept, m.edges...)
	}
	if slices.Sort(kept); !slices.Equal(kept, []int{1, 2, 3, 4, 5, 6}) || p.stale != 6 {
		t.Errorf("kept %v, with %d candidates since the best", kept, p.stale)
	}
}
