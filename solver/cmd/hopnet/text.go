package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.com/hopnet/solver/network"
)

// maxRoutes keeps the routes of an all-pairs instance from burying its design.
const maxRoutes = 100

// table aligns rows of cells; an empty row starts a new table.
type table struct{ *tabwriter.Writer }

func newTable(w io.Writer) table { return table{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)} }

func (t table) row(cells ...any) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		if value, ok := cell.(float64); ok {
			cell = number(value)
		}
		texts[i] = printable(fmt.Sprint(cell))
	}
	_, _ = fmt.Fprintln(t, strings.TrimRight(strings.Join(texts, "\t"), "\t"))
}

func (t table) close() { _ = t.Flush() }

// number prints about seven significant digits, and never an exponent.
func number(v float64) string {
	if v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'f', max(0, 6-int(math.Floor(math.Log10(math.Abs(v))))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// percent rounds up, so that a gap is never understated.
func percent(share float64) string { return number(math.Ceil(share*1e4-1e-9)/100) + "%" }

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
	if p := res.Paper; p != nil && res.Objective != nil {
		t.row("Algorithm", p.Algorithm)
		t.row("Cost / LP", p.CostFactor)
	}
	t.row("Seconds", fmt.Sprintf("%.2f", res.Seconds))
	if res.Status == network.Fractional {
		t.fractions(in, res.X)
	} else if len(res.Edges) > 0 || len(res.Skipped) > 0 {
		t.edges(in, res)
		t.routes(in, res)
	}
}

func (t table) objective(total float64, costs *network.Costs) {
	text := number(total)
	if costs != nil && costs.Build != total {
		text += fmt.Sprintf(" = %s to build + %s to route + %s in penalties", number(costs.Build), number(costs.Routing), number(costs.Penalty))
	}
	t.row("Objective", text)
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
	cables, heading := res.Cables, ""
	if len(cables) > 0 {
		heading = "Cable"
	}
	t.row()
	t.row("Edge", "From", "To", "Cost", heading)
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
		t.row(e, edge.Source, edge.Target, edge.Cost, cable)
	}
}

func (t table) routes(in *network.Instance, res *network.Result) {
	t.row()
	t.row("Demand", "Hops", "Route")
	for i, route := range res.Routes[:min(len(res.Routes), maxRoutes)] {
		d := in.Demands[i]
		if route == nil {
			t.row(i, "-", fmt.Sprintf("%s to %s is skipped for %s", strings.Join(d.Source, "|"), strings.Join(d.Target, "|"), number(*d.Penalty)))
		} else {
			t.row(i, len(route), strings.Join(stops(in, d, route), " > "))
		}
	}
	if rest := len(res.Routes) - maxRoutes; rest > 0 {
		t.row(fmt.Sprintf("and %d more, which --json lists", rest))
	}
}

// stops lists the nodes along a verified route.
func stops(in *network.Instance, d network.Demand, route []int) []string {
	for _, source := range d.Source {
		nodes := []string{source}
		for _, e := range route {
			switch edge := in.Edges[e]; nodes[len(nodes)-1] {
			case edge.Source:
				nodes = append(nodes, edge.Target)
			case edge.Target:
				nodes = append(nodes, edge.Source)
			}
		}
		if len(nodes) == len(route)+1 && slices.Contains(d.Target, nodes[len(route)]) {
			return nodes
		}
	}
	return nil
}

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
		t.row(fmt.Sprintf("Valid: no design can serve demand %d.", res.Reason.Demand))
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
	if worst := report.Worst; worst != nil {
		var edges []string
		for _, e := range worst.Edges {
			edges = append(edges, fmt.Sprintf("edge %d (%s–%s)", e, in.Edges[e].Source, in.Edges[e].Target))
		}
		effect := "is cut off"
		if worst.Hops != nil {
			effect = fmt.Sprintf("needs %d hops", *worst.Hops)
		}
		t.row("Worst failure", fmt.Sprintf("without %s, demand %d %s", strings.Join(edges, " and "), worst.Demand, effect))
	}
}
