// Package mapping is the second step of reading: it proposes what each table lists, and which
// column plays which role.
//
// A reading of a table is a whole mapping with a score. Each step (the ends, the position, the cost,
// the amount) extends every reading by each option that is left for it, scored on the columns' names
// and on their cells. The best reading wins only if no other that would give a different network
// comes within margin of it. Otherwise the caller must choose.
package mapping

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/decode"
	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// Mapping says what a table lists and which column plays which role. A column may play several.
type Mapping struct {
	*table.Table
	Document *decode.Document
	Kind     table.Kind
	Roles    map[table.Role]*table.Column
	// Chosen holds the caller's choices: a column's name, "" for none, ByDistance or Unit.
	Chosen map[table.Role]string
	// CostColumns lists the columns that could be the cost.
	CostColumns []*table.Column

	profiles []*profile
	// sure is true where the format or the caller gave the kind.
	sure bool
}

// The prices that a caller may choose in place of a column.
const (
	ByDistance = "distance"
	Unit       = "1"
)

// Request is what Propose works on.
type Request struct {
	Documents []*decode.Document
	// Columns maps "ROLE" or "TABLE:ROLE" to a column, and "TABLE:kind" to a kind.
	Columns map[string]string
}

// Propose returns a mapping for each table. Beside an error they are the best that it found.
func Propose(req Request) ([]*Mapping, error) {
	all := newMappings(req.Documents)
	if err := choose(all, req.Columns); err != nil {
		return all, err
	}
	// What the other tables call their nodes is evidence too, so the tables are read twice.
	names := context{statedNodes(req.Documents), map[string]bool{}}
	for _, m := range all {
		m.Kind = m.shape(len(all) == 1 && len(req.Documents) == 1)
		if best := m.readings(context{}); len(best) > 0 && len(all)+len(req.Documents) > 2 {
			names.learn(m, best[0])
		}
	}
	first := sortLinkTables(all, req.Documents, names)
	for _, m := range all {
		first = cmp.Or(first, m.settle(names, len(all) > 1))
	}
	return all, first
}

// newMappings also gives each table a name of its own, by which a caller can choose its columns.
func newMappings(docs []*decode.Document) (all []*Mapping) {
	taken := map[string]bool{}
	for _, doc := range docs {
		doc.Tables = slices.DeleteFunc(doc.Tables, func(t *table.Table) bool {
			return len(t.Rows) == 0 && t.Matrix == nil || doc.Purpose != "" && t.Kind != "" && t.Kind != doc.Purpose
		})
		for _, t := range doc.Tables {
			m := &Mapping{Table: t, Kind: t.Kind, Chosen: map[table.Role]string{}, Document: doc}
			if len(doc.Tables) == 1 {
				m.Kind = cmp.Or(doc.Purpose, t.Kind)
			}
			name := cmp.Or(t.Name, "table")
			if len(docs) > 1 && len(doc.Tables) == 1 && doc.Name != "" && heading.KindOf(t.Name) == "" {
				name = doc.Name
			}
			t.Name = name
			for n := 2; taken[strings.ToLower(t.Name)]; n++ {
				t.Name = name + " " + strconv.Itoa(n)
			}
			for i, c := range t.Columns {
				m.profiles = append(m.profiles, newProfile(t, i, c))
			}
			taken[strings.ToLower(t.Name)], all = true, append(all, m)
		}
	}
	return all
}

// context holds the names that other tables give to nodes: in lists of nodes, and as the ends of links.
type context struct{ listed, ends map[string]bool }

func statedNodes(docs []*decode.Document) map[string]bool {
	names := map[string]bool{}
	for _, doc := range docs {
		for _, node := range doc.Instance.Nodes {
			names[node.ID], names[node.Label] = true, true
		}
	}
	delete(names, "")
	return names
}

func (c context) learn(m *Mapping, best reading) {
	into, roles := c.ends, []table.Role{table.Source, table.Target}
	if m.Kind == table.Nodes {
		into, roles = c.listed, []table.Role{table.ID, table.Label}
	}
	for _, role := range roles {
		if p := best.roles[role]; p != nil {
			for _, cell := range p.Cells {
				into[cell.Text] = true
			}
		}
	}
}

// settle adopts the best reading of the table, and reports why it may not stand.
func (m *Mapping) settle(names context, qualify bool) error {
	m.Roles = map[table.Role]*table.Column{}
	if m.Kind == table.Unused {
		return nil
	}
	readings := m.readings(names)
	if len(readings) == 0 {
		for role, p := range m.given().roles {
			m.Roles[role] = p.Column
		}
		return m.File.Wrap(m.noEnds(qualify))
	}
	for role, p := range readings[0].roles {
		m.Roles[role] = p.Column
	}
	if m.Kind == table.Edges {
		m.CostColumns = m.costColumns(readings[0])
	}
	return m.File.Wrap(m.ambiguity(readings, qualify))
}

// Unused lists the columns that hold something and play no role, other than those that Hopnet or
// the decoder added.
func (m *Mapping) Unused() []*table.Column {
	used := map[*table.Column]bool{}
	for _, c := range m.Roles {
		used[c] = true
	}
	return slices.DeleteFunc(slices.Clone(m.Columns), func(c *table.Column) bool {
		return used[c] || len(c.Cells) == 0 || c.Derived || m.Native && input.OneOf(c.Key, designKeys)
	})
}

// designKeys are the columns in which Hopnet's exports describe a design or steer a drawing.
const designKeys = "bought traffic cable cablecount cableprice share served route paths label style pos"
