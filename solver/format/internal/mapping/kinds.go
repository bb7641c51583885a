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

// links is the kind of a table with two ends, until it is known to list edges or demands.
const links = table.Edges

// shape tells a list of nodes from one of links, where nobody has said which it is. Names that are
// sure decide; otherwise the better reading does.
func (m *Mapping) shape(alone bool) table.Kind {
	if m.sure = m.Kind != ""; m.sure {
		return m.Kind
	}
	chose := func(roles ...table.Role) bool {
		return slices.ContainsFunc(roles, func(role table.Role) bool { return m.Chosen[role] != "" })
	}
	source, _, _ := heading.FindEnds(table.Names(m.Columns))
	m.Kind = table.Nodes
	asNodes := m.readings(context{})[0]
	m.Kind = links
	asLinks := m.endOptions(m.given().with(m.endPositions(m.given())[0]), context{})
	isPlaced := asNodes.roles[table.Lat] != nil || asNodes.roles[table.X] != nil
	switch {
	case m.Matrix != nil || chose(table.Source, table.Target) || source >= 0 && !m.Headless || len(asLinks) > 0 && asLinks[0].roles == nil:
		return links
	case chose(table.Lat, table.Lon, table.X, table.Y) || isPlaced && cmp.Or(asNodes.roles[table.Lat], asNodes.roles[table.X]).axis != "":
		return table.Nodes
	case len(asLinks) == 0 && (isPlaced || !alone && asNodes.roles[table.ID] != nil && (m.Document.Purpose == table.Nodes || m.namesNodes(asNodes))):
		return table.Nodes
	case len(asLinks) > 0 && m.namesNodes(asNodes) && best(asLinks)[0].score <= leading && m.readings(context{})[0].score < leading+costScores[heading.Length]:
		return table.Nodes
	}
	return links
}

// namesNodes reports whether the table's title, or the name of a column with no value twice, says that it lists nodes.
func (m *Mapping) namesNodes(asNodes reading) bool {
	id := asNodes.roles[table.ID]
	return heading.KindOf(m.Name) == table.Nodes || id != nil && id.named && id.isUnique() && heading.Node(id.Name) >= 3
}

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
	if m.Exact == nil || m.Matrix != nil || len(m.Chosen) > 0 && m.Chosen[table.Source] != "" {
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

func sortGroup(open []*Mapping, hasEdges, hasNodes bool) error {
	leanings := map[*Mapping]float64{}
	for _, m := range open {
		leanings[m] = m.leaning()
	}
	// In one file, edges come before demands, so only clear evidence overturns the order.
	main := (*Mapping)(nil)
	for _, m := range open {
		if !hasEdges && leanings[m] > -titled && (!hasNodes || leanings[m] >= 0) && (main == nil || leanings[m] > leanings[main] && (m.File != main.File || leanings[m] >= titled)) {
			main = m
		}
	}
	var err error
	for _, m := range open {
		switch leaning := leanings[m]; {
		case m == main || leaning >= titled-weighsIt && (m.Matrix == nil || main == nil || main.Matrix == nil):
		case main != nil && m.File != main.File && leaning == leanings[main] && (m.Headless || m.Matrix != nil || !sameHeader(m, main)):
			m.Kind, err = table.Demands, cmp.Or(err, whichKind(main, m))
		case main != nil && leaning >= leanings[main] && !m.Headless && m.Matrix == nil && sameHeader(m, main) && m.File != main.File:
		case m.Matrix != nil && leaning > -titled+weighsIt && main != nil && main.Matrix != nil:
			m.Kind, err = table.Demands, cmp.Or(err, whichKind(main, m))
		case leaning >= 0 && len(m.Columns) > 3 && main != nil && m.File != main.File: // more about the links, such as their equipment
			m.Kind = table.Unused
		default:
			m.Kind = table.Demands
		}
	}
	return err
}

func sameHeader(a, b *Mapping) bool {
	return slices.EqualFunc(a.Columns, b.Columns, func(p, q *table.Column) bool { return p.Key == q.Key })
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
