package verify

import "example.com/hopnet/solver/network"

// checkReason confirms a proof of infeasibility, with every edge bought that is not forbidden.
func (a *audit) checkReason(r *network.Reason) {
	if r == nil || r.Demand < 0 || r.Demand >= len(a.demands) {
		a.complain("reason: an infeasible result must name a demand of the instance")
		return
	}
	edges := a.indices("reason.failed", "edge", r.Failed, make([]bool, len(a.ends)))
	listed := network.Outage{Edges: edges, Nodes: r.FailedNodes, Risks: r.FailedRisks}
	failed, err := a.hazardsOf(listed, "reason.failed", "reason.failedNodes", "reason.failedRisks")
	if err != nil {
		a.complain("%v", err)
		return
	}
	g, d, name := a.wholeGraph(), &a.demands[r.Demand], a.name(r.Demand)
	g.slack = 1 + delayTolerance - sumTolerance
	g.fail(failed...)
	l := d.limitOf(len(failed))
	switch path := g.fewestHops(d, l.delay); {
	case a.in.Demands[r.Demand].Penalty != nil:
		a.complain("reason: %s has a penalty, so it may be skipped", name)
	case len(r.FailedNodes) > 0 && !a.nodesFail:
		a.complain("reason: %s need not survive the failure of a node", name)
	case len(failed) >= d.k:
		a.complain("reason: %s need not survive %d failures", name, len(failed))
	case g.excused(d):
		a.complain("reason: %s need not survive the loss of all its sources or all its targets", name)
	case path == nil || len(path) > l.hops:
	case !d.disjoint || len(failed) > 0 || len(path) == 0:
		a.complain("reason: %s still has the path %v", name, path)
	default:
		if paths := g.disjointPaths(d, nil); paths != nil {
			a.complain("reason: %s has the disjoint paths %v", name, paths)
		}
	}
}
