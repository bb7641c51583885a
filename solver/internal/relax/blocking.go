package relax

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/master"
	"example.com/hopnet/solver/internal/route"
)

// A blocking set is a set of edges that meets every backup path of a commodity: a length-bounded
// cut. A design holds K of its edges, or else their failure would break the commodity. Once j nodes
// or groups are down it holds K − j. The paper's LP implies neither.

// wholeDual is the value from which a dual counts as 1.
const wholeDual = 1 - 1e-9

// cutBlockingSet passes on that inequality where the terms of a feasibility cut are a blocking set,
// and reports whether the master took it.
func (f *failureSeparator) cutBlockingSet(c *Commodity, terms []master.Term) bool {
	if slices.ContainsFunc(terms, func(t master.Term) bool { return t.Value < wholeDual }) {
		return false
	}
	count := c.K
	for _, unit := range f.enumerator.Failed() {
		if kind, e := f.enumerator.Identify(unit); kind == failure.Edge {
			terms = append(terms, master.Term{Index: e, Value: 1}) // The caller's terms keep their length.
		} else {
			count--
		}
	}
	return f.layout.Master.Cut(c.Served.AtMost(terms, float64(count)))
}

func (f *failureSeparator) dualsAreWhole() bool {
	duals := &f.flows.duals
	return !slices.ContainsFunc(duals.Index, func(e int) bool { return duals.Value[e] < wholeDual })
}

// roundDuals makes a blocking set of the last packing's duals, and reports whether its capacity is
// below want. The least such set is hard to find beyond three hops, so it blocks every edge with a
// dual, and then reopens those that let no path through.
func (f *failureSeparator) roundDuals(c *Commodity, want float64) bool {
	if f.dualsAreWhole() {
		return true
	}
	duals, capacity := &f.flows.duals, f.capacity
	f.blocking = append(f.blocking[:0], duals.Index...)
	slices.SortStableFunc(f.blocking, func(a, b int) int {
		return cmp.Or(cmp.Compare(duals.Value[a], duals.Value[b]), cmp.Compare(capacity.of[b], capacity.of[a]))
	})
	duals.Clear()
	for _, e := range f.blocking {
		capacity.set(capacity.free, e, math.Inf(1))
	}
	query, held := c.query(c.Backup, false), 0.0
	for _, e := range f.blocking {
		if capacity.of[e] > 0 {
			capacity.set(capacity.free, e, 0)
			if _, path := f.flows.columns.search.Shortest(capacity.graphFor(c), capacity.free, &query, 1); path != route.NoPath {
				capacity.set(capacity.free, e, math.Inf(1))
				duals.Raise(e, 1)
				held += capacity.of[e]
			}
		}
	}
	for _, e := range duals.Index {
		capacity.set(capacity.free, e, 0)
	}
	return held < want-f.layout.Master.Tolerance
}
