package build

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// addEdges adds an edge for each row of each table, with all but its cost and delay.
func (b *builder) addEdges() error {
	for _, m := range b.tables(table.Edges) {
		if m.Matrix != nil {
			if err := b.foldMatrix(m); err != nil {
				return m.File.Wrap(err)
			}
		}
		if err := b.readEdges(m); err != nil {
			return m.File.Wrap(err)
		}
	}
	if slices.ContainsFunc(b.mappings, func(m *mapping.Mapping) bool { return m.Typed() && !m.Native }) {
		b.noteLookalikes()
	}
	if len(b.Instance.Nodes) > 0 || b.base.Complete {
		return nil
	}
	if demands := b.tables(table.Demands); len(demands) > 0 && demands[0].Document.Purpose == "" {
		m := demands[0]
		return m.File.Wrap(m.File.Errorf(m.At, `this is a list of demands, with no edges; open it together with its network%s, or add a "cost" column`, input.Flag("--demands")))
	}
	if len(b.mappings) > 0 && len(b.tables(table.Unused)) == len(b.mappings) {
		return errors.New(`no table lists edges or nodes; call two columns "source" and "target", or say what a table lists` + input.Flag("--column TABLE:kind=edges"))
	}
	return nil
}

func (b *builder) readEdges(m *mapping.Mapping) error {
	in, numbers := b.Instance, b.numbers[m.Table]
	if err := input.CheckCounts(0, len(in.Edges)+len(m.Rows), 0); err != nil {
		return err
	}
	ends, err := b.readEnds(m)
	if err = cmp.Or(err, input.CheckCounts(len(in.Nodes), 0, 0)); err != nil {
		return err
	}
	b.spans, in.Edges = append(b.spans, span{m, len(in.Edges)}), slices.Grow(in.Edges, len(m.Rows))
	risks := riskReader(m)
	for row := range m.Rows {
		e := network.Edge{Source: ends[2*row], Target: ends[2*row+1], Risks: risks(m.Roles[table.Risks].Text(row))}
		if c := m.Roles[table.Status]; c.Cell(row) != nil {
			var ok bool
			if e.Status, ok = table.ReadStatus(c.Name, c.Text(row), true); !ok {
				return numbers.Wrong(c, c.Cell(row), "; write built, required or forbidden, or leave it empty for a candidate")
			}
		}
		if cell := m.Roles[table.Cables].Cell(row); cell != nil && cell.Text[0] == '[' {
			e.Cables, err = schema.EmbeddedCables(m.File, int(cell.At), cell.Text)
		} else {
			var length *float64
			if length, err = numbers.Quantity(m.Roles[table.Length], row); length != nil {
				e.Length = *length
			}
		}
		if err != nil {
			return err
		}
		in.Edges = append(in.Edges, e)
	}
	if c := m.Roles[table.Status]; c != nil && !m.Native {
		count := func(status network.EdgeStatus) int {
			return input.CountFunc(in.Edges[len(in.Edges)-len(m.Rows):], func(e network.Edge) bool { return e.Status == status })
		}
		m.File.Notef("Statuses were taken from %s: %d built, %d required and %d forbidden.", codec.Quote(c.Name), count(network.Built), count(network.Required), count(network.Forbidden))
	}
	return nil
}

// riskReader returns a function that splits a cell into the names of risk groups. People separate
// them by ";", or in a column that has none by "|" or ",", or write a JSON list.
func riskReader(m *mapping.Mapping) func(string) []string {
	c := m.Roles[table.Risks]
	if c == nil || m.Native {
		return codec.SplitRisks
	}
	separator := ";"
	for _, s := range [...]string{",", "|", ";"} {
		if slices.ContainsFunc(c.Cells, func(cell table.Cell) bool { return strings.Contains(cell.Text, s) }) {
			separator = s
		}
	}
	m.File.Notef("Risk groups were taken from %s, with %s between the groups of one edge.", codec.Quote(c.Name), codec.Quote(separator))
	spellings := map[string]string{} // "Duct 1" and "duct 1" are one group
	return func(text string) (risks []string) {
		names := schema.Names(text)
		if names == nil {
			names = codec.SplitRisks(strings.ReplaceAll(text, separator, ";"))
		}
		for _, name := range names {
			if name = codec.TrimCell(name); name == "x" || name == "X" || !input.IsNothing(name) {
				loose := input.LooseName(name)
				spellings[loose] = cmp.Or(spellings[loose], name)
				risks = append(risks, spellings[loose])
			}
		}
		return risks
	}
}
