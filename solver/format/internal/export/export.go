// Package export writes instances and designs for other tools. docs/exports.md describes each format.
package export

import (
	"fmt"
	"io"
	"strings"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/mip"
	"example.com/hopnet/solver/network"
)

// export is an instance, and perhaps a result, on the way out.
type export struct {
	codec.Printer
	in    *network.Instance
	nodes []network.Node
	// result may be nil. Where it holds a design, that is in design; where it holds only the LP's
	// value of each edge, those are in shares.
	result *network.Result
	design *design
	shares []float64
}

// Write is format.Write. Each writer makes all its checks before it prints anything.
func Write(w io.Writer, to string, in *network.Instance, res *network.Result) error {
	var write func(*export) error
	switch strings.ToLower(to) {
	case "json":
		write = (*export).writeJSON
	case "csv":
		write = (*export).writeCSV
	case "graphml":
		write = (*export).writeGraphML
	case "dot":
		write = (*export).writeDOT
	case "geojson":
		write = (*export).writeGeoJSON
	case "bom":
		write = (*export).writeBill
	case "lp":
		write = writeProgram((*mip.Program).WriteLP)
	case "mps":
		write = writeProgram((*mip.Program).WriteMPS)
	default:
		return fmt.Errorf("cannot write %s; choose json, csv, graphml, dot, geojson, bom, lp or mps", codec.Quote(to))
	}
	if err := in.Validate(); err != nil {
		return err
	}
	x := &export{Printer: codec.NewPrinter(w), in: in, nodes: codec.AllNodes(in), result: res}
	if res != nil {
		if err := checkFit(in, res); err != nil {
			return err
		}
		if holdsDesign(res) {
			x.design = newDesign(in, res)
		} else if len(res.X) > 0 {
			x.shares = res.X
		}
	}
	if err := write(x); err != nil {
		return err
	}
	return x.Flush()
}

func writeProgram(write func(*mip.Program, io.Writer) error) func(*export) error {
	return func(x *export) error {
		program, err := mip.Build(x.in)
		if err != nil {
			return err
		}
		return write(program, x.Writer)
	}
}

// checkPlainText refuses the control characters that only JSON can carry.
func (x *export) checkPlainText() error {
	refuse := func(place, text string) error {
		return fmt.Errorf("%s: %s holds a control character that this format cannot carry; remove it, or write JSON", place, codec.Quote(text))
	}
	for i, node := range x.nodes {
		if hasControl(node.ID) {
			return refuse(fmt.Sprintf("nodes[%d].id", i), node.ID)
		}
		if hasControl(node.Label) {
			return refuse(fmt.Sprintf("nodes[%d].label", i), node.Label)
		}
	}
	for i, e := range x.in.Edges {
		for j, name := range e.Risks {
			if hasControl(name) {
				return refuse(fmt.Sprintf("edges[%d].risks[%d]", i, j), name)
			}
		}
	}
	if hasControl(x.in.Name) {
		return refuse("name", x.in.Name)
	}
	return nil
}

func hasControl(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return c < ' ' && c != '\t' && c != '\n' || c == 0xfffe || c == 0xffff })
}
