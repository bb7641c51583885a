package main

import (
	"fmt"
	"io"
	"math"
	"strings"

	"example.com/hopnet/solver/network"
)

func writeReport(w io.Writer, in *network.Instance, res *network.Result, report *network.Report) {
	t := newTable(w)
	defer t.close()
	switch {
	case !report.Valid:
		t.row("Not valid.")
		for _, problem := range report.Problems {
			t.row("  " + problem)
		}
		return
	case res.Status == network.Infeasible:
		t.row(confirmed(in, res.Reason))
		return
	case report.HopStretch > 1:
		t.row("Valid, with the hop limits relaxed as the result says.")
	default:
		t.row("Valid.")
	}
	t.row()
	t.objective(report.Objective, &report.Costs)
	if report.HopStretch > 0 {
		t.row("Hop stretch", report.HopStretch)
	}
	t.tightestDelay(in, report.Routes)
	t.keptEdges(in, res.Edges)
	if report.Worst != nil {
		t.row("Worst failure", describeWorst(in, report.Worst))
	}
	// A result need not give its disjoint paths, and then this is where to see them.
	if report.Paths != nil {
		t.routes(in, report.Routes, report.Paths)
	}
}

// confirmed says what the verifier has checked of a reason, whose own message it cannot vouch for.
func confirmed(in *network.Instance, r *network.Reason) string {
	text := fmt.Sprintf("Valid: no design can serve demand %d.", r.Demand)
	if failed := describeOutage(in, network.Outage{Edges: r.Failed, Nodes: r.FailedNodes, Risks: r.FailedRisks}); failed != "" {
		text += " It has no path within its limits without " + failed + "."
	}
	return text
}

func describeWorst(in *network.Instance, worst *network.Failure) string {
	effect := "is cut off"
	if worst.Hops != nil {
		if effect = fmt.Sprintf("needs %d hops", *worst.Hops); *worst.Hops == 1 {
			effect = "needs 1 hop"
		}
	}
	if worst.Delay != nil {
		_, limit := delayLimits(in, worst.Demand)
		effect += " and a delay of " + number(*worst.Delay)
		if !math.IsInf(limit, 1) {
			effect += " (limit " + number(limit) + ")"
		}
	}
	failed := describeOutage(in, network.Outage{Edges: worst.Edges, Nodes: worst.Nodes, Risks: worst.Risks})
	return fmt.Sprintf("without %s, demand %d %s", failed, worst.Demand, effect)
}

func describeOutage(in *network.Instance, o network.Outage) string {
	var parts []string
	for _, e := range o.Edges {
		parts = append(parts, fmt.Sprintf("edge %d (%s–%s)", e, in.Edges[e].Source, in.Edges[e].Target))
	}
	for _, id := range o.Nodes {
		parts = append(parts, "node "+id)
	}
	for _, name := range o.Risks {
		parts = append(parts, "risk group "+name)
	}
	return strings.Join(parts, " and ")
}
