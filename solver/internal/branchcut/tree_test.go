package branchcut

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/master"
)

// setCover is a weighted set cover whose rows come as cuts. Its heuristics only price whole points.
type setCover struct {
	m      *master.Master
	rows   []uint // each needs one of its columns
	cuts   int    // how many of the rows Separate knows of
	bounds *Bounds
}

func newSetCover(seed uint64, columns int, clock *budget.Clock) *setCover {
	r := rand.New(rand.NewPCG(seed, 1))
	s := &setCover{m: master.New(clock), bounds: NewBounds(float64(seed % 2))}
	for range columns {
		s.m.AddColumn(float64(10+r.IntN(5)), 0, 1)
	}
	for range 3 * columns {
		a, b, c := r.IntN(columns), r.IntN(columns), r.IntN(columns)
		s.rows = append(s.rows, 1<<a|1<<b|1<<c)
	}
	s.cuts = len(s.rows)
	s.Offer(slices.Repeat([]float64{1}, columns))
	return s
}

func (s *setCover) value(chosen uint) (value float64) {
	if slices.ContainsFunc(s.rows, func(row uint) bool { return row&chosen == 0 }) {
		return math.Inf(1)
	}
	for ; chosen != 0; chosen &= chosen - 1 {
		value += s.m.Cost[bits.TrailingZeros(chosen)]
	}
	return value
}

func (s *setCover) optimum() float64 {
	best := math.Inf(1)
	for chosen := range uint(1) << len(s.m.Cost) {
		best = min(best, s.value(chosen))
	}
	return best
}

func (s *setCover) Master() *master.Master { return s.m }
func (s *setCover) Propagate()             {}
func (s *setCover) Round([]float64)        {}
func (s *setCover) Interleave()            {}
func (s *setCover) Work() int64            { return 0 }

func (s *setCover) Integers() (columns []int) {
	for col := range s.m.Cost {
		columns = append(columns, col)
	}
	return columns
}

func (s *setCover) Separate(Situation) {
	for _, row := range s.rows[:s.cuts] {
		var terms []master.Term
		for ; row != 0; row &= row - 1 {
			terms = append(terms, master.Term{Index: bits.TrailingZeros(row), Value: 1})
		}
		s.m.Cut(terms, 1)
	}
}

func (s *setCover) Offer(point []float64) {
	chosen := uint(0)
	for col, x := range point {
		chosen |= uint(math.Round(x)) << col
	}
	if value := s.value(chosen); value < s.bounds.Upper() {
		s.bounds.Improve(value)
	}
}

func TestSetCoversMatchEnumerationAtAnyStop(t *testing.T) {
	branched := 0
	for seed := range uint64(150) {
		clock := budget.Unlimited()
		s := newSetCover(seed, 13, clock)
		tree, want := NewTree(s, s, s.bounds, clock), s.optimum()
		// Pausing after every node must lose nothing.
		for !tree.Stopped() {
			tree.Search(clock.Work() + 1)
		}
		if s.bounds.Upper() != want || s.bounds.Lower() > want || s.bounds.Lower() < want*(1-1e-6) {
			t.Fatalf("seed %d: between %g and %g, want %g", seed, s.bounds.Lower(), s.bounds.Upper(), want)
		}
		branched += min(1, tree.Nodes()/3)

		clock = budget.ForWork(1 + int64(seed*7919)%clock.Work())
		s = newSetCover(seed, 13, clock)
		if NewTree(s, s, s.bounds, clock).Search(math.MaxInt64); s.bounds.Lower() > want {
			t.Fatalf("seed %d: stopped with a bound of %g above %g", seed, s.bounds.Lower(), want)
		}
	}
	if branched < 20 {
		t.Errorf("only %d searches branched", branched)
	}
}

func TestConstraintsWithoutCutsAreMetByEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		clock := budget.Unlimited()
		s := newSetCover(seed, 8, clock)
		s.cuts /= 3
		if NewTree(s, s, s.bounds, clock).Search(math.MaxInt64); !s.bounds.Closed() || s.bounds.Upper() != s.optimum() {
			t.Fatalf("seed %d: %g, want %g", seed, s.bounds.Upper(), s.optimum())
		}
	}
}
