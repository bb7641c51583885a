package verify

import (
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

const (
	// exactSteps is the effort that one check may give to the exact hop stretch of a design whose
	// demands have k ≥ 3. Past it, the check only asks whether the stretch exceeds 1.
	exactSteps = 10_000_000
	// maxProblems keeps a report readable when a whole design is wrong.
	maxProblems = 20
	// maxCount is the largest cable count that JSON carries exactly.
	maxCount = 1 << 53
)

// Account is the verifier's report on a design, with what a result needs besides.
type Account struct {
	network.Report
	// Cables has an entry for each bought edge that lists cables.
	Cables []network.CableChoice
	// StretchIsBound says that HopStretch is only an upper bound, and is 1.
	StretchIsBound bool
}

// audit is the state of one check.
type audit struct {
	*Verifier
	Account
	graph   *subgraph
	edges   []int
	bought  []bool
	skipped []bool
	length  []float64 // per edge
	cable   map[int]int
	omitted int // problems beyond maxProblems
}

// Price judges the design that res holds in Edges, Skipped and Cables, and reads nothing else of
// it. The design is valid where it meets the hop limits scaled by allowed, which is at least 1.
// With allowed = +Inf the limits are scaled just as far as the design needs.
func (v *Verifier) Price(res *network.Result, allowed float64) (*Account, error) {
	a := v.open(res)
	a.judge(allowed)
	return a.close()
}

// open reads a design. It reports and then ignores entries that make no sense.
func (v *Verifier) open(res *network.Result) *audit {
	v.meter.reset()
	m := len(v.ends)
	a := &audit{Verifier: v, bought: make([]bool, m), skipped: make([]bool, len(v.demands)), length: make([]float64, m)}
	a.Problems, a.Routes, a.Traffic = []string{}, make([][]int, len(v.demands)), make([]float64, m)
	a.edges = a.indices("edges", "edge", res.Edges, a.bought)
	a.graph = v.subgraph(a.edges)
	for _, i := range a.indices("skipped", "demand", res.Skipped, a.skipped) {
		if penalty := v.in.Demands[i].Penalty; penalty != nil {
			a.Costs.Penalty += *penalty
		} else {
			a.complain("%s is skipped but has no penalty", a.name(i))
		}
	}
	a.equip(res.Cables)
	return a
}

// indices returns the valid entries of a list, ascending, and marks them in chosen.
func (a *audit) indices(key, noun string, list []int, chosen []bool) (valid []int) {
	for at, i := range list {
		switch {
		case i < 0 || i >= len(chosen):
			a.complain("%s[%d]: there is no %s %d; the instance has %d, numbered from 0", key, at, noun, i, len(chosen))
		case chosen[i]:
			a.complain("%s[%d]: %s %d is listed twice", key, at, noun, i)
		default:
			chosen[i], valid = true, append(valid, i)
		}
	}
	slices.Sort(valid)
	return valid
}

// equip fixes each bought edge's cable, cost and length. Where the result names no cable it takes
// the cheapest, which is the only sensible choice unless the objective is buy-at-bulk.
func (a *audit) equip(choices []network.CableChoice) {
	a.cable = map[int]int{}
	for at, c := range choices {
		_, repeated := a.cable[c.Edge]
		switch {
		case c.Edge < 0 || c.Edge >= len(a.bought) || !a.bought[c.Edge]:
			a.complain("cables[%d]: edge %d is not bought", at, c.Edge)
		case c.Cable < 0 || c.Cable >= len(a.in.Edges[c.Edge].Cables):
			a.complain("cables[%d]: edge %d has no cable %d", at, c.Edge, c.Cable)
		case repeated:
			a.complain("cables[%d]: edge %d has a cable already", at, c.Edge)
		default:
			a.cable[c.Edge] = c.Cable
		}
	}
	for _, e := range a.edges {
		edge := &a.in.Edges[e]
		used := network.Cable{Cost: edge.Cost, Length: edge.Length}
		if len(edge.Cables) > 0 {
			if _, named := a.cable[e]; !named {
				a.cable[e] = cheapest(edge.Cables)
				if len(edge.Cables) > 1 && a.in.Objective == network.BuyAtBulk {
					a.complain("cables: edge %d offers several and the result names none", e)
				}
			}
			used = edge.Cables[a.cable[e]]
		}
		a.Costs.Build += used.Cost
		a.length[e] = used.Length
		if used.Capacity > 0 {
			a.length[e] = used.Cost / used.Capacity
		}
	}
}

func cheapest(cables []network.Cable) (best int) {
	for i, c := range cables {
		if c.Cost < cables[best].Cost {
			best = i
		}
	}
	return best
}

// judge measures the hop stretch and then routes every served demand.
func (a *audit) judge(allowed float64) {
	a.connect()
	for i := range a.served {
		a.require(i, outage{hops: hopsOf(a.Routes[i])}, a.demands[i].hops, allowed)
	}
	giveUp := a.meter.steps + exactSteps
	for i := range a.served {
		if a.demands[i].k > 1 && a.Routes[i] != nil {
			a.withstand(i, allowed, giveUp)
		}
	}
	if math.IsInf(allowed, 1) {
		allowed = max(1, a.HopStretch)
	}
	for i := range a.served {
		a.Routes[i] = a.route(i, a.Routes[i], scale(a.demands[i].hops, allowed))
	}
}

// connect gives each served demand a route of fewest hops. A run of demands from one source, as
// in rooted and all-pairs instances, shares one search.
func (a *audit) connect() {
	var sources []int
	g, grown := a.graph, false
	for i := range a.served {
		d := &a.demands[i]
		if len(d.targets) > 1 || !slices.Equal(d.sources, sources) {
			sources, grown = d.sources, false
			a.Routes[i] = g.fewestHops(d)
			continue
		}
		if !grown {
			g.grow(&g.out, sources, nil, true)
			grown = true
		}
		if target := d.targets[0]; g.out.hops[target] != unlimited {
			a.Routes[i] = g.out.edgesTo(target)
			g.count(len(a.Routes[i]))
		}
	}
}

// served yields the demands that are not skipped, until the check is stopped.
func (a *audit) served(yield func(int) bool) {
	for i, skipped := range a.skipped {
		if a.meter.stopped || (!skipped && !yield(i)) {
			return
		}
	}
}

// withstand looks for a failure that raises the hop stretch, or cuts demand i off.
func (a *audit) withstand(i int, allowed float64, giveUp int64) {
	d := &a.demands[i]
	search := func(giveUp int64) bool {
		floor := min(scale(d.backupHops, min(a.HopStretch, allowed)), unlimited-1)
		worst, done := a.graph.worstOutage(d, d.k-1, max(floor, len(a.Routes[i])), giveUp)
		if worst.edges != nil {
			done = !a.require(i, worst, d.backupHops, allowed) || done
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

// require records the hops that demand i needs in an outage, and reports whether they are allowed.
func (a *audit) require(i int, o outage, limit int, allowed float64) bool {
	if r := ratio(o.hops, limit); r > 0 && r >= a.HopStretch {
		a.HopStretch, a.StretchIsBound = r, false
	}
	limit = scale(limit, allowed)
	if o.hops != unlimited && o.hops <= limit {
		return true
	}
	when := ""
	if len(o.edges) == 1 {
		when = fmt.Sprintf(" when edge %d fails", o.edges[0])
	} else if len(o.edges) > 1 {
		when = fmt.Sprintf(" when edges %v fail", slices.Sorted(slices.Values(o.edges)))
	}
	if o.hops == unlimited {
		a.complain("%s has no path%s", a.name(i), when)
	} else {
		a.complain("%s needs %d hops%s, and %d are allowed", a.name(i), o.hops, when, limit)
	}
	return false
}

// route returns the path that demand i takes, given one of fewest hops: that one under the build
// objective, else the shortest within limit. A demand that cannot keep the limit exceeds it least.
func (a *audit) route(i int, fewest []int, limit int) []int {
	if len(fewest) == 0 || a.in.Objective != network.BuyAtBulk {
		return fewest
	}
	return a.graph.shortest(&a.demands[i], max(limit, len(fewest)), a.length)
}

// total adds up the routes.
func (a *audit) total() {
	a.Costs.Routing = 0
	clear(a.Traffic)
	for i, route := range a.Routes {
		length := 0.0
		for _, e := range route {
			a.Traffic[e] += a.demands[i].amount
			length += a.length[e]
		}
		if a.in.Objective == network.BuyAtBulk {
			a.Costs.Routing += a.demands[i].amount * length
		}
	}
	a.Objective = a.Costs.Build + a.Costs.Routing + a.Costs.Penalty
}

// install returns the cables that carry the traffic of a bought edge.
func (a *audit) install(e int) network.CableChoice {
	choice := network.CableChoice{Edge: e, Cable: a.cable[e]}
	if c := a.in.Edges[e].Cables[choice.Cable]; c.Capacity > 0 {
		// Amounts of 0.1 and 0.2 fit a capacity of 0.3, though their rounded sum does not.
		count := max(1, math.Ceil(a.Traffic[e]/c.Capacity*(1-1e-12)))
		choice.Count, choice.Price = int(min(count, maxCount, math.MaxInt)), count*c.Cost
	}
	return choice
}

// close finishes the account.
func (a *audit) close() (*Account, error) {
	if a.meter.stopped {
		return nil, ErrStopped
	}
	a.total()
	for _, e := range a.edges {
		if len(a.in.Edges[e].Cables) > 0 {
			a.Cables = append(a.Cables, a.install(e))
		}
	}
	if a.omitted > 0 {
		a.Problems = append(a.Problems, fmt.Sprintf("and %d more", a.omitted))
	}
	a.Valid = len(a.Problems) == 0
	return &a.Account, nil
}

func (a *audit) complain(format string, args ...any) {
	if len(a.Problems) == maxProblems {
		a.omitted++
		return
	}
	a.Problems = append(a.Problems, fmt.Sprintf(format, args...))
}

// name describes demand i by its number and the first node of each end.
func (a *audit) name(i int) string {
	end := func(set network.NodeSet) string {
		if len(set) > 1 {
			return fmt.Sprintf("%.40s, …", set[0])
		}
		return fmt.Sprintf("%.40s", set[0])
	}
	return fmt.Sprintf("demand %d (%s to %s)", i, end(a.in.Demands[i].Source), end(a.in.Demands[i].Target))
}
