package verify

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

// impact is what the failure of some hazards does to one demand.
type impact struct {
	hazards []int
	demand  int
	hops    int // unlimited where the demand is cut off
	delay   float64
}

// ranking finds a design's worst failure.
type ranking struct {
	*audit
	severs map[int]int // how many demands the failure of a hazard cuts off
	giveUp int64
}

// findWorst sets Worst, trying for each demand as many failures as its k covers, and at least one.
// Worst of all is a broken promise, then the loss of the most demands, then the greatest share of a
// hop or delay limit, then the most hops. For k ≥ 3 it is the worst found with bounded effort.
func (a *audit) findWorst() {
	r := ranking{a, map[int]int{}, a.meter.steps + exactSteps}
	var impacts []impact
	for i := range a.served {
		switch {
		case len(a.Routes[i]) == 0:
		case a.protected(i):
			impacts = append(impacts, r.worstFallback(i))
		default:
			impacts = append(impacts, r.worstReroute(i))
		}
	}
	if len(impacts) == 0 || a.meter.stopped {
		return
	}
	worst := slices.MaxFunc(impacts, r.compare)
	o := a.named(worst.hazards)
	a.Worst = &network.Failure{Edges: o.Edges, Nodes: o.Nodes, Risks: o.Risks, Demand: worst.demand}
	if worst.hops != unlimited {
		a.Worst.Hops = &worst.hops
		if a.hasDelays {
			a.Worst.Delay = &worst.delay
		}
	}
}

func (r *ranking) compare(x, y impact) int {
	return cmp.Or(
		cmp.Compare(r.broken(x), r.broken(y)), cmp.Compare(r.lost(x), r.lost(y)),
		cmp.Compare(r.stretch(x), r.stretch(y)), cmp.Compare(x.hops, y.hops),
	)
}

// broken is 1 where the demand's k promises to survive the failure and it does not, and otherwise 0.
func (r *ranking) broken(x impact) int {
	if d := &r.demands[x.demand]; d.k > 1 && (x.hops == unlimited || x.hops > d.backup.hops || x.delay > d.backup.delay*r.graph.slack) {
		return 1
	}
	return 0
}

func (r *ranking) lost(x impact) int {
	if x.hops != unlimited {
		return 0
	}
	return max(1, r.severs[x.hazards[0]])
}

func (r *ranking) stretch(x impact) float64 {
	l := r.demands[x.demand].backup
	if x.delay == 0 {
		return ratio(x.hops, l.hops)
	}
	return max(ratio(x.hops, l.hops), x.delay/l.delay)
}

// worstFallback finds the worst backup of a disjoint demand, which it takes once an edge of each
// earlier path has failed.
func (r *ranking) worstFallback(i int) impact {
	var impacts []impact
	var failed []int
	for at, path := range r.Paths[i][1:] {
		failed = append(slices.Clip(failed), r.Paths[i][at][0])
		impacts = append(impacts, impact{failed, i, len(path), sum(path, r.delay)})
	}
	return slices.MaxFunc(impacts, r.compare)
}

// worstReroute finds the worst failure for a demand that may take any path.
func (r *ranking) worstReroute(i int) impact {
	g, d := r.graph, &r.demands[i]
	path, hops := g.detours(d)
	if cuts := r.singleCuts(d, path, hops); cuts != nil {
		for _, h := range cuts {
			r.severs[h]++
		}
		h := slices.MaxFunc(cuts, func(x, y int) int { return cmp.Compare(r.severs[x], r.severs[y]) })
		return impact{hazards: []int{h}, demand: i, hops: unlimited}
	}
	// The edge with the longest detour stands unless something else does more harm.
	at := slices.Index(hops, slices.Max(hops))
	if d.k <= 2 && !r.nodesFail && !g.hasRisk && !r.hasDelays {
		return impact{hazards: []int{path[at]}, demand: i, hops: hops[at]}
	}
	worst := r.assess(i, []int{path[at]})
	measures := []measure{byHops}
	if d.backup.boundsDelay() {
		measures = append(measures, byDelay)
	}
	for _, by := range measures {
		floor, _ := g.least(d, by)
		for _, count := range slices.Compact([]int{1, max(1, d.k-1)}) {
			if math.IsInf(floor, 1) && count == 1 {
				break
			}
			if o, _ := g.worstOutage(d, by, count, min(floor, math.MaxFloat64), r.giveUp); o.hazards != nil {
				floor = o.need
				if found := r.assess(i, o.hazards); r.compare(found, worst) > 0 {
					worst = found
				}
			}
		}
	}
	return worst
}

// singleCuts lists the hazards that cut d off on their own, given what detours returns.
func (r *ranking) singleCuts(d *demand, path, hops []int) (cuts []int) {
	g := r.graph
	for at, e := range path {
		if hops[at] == unlimited {
			cuts = append(cuts, e)
		}
	}
	threats := slices.DeleteFunc(g.threats(d, path), func(h int) bool { return h < g.riskHazard(0) })
	for len(threats) > 0 && !g.stopped {
		h := threats[0]
		g.block(+1, h)
		around := g.fewestHops(d, noLimit.delay)
		g.block(-1, h)
		if around == nil {
			cuts, threats = append(cuts, h), threats[1:]
		} else {
			threats = g.onPath(threats, d, around)
		}
	}
	return cuts
}

// assess measures demand i while some hazards are down. Its hops are the fewest within its delay
// limit and its delay the least within its hop limit; where no path keeps that limit, the least of all.
func (r *ranking) assess(i int, hazards []int) impact {
	g, d := r.graph, &r.demands[i]
	g.block(+1, hazards...)
	defer g.block(-1, hazards...)
	free := *d
	free.backup = noLimit
	least := func(by measure) float64 {
		need, path := g.least(d, by)
		if path == nil {
			need, _ = g.least(&free, by)
		}
		return need
	}
	x := impact{hazards: hazards, demand: i, hops: hopsNeeded(least(byHops))}
	if r.hasDelays && x.hops != unlimited {
		x.delay = least(byDelay)
	}
	return x
}
