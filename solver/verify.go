package solver

import (
	"errors"

	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

// maxVerifySteps is where Verify and Reroute give up: some seconds of work. A design of 1,000
// nodes and 200 demands with k = 2 takes about a thousandth of it.
const maxVerifySteps = 2_000_000_000

// Verify recomputes everything about a result's design from the instance alone, with code that the
// solvers do not share, and checks each claim that the result makes. A result needs nothing but
// Edges. For an infeasible result it confirms the demand and failure that Reason names.
//
// A wrong result is no error: its Report lists the Problems. An error means an invalid instance, or
// that the failures or the disjoint paths cannot be searched in some seconds.
func Verify(in *network.Instance, res *network.Result) (report *network.Report, err error) {
	defer catch(&err)
	v, err := verifierFor(in, res)
	if err != nil {
		return nil, err
	}
	return v.Check(res)
}

// Reroute is RerouteAfter for an outage of edges alone.
func Reroute(in *network.Instance, res *network.Result, failed []int) (report *network.Report, err error) {
	return RerouteAfter(in, res, network.Outage{Edges: failed})
}

// RerouteAfter reports the routes and traffic of a result's design during an outage, whatever the
// instance promises to survive. Routes that the outage misses stay as they are, and a disjoint demand
// keeps those of its paths that survive. The Report is Valid where every served demand is Excused or
// still has a path within its limits; a demand that only has longer paths takes the least long, and
// one that is cut off has no route. An edge, node or group that the instance lacks is an error.
func RerouteAfter(in *network.Instance, res *network.Result, outage network.Outage) (report *network.Report, err error) {
	defer catch(&err)
	v, err := verifierFor(in, res)
	if err != nil {
		return nil, err
	}
	return v.Reroute(res, outage)
}

func verifierFor(in *network.Instance, res *network.Result) (*verify.Verifier, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if res == nil {
		return nil, errors.New("there is no result to check; solve the instance first")
	}
	return verify.New(in, func(steps int64) bool { return steps > maxVerifySteps }), nil
}
