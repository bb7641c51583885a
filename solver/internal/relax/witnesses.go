package relax

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
)

// witness is a flow that the point carries.
type witness struct {
	value float64
	edges []int // most loaded first
	loads []float64
}

// witnesses keeps the flows found for one commodity, since each serves under many failure sets.
type witnesses struct {
	enumerator *failure.Enumerator
	clock      *budget.Clock
	commodity  *Commodity
	flows      []witness

	load    graph.Sparse
	threats []int
	losses  []float64
}

func newWitnesses(edges int, enumerator *failure.Enumerator, clock *budget.Clock) witnesses {
	return witnesses{enumerator: enumerator, clock: clock, load: graph.NewSparse(edges)}
}

func (w *witnesses) reset(c *Commodity) { w.commodity, w.flows = c, w.flows[:0] }

// record keeps a flow of the given value. The result is valid until the next call.
func (w *witnesses) record(value float64, addLoads func(*graph.Sparse)) *witness {
	addLoads(&w.load)
	w.flows = slices.Grow(w.flows, 1)[:len(w.flows)+1]
	flow, load := &w.flows[len(w.flows)-1], w.load.Value
	flow.value, flow.edges, flow.loads = value, append(flow.edges[:0], w.load.Index...), flow.loads[:0]
	slices.SortStableFunc(flow.edges, func(a, b int) int { return cmp.Compare(load[b], load[a]) })
	for _, e := range flow.edges {
		flow.loads = append(flow.loads, load[e])
	}
	w.load.Clear()
	w.clock.Spend(20 * len(flow.edges))
	return flow
}

// loss bounds from above what the failure of a unit takes from a flow.
func (w *witnesses) loss(flow *witness, unit int) (loss float64) {
	kind, index := w.enumerator.Identify(unit)
	if kind == failure.Edge {
		if k := slices.Index(flow.edges, index); k >= 0 {
			return flow.loads[k]
		}
		return 0
	}
	for k, e := range flow.edges {
		if w.enumerator.Hits(unit, e) {
			loss += flow.loads[k]
		}
	}
	if kind == failure.Node {
		loss *= w.commodity.nodeShare(index)
	}
	return loss
}

// left returns the least that remains of a flow under the failures in force.
func (w *witnesses) left(flow *witness) float64 {
	value := flow.value
	for _, unit := range w.enumerator.Failed() {
		value -= w.loss(flow, unit)
		w.clock.Spend(len(flow.edges))
	}
	return value
}

// surviving returns a known flow of which at least so much is left, or nil.
func (w *witnesses) surviving(least float64) *witness {
	for k := range w.flows {
		if w.left(&w.flows[k]) >= least {
			return &w.flows[k]
		}
	}
	return nil
}

// withstands reports whether enough of a flow is left after any spare more failures: served, and for
// a disjoint commodity as much again for each failure that could still follow.
func (w *witnesses) withstands(flow *witness, spare int, served, tolerance float64) bool {
	surplus := w.left(flow) - served
	if surplus <= tolerance {
		return false
	}
	w.threats, w.losses = w.enumerator.AppendThreats(w.threats[:0], flow.edges), w.losses[:0]
	for _, unit := range w.threats {
		w.losses = append(w.losses, w.loss(flow, unit))
	}
	w.clock.Spend(len(w.threats) * (10 + len(flow.edges)/2))
	slices.Sort(w.losses)
	for k := len(w.losses) - 1; k >= 0 && spare > 0; k-- {
		surplus -= w.losses[k]
		if spare--; surplus < -tolerance || w.commodity.Disjoint && surplus < float64(spare)*served-tolerance {
			return false
		}
	}
	return true
}
