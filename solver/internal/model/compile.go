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
// Of several demands that cannot be served, the reason names the one that needs the loosest limit,
// so that raising every limit to that makes the instance feasible.
func Compile(in *network.Instance, clock *budget.Clock) (*Problem, *network.Reason) {
	p := &Problem{Demands: make([]Demand, 0, len(in.Demands))}
	nodes := p.addEdges(in)
	check := NewChecker(&p.Network, clock)
	var worst *shortfall
	for i := range in.Demands {
		d := p.demand(in, &in.Demands[i], nodes)
		if overlap(d.Sources, d.Targets) {
			continue
		}
		verdict := check.Serves(&d)
		if clock.Expired() {
			break
		}
		switch {
		case verdict.Served:
			p.Demands, p.DemandOrigin = append(p.Demands, d), append(p.DemandOrigin, i)
			p.DisjointPaths = append(p.DisjointPaths, verdict.Paths)
		case d.Optional():
			p.Offset += d.Penalty
			p.Unservable = append(p.Unservable, i)
		default:
			worst = check.worseShortfall(worst, i, d, verdict)
		}
	}
	if worst != nil {
		return nil, worst.reason(in, p)
	}
	if clock.Expired() {
		return nil, nil
	}
	if p.Witness = check.Used; !p.Features().Has(DisjointPaths) {
		p.DisjointPaths = nil
	}
	return p, nil
}

// addEdges builds the network, and returns the numbering of the nodes.
func (p *Problem) addEdges(in *network.Instance) *Numbering {
	nodes, risks := NewNumbering(len(in.Nodes)), NewNumbering(0)
	for _, n := range in.Nodes {
		nodes.Of(n.ID)
	}
	traffic := 0.0
	for i := range in.Demands {
		traffic += AmountOf(in, &in.Demands[i])
	}
	var tails, heads []int
	var lines []line
	for e := range in.Edges {
		edge := &in.Edges[e]
		u, v := nodes.Of(edge.Source), nodes.Of(edge.Target)
		lines = usefulLines(lines[:0], edge, traffic)
		paid := 0.0
		if edge.Status == network.Built || edge.Status == network.Required {
			paid = lines[0].cost
			p.Offset += paid
			p.Kept = append(p.Kept, network.CableChoice{Edge: e, Cable: lines[0].cable})
		}
		if u == v || edge.Status == network.Forbidden {
			continue
		}
		for _, l := range lines {
			if in.Objective != network.BuyAtBulk {
				l.length = 0
			}
			tails, heads = append(tails, u), append(heads, v)
			p.Cost, p.Length, p.Delay = append(p.Cost, l.cost-paid), append(p.Length, l.length), append(p.Delay, edge.Delay)
			p.Risks = append(p.Risks, risks.All(edge.Risks))
			p.EdgeOrigin, p.CableOrigin = append(p.EdgeOrigin, e), append(p.CableOrigin, l.cable)
		}
	}
	if p.NodeID, p.RiskID = nodes.names, risks.names; p.RiskID == nil {
		p.Risks = nil
	}
	p.Graph, p.NodesFail = graph.New(len(p.NodeID), tails, heads), in.Failures == network.NodeFailures
	return nodes
}

func (p *Problem) demand(in *network.Instance, d *network.Demand, nodes *Numbering) Demand {
	out := Demand{
		Sources: nodes.All(d.Source), Targets: nodes.All(d.Target),
		Requirement: RequirementOf(in, d, p.N), Amount: AmountOf(in, d), Penalty: given(math.Inf(1), d.Penalty),
	}
	out.Features = p.featuresOf(&out)
	return out
}

// overlap reports whether two ascending lists share an element.
func overlap(a, b []int) bool {
	return slices.ContainsFunc(a, func(v int) bool {
		_, found := slices.BinarySearch(b, v)
		return found
	})
}
