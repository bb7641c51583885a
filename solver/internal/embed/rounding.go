package embed

import (
	"math"
	"math/rand/v2"

	"example.com/hopnet/solver/internal/budget"
)

// Round is TreeRounding(T, y, f). It returns the chosen tree edges, which with constant
// probability join any two node sets between which y carries a flow of f. It never sees the sets.
// An edge is chosen with probability O(repeats · height · log(n/f) / f) · y.
//
// Every flow path turns at one highest vertex. For each vertex v and each q, with probability 2⁻ᑫ/f,
// Round guesses that about 2⁻ᑫ of the flow turns at v, scales the capacities below v up to match,
// and rounds them as Garg, Konjevod and Ravi do. That reaches a set with probability Ω(1/height),
// so it is done repeats times, which is the height where repeats is 0.
//
// The result is incomplete if the clock expires.
func (t *Tree) Round(f float64, repeats int, rng *rand.Rand, clock *budget.Clock) []bool {
	if repeats == 0 {
		repeats = t.Height
	}
	r := &treeRounding{Tree: t, rng: rng, children: make([][]int, len(t.Parent)), chosen: make([]bool, len(t.Parent))}
	for _, v := range t.Order {
		if parent := t.Parent[v]; parent != Root {
			r.children[parent] = append(r.children[parent], v)
		}
	}
	guesses := int(math.Log2(2*float64(len(t.Order))/f)) + 1
	for _, v := range t.Order {
		if len(r.children[v]) == 0 {
			continue
		}
		for q := range guesses {
			share := math.Ldexp(1, -q)
			if rng.Float64() >= share/f {
				continue
			}
			for range repeats {
				if !clock.Spend(r.descend(v, 1, 2/share)) {
					return r.chosen
				}
			}
		}
	}
	return r.chosen
}

// treeRounding is one call of Round.
type treeRounding struct {
	*Tree
	rng      *rand.Rand
	children [][]int
	chosen   []bool
}

// descend is one Garg–Konjevod–Ravi rounding below v, whose own edge has the scaled capacity
// above. It keeps each edge with probability its capacity over its parent's, and returns its work.
func (r *treeRounding) descend(v int, above, scale float64) int {
	work := 1
	for _, child := range r.children[v] {
		work += 2
		if y := min(above, scale*r.Y[child]); y == above || r.rng.Float64()*above < y {
			r.chosen[child] = true
			work += r.descend(child, y, scale)
		}
	}
	return work
}
