package verify

import (
	"slices"

	"example.com/hopnet/solver/network"
)

// Reroute reports on a result's design during an outage, whatever k promises. A route that the
// outage misses stays, and a disjoint demand keeps its surviving paths. Any other route moves to the
// best path within the backup limits, or failing that to the one that exceeds them least; those, and
// demands that are cut off but not excused, are the problems.
func (v *Verifier) Reroute(res *network.Result, outage network.Outage) (*network.Report, error) {
	failed, err := v.hazardsOf(outage, "failed", "failedNodes", "failedRisks")
	if err != nil {
		return nil, err
	}
	a, allowed := v.open(res), allowance(res)
	a.checkStatuses()
	a.protect(res.Paths, allowed)
	a.connect()
	a.routeAll(allowed)
	a.findWorst()
	g := a.graph
	g.fail(failed...)
	a.HopStretch = 0
	for i := range a.served {
		d := &a.demands[i]
		switch {
		case g.excused(d):
			a.Routes[i], a.Excused = nil, append(a.Excused, i)
			if a.protected(i) {
				a.Paths[i] = [][]int{}
			}
		case a.protected(i):
			a.fallBack(i)
		case g.hit(a.Routes[i]):
			fewest := g.fewestHops(d, d.backup.delay)
			a.Routes[i] = a.route(i, fewest, d.backup.scaled(allowed))
			a.require(i, nil, hopsOf(fewest), d.backup, allowed)
		default:
			a.require(i, nil, hopsOf(g.fewestHops(d, d.working.delay)), d.working, allowed)
		}
	}
	return a.report()
}

// fallBack leaves a disjoint demand its surviving paths, and routes it on the first.
func (a *audit) fallBack(i int) {
	for at, path := range a.Paths[i] {
		if !a.graph.hit(path) {
			a.stretchTo(len(path), a.demands[i].limitOf(at))
		}
	}
	a.Paths[i], a.Routes[i] = slices.DeleteFunc(a.Paths[i], a.graph.hit), nil
	if len(a.Paths[i]) == 0 {
		a.complain("%s has lost all its %d disjoint paths", a.name(i), a.demands[i].k)
	} else {
		a.Routes[i] = a.Paths[i][0]
	}
}
