package branchcut

import (
	"math"
	"testing"
)

func TestBoundsRoundUpToTheGranularity(t *testing.T) {
	b := NewBounds(5)
	b.Improve(100)
	for _, c := range []struct {
		raise, want float64
		closed      bool
	}{{81, 85, false}, {90 + 1e-12, 90, false}, {95, 95, false}, {95.1, 100, true}} {
		if b.Raise(c.raise); math.Abs(b.Lower()-c.want) > 1e-9 || b.Closed() != c.closed {
			t.Errorf("after %g: bound %g and closed %v", c.raise, b.Lower(), b.Closed())
		}
	}
}

func TestTheBoundIsNoMoreThanWhatWasDiscarded(t *testing.T) {
	b, nearly := NewBounds(0), 100*(1-proofGap/2)
	b.Improve(100)
	if b.Discards(99.99) || !b.Discards(nearly) {
		t.Error("the cutoff is not just below the incumbent")
	}
	if b.Raise(math.Inf(1)); b.Lower() != nearly || !b.Closed() {
		t.Errorf("the bound is %v", b.Lower())
	}
}
