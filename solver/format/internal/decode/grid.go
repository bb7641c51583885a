package decode

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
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
// with numbers, all but the last row with none. A lone 0 may be the tip of a triangular matrix.
func firstTableRow(rows []row) int {
	first := 0
	for first < len(rows) && rows[first].filled() < 2 && (rows[first].cell(0) != "0" || first+1 == len(rows) || rows[first+1].cell(1) != "0") {
		first++
	}
	if data := slices.IndexFunc(rows, isData); data > first && rows[first].filled() > 1 && 2*input.CountFunc(rows, isData) >= len(rows)-first {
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

// maxBeside is how far to the right a further table is looked for.
const maxBeside = 200

// sideBySide splits the rows where a second header starts: after an empty column, or by repeating the first name.
func (g *grid) sideBySide() (blocks [][]row) {
	top, start := g.rows[0].cells, 0
	splits := func(i int) bool {
		return i > start && (top[i] == top[start] || top[i] == "" && top[i-1] != "") && g.namesColumns(row{cells: top[start:i]}) && g.namesColumns(row{cells: top[i:]}) &&
			(top[i] != "" || !slices.ContainsFunc(g.rows, func(w row) bool { return w.cell(i) != "" }))
	}
	for end := range len(top) + 1 {
		if end < len(top) && (end > maxBeside || !splits(end)) {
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
