package decode

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// grid is the cells of delimited text or of a sheet. It holds a matrix, or lists of edges, demands
// and nodes, each under its header, among titles, totals and footnotes.
type grid struct {
	*reader
	rows      []row
	delimiter byte
	// name is that of the sheet, or of the title above the first table.
	name  string
	exact map[string]bool
	// recognised is true once the grid is known to hold a table, so that a fault is one of that table.
	recognised bool
	hasDicts   bool
	settings   *table.Table
}

func checkRows(n int) error {
	if n > input.MaxRows {
		return input.TooMany("rows", input.MaxRows)
	}
	return nil
}

// readDelimited reads CSV, TSV, or cells pasted from a spreadsheet.
func (r *reader) readDelimited() error {
	r.Format = "csv"
	delimiter, start := r.findDelimiter()
	rows, err := r.splitRows(start, delimiter, input.MaxRows+1)
	if err = cmp.Or(err, checkRows(len(rows))); err != nil {
		return err
	}
	if len(rows) == 0 {
		return r.Errorf(0, unknownFormat)
	}
	return (&grid{reader: r, rows: rows, delimiter: delimiter}).read()
}

// read finds the tables in the grid.
func (g *grid) read() error {
	// Counts may be set apart by a space where the rows below have tabs.
	if top := g.rows[0]; len(top.cells) == 1 && len(top.cells[0]) < len("1000000 1000000") {
		if top.cells = strings.Fields(top.cells[0]); len(top.cells) == 2 && wholeCells(top) != nil {
			g.rows[0] = top
		}
	}
	if err := g.expandDicts(); err != nil {
		return err
	} else if g.hasDicts {
		return g.gather(true)
	}
	first := 0
	for first < min(len(g.rows), sampleRows) && !g.isHeaderAt(first, nil) {
		first++
	}
	named := first < min(len(g.rows), sampleRows)
	// A header that stands below a list belongs to a further table.
	if named && first > 2 && input.CountFunc(g.rows[:first], isData) > max(2, first/2) && g.startsUnknownTable(first) {
		named = false
	}
	if !named {
		first = firstTableRow(g.rows)
	}
	if first == len(g.rows) {
		return g.Errorf(g.rows[0].at, unknownFormat)
	}
	if first > 0 {
		if title := titleOf(g.rows[first-1]); title != "" && heading.KindOf(g.name) == "" {
			g.name = title
		}
		g.Notef("The table starts on %s; what is above it was skipped.", g.Place(g.rows[first].at))
	}
	g.rows = withoutMargin(g.rows[first:])
	if m := g.asMatrix(named); m != nil {
		g.recognised = true
		return g.readMatrix(m)
	}
	if g.recognised = named; !named {
		if done, err := g.readCounted(); done {
			return err
		}
		return g.gather(false)
	}
	for _, rows := range g.sideBySide() {
		g.rows = rows
		if err := g.gather(true); err != nil {
			return err
		}
	}
	return nil
}

// startsUnknownTable reports whether the rows above the header in row i are a table of three or
// more columns, rather than a block of remarks such as "Year, 2026".
func (g *grid) startsUnknownTable(i int) bool {
	return 2*input.CountFunc(g.rows[:i], func(w row) bool { return w.filled() > 2 && hasFigure(w) }) > i
}

// withoutMargin drops the empty columns on the left, since a table may start anywhere in a sheet.
func withoutMargin(rows []row) []row {
	margin := math.MaxInt
	for _, w := range rows {
		margin = min(margin, max(0, slices.IndexFunc(w.cells, func(s string) bool { return s != "" })))
	}
	for i := range rows {
		rows[i].cells = rows[i].cells[margin:]
	}
	return rows
}

// firstTableRow skips the titles of a table with no known header: lone cells, and, above rows
// with numbers, all but the last row with none.
func firstTableRow(rows []row) int {
	first := 0
	for first < len(rows) && rows[first].filled() < 2 {
		first++
	}
	if data := slices.IndexFunc(rows, isData); data > first && 2*input.CountFunc(rows, isData) >= len(rows)-first {
		return data - min(1, rows[data-1].filled()-1)
	}
	return first
}

// titleOf returns the word of a title such as "Links" or "NODES 12" that says what a table lists, or "".
func titleOf(w row) string {
	words := heading.Words(strings.Join(w.cells[:min(len(w.cells), maxColumns)], " "))
	if len(words) == 0 || heading.KindOf(words[0]) == "" || len(words) > 2 || len(words) == 2 && !input.IsFigure(words[1]) {
		return ""
	}
	return words[0]
}

// sideBySide splits the rows at each empty column that has a header on both sides.
func (g *grid) sideBySide() (blocks [][]row) {
	top, start := g.rows[0].cells, 0
	for end := range len(top) + 1 {
		if end < len(top) && (top[end] != "" || !g.namesColumns(row{cells: top[start:end]}) || !g.namesColumns(row{cells: top[end:]}) ||
			slices.ContainsFunc(g.rows, func(w row) bool { return w.cell(end) != "" })) {
			continue
		}
		if start == 0 && end == len(top) {
			return [][]row{g.rows}
		}
		var block []row
		for _, w := range g.rows {
			if end < len(top) {
				w.cells = w.cells[:min(end, len(w.cells))]
			}
			if w.cells = trimRow(w.cells[min(start, len(w.cells)):]); len(w.cells) > 0 {
				block = append(block, w)
			}
		}
		blocks, start = append(blocks, withoutMargin(block)), end
	}
	return blocks
}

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
	case len(g.Tables) == tables && g.opts.Purpose != table.Demands && (tables == 0 || g.exact != nil):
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
	if len(w.cells) > len(h.names) && g.exact == nil {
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
