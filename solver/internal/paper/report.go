package paper

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// generality orders the algorithms, to name a run that used several.
var generality = []network.PaperAlgorithm{
	network.SteinerForest, network.SetConnectivity, network.SingleSource, network.Junctions,
}

// lg is the logarithm of the theorems' bounds: to base 2, and at least 1.
func lg(v float64) float64 { return max(1, math.Log2(v)) }

// useRouter reports a router that trees will be sampled from, for paths of h hops.
func (r *run) useRouter(router *embed.Router, h float64) {
	logN, epsilon := lg(float64(router.Nodes)), r.epsilon(h)
	report := network.RouterReport{
		Trees: len(router.Trees), HopBudget: router.HopBudget, Height: router.Height,
		Exclusion: router.Exclusion, ExclusionBound: epsilon,
		Dilation: router.Dilation, DilationBound: min(logN*logN*logN/epsilon, math.MaxFloat64),
		Congestion: router.Congestion, CongestionBound: logN * (math.Log2(logN) - math.Log2(epsilon)),
	}
	r.routers = append(r.routers, report)
	r.record(network.Step{Kind: network.StepRouter, Router: &report})
}

func (r *run) report(p *model.Problem, out Outcome) *network.PaperReport {
	report := &network.PaperReport{
		Algorithm: mainAlgorithm(p), Threshold: r.threshold,
		Rounds: r.rounds, ExtraRounds: r.extraRounds, Routers: append([]network.RouterReport{}, r.routers...),
	}
	report.CostBound, report.HopBound = theoremBounds(p, report.Algorithm)
	if out.LP.Solved {
		support, bought := map[int]bool{}, map[int]bool{} // of the user's edges, which may have several cables
		for e, xe := range out.LP.X {
			if xe > lpTolerance {
				support[p.EdgeOrigin[e]] = true
			}
		}
		if out.Design != nil {
			for _, e := range out.Design.Edges {
				if support[p.EdgeOrigin[e]] {
					bought[p.EdgeOrigin[e]] = true
				}
			}
		}
		report.Support, report.SupportBought = len(support), len(bought)
	}
	return report
}

// mainAlgorithm names the most general algorithm that the problem calls for.
func mainAlgorithm(p *model.Problem) network.PaperAlgorithm {
	if isBulk(p) {
		return algorithmFor(p)
	}
	most := 0
	for _, group := range groups(p) {
		most = max(most, slices.Index(generality, algorithmFor(restrict(p, group))))
	}
	return generality[most]
}

// theoremBounds evaluates the cost and hop factors of the algorithm's theorem, with constant 1.
func theoremBounds(p *model.Problem, algorithm network.PaperAlgorithm) (cost, hops float64) {
	k, smallest, largest := 1.0, math.Inf(1), 0.0
	for _, d := range p.Demands {
		k = max(k, float64(d.K))
		if d.Amount > 0 {
			smallest, largest = min(smallest, d.Amount), max(largest, d.Amount)
		}
	}
	n, r := float64(p.N), float64(len(p.Demands))
	logN := func(power float64) float64 { return math.Pow(lg(n), power) }
	logD := max(1, math.Log2(largest)-math.Log2(smallest))
	switch algorithm {
	case network.BulkPairs:
		return logD * logN(3) * lg(r), 0
	case network.BulkSets:
		return logD * math.Pow(lg(n*r), 7), 0
	case network.SetConnectivity:
		return logN(5) * lg(r), logN(3)
	case network.SingleSource:
		return k * k * k * logN(6), min(math.Pow(k, k)*logN(3), math.MaxFloat64)
	case network.Junctions:
		return logN(6) * lg(r) * lg(r), logN(3) * lg(r)
	default:
		return logN(2) * lg(r), logN(3)
	}
}
