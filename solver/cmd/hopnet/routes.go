package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// maxRoutes keeps the routes of an all-pairs instance from burying its design.
const maxRoutes = 100

// routes lists each demand's route, and under that of a disjoint demand its other paths.
func (t table) routes(in *network.Instance, routes [][]int, paths [][][]int) {
	timed := slices.ContainsFunc(in.Edges, func(e network.Edge) bool { return e.Delay > 0 })
	line := func(demand, hops any, delay, route string) {
		t.row(slices.Concat([]any{demand, hops}, only(timed, delay), []any{route})...)
	}
	t.row()
	line("Demand", "Hops", "Delay", "Route")
	for i, route := range routes[:min(len(routes), maxRoutes)] {
		d := in.Demands[i]
		if route == nil {
			line(i, "-", "-", fmt.Sprintf("%s to %s is skipped for %s", strings.Join(d.Source, "|"), strings.Join(d.Target, "|"), number(*d.Penalty)))
			continue
		}
		working, backup := delayLimits(in, i)
		line(i, len(route), against(delayOf(in, route), working), strings.Join(stops(in, d, route), " > "))
		for at := 1; paths != nil && at < len(paths[i]) && len(route) > 0; at++ {
			path := paths[i][at]
			line("  backup", len(path), against(delayOf(in, path), backup), strings.Join(stops(in, d, path), " > "))
		}
	}
	if rest := len(routes) - maxRoutes; rest > 0 {
		t.row(fmt.Sprintf("and %d more, which --json lists", rest))
	}
}

// tightestDelay names the route that comes closest to its delay limit, if any has one.
func (t table) tightestDelay(in *network.Instance, routes [][]int) {
	text, tightest := "", 0.0
	for i, route := range routes {
		limit, _ := delayLimits(in, i)
		if delay := delayOf(in, route); delay/limit > tightest {
			text, tightest = fmt.Sprintf("%s, on demand %d", against(delay, limit), i), delay/limit
		}
	}
	if text != "" {
		t.row("Tightest delay", text)
	}
}

// delayLimits returns those of demand i, +Inf for none.
func delayLimits(in *network.Instance, i int) (working, backup float64) {
	r := model.RequirementOf(in, &in.Demands[i], network.MaxNodes)
	return r.Working.Delay, r.Backup.Delay
}

func delayOf(in *network.Instance, route []int) (delay float64) {
	for _, e := range route {
		delay += in.Edges[e].Delay
	}
	return delay
}

// against sets a delay beside its limit, if it has one.
func against(delay, limit float64) string {
	if math.IsInf(limit, 1) {
		return number(delay)
	}
	return number(delay) + " of " + number(limit)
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
