package decode

import (
	"slices"
	"strconv"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// matrix is a table with a row and a column for each node. It may be triangular or oblong.
type matrix struct {
	rows                  []row // without their names
	rowNames, columnNames []string
	unnamed               bool
}

func unnamedMatrix(rows []row) *matrix {
	m := &matrix{rows: rows, unnamed: true}
	for i := range rows {
		m.rowNames = append(m.rowNames, strconv.Itoa(i+1))
	}
	m.columnNames = m.rowNames
	return m
}

// asMatrix returns the grid as a matrix, or nil if it is a list. Under a row that reads like a
// header, as "Node A, Node B" does, the rows must repeat its names.
func (g *grid) asMatrix(named bool) *matrix {
	if len(g.rows) < 2 || len(g.rows) > maxColumns {
		return nil
	}
	top, below := namesFirst(g.rows[0], g.rows[1:])
	hasNames := !slices.ContainsFunc(top.cells, isEntry) || countsUp(top.cells) || len(top.cells) > 3 && wholeCells(top) != nil
	if len(top.cells) == len(below) && hasNames && isSquare(below) && !slices.ContainsFunc(below, func(w row) bool { return !isEntry(w.cell(0)) }) {
		return &matrix{rows: below, rowNames: top.cells, columnNames: top.cells}
	}
	if m := new(matrix); m.withRowNames(top, below, named) {
		return m
	}
	if named {
		return nil
	}
	if rows := alignTriangle(g.rows, len(g.rows)); isSquare(rows) {
		return unnamedMatrix(rows)
	}
	if size := wholeCells(top); len(size) == 2 && size[0] == len(below) && len(below) > 3 && len(below[0].cells) == len(below) && isSquare(below) {
		return unnamedMatrix(below)
	}
	return withoutHeader(g.rows)
}

// withoutHeader tries the first column as the names of both the rows and the columns.
func withoutHeader(rows []row) *matrix {
	m := &matrix{}
	for _, w := range rows {
		if isEntry(w.cells[0]) || slices.ContainsFunc(w.cells[1:], func(cell string) bool { return !isEntry(cell) }) {
			return nil
		}
		m.rowNames, m.rows = append(m.rowNames, w.cells[0]), append(m.rows, row{at: w.at, cells: w.cells[1:]})
	}
	if m.columnNames, m.rows = m.rowNames, alignTriangle(m.rows, len(rows)); !isSquare(m.rows) || len(m.rows[len(rows)-1].cells) < len(rows) {
		return nil
	}
	return m
}

// countsUp reports whether cells are 0, 1, 2, … or 1, 2, 3, ….
func countsUp(cells []string) bool {
	numbers := wholeCells(row{cells: cells})
	for i, n := range numbers {
		if n != numbers[0]+i {
			return false
		}
	}
	return numbers != nil && numbers[0] <= 1
}

// alignTriangle pads the rows of an upper triangle for n nodes that was written flush left: each is
// one shorter than the last, and starts on the diagonal, or else the first starts beside it.
func alignTriangle(rows []row, n int) []row {
	isZero := func(cell string) bool {
		x, ok := input.Figure(cell)
		return ok && x == 0 || input.IsNothing(cell)
	}
	width := len(rows[0].cells)
	if width != n && (width != n-1 || isZero(rows[0].cell(0))) || len(rows) < width {
		return rows
	}
	for i, w := range rows {
		if len(w.cells) != width-i || width == n && !isZero(w.cell(0)) {
			return rows
		}
	}
	aligned := make([]row, len(rows))
	for i, w := range rows {
		aligned[i] = row{at: w.at, cells: append(make([]string, n-len(w.cells)), w.cells...)}
	}
	return aligned
}

// namesFirst moves the rows' names to the left where they stand on the right, under no heading.
func namesFirst(top row, below []row) (row, []row) {
	n := len(top.cells)
	if len(below) != n || slices.ContainsFunc(below, func(w row) bool { return len(w.cells) != n+1 || isEntry(w.cells[n]) || !isEntry(w.cells[0]) }) {
		return top, below
	}
	moved := make([]row, n)
	for i, w := range below {
		moved[i] = row{at: w.at, cells: append([]string{w.cells[n]}, w.cells[:n]...)}
	}
	return row{at: top.at, cells: append([]string{""}, top.cells...)}, moved
}

// withRowNames tries the first row and the first column as names.
func (m *matrix) withRowNames(top row, below []row, mustRepeat bool) bool {
	m.columnNames = top.cells[1:]
	corner := top.cells[0]
	if corner == below[0].cells[0] && (len(top.cells) == len(below) || len(top.cells) == len(below)+1 && len(below[0].cells) == len(top.cells) && !isEntry(corner)) { // R writes no corner
		m.columnNames, corner = top.cells, ""
	}
	named := make(map[string]bool, len(m.columnNames))
	for _, name := range m.columnNames {
		named[input.LooseName(name)] = true
	}
	shared, entries, others := 0, 0, 0
	for _, w := range below {
		m.rowNames = append(m.rowNames, w.cells[0])
		m.rows = append(m.rows, row{at: w.at, cells: w.cells[1:]})
		if name := input.LooseName(w.cells[0]); named[name] {
			shared++
			delete(named, name)
		}
		n := input.CountFunc(w.cells[1:], isEntry)
		entries, others = entries+n, others+len(w.cells)-1-n
	}
	switch {
	case len(m.columnNames) < 2 || entries < 2*others || input.IsFigure(corner) && len(m.columnNames) < 4:
		return false
	case shared >= 2 && 2*shared > len(below):
		m.rows = alignTriangle(m.rows, len(m.columnNames))
		return true
	}
	// Rows and columns may be different nodes, as with depots and customers.
	isCost := func(name string) bool { return heading.Of(name) <= heading.Length }
	return !mustRepeat && corner == "" && others == 0 && !slices.ContainsFunc(m.columnNames, isCost)
}

// dropMargins removes a last row of totals, and a last column of totals or remarks.
func (g *grid) dropMargins(m *matrix) {
	if last := len(m.rows) - 1; last > 0 && isTotal(m.rowNames[last]) {
		g.Notef("The row %s was skipped.", codec.Quote(m.rowNames[last]))
		m.rows, m.rowNames = m.rows[:last], m.rowNames[:last]
	}
	last := len(m.columnNames) - 1
	hasFigure := slices.ContainsFunc(m.rows, func(w row) bool { return input.IsFigure(w.cell(last)) })
	if name := m.columnNames[last]; isTotal(name) || !hasFigure && !slices.Contains(m.rowNames, name) {
		g.Notef("The column %s was skipped.", codec.Quote(name))
		m.columnNames = m.columnNames[:last]
		for i := range m.rows {
			if len(m.rows[i].cells) == last+1 {
				m.rows[i].cells = m.rows[i].cells[:last]
			}
		}
	}
}

func isEntry(cell string) bool { return input.IsNothing(cell) || input.IsFigure(cell) }

// isSquare reports whether rows are an unnamed matrix. Three edges with costs are square too, so
// the diagonal must be empty, or at least constant in a larger matrix.
func isSquare(rows []row) bool {
	n := len(rows)
	if n < 3 || len(rows[0].cells) < n-1 && len(rows[n-1].cells) < n-1 {
		return false
	}
	for i, w := range rows {
		x, plain := input.PlainNumber(w.cell(i))
		empty := input.IsNothing(w.cell(i)) || plain && x == 0
		if len(w.cells) > n || input.CountFunc(w.cells, isEntry) < len(w.cells)-1 || !empty && (n < 5 || w.cell(i) != rows[0].cell(0)) {
			return false
		}
	}
	// "0 1 5", "1 0 5", "1 2 0" is likelier a list than a lopsided matrix.
	mirrored := func(i, j int) bool {
		a, b := rows[i].cell(j), rows[j].cell(i)
		return a == b || input.IsNothing(a) || input.IsNothing(b) || a == "0" || b == "0"
	}
	return n > 3 || mirrored(0, 1) && mirrored(0, 2) && mirrored(1, 2)
}

// matrixNodes returns the nodes' names, and the node of each row and of each column. A column
// is a row's node even if its name is spelled a little differently.
func (r *reader) matrixNodes(m *matrix) (names []string, rowIDs, columnIDs []int, err error) {
	exact, loose := map[string]int{}, map[string]int{}
	var ids [2][]int
	for side, list := range [2][]string{m.rowNames, m.columnNames} {
		taken := map[int]bool{}
		for _, name := range list {
			name = codec.UnguardFormula(codec.TrimCell(name))
			id, known := exact[name]
			if !known && side == 1 {
				id, known = loose[input.LooseName(name)]
			}
			if !known {
				id, names = len(names), append(names, name)
				exact[name], loose[input.LooseName(name)] = id, id
			}
			if name == "" || taken[id] {
				return nil, nil, nil, r.Errorf(m.rows[0].at, "the matrix has a row or column whose name, %s, is empty or repeated; give each a name of its own", codec.Quote(name))
			}
			taken[id], ids[side] = true, append(ids[side], id)
		}
	}
	if len(names) > max(len(ids[0]), len(ids[1])) && len(names) < len(ids[0])+len(ids[1]) {
		r.Notef("The rows and the columns of the matrix name different nodes, such as %s; check the spelling.", codec.Quote(names[len(names)-1]))
	}
	return names, ids[0], ids[1], nil
}

// readMatrix makes a table with a row for each entry off the diagonal.
func (g *grid) readMatrix(m *matrix) error {
	if g.Format == "csv" || g.Format == "node-link" {
		g.Format = "matrix"
	}
	if !m.unnamed {
		g.dropMargins(m)
	}
	names, rowIDs, columnIDs, err := g.matrixNodes(m)
	if err != nil {
		return err
	}
	t := g.newTable("", m.rows[0].at)
	t.Name, t.Matrix, t.Headless, t.Delimiter, t.Exact = g.name, names, m.unnamed, g.delimiter, g.exact
	source, target, entry := t.Fixed(table.Source), t.Fixed(table.Target), t.Column("entry")
	zeros := 0
	for i, w := range m.rows {
		if len(w.cells) > len(columnIDs) {
			return g.Errorf(w.at, "this row has %d entries, but the matrix has %d columns; remove the rest, and put numbers that hold a comma in double quotes", len(w.cells), len(columnIDs))
		}
		for j, cell := range w.cells {
			if input.IsNothing(cell) || rowIDs[i] == columnIDs[j] {
				continue
			}
			if x, ok := input.Figure(cell); ok && x == 0 {
				zeros++
				continue
			}
			row := t.AddRow(w.at)
			source.Set(row, names[rowIDs[i]], w.at)
			target.Set(row, names[columnIDs[j]], w.at)
			entry.Set(row, cell, w.at)
		}
		if err := input.CheckCounts(0, len(t.Rows)/2, 0); err != nil {
			return err
		}
	}
	if zeros > 0 {
		g.Notef("A 0 off the diagonal was read as no edge or demand, in %s. For a free edge, use a list of edges.", codec.Count(zeros, "cell"))
	}
	return nil
}
