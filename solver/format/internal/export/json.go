package export

import (
	"encoding/json"
	"fmt"
	"strings"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// writeJSON writes a node, edge or demand to a line, which suits both editing and diffs.
func (x *export) writeJSON() error {
	result, err := x.resultJSON()
	if err != nil {
		return err
	}
	x.printInstance("", result, func() {
		if len(x.in.Nodes) > 0 {
			x.printList("  ", "nodes", len(x.in.Nodes), func(i int) string { return codec.JSONText(&x.in.Nodes[i]) })
		}
		x.printList("  ", "edges", len(x.in.Edges), func(i int) string { return codec.JSONText(&x.in.Edges[i]) })
	})
	x.Print("\n")
	return nil
}

// resultJSON returns the result without its trace, or "" where there is none.
func (x *export) resultJSON() (string, error) {
	if x.result == nil {
		return "", nil
	}
	res := *x.result
	res.Trace = nil
	if res.LeastVersion() == network.PlanningVersion {
		res.Version = network.PlanningVersion
	}
	data, err := json.Marshal(&res)
	if err != nil {
		return "", fmt.Errorf("the result cannot be written (%w); solve the instance again", err)
	}
	return string(data), nil
}

// printInstance prints an object of the settings, what printGraph adds, the demands and the result.
func (x *export) printInstance(indent, result string, printGraph func()) {
	inner := indent + "  "
	x.Print("{\n", inner, jsonMembers(x.settings(), ": ", ",\n"+inner))
	printGraph()
	x.printList(inner, "demands", len(x.in.Demands), func(i int) string { return codec.JSONText(&x.in.Demands[i]) })
	if result != "" {
		x.Print(",\n", inner, `"result": `, result)
	}
	x.Print("\n", indent, "}")
}

// printList prints a further member of an object: a list with an item to a line.
func (x *export) printList(indent, key string, n int, item func(int) string) {
	x.Print(",\n", indent, `"`, key, `": [`)
	for i := range n {
		if i > 0 {
			x.Print(",")
		}
		x.Print("\n  ", indent, item(i))
	}
	if n > 0 {
		x.Print("\n", indent)
	}
	x.Print("]")
}

// jsonMembers spells attributes as the inside of an object.
func jsonMembers(attributes []attribute, colon, comma string) string {
	var members []string
	for _, a := range attributes {
		switch {
		case a.text == "":
			continue
		case a.list != nil:
			a.text = codec.JSONText(a.list)
		case a.kind == "string":
			a.text = codec.JSONText(a.text)
		}
		members = append(members, `"`+a.name+`"`+colon+a.text)
	}
	return strings.Join(members, comma)
}
