package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/decode"
	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// The evidence that a table of links lists edges; below 0, that it lists demands.
const (
	chosenRole = 10
	pricesIt   = 6
	limitsIt   = -4
	titled     = 3
	weighsIt   = 1
	loadsIt    = -1
)

// leaning sums that evidence.
func (m *Mapping) leaning() (sum float64) {
	for role, name := range m.Chosen {
		edges, demands := slices.Contains(table.Edges.Roles(), role), slices.Contains(table.Demands.Roles(), role)
		if m.Find(name) != nil && edges != demands {
			if sum += chosenRole; demands {
				sum -= 2 * chosenRole
			}
		}
	}
	has := func(test func(*profile) bool) float64 {
		if slices.ContainsFunc(m.profiles, func(p *profile) bool { return p.named && p.Role == "" && test(p) }) {
			return 1
		}
		return 0
	}
	isLimit := func(p *profile) bool {
		return p.Key == "demand" || slices.ContainsFunc(table.Demands.Roles()[3:9], func(role table.Role) bool { return slices.Contains(heading.Keys(role), p.Key) })
	}
	sum += pricesIt * has(func(p *profile) bool {
		return p.meaning <= heading.Length && p.meaning != heading.Weight || p.Key == "cables" || m.holdsStatuses(p) && len(p.Cells) > 0
	})
	sum += limitsIt * has(isLimit)
	sum += weighsIt * has(func(p *profile) bool {
		return p.meaning == heading.Weight || p.meaning == heading.Measure || p.meaning == heading.Time || p.meaning == heading.Delay && !isLimit(p)
	})
	sum += loadsIt * has(func(p *profile) bool {
		return p.meaning == heading.Volume || p.meaning == heading.Capacity && !strings.Contains(p.Key, "cap")
	})
	switch heading.KindOf(m.Name) {
	case table.Edges:
		sum += titled
	case table.Demands:
		sum -= titled
	}
	return sum
}

// sortLinkTables decides which tables of links list edges and which demands: among the network's
// own files, and in a file that is given for its demands or its nodes.
func sortLinkTables(all []*Mapping, docs []*decode.Document, names context) (err error) {
	for _, purpose := range [...]table.Kind{"", table.Demands, table.Nodes} {
		var open []*Mapping
		hasEdges := purpose == "" && slices.ContainsFunc(docs, func(doc *decode.Document) bool { return doc.Purpose == "" && doc.Complete })
		hasNodes := false
		for _, m := range all {
			if m.Document.Purpose != purpose {
				continue
			}
			hasEdges, hasNodes = hasEdges || m.sure && m.Kind == table.Edges, hasNodes || m.Kind == table.Nodes
			if !m.sure && m.Kind == links {
				open = append(open, m)
			}
		}
		// Among several sheets or files, one may be about something else.
		if len(all) > 1 {
			open = slices.DeleteFunc(open, func(m *Mapping) bool {
				if readings := m.readings(names); m.isStranger(readings, all) {
					m.Kind = table.Unused
				}
				return m.Kind == table.Unused
			})
		}
		err = cmp.Or(err, sortGroup(open, hasEdges || purpose == table.Demands && len(open) == 1, hasNodes))
		for _, m := range all {
			if m.Document.Purpose == purpose && purpose != "" && m.Kind != purpose {
				m.Kind = table.Unused
			}
		}
	}
	return err
}

// isStranger reports whether a sheet has nothing to show that it lists links: no ends by name, and no nodes that recur.
func (m *Mapping) isStranger(readings []reading, all []*Mapping) bool {
	if !m.File.IsSheet() || m.Matrix != nil || m.Chosen[table.Source] != "" {
		return false
	}
	if len(readings) == 0 {
		return true
	}
	s, t := readings[0].roles[table.Source], readings[0].roles[table.Target]
	if s == nil || t == nil {
		return false
	}
	byName, _ := heading.Pair(s.ends, t.ends)
	isKnown := func(other *Mapping) bool {
		return other != m && slices.ContainsFunc(other.profiles, func(p *profile) bool { return s.shareIn(p.values()) > 0 && t.shareIn(p.values()) > 0 })
	}
	return byName == 0 && shared(s, t) == 0 && !slices.ContainsFunc(all, isKnown)
}

// sortGroup settles the tables of links in one group of files. Unless the edges are known already,
// the table that leans most towards them lists them.
func sortGroup(open []*Mapping, hasEdges, hasNodes bool) (err error) {
	var main *Mapping
	for _, m := range open {
		leaning := m.leaning()
		// Beside a list of nodes, traffic alone makes demands. In one file, edges come first unless there is clear evidence.
		fits := !hasEdges && leaning > -titled && (!hasNodes || leaning >= 0)
		if fits && (main == nil || leaning > main.leaning() && (m.File != main.File || leaning >= titled)) {
			main = m
		}
	}
	for _, m := range open {
		var isClear bool
		if m.Kind, isClear = m.kindBeside(main); !isClear {
			err = cmp.Or(err, whichKind(main, m))
		}
	}
	return err
}

// kindBeside returns what a table of links lists beside the main list of edges, which may be nil,
// and whether that is clear.
func (m *Mapping) kindBeside(main *Mapping) (table.Kind, bool) {
	const lean = 2 // more than a column's name alone gives
	leaning := m.leaning()
	switch {
	case m == main:
		return table.Edges, true
	case main != nil && m.Matrix != nil && main.Matrix != nil:
		return table.Demands, leaning <= -lean
	case leaning >= lean:
		return table.Edges, true
	case leaning < 0 || main == nil || m.File == main.File:
		return table.Demands, true
	case sameHeader(m, main) || leaning >= main.leaning():
		return table.Demands, false
	case len(m.Columns) > 3: // more about the links, such as their equipment
		return table.Unused, true
	}
	return table.Demands, true
}

func sameHeader(a, b *Mapping) bool {
	return !a.Headless && slices.EqualFunc(a.Columns, b.Columns, func(p, q *table.Column) bool { return p.Key == q.Key })
}

// whichKind is the error for two tables of which either could list the edges.
func whichKind(a, b *Mapping) error {
	keyA, keyB := a.key(kindKey, true), b.key(kindKey, true)
	choice := func(kindA, kindB table.Kind) map[string]string {
		return map[string]string{keyA: string(kindA), keyB: string(kindB)}
	}
	return &Ambiguity{
		message: fmt.Sprintf("it is not clear which of the tables %s and %s lists edges and which demands; say what each lists%s", codec.Quote(a.Name), codec.Quote(b.Name),
			input.Flag(input.ColumnFlag(keyA, "edges")+" "+input.ColumnFlag(keyB, "demands")+", or another pair of edges, demands and unused")),
		Choices: []map[string]string{choice(table.Edges, table.Demands), choice(table.Demands, table.Edges), choice(table.Edges, table.Edges), choice(table.Edges, table.Unused)},
	}
}
