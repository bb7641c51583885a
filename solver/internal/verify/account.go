package verify

import (
	"fmt"
	"slices"

	"example.com/hopnet/solver/network"
)

// maxProblems keeps a report readable when a whole design is wrong.
const maxProblems = 20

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
	graph      *subgraph
	edges      []int
	bought     []bool
	skipped    []bool
	length     []float64 // per edge
	cable      map[int]int
	foundPaths bool // some disjoint paths are the verifier's own choice
	omitted    int  // problems beyond maxProblems
}

// Price judges the design that res holds in Edges, Skipped, Cables and Paths, and reads nothing else
// of it. The design is valid where it meets the hop limits scaled by allowed, which is at least 1.
// With allowed = +Inf the limits are scaled just as far as the design needs.
func (v *Verifier) Price(res *network.Result, allowed float64) (*Account, error) {
	a := v.open(res)
	a.judge(res, allowed)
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

// checkStatuses sees that the design has every built and required edge, and no forbidden one.
func (a *audit) checkStatuses() {
	for e := range a.in.Edges {
		switch status := a.in.Edges[e].Status; {
		case status == network.Forbidden && a.bought[e]:
			a.complain("edges: edge %d is forbidden", e)
		case (status == network.Built || status == network.Required) && !a.bought[e]:
			a.complain("edges: edge %d is %s, so it must be listed", e, status)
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

// total adds up the routes, and all the paths of disjoint demands.
func (a *audit) total() {
	a.Costs.Routing = 0
	clear(a.Traffic)
	for i := range a.Routes {
		paths, amount := a.Routes[i:i+1], a.demands[i].amount
		if a.protected(i) {
			paths = a.Paths[i]
		}
		for _, path := range paths {
			for _, e := range path {
				a.Traffic[e] += amount
			}
			if a.in.Objective == network.BuyAtBulk {
				a.Costs.Routing += amount * sum(path, a.length)
			}
		}
	}
	a.Objective = a.Costs.Build + a.Costs.Routing + a.Costs.Penalty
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
