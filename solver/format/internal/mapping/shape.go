package mapping

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/table"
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
	first := cmp.Or(asNodes.roles[table.Lat], asNodes.roles[table.X])
	switch {
	case m.Matrix != nil || chose(table.Source, table.Target) || source >= 0 && !m.Headless || len(asLinks) > 0 && asLinks[0].roles == nil:
		return links
	case chose(table.Lat, table.Lon, table.X, table.Y):
		return table.Nodes
	case len(asLinks) == 0:
		if first != nil || !alone && m.namesNodes(asNodes) {
			return table.Nodes
		}
	case first != nil && first.axis != "" && !m.joinsXToY(asNodes), first != nil && m.Headless && m.isMatching():
		return table.Nodes
	case m.namesNodes(asNodes) && m.describes(asLinks[0], alone):
		return table.Nodes
	}
	return links
}

// joinsXToY reports whether "x" and "y" name the ends of priced links: they come first, hold whole
// numbers, and nothing else names the rows.
func (m *Mapping) joinsXToY(asNodes reading) bool {
	x, y, id := asNodes.roles[table.X], asNodes.roles[table.Y], asNodes.roles[table.ID]
	return x != nil && x.index+y.index == 1 && x.fractions+y.fractions == 0 && len(m.profiles) > 2 && m.profiles[2].isNumeric() && (id == nil || heading.Node(id.Name) == 0)
}

// describes reports whether the column after the nodes' names only says something about each node,
// as a county does, with no sign that it names a second node.
func (m *Mapping) describes(asLinks reading, alone bool) bool {
	second := asLinks.roles[table.Target].Name
	return asLinks.score <= leading && m.readings(context{})[0].score < leading+costScores[heading.Measure] && (heading.IsClass(second) || !alone && heading.Node(second) < 3) ||
		!alone && heading.NamesNodes(table.Names(m.Columns))
}

// isMatching reports whether rows such as "A 10 20" would, as edges, hardly ever meet at a node.
func (m *Mapping) isMatching() bool {
	const leastRows, seldom = 3, 0.25
	s, t := m.profiles[0], m.profiles[1]
	return len(m.profiles) == 3 && len(m.Rows) >= leastRows && s.isUnique() && (s.counts || !s.isNumeric()) && shared(s, t) < seldom &&
		float64(len(t.values())) > (1-seldom)*float64(len(s.values()))
}

// namesNodes reports whether the table's title, or the name of a column with no value twice, says that it lists nodes.
func (m *Mapping) namesNodes(asNodes reading) bool {
	id := asNodes.roles[table.ID]
	return heading.KindOf(m.Name) == table.Nodes || id != nil && id.named && id.isUnique() && heading.Node(id.Name) >= 3
}
