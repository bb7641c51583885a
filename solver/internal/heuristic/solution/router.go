package solution

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
)

var inf = math.Inf(1)

// Router gives the demands of a solution their certificates.
type Router struct {
	solution  *Solution
	certifier *certify.Certifier
	index     *index.Index
	clock     *budget.Clock
}

// Serve gives a demand the cheapest certificate that it finds for at most maxCost, and reports
// whether there was one. The previous certificate is a hint.
func (r *Router) Serve(d int, maxCost float64, previous *certify.Certificate, how certify.Options) bool {
	found := r.certifier.Certify(&r.index.Demands[d], maxCost, previous, how)
	if found {
		r.solution.Assign(d, &r.certifier.Result)
	}
	return found
}

// Skip leaves a demand unserved if it has a penalty of at most maxCost. Once time is up it fails,
// since a search that was cut short says nothing about whether to skip.
func (r *Router) Skip(d int, maxCost float64) bool {
	penalty := r.index.Demands[d].Penalty
	if penalty == inf || penalty > maxCost || r.clock.Expired() {
		return false
	}
	r.solution.Unassign(d, penalty)
	return true
}

// ServeOrSkip does the cheaper of the two, and fails if that costs more than maxCost.
func (r *Router) ServeOrSkip(d int, maxCost float64, previous *certify.Certificate, how certify.Options) bool {
	return r.Serve(d, min(maxCost, r.index.Demands[d].Penalty), previous, how) || r.Skip(d, maxCost)
}

// ServeAtAnyCost serves a demand without searching for a cheap way; see certify.Certifier.Fallback.
func (r *Router) ServeAtAnyCost(d int) bool {
	found := r.certifier.Fallback(d)
	if found {
		r.solution.Assign(d, &r.certifier.Result)
	}
	return found
}

// Reroute lowers a demand's charge if the open edges allow it. They must all be free.
func (r *Router) Reroute(d int, how certify.Options) {
	charge := r.solution.Charge(d)
	if charge == 0 {
		return
	}
	demand, present := &r.index.Demands[d], r.solution.Certificate(d)
	if r.certifier.Shorten(demand, min(charge, demand.Penalty), &present, how) {
		r.solution.Assign(d, &r.certifier.Result)
	} else if demand.Penalty < charge {
		r.solution.Unassign(d, demand.Penalty)
	}
}
