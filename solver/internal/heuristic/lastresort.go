package heuristic

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
)

// The work that may be done past the deadline in order to have a design at all: on a construction,
// and then on pricing the design of all edges.
const constructionGrace, pricingGrace = 10_000_000, 50_000_000

// lastResort returns a design after the caller's clock has expired. It returns nil only where the
// routes through the whole graph take too long to price.
func lastResort(p *model.Problem) *model.Design {
	if retry := New(p, budget.ForWork(constructionGrace), 0); retry.construct() {
		return retry.Best()
	}
	return allEdges(p, budget.ForWork(pricingGrace))
}

// allEdges returns the design that buys everything, or nil if the clock expires.
func allEdges(p *model.Problem, clock *budget.Clock) *model.Design {
	x, all := index.New(p, clock), &model.Design{}
	net := priced.NewNetwork(x, clock)
	for e, cost := range p.Cost {
		all.Edges, all.Value = append(all.Edges, e), all.Value+cost
		net.Open(e, 0)
	}
	if x.Features.Has(model.DisjointPaths) {
		all.Paths = make([][][]int, len(p.Demands))
	}
	finder := pathfind.NewFinder(x, net, clock)
	for i := range x.Demands {
		d, charge := &x.Demands[i], 0.0
		if d.Disjoint {
			for _, path := range p.DisjointPaths[i] {
				for _, e := range path {
					charge += d.Amount * p.Length[e]
				}
			}
		} else if d.Amount > 0 {
			charge, _ = finder.Find(&pathfind.Query{From: d.From, To: d.To, Limit: d.Working, Amount: d.Amount, MaxCost: inf})
			if clock.Expired() {
				return nil
			}
		}
		if all.Value += min(charge, d.Penalty); charge > d.Penalty {
			all.Skipped = append(all.Skipped, i)
		} else if d.Disjoint {
			all.Paths[i] = p.DisjointPaths[i]
		}
	}
	return all
}
