package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"example.com/hopnet/solver/network"
)

// outcome says in words what a result holds.
func outcome(res *network.Result) string {
	switch res.Status {
	case network.Optimal:
		return "Optimal."
	case network.Feasible:
		if res.LowerBound <= 0 {
			return "Feasible, with no bound on the optimum yet."
		}
		return "Feasible, at most " + percent(*res.Objective/res.LowerBound-1) + " above optimal."
	case network.Relaxed:
		return "Relaxed: paths need up to " + number(res.HopStretch) + " times the hop limit."
	case network.Fractional:
		return "Fractional: the optimum of the linear relaxation."
	case network.Infeasible:
		return "Infeasible. " + res.Reason.Message
	}
	return "Unknown: stopped with no answer."
}

func writeResult(w io.Writer, in *network.Instance, res *network.Result) {
	t := newTable(w)
	defer t.close()
	t.row(outcome(res))
	if res.Status == network.Infeasible {
		return
	}
	t.row()
	if res.Objective != nil {
		t.objective(*res.Objective, res.Costs)
	}
	// A relaxed design may undercut the optimum, and its bound is then only its own cost.
	if res.Status != network.Relaxed {
		t.row("Lower bound", res.LowerBound)
	}
	if res.LPBound != nil && res.Status != network.Fractional {
		t.row("LP bound", *res.LPBound)
	}
	if res.HopStretch > 0 {
		t.row("Hop stretch", res.HopStretch)
	}
	t.tightestDelay(in, res.Routes)
	t.keptEdges(in, res.Edges)
	t.paperReport(res)
	t.row("Seconds", fmt.Sprintf("%.2f", res.Seconds))
	t.paperNotes(res)
	if res.Status == network.Fractional {
		t.fractions(in, res.X)
	} else if len(res.Edges) > 0 || len(res.Skipped) > 0 {
		t.edges(in, res)
		t.routes(in, res.Routes, res.Paths)
	}
}

func (t table) objective(total float64, costs *network.Costs) {
	text := number(total)
	if costs != nil && costs.Build != total {
		text += fmt.Sprintf(" = %s to build + %s to route + %s in penalties", number(costs.Build), number(costs.Routing), number(costs.Penalty))
	}
	t.row("Objective", text)
}

// keptEdges tells how many of a design's edges were not the solver's choice, if any.
func (t table) keptEdges(in *network.Instance, edges []int) {
	count := map[network.EdgeStatus]int{}
	for _, e := range edges {
		count[in.Edges[e].Status]++
	}
	if count[""] < len(edges) {
		t.row("Edges", fmt.Sprintf("%d built + %d required + %d chosen", count[network.Built], count[network.Required], count[""]))
	}
}

func (t table) fractions(in *network.Instance, x []float64) {
	t.row()
	t.row("Edge", "From", "To", "x")
	for e, value := range x {
		if value > 1e-9 {
			t.row(e, in.Edges[e].Source, in.Edges[e].Target, value)
		}
	}
}

func (t table) edges(in *network.Instance, res *network.Result) {
	cables := res.Cables
	kept := slices.ContainsFunc(res.Edges, func(e int) bool { return in.Edges[e].Status != "" })
	t.row()
	t.row(slices.Concat([]any{"Edge", "From", "To", "Cost"}, only(kept, "Status"), only(len(cables) > 0, "Cable"))...)
	for _, e := range res.Edges {
		edge := in.Edges[e]
		cable := ""
		if len(cables) > 0 && cables[0].Edge == e {
			c := cables[0]
			cables, cable, edge.Cost = cables[1:], strconv.Itoa(c.Cable), edge.Cables[c.Cable].Cost
			if c.Count > 0 {
				cable += fmt.Sprintf(": %d of capacity %s, for %s", c.Count, number(edge.Cables[c.Cable].Capacity), number(c.Price))
			}
		}
		if edge.Status == network.Built {
			edge.Cost = 0
		}
		t.row(slices.Concat([]any{e, edge.Source, edge.Target, edge.Cost}, only(kept, cmp.Or(edge.Status, "chosen")), []any{cable})...)
	}
}
