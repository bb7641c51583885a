package export

import (
	"encoding/json"
	"fmt"

	"example.com/hopnet/solver/internal/codec"
)

// writeJSON writes a node, edge or demand to a line, which suits both editing and diffs.
// A design goes under "result", without its trace.
func (x *export) writeJSON() error {
	var result []byte
	if x.design != nil {
		res := *x.design
		res.Trace = nil
		var err error
		if result, err = json.Marshal(&res); err != nil {
			return fmt.Errorf("the result cannot be written (%w); solve the instance again", err)
		}
	}
	x.Print("{")
	separator := "\n"
	for _, a := range x.graphAttributes() {
		if a.text == "" {
			continue
		}
		if a.kind == "string" {
			a.text = codec.JSONText(a.text)
		}
		x.Print(separator, `  "`, a.name, `": `, a.text)
		separator = ",\n"
	}
	if len(x.in.Nodes) > 0 {
		x.jsonList("nodes", len(x.in.Nodes), func(i int) any { return &x.in.Nodes[i] })
	}
	x.jsonList("edges", len(x.in.Edges), func(i int) any { return &x.in.Edges[i] })
	x.jsonList("demands", len(x.in.Demands), func(i int) any { return &x.in.Demands[i] })
	if result != nil {
		x.Print(",\n  \"result\": ", string(result))
	}
	x.Print("\n}\n")
	return nil
}

func (x *export) jsonList(key string, n int, item func(int) any) {
	x.Print(",\n  \"", key, `": [`)
	for i := range n {
		if i > 0 {
			x.Print(",")
		}
		x.Print("\n    ", codec.JSONText(item(i)))
	}
	if n > 0 {
		x.Print("\n  ")
	}
	x.Print("]")
}
