package paper

// This file evaluates the factors of the theorems, with constant 1.

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// generality orders the algorithms, to name a run that used several.
var generality = []network.PaperAlgorithm{
	network.SteinerForest, network.SetConnectivity, network.SingleSource, network.Junctions,
}

// guarantee names the most general algorithm that the problem calls for, and evaluates the cost and
// hop factors. Each group may cost its theorem's factor times the whole LP, so the groups multiply it.
func guarantee(p *model.Problem, opts network.PaperOptions) (algorithm network.PaperAlgorithm, cost, hops float64) {
	if isBulk(p) {
		return algorithmFor(p), bulkFactor(p, opts), 0
	}
	all, most := groups(p), 0
	for _, group := range all {
		algorithm := algorithmFor(restrict(p, group))
		groupCost, groupHops := theoremFactors(p, algorithm, p.Demands[group[0]].K)
		most, cost, hops = max(most, slices.Index(generality, algorithm)), max(cost, groupCost), max(hops, groupHops)
	}
	return generality[most], float64(len(all)) * cost, hops
}

// lg is the logarithm of the theorems' bounds: to base 2, and at least 1.
func lg(v float64) float64 { return max(1, math.Log2(v)) }

// theoremFactors evaluates Theorems 1.2 to 1.4.
func theoremFactors(p *model.Problem, algorithm network.PaperAlgorithm, requirement int) (cost, hops float64) {
	k, logR := float64(requirement), lg(float64(len(p.Demands)))
	logN := func(power float64) float64 { return math.Pow(lg(float64(p.N)), power) }
	switch algorithm {
	case network.SetConnectivity:
		return logN(5) * logR, logN(3)
	case network.SingleSource:
		return k * k * k * logN(6), min(math.Pow(k, k)*logN(3), math.MaxFloat64)
	case network.Junctions:
		return logN(6) * logR * logR, logN(3) * logR
	default:
		return logN(2) * logR, logN(3)
	}
}

// bulkFactor evaluates Theorem 1.1. Its log D stands for the number of classes, and its r counts
// unit demands.
func bulkFactor(p *model.Problem, opts network.PaperOptions) float64 {
	classes := amountClasses(p, opts.UnitDemands)
	n, r := float64(p.N), 0.0
	for _, c := range classes {
		r += c.unitDemands()
	}
	if allPairs(p.Demands) {
		return float64(len(classes)) * math.Pow(lg(n), 3) * lg(r)
	}
	return float64(len(classes)) * math.Pow(lg(n*r), 7)
}
