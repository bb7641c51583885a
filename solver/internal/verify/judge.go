package verify

import (
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

// exactSteps is the effort that one check may give to the exact hop stretch of a design whose
// demands have k ≥ 3. Past it, the check only asks whether the stretch exceeds 1.
const exactSteps = 10_000_000

// judge measures the hop stretch and then routes every served demand.
func (a *audit) judge(res *network.Result, allowed float64) {
	a.checkStatuses()
	a.protect(res.Paths, allowed)
	a.connect()
	for i := range a.served {
		if !a.protected(i) {
			a.require(i, nil, hopsOf(a.Routes[i]), a.demands[i].working, allowed)
		}
	}
	giveUp := a.meter.steps + exactSteps
	for i := range a.served {
		if d := &a.demands[i]; d.k > 1 && !d.disjoint && len(a.Routes[i]) > 0 {
			a.withstand(i, allowed, giveUp)
		}
	}
	if math.IsInf(allowed, 1) {
		allowed = max(1, a.HopStretch)
	}
	a.routeAll(allowed)
}

// connect gives each served demand without disjoint paths a route of fewest hops within its delay
// limit. A run of demands from one source, as in rooted and all-pairs instances, shares one search.
func (a *audit) connect() {
	var sources []int
	g, grown := a.graph, false
	for i := range a.served {
		d := &a.demands[i]
		if a.protected(i) {
			continue
		}
		if len(d.targets) > 1 || !slices.Equal(d.sources, sources) {
			sources, grown = d.sources, false
			a.Routes[i] = g.fewestHops(d, d.working.delay)
			continue
		}
		if !grown {
			g.grow(&g.out, sources, nil, true)
			grown = true
		}
		if target := d.targets[0]; g.out.hops[target] != unlimited {
			a.Routes[i] = g.withinDelay(d, g.out.edgesTo(target), d.working.delay)
			g.count(len(a.Routes[i]))
		}
	}
}

// withstand looks for a failure that raises the hop stretch, or leaves demand i no path in time.
func (a *audit) withstand(i int, allowed float64, giveUp int64) {
	d := &a.demands[i]
	search := func(giveUp int64) bool {
		floor := min(scale(d.backup.hops, min(a.HopStretch, allowed)), unlimited-1)
		worst, done := a.graph.worstOutage(d, byHops, d.k-1, float64(max(floor, len(a.Routes[i]))), giveUp)
		if worst.hazards != nil {
			done = !a.require(i, worst.hazards, hopsNeeded(worst.need), d.backup, allowed) || done
		}
		return done
	}
	if a.HopStretch < 1 {
		if search(giveUp) {
			return
		}
		if a.HopStretch < 1 {
			a.HopStretch, a.StretchIsBound = 1, true
		}
	}
	search(math.MaxInt64)
}

// stretchTo records that some path needs this many hops.
func (a *audit) stretchTo(hops int, l limit) {
	if r := ratio(hops, l.hops); r > 0 && r >= a.HopStretch {
		a.HopStretch, a.StretchIsBound = r, false
	}
}

// require records the hops that demand i needs within its delay limit once some hazards have
// failed, and reports whether they are allowed.
func (a *audit) require(i int, failed []int, hops int, l limit, allowed float64) bool {
	a.stretchTo(hops, l)
	if l = l.scaled(allowed); hops != unlimited && hops <= l.hops {
		return true
	}
	when := ""
	if len(failed) == 1 {
		when = " when " + a.describe(failed...) + " fails"
	} else if len(failed) > 1 {
		when = " when " + a.describe(failed...) + " fail"
	}
	a.graph.block(+1, failed...)
	fastest := a.fastest(i, l)
	a.graph.block(-1, failed...)
	switch {
	case hops != unlimited && l.boundsDelay():
		a.complain("%s needs %d hops to keep within a delay of %.10g%s, and %d are allowed", a.name(i), hops, l.delay, when, l.hops)
	case hops != unlimited:
		a.complain("%s needs %d hops%s, and %d are allowed", a.name(i), hops, when, l.hops)
	case fastest != nil:
		a.complain("%s needs a delay of %.10g%s, and %.10g is allowed", a.name(i), sum(fastest, a.delay), when, l.delay)
	default:
		a.complain("%s has no path%s", a.name(i), when)
	}
	return false
}

// fastest returns the path of least delay for demand i, or nil where it is cut off or the limit
// does not bound its delay.
func (a *audit) fastest(i int, l limit) []int {
	if !l.boundsDelay() {
		return nil
	}
	return a.graph.shortest(&a.demands[i], noLimit, a.delay)
}

// routeAll replaces the routes that connect found with those that the demands take.
func (a *audit) routeAll(allowed float64) {
	var sources []int
	var parent []link
	for i := range a.served {
		d := &a.demands[i]
		if a.protected(i) {
			continue
		}
		// As in connect, a run of demands from one source shares a tree, here of shortest lengths.
		l := d.working.scaled(allowed)
		if !slices.Equal(d.sources, sources) {
			sources, parent = d.sources, nil
		} else if a.in.Objective == network.BuyAtBulk && len(d.targets) == 1 && len(a.Routes[i]) > 0 {
			if parent == nil {
				_, parent = a.graph.shortestTree(sources, a.length)
			}
			if path := a.graph.pathIn(parent, d.targets[0]); a.graph.meets(path, l) {
				a.Routes[i] = path
				continue
			}
		}
		a.Routes[i] = a.route(i, a.Routes[i], l)
	}
}

// route returns the path that demand i takes, given one of fewest hops within the delay limit: that
// one under the build objective, else the shortest within the limit. A demand that cannot keep the
// limit exceeds it least.
func (a *audit) route(i int, fewest []int, l limit) []int {
	if fewest == nil {
		return a.fastest(i, l)
	}
	if len(fewest) == 0 || a.in.Objective != network.BuyAtBulk {
		return fewest
	}
	return a.graph.shortest(&a.demands[i], limit{max(l.hops, len(fewest)), l.delay}, a.length)
}
