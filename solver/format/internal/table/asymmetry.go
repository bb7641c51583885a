package table

import (
	"math"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// Asymmetry tallies the pairs whose two entries in a matrix of costs differ.
type Asymmetry struct {
	pairs  int
	widest float64
}

// Smaller returns the cost for a pair's two entries.
func (a *Asymmetry) Smaller(x, y float64) float64 {
	if x != y {
		a.pairs++
		a.widest = max(a.widest, math.Abs(x-y))
	}
	return min(x, y)
}

// Note reports the pairs that differed, if any did.
func (a *Asymmetry) Note(notes *input.Notes) {
	const digits = 7
	if a.pairs > 0 {
		notes.Notef("The matrix is not symmetric: for %s the two entries differ, by up to %s. The smaller was used.", codec.Count(a.pairs, "pair"), codec.FormatNumber(codec.RoundTo(a.widest, digits)))
	}
}
