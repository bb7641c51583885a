package export

import (
	"slices"
	"strconv"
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
	kinds := []struct {
		name string
		n    int
		of   func(int) []attribute
	}{
		{"edge", len(x.in.Edges), func(i int) []attribute {
			e := x.in.Edges[i]
			return append([]attribute{textAttribute("source", e.Source), textAttribute("target", e.Target)}, x.edgeAttributes(i)...)
		}},
		{"demand", len(x.in.Demands), x.demandAttributes},
		{"node", len(x.nodes), func(i int) []attribute {
			return append([]attribute{textAttribute("id", x.nodes[i].ID)}, x.nodeAttributes(i)...)
		}},
		{"network", 1, func(int) []attribute { return x.graphAttributes() }},
	}
	columns := []string{"record", "source", "target"}
	for _, kind := range kinds {
		for _, a := range usedAttributes(kind.n, kind.of) {
			if !slices.Contains(columns, a.name) {
				columns = append(columns, a.name)
			}
		}
	}
	if !codec.IsASCII(x.in.Name) || slices.ContainsFunc(x.nodes, func(n network.Node) bool { return !codec.IsASCII(n.ID + n.Label) }) {
		x.Print("\ufeff") // without it, Excel assumes a legacy code page
	}
	x.Print(strings.Join(columns, ","), "\n")
	cells := make([]string, len(columns))
	for _, kind := range kinds {
		for i := range kind.n {
			clear(cells)
			cells[0] = kind.name
			for _, a := range kind.of(i) {
				if a.text != "" {
					cells[slices.Index(columns, a.name)] = csvCell(a)
				}
			}
			x.Print(strings.Join(cells, ","), "\n")
		}
	}
	return nil
}

func (x *export) demandAttributes(i int) []attribute {
	d := x.in.Demands[i]
	all := []attribute{
		textAttribute("source", nodeSetText(d.Source)), textAttribute("target", nodeSetText(d.Target)),
		numberAttribute("amount", d.Amount), numberAttribute("penalty", d.Penalty),
		wholeAttribute("hops", d.Hops), wholeAttribute("k", d.K), wholeAttribute("backupHops", d.BackupHops),
	}
	if x.design == nil || len(x.design.Routes) == 0 {
		return all
	}
	route := x.design.Routes[i]
	return append(all, attribute{"served", strconv.FormatBool(route != nil), "boolean"}, textAttribute("route", x.routeText(d, route)))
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
	at := x.in.Edges[route[0]].Source
	if !slices.Contains(d.Source, at) {
		at = x.in.Edges[route[0]].Target
	}
	stops := []string{at}
	for _, i := range route {
		if e := x.in.Edges[i]; e.Source == at {
			at = e.Target
		} else {
			at = e.Source
		}
		stops = append(stops, at)
	}
	return strings.Join(stops, " > ")
}

// csvCell quotes text that holds any usual delimiter, since a spreadsheet that splits at
// semicolons or tabs would otherwise find the start of a formula inside it.
func csvCell(a attribute) string {
	if a.kind != "string" {
		return a.text
	}
	text := codec.GuardFormula(a.text)
	if strings.ContainsAny(text, ",;\t\n\"") || codec.TrimCell(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
