package export

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// writeCSV writes one table. Its first column says whether a row is an edge, a demand, a node or
// the network's settings, so that a spreadsheet can filter by it and nothing is lost.
func (x *export) writeCSV() error {
	if err := x.checkPlainText(); err != nil {
		return err
	}
	records := func(kind string, n int, of func(int) []attribute) rows {
		return rows{n, func(i int) []attribute { return append(of(i), textAttribute("record", kind)) }}
	}
	x.printTable([]string{"record", "source", "target"},
		records("edge", len(x.in.Edges), x.edgeWithEnds),
		records("demand", len(x.in.Demands), x.demandAttributes),
		records("node", len(x.nodes), func(i int) []attribute {
			return append([]attribute{textAttribute("id", x.nodes[i].ID)}, x.nodeAttributes(i)...)
		}),
		records("network", 1, func(int) []attribute { return x.settings() }),
	)
	return nil
}

func (x *export) demandAttributes(i int) []attribute {
	d := x.in.Demands[i]
	all := append(endAttributes(nodeSetText(d.Source), nodeSetText(d.Target)),
		numberAttribute("amount", d.Amount), numberAttribute("penalty", d.Penalty),
		wholeAttribute("hops", d.Hops), wholeAttribute("k", d.K), wholeAttribute("backupHops", d.BackupHops),
		numberAttribute("maxDelay", d.MaxDelay), numberAttribute("backupDelay", d.BackupDelay), textAttribute("protection", string(d.Protection)),
	)
	if x.design == nil || len(x.design.Routes) == 0 {
		return all
	}
	var paths []string
	for _, path := range x.design.pathsOf(i) {
		if len(path) > 0 {
			paths = append(paths, x.routeText(d, path))
		}
	}
	route := x.design.Routes[i]
	return append(all, boolAttribute("served", route != nil), textAttribute("route", x.routeText(d, route)), textAttribute("paths", strings.Join(paths, " | ")))
}

func nodeSetText(set network.NodeSet) string {
	if len(set) == 1 && set[0][0] != '[' {
		return set[0]
	}
	return codec.JSONText([]string(set))
}

// routeText lists the nodes along a route, as in "a > b > c".
func (x *export) routeText(d network.Demand, route []int) string {
	if len(route) == 0 {
		return ""
	}
	first := x.in.Edges[route[0]]
	stops, joined := x.walk(first.Source, route)
	if !joined || !slices.Contains(d.Source, first.Source) {
		stops, _ = x.walk(first.Target, route)
	}
	return strings.Join(stops, " > ")
}

// walk follows edges from a node, and reports whether each starts where the last one ended.
func (x *export) walk(at string, route []int) (stops []string, joined bool) {
	stops, joined = []string{at}, true
	for _, i := range route {
		if e := x.in.Edges[i]; e.Source == at {
			at = e.Target
		} else {
			joined, at = joined && e.Target == at, e.Source
		}
		stops = append(stops, at)
	}
	return stops, joined
}
