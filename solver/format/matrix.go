package format

import (
	"math"
	"slices"
	"strconv"

	"example.com/hopnet/solver/network"
)

// matrix is a table with a row and a column for each node. It may be triangular or oblong.
type matrix struct {
	rows                  []row // without their names
	rowNames, columnNames []string
	delimiter             byte
}

// asMatrix returns the table as a matrix, or nil if it is a list.
func (t *table) asMatrix() *matrix {
	if t.named || len(t.rows) < 2 {
		return nil
	}
	m := &matrix{delimiter: t.delimiter}
	top, below := namesFirst(t.rows[0], t.rows[1:])
	if m.withRowNames(top, below) {
		t.dropMargins(m)
		return m
	}
	if m.rows = below; len(top.cells) == len(below) && !slices.ContainsFunc(top.cells, isEntry) && isSquare(below) {
		m.rowNames, m.columnNames = top.cells, top.cells
		return m
	}
	if m.rows = t.rows; !isSquare(t.rows) {
		return nil
	}
	m.rowNames = nil
	for i := range t.rows {
		m.rowNames = append(m.rowNames, strconv.Itoa(i+1))
	}
	m.columnNames = m.rowNames
	t.notef("The table was read as a matrix without names, so its nodes are numbered from 1.")
	return m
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
func (m *matrix) withRowNames(top row, below []row) bool {
	m.columnNames = top.cells[1:]
	corner := top.cells[0]
	if corner == below[0].cells[0] && len(top.cells) == len(below) { // R writes no corner
		m.columnNames, corner = top.cells, ""
	}
	named := make(map[string]bool, len(m.columnNames))
	for _, name := range m.columnNames {
		named[looseName(name)] = true
	}
	shared, entries, others := 0, 0, 0
	for _, w := range below {
		m.rowNames = append(m.rowNames, w.cells[0])
		m.rows = append(m.rows, row{at: w.at, cells: w.cells[1:]})
		if name := looseName(w.cells[0]); named[name] {
			shared++
			delete(named, name)
		}
		n := countFunc(w.cells[1:], isEntry)
		entries, others = entries+n, others+len(w.cells)-1-n
	}
	switch {
	case len(m.columnNames) < 2 || entries < 2*others || isFigure(corner) && len(m.columnNames) < 4:
		return false
	case shared >= 2 && 2*shared > len(below):
		return true
	}
	// Rows and columns may be different nodes, as with depots and customers.
	isCost := func(name string) bool { return rankAsCost(fieldKey(name)) <= namedDistance }
	return corner == "" && others == 0 && !slices.ContainsFunc(m.columnNames, isCost)
}

// dropMargins removes a last row of totals, and a last column of totals or remarks.
func (t *table) dropMargins(m *matrix) {
	if last := len(m.rows) - 1; last > 0 && isTotal(m.rowNames[last]) {
		t.notef("The row %s was skipped.", quote(m.rowNames[last]))
		m.rows, m.rowNames = m.rows[:last], m.rowNames[:last]
	}
	last := len(m.columnNames) - 1
	hasFigure := slices.ContainsFunc(m.rows, func(w row) bool { return isFigure(w.cell(last)) })
	if name := m.columnNames[last]; isTotal(name) || !hasFigure && !slices.Contains(m.rowNames, name) {
		t.notef("The column %s was skipped.", quote(name))
		m.columnNames = m.columnNames[:last]
		for i := range m.rows {
			if len(m.rows[i].cells) == last+1 {
				m.rows[i].cells = m.rows[i].cells[:last]
			}
		}
	}
}

func isEntry(cell string) bool { return isNothing(cell) || isFigure(cell) }

// isSquare reports whether rows are an unnamed matrix. Three edges with costs are square too, so
// the diagonal must be empty, or at least constant in a larger matrix.
func isSquare(rows []row) bool {
	n := len(rows)
	if n < 3 || len(rows[0].cells) < n-1 && len(rows[n-1].cells) < n-1 {
		return false
	}
	for i, w := range rows {
		x, plain := plainNumber(w.cell(i))
		empty := isNothing(w.cell(i)) || plain && x == 0
		if len(w.cells) > n || countFunc(w.cells, isEntry) < len(w.cells)-1 || !empty && (n < 5 || w.cell(i) != rows[0].cell(0)) {
			return false
		}
	}
	// "0 1 5", "1 0 5", "1 2 0" is likelier a list than a lopsided matrix.
	mirrored := func(i, j int) bool {
		a, b := rows[i].cell(j), rows[j].cell(i)
		return a == b || isNothing(a) || isNothing(b) || a == "0" || b == "0"
	}
	return n > 3 || mirrored(0, 1) && mirrored(0, 2) && mirrored(1, 2)
}

// entry is a number off the diagonal of a matrix, between two nodes given by their indices.
type entry struct {
	at       int
	from, to int
	x        float64
}

// matrixNodes returns the nodes' names, and the node of each row and of each column. A column
// is a row's node even if its name is spelled a little differently.
func (r *reader) matrixNodes(m *matrix) (names []string, rowIDs, columnIDs []int, err error) {
	exact, loose := map[string]int{}, map[string]int{}
	var ids [2][]int
	for side, list := range [2][]string{m.rowNames, m.columnNames} {
		taken := map[int]bool{}
		for _, name := range list {
			name = unguardFormula(trimCell(name))
			id, known := exact[name]
			if !known && side == 1 {
				id, known = loose[looseName(name)]
			}
			if !known {
				id, names = len(names), append(names, name)
				exact[name], loose[looseName(name)] = id, id
			}
			if name == "" || taken[id] {
				return nil, nil, nil, r.errorf(m.rows[0].at, "the matrix has a row or column whose name, %s, is empty or repeated; give each a name of its own", quote(name))
			}
			taken[id], ids[side] = true, append(ids[side], id)
		}
	}
	if len(names) > max(len(ids[0]), len(ids[1])) && len(names) < len(ids[0])+len(ids[1]) {
		r.notef("The rows and the columns of the matrix name different nodes, such as %s; check the spelling.", quote(names[len(names)-1]))
	}
	return names, ids[0], ids[1], nil
}

// matrixEntries returns the nodes' names and the entries above 0, and counts the zeros.
func (r *reader) matrixEntries(m *matrix) (names []string, entries []entry, zeros int, err error) {
	names, rowIDs, columnIDs, err := r.matrixNodes(m)
	if err != nil {
		return nil, nil, 0, err
	}
	nums, c := newNumbers(r, m.delimiter), r.column("entry")
	for _, w := range m.rows {
		for _, cell := range w.cells {
			nums.observe(field{c, cell, w.at})
		}
	}
	for i, w := range m.rows {
		if len(w.cells) > len(columnIDs) {
			return nil, nil, 0, r.errorf(w.at, "this row has %d entries, but the matrix has %d columns; remove the rest, and put numbers that hold a comma in double quotes", len(w.cells), len(columnIDs))
		}
		for j, cell := range w.cells {
			if isNothing(cell) || rowIDs[i] == columnIDs[j] {
				continue
			}
			if x, err := nums.quantity(&field{c, cell, w.at}); err != nil {
				return nil, nil, 0, err
			} else if x == 0 {
				zeros++
			} else {
				entries = append(entries, entry{w.at, rowIDs[i], columnIDs[j], x})
			}
		}
	}
	return names, entries, zeros, nil
}

// useCostMatrix makes an edge for each pair of nodes with an entry on either side of the diagonal.
func (r *reader) useCostMatrix(m *matrix) error {
	r.Format = "matrix"
	names, entries, zeros, err := r.matrixEntries(m)
	if err != nil {
		return err
	}
	if err := checkCounts(len(names), len(entries)/2, 0); err != nil {
		return err
	}
	in := r.Instance
	for _, name := range names {
		in.Nodes = append(in.Nodes, network.Node{ID: name})
	}
	var gap asymmetry
	edgeOf := make(map[[2]int]int, len(entries)/2)
	for _, e := range entries {
		ends := [2]int{min(e.from, e.to), max(e.from, e.to)}
		if i, known := edgeOf[ends]; known {
			in.Edges[i].Cost = gap.cheaper(in.Edges[i].Cost, e.x)
		} else {
			edgeOf[ends] = len(in.Edges)
			in.Edges = append(in.Edges, network.Edge{Source: names[ends[0]], Target: names[ends[1]], Cost: e.x})
		}
	}
	r.notef("The table was read as a matrix of costs.")
	if zeros > 0 {
		r.notef("A 0 off the diagonal was read as no edge, in %s. For a free edge, use a list of edges.", count(zeros, "cell"))
	}
	gap.note(r)
	return nil
}

// asymmetry tallies the pairs whose two entries in a matrix differ.
type asymmetry struct {
	pairs  int
	widest float64
}

func (a *asymmetry) cheaper(x, y float64) float64 {
	if x != y {
		a.pairs++
		a.widest = max(a.widest, math.Abs(x-y))
	}
	return min(x, y)
}

func (a *asymmetry) note(r *reader) {
	if a.pairs > 0 {
		r.notef("The matrix is not symmetric: for %s the two entries differ, by up to %s. The smaller was used.", count(a.pairs, "pair"), formatNumber(roundTo(a.widest, 7)))
	}
}
