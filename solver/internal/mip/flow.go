package mip

import (
	"math"

	"example.com/hopnet/solver/internal/codec"
)

const (
	// delayRowExponent puts a delay row's limit between 1,000 and 10,000, whatever the user's unit,
	// so that a solver's absolute tolerance of about 1e-6 is no wider than route.DelayTolerance.
	delayRowExponent = 3
	// exactDigits drops the noise that scaling by a power of ten adds to a float64.
	exactDigits = 15
)

// flow carries some of a demand's paths.
type flow struct {
	*layeredGraph
	paths  int
	amount float64 // paid per length
	binary bool
}

// bundle is a set of flows that together use each link and shared unit at most once.
// The links of its last flow include those of the others.
type bundle struct {
	flows []flow
	sharedUnits
}

// sizeOf counts a bundle's variables, each once more for every group row that it is in.
// An empty flow counts for its row.
func (b *builder) sizeOf(flows bundle) (size int) {
	for _, f := range flows.flows {
		columns := 0
		for i := range f.arcs {
			if !b.failures.IsDown(f.arcs[i].link) {
				columns += f.arcs[i].copies()
			}
		}
		for _, links := range flows.groups {
			for _, l := range links {
				for _, a := range f.arcsOf(l) {
					columns += a.copies()
				}
			}
		}
		size += max(1, columns) + len(flows.groups)
	}
	return size
}

// flowTerms holds the terms of one flow, by row.
type flowTerms struct {
	leaving, delay []term
	balances       [][]term
	// balanceOf indexes balances by node and layer.
	balanceOf map[[2]int]int
}

func (t *flowTerms) balance(node, layer int, entry term) {
	i, known := t.balanceOf[[2]int{node, layer}]
	if !known {
		i, t.balances = len(t.balances), append(t.balances, nil)
		t.balanceOf[[2]int{node, layer}] = i
	}
	t.balances[i] = append(t.balances[i], entry)
}

// addBundle adds the columns and rows of flows that avoid the links that are down.
func (b *builder) addBundle(d *demand, flows bundle) {
	atNode := make(map[int][]term, len(flows.nodes))
	for _, v := range flows.nodes {
		atNode[v] = nil
	}
	terms, inUnit := make([]flowTerms, len(flows.flows)), make([][]term, len(flows.groups))
	for i, f := range flows.flows {
		first := int32(len(b.cost))
		terms[i] = b.addFlowColumns(d, f, atNode)
		for group, links := range flows.groups {
			inUnit[group] = append(inUnit[group], term{b.addGroupUse(links, first), one})
		}
	}
	for _, l := range flows.flows[len(flows.flows)-1].links {
		if len(b.onLink[l]) > 0 {
			b.addRow(append(b.onLink[l], term{b.links[l].column, minusOne}), atMost, zero)
			b.onLink[l] = b.onLink[l][:0]
		}
	}
	for i, f := range flows.flows {
		for _, balance := range terms[i].balances {
			b.addRow(balance, equal, zero)
		}
		b.addRow(terms[i].leaving, equal, b.number(float64(f.paths)))
		if len(terms[i].delay) > 0 {
			b.addRow(terms[i].delay, atMost, b.scaledDelay(f, f.MaxDelay()))
		}
	}
	for _, v := range flows.nodes {
		inUnit = append(inUnit, atNode[v])
	}
	for _, uses := range inUnit {
		if len(uses) > 1 {
			b.addRow(uses, atMost, one)
		}
	}
}

// addFlowColumns adds a column for each copy of each arc. It lists them in b.onLink, and in atNode
// for the nodes that are keys of it.
func (b *builder) addFlowColumns(d *demand, f flow, atNode map[int][]term) flowTerms {
	t := flowTerms{balanceOf: map[[2]int]int{}, leaving: []term{{b.nothing, one}}}
	if d.skip != noColumn {
		t.leaving[0] = term{d.skip, b.number(float64(f.paths))}
	}
	kind, climb := continuousFlow, 0
	if f.binary {
		kind = binaryFlow
	}
	if f.LimitsHops() {
		climb = 1
	}
	visit := func(v int, entry term) {
		if uses, isShared := atNode[v]; isShared {
			atNode[v] = append(uses, entry)
		}
	}
	for _, a := range f.arcs {
		if b.failures.IsDown(a.link) {
			continue
		}
		l := b.links[a.link]
		for layer := a.first; layer <= a.last; layer++ {
			entry := term{b.addColumn(kind, f.amount*l.length), one}
			b.onLink[a.link] = append(b.onLink[a.link], entry)
			if a.atSource {
				t.leaving = append(t.leaving, entry)
				visit(a.from, entry)
			} else {
				t.balance(a.from, layer, term{entry.column, minusOne})
			}
			if visit(a.to, entry); !a.reachesTarget {
				t.balance(a.to, layer+climb, entry)
			}
			if f.LimitsDelay() && l.delay > 0 {
				t.delay = append(t.delay, term{entry.column, b.scaledDelay(f, l.delay)})
			}
		}
	}
	return t
}

// addGroupUse adds a column that is at least the flow on each of a group's links, for the flow
// whose columns start at first.
func (b *builder) addGroupUse(links []int, first int32) int32 {
	use := b.addColumn(groupUse, 0)
	for _, l := range links {
		var terms []term
		for _, entry := range b.onLink[l] {
			if entry.column >= first {
				terms = append(terms, entry)
			}
		}
		if len(terms) > 0 {
			b.addRow(append(terms, term{use, minusOne}), atMost, zero)
		}
	}
	return use
}

// scaledDelay gives a delay in the unit of the flow's delay row. A limit that needs a row is positive.
func (b *builder) scaledDelay(f flow, delay float64) number {
	scale := math.Pow10(delayRowExponent - int(math.Floor(math.Log10(f.MaxDelay()))))
	return b.number(codec.RoundTo(delay*scale, exactDigits))
}
