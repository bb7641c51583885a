package export

import (
	"slices"
	"strconv"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// attribute is a named value as the flat formats write it. One with no text is left out.
type attribute struct {
	name, text string
	// kind is its type in GraphML. Only a "string" can hold the user's text.
	kind string
	// list is the value that the text spells, where that is a list.
	list any
}

func textAttribute(name, text string) attribute {
	return attribute{name: name, text: text, kind: "string"}
}

func numberAttribute(name string, x *float64) attribute {
	a := attribute{name: name, kind: "double"}
	if x != nil {
		a.text = codec.FormatNumber(*x)
	}
	return a
}

func wholeAttribute(name string, n *int) attribute {
	a := attribute{name: name, kind: "int"}
	if n != nil {
		a.text = strconv.Itoa(*n)
	}
	return a
}

func boolAttribute(name string, b bool) attribute {
	return attribute{name: name, text: strconv.FormatBool(b), kind: "boolean"}
}

// listAttribute is a list that the flat formats write as JSON text.
func listAttribute[T any](name string, list []T) attribute {
	a := attribute{name: name, kind: "string"}
	if len(list) > 0 {
		a.text, a.list = codec.JSONText(list), list
	}
	return a
}

func onlyIf[T any](condition bool, v T) *T {
	if !condition {
		return nil
	}
	return &v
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

// settings returns the top-level keys of the instance, other than its lists.
func (x *export) settings() []attribute {
	in := x.in
	return []attribute{
		wholeAttribute("version", new(in.LeastVersion())), textAttribute("name", in.Name), textAttribute("objective", string(in.Objective)),
		wholeAttribute("hops", in.Hops), wholeAttribute("k", in.K), wholeAttribute("backupHops", in.BackupHops),
		numberAttribute("maxDelay", in.MaxDelay), numberAttribute("backupDelay", in.BackupDelay),
		textAttribute("protection", string(in.Protection)), textAttribute("failures", string(in.Failures)),
	}
}

// graphAttributes adds the demands and their disjoint paths, for formats that have no place for them.
func (x *export) graphAttributes() []attribute {
	all := append(x.settings(), textAttribute("demands", codec.JSONText(append([]network.Demand{}, x.in.Demands...))))
	if x.design != nil {
		all = append(all, listAttribute("paths", x.design.Paths))
	}
	return all
}

// drawingAttributes says how a node is drawn.
func drawingAttributes(node network.Node) []attribute {
	return []attribute{textAttribute("label", node.Label), numberAttribute("x", node.X), numberAttribute("y", node.Y)}
}

func (x *export) nodeAttributes(i int) []attribute {
	node := x.nodes[i]
	return append(drawingAttributes(node), numberAttribute("lat", node.Lat), numberAttribute("lon", node.Lon))
}

func endAttributes(source, target string) []attribute {
	return []attribute{textAttribute("source", source), textAttribute("target", target)}
}

// edgeAttributes returns all but an edge's ends.
func (x *export) edgeAttributes(i int) []attribute {
	e := x.in.Edges[i]
	plain, risks := len(e.Cables) == 0, textAttribute("risks", codec.JoinRisks(e.Risks))
	risks.list = e.Risks
	all := []attribute{
		numberAttribute("cost", onlyIf(plain, e.Cost)), numberAttribute("length", onlyIf(plain && e.Length != 0, e.Length)), listAttribute("cables", e.Cables),
		textAttribute("status", string(e.Status)), numberAttribute("delay", onlyIf(e.Delay != 0, e.Delay)), risks,
	}
	switch {
	case x.design != nil:
		choice, chosen := x.design.cables[i]
		return append(all,
			boolAttribute("bought", x.design.bought[i]),
			numberAttribute("traffic", x.design.trafficOn(i)),
			wholeAttribute("cable", onlyIf(chosen, choice.Cable)),
			wholeAttribute("cableCount", onlyIf(choice.Count > 0, choice.Count)),
			numberAttribute("cablePrice", onlyIf(choice.Count > 0, choice.Price)),
		)
	case x.shares != nil:
		return append(all, numberAttribute("share", &x.shares[i]))
	}
	return all
}

// edgeWithEnds returns all of an edge's attributes.
func (x *export) edgeWithEnds(i int) []attribute {
	return append(endAttributes(x.in.Edges[i].Source, x.in.Edges[i].Target), x.edgeAttributes(i)...)
}
