package verify

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hopnet/solver/network"
)

// Reroute reports on a result's design while the given edges are down, whatever k promises.
// A route that the failure misses stays. Any other moves to the best path within backupHops, or
// failing that to one of fewest hops; those, and demands that are cut off, are the problems.
func (v *Verifier) Reroute(res *network.Result, failed []int) (*network.Report, error) {
	for at, e := range failed {
		if e < 0 || e >= len(v.ends) {
			return nil, fmt.Errorf("failed[%d]: there is no edge %d; give an index below %d", at, e, len(v.ends))
		}
	}
	a, allowed := v.open(res), allowance(res)
	a.connect()
	for i := range a.served {
		a.Routes[i] = a.route(i, a.Routes[i], scale(a.demands[i].hops, allowed))
	}
	a.findWorst()
	mark(a.graph.down, failed, true)
	for i := range a.served {
		d := &a.demands[i]
		fewest, limit := a.graph.fewestHops(d), d.hops
		if slices.ContainsFunc(a.Routes[i], func(e int) bool { return a.graph.down[e] }) {
			limit = d.backupHops
			a.Routes[i] = a.route(i, fewest, scale(limit, allowed))
		}
		a.require(i, outage{hops: hopsOf(fewest)}, limit, allowed)
	}
	return a.report()
}

// blow is an outage of one demand, with what ranks it.
type blow struct {
	outage
	demand int
	broken bool // the demand's k promises to survive it, and it does not
}

// findWorst sets Worst, trying for each demand as many failures as its k covers, and at least one.
// Worst of all is a broken promise, then the loss of the most demands, then the greatest stretch,
// then the most hops. For k ≥ 3 it is the worst found with bounded effort.
func (a *audit) findWorst() {
	var blows []blow
	severs := map[int]int{} // how many demands the failure of an edge cuts off
	giveUp := a.meter.steps + exactSteps
	for i := range a.served {
		d := &a.demands[i]
		path, hops := a.graph.detours(d)
		if len(path) == 0 {
			continue
		}
		worst := outage{hops: -1}
		for at, e := range path {
			if hops[at] == unlimited {
				severs[e]++
			}
			if hops[at] > worst.hops || (hops[at] == unlimited && severs[e] > severs[worst.edges[0]]) {
				worst = outage{[]int{e}, hops[at]}
			}
		}
		if d.k > 2 && worst.hops != unlimited {
			if deeper, _ := a.graph.worstOutage(d, d.k-1, worst.hops, giveUp); deeper.edges != nil {
				worst = deeper
			}
		}
		blows = append(blows, blow{worst, i, d.k > 1 && (worst.hops == unlimited || worst.hops > d.backupHops)})
	}
	if len(blows) == 0 {
		return
	}
	lost := func(b blow) int {
		if b.hops != unlimited {
			return 0
		}
		return max(1, severs[b.edges[0]])
	}
	stretch := func(b blow) float64 { return ratio(b.hops, a.demands[b.demand].backupHops) }
	worst := slices.MaxFunc(blows, func(x, y blow) int {
		if x.broken && !y.broken {
			return 1
		} else if y.broken && !x.broken {
			return -1
		}
		return cmp.Or(cmp.Compare(lost(x), lost(y)), cmp.Compare(stretch(x), stretch(y)), cmp.Compare(x.hops, y.hops))
	})
	a.Worst = &network.Failure{Edges: slices.Sorted(slices.Values(worst.edges)), Demand: worst.demand}
	if worst.hops != unlimited {
		a.Worst.Hops = &worst.hops
	}
}
