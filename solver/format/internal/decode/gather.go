package decode

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// gather sorts the rows into tables. Where named is true, the first row is a header.
func (g *grid) gather(named bool) (err error) {
	var h *header
	data := g.rows[1:]
	if named {
		h, err = g.newHeader(g.rows)
	} else {
		h, data, err = g.guessHeader()
	}
	tables := len(g.Tables)
	for i := len(g.rows) - len(data); i < len(g.rows) && err == nil && g.err == nil; i++ {
		switch w := g.rows[i]; {
		case slices.Equal(w.cells, h.cells): // repeated on each page
		case i > 0 && h.record < 0 && !g.hasDicts && g.isHeaderAt(i, h):
			if h, err = g.newHeader(g.rows[i:]); err == nil {
				h.title = cmp.Or(titleOf(g.rows[i-1]), g.name)
			}
		case i > 0 && isUnits(h, w, g.rows[i-1]) || g.isAside(h, i):
			g.NoteOnce(g.name+strconv.Itoa(w.at), func() string {
				return fmt.Sprintf("%s, on %s, is not a row of the table and was skipped.", codec.Quote(strings.TrimSpace(strings.Join(w.cells, " "))), g.Place(w.at))
			})
		default:
			err = g.addCells(h, w)
		}
	}
	switch {
	case err != nil || g.err != nil:
		return cmp.Or(err, g.err)
	case g.settings != nil:
		return g.readSettings(g.settings)
	case len(g.Tables) == tables && g.opts.Purpose != table.Demands && (tables == 0 || g.IsSheet()):
		g.recognised = false
		return g.Errorf(g.rows[0].at, "the table has a header but no rows; add an edge a line below it")
	}
	return nil
}

func isTotal(cell string) bool {
	return input.OneOf(input.FieldKey(cell), "total totals grandtotal subtotal sum summe gesamt")
}

// isUnits reports whether w, right below the header, only gives the columns' units.
func isUnits(h *header, w, above row) bool {
	blank := func(cell string) bool { return input.OneOf(cell, " - – —") || cell[0] == '[' || cell[0] == '(' }
	if above.at != h.at || w.at == h.at || h.headless || len(w.cells) <= 2 || hasFigure(w) {
		return false
	}
	if h.source < 0 {
		return blank(w.cells[0])
	}
	return blank(w.cell(h.record)) && blank(w.cell(h.source)) && blank(w.cell(h.target))
}

// isAside reports whether row i is a total, a footnote, or the title of another table.
func (g *grid) isAside(h *header, i int) bool {
	w, last := g.rows[i], i == len(g.rows)-1
	source, target := h.source, h.target
	if source < 0 {
		source, target = 0, 1
	}
	lead := cmp.Or(w.cells...)
	hasEnds := w.cell(source) != "" && w.cell(target) != ""
	switch {
	case (!hasEnds || last && input.IsFigure(w.cell(target))) && isTotal(lead):
		return true
	case w.filled() > 2 || h.record >= 0 && (w.filled() > 1 || input.OneOf(lead, recordKinds)):
		return false
	case !last && (w.filled() == 1 || w.afterGap && titleOf(w) != "" || !hasEnds && w.afterGap) && g.namesColumns(g.rows[i+1]):
		return true
	case !last && len(w.cells) == 2 && len(h.cells) > 2 && titleOf(w) != "" && g.namesColumns(g.rows[i+1]):
		return true
	}
	return w.filled() == 1 && (w.afterGap || strings.Contains(lead, " ") && (h.source >= 0 || strings.Count(lead, " ") > 2 || strings.Contains(lead, ":"))) &&
		(last || g.rows[i+1].filled() == 1)
}

// tableFor returns the table that a row below h belongs to.
func (g *grid) tableFor(h *header, w row) (*table.Table, error) {
	record := input.FieldKey(w.cell(h.record))
	if t := h.tables[record]; t != nil {
		return t, nil
	}
	var t *table.Table
	switch {
	case h.record < 0:
		t = g.newTable("", h.at)
		t.Name, t.Headless = h.title, h.headless
		for _, name := range h.names {
			t.Column(name)
		}
		t.Columns[0].Incidental = !h.headless && h.cells[0] == "" // the index that pandas and R write
	case record == "network":
		t = &table.Table{File: g.File}
		g.settings = t
	case input.OneOf(record, recordKinds):
		t = g.newTable(table.Kind(record+"s"), h.at)
	default:
		return nil, g.Errorf(w.at, "the record is %s; write edge, demand, node or network", codec.Quote(w.cell(h.record)))
	}
	t.Delimiter, t.Exact, h.tables[record] = g.delimiter, g.exact, t
	return t, checkColumns(len(g.Tables) * tableWeight)
}

// tableWeight is how many columns a table counts as, since each is mapped against all others.
const tableWeight = 64

func (g *grid) addCells(h *header, w row) error {
	if len(w.cells) > len(h.names) && !g.IsSheet() {
		fix := "name every column in the header"
		switch g.delimiter {
		case ' ':
			fix = "put names with spaces in double quotes"
		case ',':
			fix = "put names and numbers that hold a comma in double quotes, and " + fix
		}
		return g.Errorf(w.at, "this row has %d cells, but %s has %d; %s", len(w.cells), g.Place(h.at), len(h.names), fix)
	}
	t, err := g.tableFor(h, w)
	if err != nil {
		return err
	}
	row := g.addRow(t, w.at)
	for i, text := range w.cells {
		switch {
		case text == "" || i == h.record:
		case i >= len(h.names): // in a sheet, no cell can have slipped to the right
			t.Column("column "+strconv.Itoa(i+1)).Set(row, text, w.at)
			t.Column("column " + strconv.Itoa(i+1)).Incidental = true
		case h.record >= 0: // an export quotes the spaces that belong to a name
			t.Column(h.names[i]).Set(row, codec.UnguardFormula(text), w.at)
		default:
			t.Columns[i].Set(row, codec.UnguardFormula(codec.TrimCell(text)), w.at)
		}
	}
	return nil
}
