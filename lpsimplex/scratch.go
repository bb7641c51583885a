package lpsimplex

import "math"

var infinity = math.Inf(1)

// Tolerances, in scaled units.
const (
	// primalTolerance is how far a variable may lie outside its bounds.
	primalTolerance = 1e-9
	// loosestTolerance replaces it, by steps, in a solve that keeps failing to meet it.
	loosestTolerance = 1e-6
	// dualTolerance is how far a reduced cost may have the wrong sign.
	dualTolerance = 1e-9
	// pivotTolerance is the least size of an entry that a ratio test considers.
	pivotTolerance = 1e-8
	// dropTolerance is the size below which a computed entry counts as rounding noise.
	dropTolerance = 1e-13
	// agreementTolerance bounds the relative difference between a pivot as computed from its row
	// and from its column. Beyond it the factors have lost accuracy.
	agreementTolerance = 1e-7
)

// pair holds the same entry of two vectors that are solved for in one pass.
type pair struct{ a, b float64 }

// entry is a nonzero of such a pair of vectors.
type entry struct {
	index int
	a, b  float64
}

// scratch is the memory that pivots work in.
type scratch struct {
	rhs        []pair    // by row; all zero between uses
	dense      []float64 // by variable; all zero between uses
	rho        []Term    // a row of the inverse of B
	row        []Term    // that row times the movable nonbasic columns
	column     []entry   // a: the entering column in terms of the basis; b: B⁻¹·rho
	candidates []candidate
	score      []float64 // by position: squared infeasibility over weight
	remap      []int
}

// resize returns s with length n. Entries beyond its old capacity are zero; the rest are kept.
func resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return append(s[:cap(s)], make([]T, n-cap(s))...)
}

// extend appends an empty list, reusing the memory of one that was there before.
func extend[T any](lists [][]T) [][]T {
	n := len(lists)
	lists = resize(lists, n+1)
	lists[n] = lists[n][:0]
	return lists
}

// find returns the place of the term with this index, which must be present.
func find(terms []Term, index int) int {
	k := len(terms) - 1
	for terms[k].Index != index {
		k--
	}
	return k
}

// scatter adds factor times a sparse vector to a dense one. It is unrolled because a jump costs
// more than the arithmetic under WebAssembly.
func scatter(dense []float64, factor float64, terms []Term) {
	for ; len(terms) >= 4; terms = terms[4:] {
		dense[terms[0].Index] += factor * terms[0].Value
		dense[terms[1].Index] += factor * terms[1].Value
		dense[terms[2].Index] += factor * terms[2].Value
		dense[terms[3].Index] += factor * terms[3].Value
	}
	for _, t := range terms {
		dense[t.Index] += factor * t.Value
	}
}

// uniform returns the next number in [0, 1) of a fixed sequence, so that solves repeat exactly.
func (lp *LP) uniform() float64 {
	lp.random = lp.random*6364136223846793005 + 1442695040888963407
	return float64(lp.random>>11) / (1 << 53)
}
