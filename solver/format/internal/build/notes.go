package build

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// maxNamed bounds the unused columns that one note names.
const maxNamed = 500

// noteTables says what each table was taken for, where that was a guess among several, and how its columns were used.
func (b *builder) noteTables() {
	var kinds []string
	for _, doc := range b.docs {
		for _, m := range b.tablesOf(doc, "") {
			if m.Kind == table.Unused {
				m.File.Notef("The table %s, with the columns %s, was not used. To use it, say what it lists%s.",
					codec.Quote(m.Name), input.QuoteUpTo(maxNamed, table.Names(m.Unused())), input.Flag(input.ColumnFlag(m.Name+":kind", "edges")+", nodes or demands"))
				continue
			}
			if doc.Purpose == "" && m.Table.Kind == "" {
				kinds = append(kinds, codec.Quote(m.Name)+" as "+string(m.Kind))
			}
			noteEnds(m)
			notePosition(m)
			noteUnused(m, len(doc.Tables) > 1)
		}
	}
	if len(kinds) > 1 {
		b.List = slices.Insert(b.List, 0, "Tables were read as follows: "+strings.Join(kinds, ", ")+".")
	}
}

// noteEnds names the ends where their names alone did not settle them.
func noteEnds(m *mapping.Mapping) {
	source, target := m.Roles[table.Source], m.Roles[table.Target]
	if source == nil || target == nil || source.Role != "" || m.Chosen[table.Source] != "" {
		return
	}
	if score, _ := heading.Pair(heading.Ends(source.Name), heading.Ends(target.Name)); m.Headless {
		m.File.Notef("The table has no header, so %s and %s were taken as source and target.", source.Name, target.Name)
	} else if score < heading.Sure {
		m.File.Notef("The columns %s and %s were taken as source and target.", codec.Quote(source.Name), codec.Quote(target.Name))
	}
}

// notePosition names the columns of a position that was found by its cells alone.
func notePosition(m *mapping.Mapping) {
	x, y := m.Roles[table.X], m.Roles[table.Y]
	if x == nil || y == nil || m.Chosen[table.X] != "" {
		return
	}
	if axis, _ := heading.Axis(x.Name); axis == "" {
		m.File.Notef("The rows were read as nodes, with %s and %s as their x and y.", codec.Quote(x.Name), codec.Quote(y.Name))
	}
}

func noteUnused(m *mapping.Mapping, nameTable bool) {
	of, unused := "", table.Names(m.Unused())
	if nameTable {
		of = " of " + codec.Quote(m.Name)
	}
	if len(unused) == 1 {
		m.File.Notef("The column %s%s was not used%s.", codec.Quote(unused[0]), of, slipFor(m, unused[0]))
	} else if len(unused) > 1 {
		m.File.Notef("The columns %s%s were not used.", input.QuoteUpTo(maxNamed, unused), of)
	}
	if m.Version1 && slices.ContainsFunc(unused, func(name string) bool { return input.OneOf(name, "status delay risks maxDelay backupDelay protection") }) {
		m.File.NoteOnce("version", func() string {
			return "The file says that it is of version 1, which has no statuses, delays, risks or protection. To use them, write version 2."
		})
	} else if i := slices.IndexFunc(unused, func(name string) bool { return input.OneOf(input.FieldKey(name), "status built existing") }); i >= 0 && m.Kind == table.Edges {
		noteStatus(m, m.Find(unused[i]))
	}
}

// noteStatus says why a column that is named for statuses gave none.
func noteStatus(m *mapping.Mapping, c *table.Column) {
	for _, cell := range c.Cells {
		if _, ok := table.ReadStatus(c.Name, cell.Text, false); !ok {
			m.File.Notef("%s gave no edge a status, since %s on %s is none of built, required and forbidden. To use that column, correct it or choose it as the status%s.",
				codec.Quote(c.Name), codec.Quote(cell.Text), m.File.Place(int(cell.At)), input.Flag(input.ColumnFlag("status", c.Name)))
			return
		}
	}
}

// slipFor suggests the role that a column's name may be a slip for.
func slipFor(m *mapping.Mapping, name string) string {
	var open []string
	for _, role := range m.Kind.Roles() {
		if m.Roles[role] == nil && len(role) > len("cost") && !strings.EqualFold(string(role), name) {
			open = append(open, string(role))
		}
	}
	return input.DidYouMean(name, open)
}

// noteIdleOptions warns of options and limits that have nothing to act on.
func (b *builder) noteIdleOptions() {
	in := b.Instance
	if b.opts.CostPerKm != nil && !b.usedCostRate {
		b.Notef("The cost per km was not used, since no cost comes from a distance. To price every edge by distance, choose that as the cost%s.", input.Flag("--column cost=distance"))
	}
	if b.opts.DelayPerKm != nil && !b.usedDelayRate {
		b.Notef("The delay per km was not used, since every edge has its delay. To replace those, choose distance as the delay%s.", input.Flag("--column delay=distance"))
	}
	if b.limitsDelay() && len(in.Edges) > 0 && !slices.ContainsFunc(in.Edges, func(e network.Edge) bool { return e.Delay > 0 }) {
		b.Notef("No edge has a delay, so the delay limits have no effect. To work delays out from distances, give a delay per km%s.", input.Flag("--delay-per-km"))
	}
	hasLength := func(e network.Edge) bool { return e.Length > 0 || len(e.Cables) > 0 }
	if b.opts.Objective == network.BuyAtBulk && !slices.ContainsFunc(in.Edges, hasLength) {
		b.Notef(`No edge has a "length", so under buy-at-bulk routing is free and only building costs count.`)
	}
}
