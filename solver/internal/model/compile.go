package model

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/network"
)

// Compile turns a valid instance into a Problem, or gives the reason why it has no design.
// Both results are nil where the clock expired first.
//
// Of several demands that cannot be served, the reason names the one that needs the largest hop
// limit, so that raising every limit to its LeastHops makes the instance feasible.
func Compile(in *network.Instance, clock *budget.Clock) (*Problem, *network.Reason) {
	p := &Problem{Demands: make([]Demand, 0, len(in.Demands))}
	index := p.addEdges(in)
	check := newChecker(p.Graph, clock)
	var worst *shortfall
	for i := range in.Demands {
		d := p.demand(in, &in.Demands[i], index)
		if overlap(d.Sources, d.Targets) {
			continue
		}
		failed, broken := check.breakingFailure(&d)
		if clock.Expired() {
			break
		}
		switch {
		case !broken:
			p.Demands = append(p.Demands, d)
			p.DemandOrigin = append(p.DemandOrigin, i)
		case d.Optional():
			p.Offset += d.Penalty
			p.Unservable = append(p.Unservable, i)
		case worst == nil || worst.leastHops < NoLimit:
			if s := check.measure(i, &d, failed); worst == nil || s.leastHops > worst.leastHops {
				worst = s
			}
		}
	}
	if worst != nil {
		return nil, worst.reason(in, p)
	}
	if clock.Expired() {
		return nil, nil
	}
	return p, nil
}

// addEdges numbers the nodes and builds the graph. It returns the number of each node id.
func (p *Problem) addEdges(in *network.Instance) map[string]int {
	index := make(map[string]int, len(in.Nodes))
	node := func(id string) int {
		v, known := index[id]
		if !known {
			v = len(p.NodeID)
			index[id] = v
			p.NodeID = append(p.NodeID, id)
		}
		return v
	}
	for _, n := range in.Nodes {
		node(n.ID)
	}
	bulk, traffic := in.Objective == network.BuyAtBulk, 0.0
	if bulk {
		for _, d := range in.Demands {
			traffic += given(1, d.Amount)
		}
	}
	var tails, heads []int
	var lines []line
	for e := range in.Edges {
		u, v := node(in.Edges[e].Source), node(in.Edges[e].Target)
		if u == v {
			continue
		}
		lines = usefulLines(lines[:0], &in.Edges[e], traffic)
		for _, l := range lines {
			if !bulk {
				l.length = 0
			}
			tails, heads = append(tails, u), append(heads, v)
			p.Cost, p.Length = append(p.Cost, l.cost), append(p.Length, l.length)
			p.EdgeOrigin, p.CableOrigin = append(p.EdgeOrigin, e), append(p.CableOrigin, l.cable)
		}
	}
	p.Graph = graph.New(len(p.NodeID), tails, heads)
	return index
}

// demand fills in the defaults of d. Its sets come out ascending and without repeats.
func (p *Problem) demand(in *network.Instance, d *network.Demand, index map[string]int) Demand {
	nodes := func(set network.NodeSet) []int {
		list := make([]int, len(set))
		for i, id := range set {
			list[i] = index[id]
		}
		slices.Sort(list)
		return slices.Compact(list)
	}
	binding := func(hops int) int {
		if hops >= p.N-1 {
			return NoLimit
		}
		return hops
	}
	hops := given(NoLimit, d.Hops, in.Hops)
	out := Demand{
		Sources:    nodes(d.Source),
		Targets:    nodes(d.Target),
		Hops:       binding(hops),
		BackupHops: binding(max(hops, given(hops, d.BackupHops, in.BackupHops))),
		K:          given(1, d.K, in.K),
		Penalty:    given(math.Inf(1), d.Penalty),
	}
	if in.Objective == network.BuyAtBulk {
		out.Amount = given(1, d.Amount)
	}
	return out
}

// given returns the first value that is set, or fallback.
func given[T any](fallback T, values ...*T) T {
	for _, v := range values {
		if v != nil {
			return *v
		}
	}
	return fallback
}

// overlap reports whether two ascending lists share an element.
func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(v int) bool {
		_, found := slices.BinarySearch(b, v)
		return found
	})
}
