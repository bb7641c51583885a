package verify

import (
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

// tolerance is how far a claimed figure may lie from the true one, relatively: the optimality gap
// of 1e-6, and as much again for figures that were rounded for print.
const tolerance = 2e-6

func differs(claimed, actual float64) bool {
	return !(math.Abs(claimed-actual) <= tolerance*math.Abs(actual))
}

// Check judges a result's design and everything that the result says about it. A claim that is
// absent is not wrong, so a bare list of edges can be checked. That a lower bound holds for every
// design is beyond any verifier; Check only sees that this design does not refute it.
func (v *Verifier) Check(res *network.Result) (*network.Report, error) {
	a := v.open(res)
	switch res.Status {
	case network.Infeasible:
		a.checkReason(res.Reason)
	case network.Fractional, network.Unknown:
		a.complain("status: a result that is %s holds no design to verify", res.Status)
	case network.Optimal, network.Feasible, network.Relaxed, "":
		a.judge(res, allowance(res))
		a.total()
		a.checkFigures(res)
		a.checkRoutes(res)
		a.findWorst()
	default:
		a.complain("status: %.40q is not a status", res.Status)
	}
	if res.Version < 0 || res.Version > network.PlanningVersion {
		a.complain("version: this release reads up to version %d, not %d", network.PlanningVersion, res.Version)
	}
	return a.report()
}

func (a *audit) report() (*network.Report, error) {
	account, err := a.close()
	if err != nil {
		return nil, err
	}
	return &account.Report, nil
}

// allowance returns the factor by which a result may exceed the hop limits.
func allowance(res *network.Result) float64 {
	if res.Status == network.Relaxed && res.HopStretch > 1 {
		return res.HopStretch
	}
	return 1
}

func (a *audit) checkFigures(res *network.Result) {
	if res.Objective != nil && differs(*res.Objective, a.Objective) {
		a.complain("objective: the result says %.10g, but the design costs %.10g", *res.Objective, a.Objective)
	}
	if c := res.Costs; c != nil && (differs(c.Build, a.Costs.Build) || differs(c.Routing, a.Costs.Routing) || differs(c.Penalty, a.Costs.Penalty)) {
		a.complain("costs: they are %.10g to build, %.10g to route and %.10g in penalties", a.Costs.Build, a.Costs.Routing, a.Costs.Penalty)
	}
	for at, c := range res.Cables {
		if cable, valid := a.cable[c.Edge]; valid && cable == c.Cable && (c.Count != 0 || c.Price != 0) {
			if need := a.install(c.Edge); c.Count != need.Count || differs(c.Price, need.Price) {
				a.complain("cables[%d]: the traffic on edge %d needs %d at a price of %.10g", at, c.Edge, need.Count, need.Price)
			}
		}
	}
	if res.HopStretch > 1 && res.Status != network.Relaxed {
		a.complain("hopStretch: %.6g is above 1, so the status must be %s", res.HopStretch, network.Relaxed)
	} else if res.HopStretch != 0 && !a.StretchIsBound && !a.foundPaths && res.HopStretch < a.HopStretch && differs(res.HopStretch, a.HopStretch) {
		a.complain("hopStretch: the result says %.6g, but the design needs %.6g", res.HopStretch, a.HopStretch)
	}
	a.checkBounds(res)
}

func (a *audit) checkBounds(res *network.Result) {
	// A design that breaks the limits may well cost less than any that keeps them.
	refutes := func(bound float64) bool {
		return res.Status != network.Relaxed && !(bound <= a.Objective*(1+tolerance))
	}
	if refutes(res.LowerBound) {
		a.complain("lowerBound: %.10g is above the design's cost of %.10g", res.LowerBound, a.Objective)
	}
	if res.LPBound != nil && refutes(*res.LPBound) {
		a.complain("lpBound: %.10g is above the design's cost of %.10g", *res.LPBound, a.Objective)
	}
	gap := 0.0
	if a.Objective > 0 {
		gap = max(0, a.Objective-res.LowerBound) / a.Objective
	}
	if res.Status == network.Optimal && gap > tolerance {
		a.complain("status: %s needs a lowerBound of %.10g, not %.10g", network.Optimal, a.Objective, res.LowerBound)
	}
	if res.Gap != nil && !(math.Abs(*res.Gap-gap) <= tolerance) {
		a.complain("gap: the result says %.6g, but it is %.6g", *res.Gap, gap)
	}
}

// checkRoutes accepts any short paths in the design, since the best ones need not be unique.
func (a *audit) checkRoutes(res *network.Result) {
	if len(res.Routes) == 0 {
		return
	}
	if len(res.Routes) != len(a.demands) {
		a.complain("routes: there are %d, for %d demands", len(res.Routes), len(a.demands))
		return
	}
	for i, route := range res.Routes {
		d := &a.demands[i]
		switch {
		case route == nil:
		case !a.joins(d, route):
			a.complain("routes[%d]: this is no path of bought edges for %s", i, a.name(i))
		case len(route) > scale(d.working.hops, allowance(res)):
			a.complain("routes[%d]: %d hops are too many for %s", i, len(route), a.name(i))
		case !a.graph.meets(route, limit{unlimited, d.working.delay}):
			a.complain("routes[%d]: a delay of %.10g is too much for %s", i, sum(route, a.delay), a.name(i))
		}
	}
}

// joins reports whether a route of bought edges leads from a source of d to a target.
func (a *audit) joins(d *demand, route []int) bool {
	return slices.ContainsFunc(d.sources, func(source int) bool { return slices.Contains(d.targets, a.follow(source, route)) })
}

// follow returns the node that a route of bought edges leads to from node at, or −1.
func (a *audit) follow(at int, route []int) int {
	for _, e := range route {
		if e < 0 || e >= len(a.bought) || !a.bought[e] || !slices.Contains(a.ends[e][:], at) {
			return -1
		}
		at = a.ends[e][0] + a.ends[e][1] - at
	}
	return at
}
