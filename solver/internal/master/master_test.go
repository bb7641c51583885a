package master

import (
	"math"
	"testing"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver/internal/budget"
)

// cycle returns the LP for covering the edges of a cycle of n nodes, whose value is n/2.
func cycle(t *testing.T, n int) *Master {
	m := New(budget.Unlimited())
	for range n {
		m.AddColumn(1, 0, 1)
	}
	for v := range n {
		m.Cut([]Term{{Index: v, Value: 1}, {Index: (v + 1) % n, Value: 1}}, 1)
	}
	expect(t, m, float64(n)/2)
	return m
}

func expect(t *testing.T, m *Master, want float64) {
	t.Helper()
	if status, bound := m.Solve(math.Inf(1)); status != lpsimplex.Optimal || math.Abs(bound-want) > 1e-9 {
		t.Fatalf("%v at %g, want %g", status, bound, want)
	}
}

func TestOnlyNewViolatedCutsAreQueued(t *testing.T) {
	m := cycle(t, 3)
	if m.Cut([]Term{{Index: 0, Value: 2}}, 1) || m.Impose([]Term{{Index: 1, Value: 1}, {Index: 0, Value: 1}}, 1) {
		t.Error("took a cut that holds, or one that it has in another order")
	}
	if !m.Cut([]Term{{Index: 0, Value: 1}, {Index: 1, Value: 1}, {Index: 2, Value: 1}}, 2) {
		t.Error("refused a violated cut")
	}
	expect(t, m, 2)
}

func TestPurgedCutsComeBack(t *testing.T) {
	const n = 31
	m := cycle(t, n)
	start := m.Save()
	restrict := func(lower float64) {
		for v := range n {
			m.Restrict(v, lower, 1)
		}
	}
	purge := func() {
		restrict(1)
		expect(t, m, n)
		m.Purge(1)
		restrict(0)
		expect(t, m, 0)
	}
	purge()
	if recalled := m.Recall(3); recalled != n {
		t.Errorf("recalled %d cuts", recalled)
	}
	expect(t, m, n/2.0)

	purge()
	pivots := m.lp.Pivots()
	m.Resume(start, 0)
	if expect(t, m, n/2.0); m.lp.Pivots() != pivots {
		t.Error("the saved basis was not optimal")
	}
}

func TestShrinkingKeepsTheColumnNumbers(t *testing.T) {
	m := cycle(t, 9)
	m.Fix(0, 0, 0)
	m.Fix(4, 0, 0)
	expect(t, m, 5)
	m.Shrink()
	m.Cut([]Term{{Index: 0, Value: 1}, {Index: 2, Value: 1}}, 1)
	if expect(t, m, 6); m.lp.Columns() == 9 || m.Point[2] != 1 || m.Point[8] != 1 {
		t.Errorf("%d columns with values %v", m.lp.Columns(), m.Point)
	}
}
