package branchcut

import "math"

const (
	// proofGap is the relative gap at which a branch is closed, well inside the 1e-6 promised.
	proofGap = 2e-7
	// boundNoise is the relative rounding error allowed for before a bound is rounded up.
	boundNoise = 1e-9
)

// Bounds holds the incumbent's value and the lower bound of one run. Everything that sets solutions
// aside for being too dear does so through it, so the lower bound is valid at any stop.
type Bounds struct {
	// OnRaise, if set, is called whenever a lower bound is recorded.
	OnRaise func()

	lower, upper float64
	// granularity divides the value of every solution, or is 0.
	granularity float64
	// cutoff is the bound at which a branch cannot hold a solution that is better enough to matter.
	cutoff float64
	// discarded is the least bound of anything set aside for reaching the cutoff.
	discarded float64
	proven    bool
}

// NewBounds returns the Bounds of a problem whose values are multiples of granularity, or any
// numbers if that is 0, and not negative.
func NewBounds(granularity float64) *Bounds {
	return &Bounds{granularity: granularity, upper: math.Inf(1), cutoff: math.Inf(1), discarded: math.Inf(1)}
}

// Lower returns a lower bound on the optimum.
func (b *Bounds) Lower() float64 { return b.lower }

// Upper returns the incumbent's value.
func (b *Bounds) Upper() float64 { return b.upper }

// Cutoff returns the bound from which Discards is true.
func (b *Bounds) Cutoff() float64 { return b.cutoff }

// Closed reports whether the incumbent is proven optimal.
func (b *Bounds) Closed() bool { return b.proven || b.lower >= b.cutoff }

// Improve records the value of a better incumbent.
func (b *Bounds) Improve(value float64) {
	b.upper, b.lower, b.cutoff = value, min(b.lower, value), value*(1-proofGap)
	if b.granularity > 2*proofGap*value {
		b.cutoff = value - b.granularity + proofGap*value
	}
}

// Discards reports whether solutions that cost at least bound can be set aside, and notes it if so.
func (b *Bounds) Discards(bound float64) bool {
	if bound < b.cutoff {
		return false
	}
	b.discarded = min(b.discarded, b.roundUp(bound))
	return true
}

// Raise records that every solution not yet set aside costs at least bound.
func (b *Bounds) Raise(bound float64) {
	b.proven = b.proven || bound >= b.cutoff
	if bound = min(b.roundUp(bound), b.discarded, b.upper); bound > b.lower {
		b.lower = bound
	}
	if b.OnRaise != nil {
		b.OnRaise()
	}
}

// roundUp lifts a bound to the next value that a solution can have.
func (b *Bounds) roundUp(bound float64) float64 {
	if b.granularity == 0 {
		return bound
	}
	return max(bound, b.granularity*math.Ceil(bound*(1-boundNoise)/b.granularity))
}
