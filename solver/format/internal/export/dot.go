package export

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/hopnet/solver/internal/codec"
)

// writeDOT writes a Graphviz graph. The exact data go in attributes that Graphviz passes over;
// pos, label and style only serve the drawing, in which a design's edges are bold.
func (x *export) writeDOT() error {
	if err := x.checkPlainText(); err != nil {
		return err
	}
	x.Print("graph {\n")
	settings := x.graphAttributes()
	position := x.dotPositions()
	if position != nil {
		settings = append(settings, textAttribute("layout", "neato"))
	}
	x.dotStatement("graph", settings)
	for i, node := range x.nodes {
		attributes := x.nodeAttributes(i)
		if position != nil {
			attributes = append(attributes, textAttribute("pos", position(i)))
		}
		x.dotStatement(dotQuote(node.ID), attributes)
	}
	for i, e := range x.in.Edges {
		attributes := append(x.edgeAttributes(i), numberAttribute("label", new(codec.RoundTo(codec.LeastCost(e), 6))))
		if x.design != nil || x.shares != nil {
			style := "dotted"
			if x.design != nil && x.design.bought[i] || x.shares != nil && x.shares[i] > 0 {
				style = "bold"
			}
			attributes = append(attributes, textAttribute("style", style))
		}
		x.dotStatement(dotQuote(e.Source)+" -- "+dotQuote(e.Target), attributes)
	}
	x.Print("}\n")
	return nil
}

// dotPositions returns each node's pinned position in inches, on a page that grows with the
// network. It returns nil unless all nodes have coordinates.
func (x *export) dotPositions() func(int) string {
	var xs, ys []float64
	for _, node := range x.nodes {
		if !codec.IsPlaced(node) {
			return nil
		}
		xs, ys = append(xs, *node.X), append(ys, *node.Y)
	}
	if len(xs) == 0 {
		return nil
	}
	left, bottom := slices.Min(xs), slices.Min(ys)
	extent := max(slices.Max(xs)-left, slices.Max(ys)-bottom)
	if extent == 0 {
		return nil
	}
	page := 2 * math.Sqrt(float64(len(xs)))
	inches := func(offset float64) string { return codec.FormatNumber(math.Round(offset/extent*page*100) / 100) }
	return func(i int) string { return inches(xs[i]-left) + "," + inches(ys[i]-bottom) + "!" }
}

func (x *export) dotStatement(subject string, attributes []attribute) {
	x.Print("  ", subject)
	separator := " ["
	for _, a := range attributes {
		if a.text == "" {
			continue
		}
		if a.kind == "string" || strings.ContainsAny(a.text, "e+") && a.kind == "double" {
			a.text = dotQuote(a.text)
		}
		x.Print(separator, a.name, "=", a.text)
		separator = ", "
	}
	if separator == ", " {
		x.Print("]")
	}
	x.Print(";\n")
}

// dotQuote always quotes, so that text in angle brackets is never taken as an HTML label.
// It continues long text on further lines, since Graphviz limits a run of characters to 16 kB.
func dotQuote(text string) string {
	const longest = 4000
	out, run := []byte{'"'}, 0
	for _, c := range text {
		switch c {
		case '"', '\\':
			out = append(out, '\\', byte(c))
		case '\n':
			out = append(out, `\n`...)
		default:
			out = utf8.AppendRune(out, c)
		}
		if run++; run%longest == 0 {
			out = append(out, "\\\n"...)
		}
	}
	return string(append(out, '"'))
}
