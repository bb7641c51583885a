package relax

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// failureCuts caps the cuts for one demand in one round.
const failureCuts = 6

// failureSearch enumerates a demand's failure sets. A set matters only if it touches every flow
// found so far, so the search branches on the edges of one flow that the set still spares.
type failureSearch struct {
	failed []int
	// spared marks the edges whose failure an earlier branch has covered.
	spared []bool
	// flows holds the edges of each flow found; ends says where each stops.
	flows, ends []int
	cuts        int
}

// separateFailures reports whether the point carries demand i after any K − 1 failures.
// The flow without failures must just have been packed, unless the demand has a detour.
func (o *Oracle) separateFailures(i int, need float64) bool {
	f := &o.failures
	if f.spared == nil {
		f.spared = make([]bool, o.M())
	}
	f.flows, f.ends, f.cuts = f.flows[:0], f.ends[:0], 0
	d := &o.Routes[i]
	if d.Detour == None {
		o.recordFlow(i, d.Hops)
	}
	o.explore(i, need)
	return f.cuts == 0
}

func (o *Oracle) explore(i int, need float64) {
	f, d := &o.failures, &o.Routes[i]
	flow := f.surviving(o.open)
	if flow == nil {
		if o.pack(i, d.BackupHops, need) < need-o.Master.Tolerance {
			o.cutOff(d, d.BackupHops)
			f.cuts++
			return
		}
		flow = o.recordFlow(i, d.BackupHops)
	}
	o.work += len(f.flows)
	if len(f.failed) == d.K-1 {
		return
	}
	for k, e := range flow {
		if f.spared[e] || f.cuts >= failureCuts || !o.spend() {
			flow[k] = ^e
			continue
		}
		capacity := o.capacity[2*e]
		f.failed = append(f.failed, e)
		o.setCapacity(e, 0)
		o.set(o.open, e, math.Inf(1))
		o.explore(i, need)
		o.set(o.open, e, 0)
		o.setCapacity(e, capacity)
		f.failed = f.failed[:len(f.failed)-1]
		f.spared[e] = true
	}
	for _, e := range flow {
		if e >= 0 {
			f.spared[e] = false
		}
	}
}

// surviving returns a copy of a flow that avoids the failed edges, or nil.
func (f *failureSearch) surviving(open []float64) []int {
	start := 0
	for _, end := range f.ends {
		flow := f.flows[start:end]
		if !slices.ContainsFunc(flow, func(e int) bool { return open[2*e] != 0 }) {
			return slices.Clone(flow)
		}
		start = end
	}
	return nil
}

// recordFlow notes the edges of the flow just packed and returns a copy, most loaded first.
func (o *Oracle) recordFlow(i, hops int) []int {
	if hops == graph.NoLimit {
		for _, a := range o.flow.Arcs {
			if o.flow.Amount[a] > 0 {
				o.load.Raise(a>>1, o.flow.Amount[a])
			}
		}
	} else {
		for _, p := range o.packing(i, hops).paths {
			for k := 0; p.flow > 0 && k < len(p.links); k++ {
				o.load.Raise(p.links[k], o.load.Value[p.links[k]]+p.flow)
			}
		}
	}
	flow := append([]int{}, o.load.Index...)
	slices.SortStableFunc(flow, func(a, b int) int { return cmp.Compare(o.load.Value[b], o.load.Value[a]) })
	o.load.Clear()
	f := &o.failures
	f.flows = append(f.flows, flow...)
	f.ends = append(f.ends, len(f.flows))
	o.work += 20 * len(flow)
	return flow
}

// separateMultiple looks for a set of edges that blocks every backup path of demand i and holds
// less than K × need, which no design can. It returns the flow it packed, and whether it cut.
//
// The least such set is hard to find beyond three hops, so it is rounded from the duals of a
// packing: block every edge with a dual, then reopen those that let no path through.
func (o *Oracle) separateMultiple(i int, need float64) (sent float64, cut bool) {
	d := &o.Routes[i]
	want := float64(d.K) * need
	if sent = o.pack(i, d.BackupHops, want); sent >= want-o.Master.Tolerance {
		return sent, false
	}
	blocked := append(o.order[:0], o.duals.Index...)
	o.order = blocked
	fractional := slices.ContainsFunc(blocked, func(e int) bool { return o.duals.Value[e] < 1-1e-9 })
	if fractional {
		slices.SortStableFunc(blocked, func(a, b int) int {
			return cmp.Or(cmp.Compare(o.duals.Value[a], o.duals.Value[b]), cmp.Compare(o.capacity[2*b], o.capacity[2*a]))
		})
	}
	o.duals.Clear()
	for _, e := range blocked {
		o.set(o.free, e, math.Inf(1))
	}
	trip, held := d.Trip(d.BackupHops, false), 0.0
	for _, e := range blocked {
		if o.set(o.free, e, 0); fractional {
			if _, path := o.walker.Shortest(&o.support, o.free, &trip, 1); path < 0 {
				continue
			}
		}
		o.set(o.free, e, math.Inf(1))
		o.duals.Raise(e, 1)
		held += o.capacity[2*e]
	}
	for _, e := range blocked {
		o.set(o.free, e, 0)
	}
	before := o.Master.Pending()
	if held < want-o.Master.Tolerance {
		o.cutOff(d, d.BackupHops)
	}
	return sent, o.Master.Pending() > before
}
