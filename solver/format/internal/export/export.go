// Package export writes instances and designs for other tools. docs/exports.md describes each format.
package export

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/mip"
	"example.com/hopnet/solver/network"
)

// Write exports an instance as json, csv, graphml or dot, or its integer program as lp or mps.
// Where design is not nil, the first four also say which edges it buys and what they carry.
// Parse reads those four back as the same instance. Nothing is written for input that is refused.
func Write(w io.Writer, to string, in *network.Instance, design *network.Result) error {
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
	case "lp":
		write = writeProgram((*mip.Program).WriteLP)
	case "mps":
		write = writeProgram((*mip.Program).WriteMPS)
	default:
		return fmt.Errorf("cannot write %s; choose json, csv, graphml, dot, lp or mps", codec.Quote(to))
	}
	if err := in.Validate(); err != nil {
		return err
	}
	x := &export{Printer: codec.NewPrinter(w), in: in, nodes: codec.AllNodes(in), design: design}
	if err := x.studyDesign(); err != nil {
		return err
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

// export is an instance, and perhaps a design, on the way out.
type export struct {
	codec.Printer
	in     *network.Instance
	nodes  []network.Node
	design *network.Result
	// The design by edge; nil without one.
	bought  []bool
	traffic []float64
	cables  map[int]network.CableChoice
}

func (x *export) studyDesign() error {
	res, edges := x.design, len(x.in.Edges)
	if res == nil {
		return nil
	}
	outside := func(e int) bool { return e < 0 || e >= edges }
	if slices.ContainsFunc(res.Edges, outside) || slices.ContainsFunc(slices.Concat(res.Routes...), outside) ||
		len(res.Routes) != 0 && len(res.Routes) != len(x.in.Demands) || len(res.X) != 0 && len(res.X) != edges {
		return fmt.Errorf("the result does not fit this instance's %s and %s; solve the instance again", codec.Count(edges, "edge"), codec.Count(len(x.in.Demands), "demand"))
	}
	x.bought, x.traffic, x.cables = make([]bool, edges), make([]float64, edges), map[int]network.CableChoice{}
	for _, e := range res.Edges {
		x.bought[e] = true
	}
	for i, route := range res.Routes {
		for _, e := range route {
			x.traffic[e] += valueOr(x.in.Demands[i].Amount, 1)
		}
	}
	for _, c := range res.Cables {
		x.cables[c.Edge] = c
	}
	return nil
}

func valueOr[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}

// attribute is a named value as the flat formats write it. One with no text is left out.
type attribute struct {
	name, text string
	// kind is its type in GraphML. Only a "string" can hold the user's text.
	kind string
}

func textAttribute(name, text string) attribute { return attribute{name, text, "string"} }

func numberAttribute(name string, x *float64) attribute {
	if x == nil {
		return attribute{name, "", "double"}
	}
	return attribute{name, codec.FormatNumber(*x), "double"}
}

func wholeAttribute(name string, n *int) attribute {
	if n == nil {
		return attribute{name, "", "int"}
	}
	return attribute{name, strconv.Itoa(*n), "int"}
}

func onlyIf[T any](condition bool, v T) *T {
	if !condition {
		return nil
	}
	return &v
}

func (x *export) graphAttributes() []attribute {
	in := x.in
	return []attribute{
		wholeAttribute("version", new(network.FormatVersion)), textAttribute("name", in.Name), textAttribute("objective", string(in.Objective)),
		wholeAttribute("hops", in.Hops), wholeAttribute("k", in.K), wholeAttribute("backupHops", in.BackupHops),
	}
}

// demandsAttribute carries the demands in formats that have no place for them.
func (x *export) demandsAttribute() attribute {
	return textAttribute("demands", codec.JSONText(append([]network.Demand{}, x.in.Demands...)))
}

func (x *export) nodeAttributes(i int) []attribute {
	node := x.nodes[i]
	return []attribute{textAttribute("label", node.Label), numberAttribute("x", node.X), numberAttribute("y", node.Y)}
}

func (x *export) edgeAttributes(i int) []attribute {
	e := x.in.Edges[i]
	plain, cables := len(e.Cables) == 0, ""
	if !plain {
		cables = codec.JSONText(e.Cables)
	}
	all := []attribute{
		numberAttribute("cost", onlyIf(plain, e.Cost)), numberAttribute("length", onlyIf(plain && e.Length != 0, e.Length)), textAttribute("cables", cables),
	}
	if x.design == nil {
		return all
	}
	if len(x.design.X) > 0 {
		return append(all, numberAttribute("share", &x.design.X[i]))
	}
	choice, chosen := x.cables[i]
	return append(all,
		attribute{"bought", strconv.FormatBool(x.bought[i]), "boolean"},
		numberAttribute("traffic", onlyIf(x.bought[i], codec.RoundTo(x.traffic[i], 12))),
		wholeAttribute("cable", onlyIf(chosen, choice.Cable)),
		wholeAttribute("cableCount", onlyIf(choice.Count > 0, choice.Count)),
		numberAttribute("cablePrice", onlyIf(choice.Count > 0, choice.Price)),
	)
}

// usedAttributes returns the attributes that any of n things has. All list theirs in one order.
func usedAttributes(n int, of func(int) []attribute) []attribute {
	var all []attribute
	for i := range n {
		for j, a := range of(i) {
			if i == 0 {
				all = append(all, a)
			} else if a.text != "" {
				all[j] = a
			}
		}
	}
	return slices.DeleteFunc(all, func(a attribute) bool { return a.text == "" })
}

// checkPlainText refuses the control characters that only JSON can carry.
func (x *export) checkPlainText() error {
	check := func(place string, i int, text string) error {
		if !strings.ContainsFunc(text, func(c rune) bool { return c < ' ' && c != '\t' && c != '\n' || c == 0xfffe || c == 0xffff }) {
			return nil
		}
		if i >= 0 {
			place = fmt.Sprintf("nodes[%d].%s", i, place)
		}
		return fmt.Errorf("%s: %s holds a control character that this format cannot carry; remove it, or write JSON", place, codec.Quote(text))
	}
	for i, node := range x.nodes {
		if err := cmp.Or(check("id", i, node.ID), check("label", i, node.Label)); err != nil {
			return err
		}
	}
	return check("name", -1, x.in.Name)
}
