package paper

// This file says which problems the paper covers, and hands each group of demands to its algorithm.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// Covers returns nil where the paper has an algorithm for p, and otherwise says what it lacks.
func Covers(p *model.Problem) error {
	refuse := func(what string, demand int, has string) error {
		return fmt.Errorf("the paper has no algorithm for %s (demands[%d] %s): use method auto, which solves this instance",
			what, p.DemandOrigin[demand], has)
	}
	bulk := isBulk(p)
	resilient := map[int][]model.Demand{} // by k, from 3 up
	for i, d := range p.Demands {
		switch {
		case d.Features.Has(model.DelayLimits):
			return refuse("delay limits", i, fmt.Sprintf("has maxDelay = %v", d.Working.Delay))
		case d.Features.Has(model.DisjointPaths):
			return refuse("disjoint paths", i, `has protection = "disjoint"`)
		case d.Features.Has(model.NodeFailures):
			return refuse("node failures", i, fmt.Sprintf(`has k = %d, with failures = "nodes"`, d.K))
		case d.Features.Has(model.RiskGroups):
			return refuse("shared-risk groups", i, fmt.Sprintf("has k = %d, and edges have risks", d.K))
		case !d.Features.Within(model.PaperFeatures):
			return refuse("constraints beyond its own", i, "has one")
		case bulk && d.K > 1:
			return refuse("buy-at-bulk with failures", i, fmt.Sprintf("has k = %d", d.K))
		case bulk && d.Working.Hops < p.N-1:
			return refuse("buy-at-bulk with hop limits", i, fmt.Sprintf("has hops = %d", d.Working.Hops))
		case d.K > 1 && !d.IsPair():
			return refuse("sets of nodes with k ≥ 2", i, fmt.Sprintf("joins sets and has k = %d", d.K))
		case d.K > 2:
			resilient[d.K] = append(resilient[d.K], d)
		}
	}
	// Each k is served on its own, so each may have its own source.
	for _, k := range slices.Sorted(maps.Keys(resilient)) {
		if _, ok := commonNode(resilient[k]); !ok {
			first := slices.IndexFunc(p.Demands, func(d model.Demand) bool { return d.K == k })
			return refuse("several sources with k ≥ 3", first, fmt.Sprintf("has k = %d, and no node is an end of every demand with that k", k))
		}
	}
	return nil
}

func isBulk(p *model.Problem) bool {
	return slices.ContainsFunc(p.Demands, func(d model.Demand) bool { return d.Amount > 0 })
}

func allPairs(demands []model.Demand) bool {
	return !slices.ContainsFunc(demands, func(d model.Demand) bool { return !d.IsPair() })
}

// commonNode finds a node that is one end, either end, of every demand.
func commonNode(demands []model.Demand) (int, bool) {
	if len(demands) == 0 || !allPairs(demands) {
		return 0, false
	}
	for _, v := range []int{demands[0].Sources[0], demands[0].Targets[0]} {
		if !slices.ContainsFunc(demands, func(d model.Demand) bool { return d.Sources[0] != v && d.Targets[0] != v }) {
			return v, true
		}
	}
	return 0, false
}

// hopLimit is the most hops in any path that the LP uses for d.
func hopLimit(p *model.Problem, d *model.Demand) int {
	if d.K > 1 {
		return min(d.Backup.Hops, p.N-1)
	}
	return min(d.Working.Hops, p.N-1)
}

// longestLimit is the paper's h.
func longestLimit(p *model.Problem) int {
	h := 1
	for i := range p.Demands {
		h = max(h, hopLimit(p, &p.Demands[i]))
	}
	return h
}

// hopLimitRatio is the most that the hop limits of one group differ by.
const hopLimitRatio = 2

// groups splits the demands so that each group has one k, as the paper does, and hop limits within
// hopLimitRatio. The paper has one h; with this, each demand's stretch is at most twice the theorem's.
func groups(p *model.Problem) [][]int {
	order := graph.Identity(len(p.Demands))
	limit := func(i int) int { return hopLimit(p, &p.Demands[i]) }
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.Demands[a].K, p.Demands[b].K), cmp.Compare(limit(a), limit(b)))
	})
	var all [][]int
	for len(order) > 0 {
		first, size := order[0], 1
		for size < len(order) && p.Demands[order[size]].K == p.Demands[first].K && limit(order[size]) <= hopLimitRatio*limit(first) {
			size++
		}
		all, order = append(all, slices.Sorted(slices.Values(order[:size]))), order[size:]
	}
	return all
}

// algorithmFor names the algorithm for a buy-at-bulk problem or for one of the groups.
func algorithmFor(p *model.Problem) network.PaperAlgorithm {
	_, rooted := commonNode(p.Demands)
	switch pairs := allPairs(p.Demands); {
	case isBulk(p) && pairs:
		return network.BulkPairs
	case isBulk(p):
		return network.BulkSets
	case !pairs:
		return network.SetConnectivity
	case len(p.Demands) == 0 || p.Demands[0].K == 1:
		return network.SteinerForest
	case rooted:
		return network.SingleSource
	default:
		return network.Junctions
	}
}

// serve buys edges for every demand of p. The LP solution x is rounded as it is where p is one
// group; groups and buy-at-bulk classes solve relaxations of their own.
func (r *run) serve(p *model.Problem, x []float64) error {
	if isBulk(p) {
		return r.buyAtBulk(p)
	}
	all := groups(p)
	if len(all) > 1 {
		x = nil
	}
	for _, group := range all {
		if err := r.serveGroup(restrict(p, group), x); err != nil {
			return err
		}
	}
	return nil
}

// serveGroup serves one of the groups, from the LP solution x if that is not nil.
func (r *run) serveGroup(p *model.Problem, x []float64) error {
	algorithm := algorithmFor(p)
	step := network.Step{Kind: network.StepGroup, Algorithm: algorithm, K: p.Demands[0].K, Demands: r.trace.demands(p)}
	if h := longestLimit(p); h < p.N-1 {
		step.Hops = float64(h)
	}
	root, rooted := commonNode(p.Demands)
	if rooted {
		step.Root = &root
	}
	return r.within(step, func() error {
		if algorithm == network.Junctions {
			return r.coverByJunctions(p)
		}
		if x == nil {
			lp, err := r.solveLP(p)
			if err != nil {
				return err
			}
			x = lp.X
		}
		if algorithm == network.SingleSource {
			return r.singleSource(p, root, x)
		}
		_, err := r.connect(p, r.cleanUp(x), nil, float64(longestLimit(p)))
		return err
	})
}
