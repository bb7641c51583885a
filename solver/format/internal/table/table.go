// Package table is what passes between the steps of reading: rows of text under named columns, and
// the roles that a column can play.
package table

import (
	"slices"
	"sort"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
)

// Table is a list of nodes, edges or demands as a file gives it. It is stored by column, and only
// its filled cells take room.
type Table struct {
	File *input.File
	// Name is that of a sheet, a title or a list. It may be empty until the tables are mapped.
	Name string
	// Kind is set where the format says what the rows are.
	Kind    Kind
	Columns []*Column
	// At is the place of the header, and Rows holds the place of each row.
	At   int
	Rows []int32

	// Delimiter is that of typed or pasted text, and 0 in a graph format.
	Delimiter byte
	// Exact holds the figures that a workbook stores as numbers, whose decimal mark is not in doubt.
	Exact map[string]bool
	// Headless is true where the columns have no names of their own.
	Headless bool
	// Native is true where Hopnet wrote the table, and Version1 where it did so without planning keys.
	Native, Version1 bool
	// OnScreen is true where y grows downwards.
	OnScreen bool
	// ByPosition is true where an edge may name a node by its place in the list of nodes.
	ByPosition bool
	// Matrix holds the nodes of a matrix, whose entries are the rows. Headless, they are numbered from 1.
	Matrix []string

	byName map[string]*Column
}

// Column is a column of a table, or an attribute in a graph format.
type Column struct {
	// Key is the name as input.FieldKey reduces it.
	Name, Key string
	// Role is set where the format says what the column holds.
	Role Role
	// Derived is true for a column that the decoder worked out. Incidental is true for one that it
	// knows to be no data, such as a row index, which therefore gets a role only on request.
	Derived, Incidental bool
	// Cells are in the order of their rows, once the table is sorted.
	Cells    []Cell
	unsorted bool
}

// Cell is a filled cell.
type Cell struct {
	Text    string
	Row, At int32
}

// Typed reports whether a person may have typed the table, as opposed to a program's graph format.
func (t *Table) Typed() bool { return t.Delimiter != 0 }

// Column returns the column of that name, which it adds if need be.
func (t *Table) Column(name string) *Column {
	c := t.byName[name]
	if c == nil {
		if t.byName == nil {
			t.byName = map[string]*Column{}
		}
		c = &Column{Name: name, Key: input.FieldKey(name)}
		t.byName[name], t.Columns = c, append(t.Columns, c)
	}
	return c
}

// Fixed returns the column that the format gives a role, named after it.
func (t *Table) Fixed(role Role) *Column {
	c := t.Column(string(role))
	c.Role = role
	return c
}

// Find returns the column that a person means by name, or nil.
func (t *Table) Find(name string) *Column {
	if c := t.byName[name]; c != nil {
		return c
	}
	i := slices.IndexFunc(t.Columns, func(c *Column) bool { return strings.EqualFold(c.Name, name) })
	if key := input.FieldKey(name); i < 0 && key != "" {
		i = slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Key == key })
	}
	if i < 0 {
		return nil
	}
	return t.Columns[i]
}

// AddRow starts a row at a place, and returns its index.
func (t *Table) AddRow(at int) int {
	t.Rows = append(t.Rows, int32(at))
	return len(t.Rows) - 1
}

// Errorf returns an error that starts with the place of a row.
func (t *Table) Errorf(row int, format string, args ...any) error {
	return t.File.Errorf(int(t.Rows[row]), format, args...)
}

// Set fills a cell, unless text is empty. Of two texts for one cell the later counts, so defaults go first.
func (c *Column) Set(row int, text string, at int) {
	if text != "" {
		c.unsorted = c.unsorted || len(c.Cells) > 0 && int(c.Cells[len(c.Cells)-1].Row) >= row
		c.Cells = append(c.Cells, Cell{text, int32(row), int32(at)})
	}
}

// Sort must come between the last Set and the first reading.
func (t *Table) Sort() {
	for _, c := range t.Columns {
		if c.unsorted {
			sort.SliceStable(c.Cells, func(i, j int) bool { return c.Cells[i].Row < c.Cells[j].Row })
			slices.Reverse(c.Cells) // so that the last of each row is kept
			c.Cells = slices.CompactFunc(c.Cells, func(a, b Cell) bool { return a.Row == b.Row })
			slices.Reverse(c.Cells)
			c.unsorted = false
		}
	}
}

// Cell returns the cell of a row, or nil where that is empty or c is nil.
func (c *Column) Cell(row int) *Cell {
	if c == nil {
		return nil
	}
	if row < len(c.Cells) && int(c.Cells[row].Row) == row { // no gap so far
		return &c.Cells[row]
	}
	if i := sort.Search(len(c.Cells), func(i int) bool { return int(c.Cells[i].Row) >= row }); i < len(c.Cells) && int(c.Cells[i].Row) == row {
		return &c.Cells[i]
	}
	return nil
}

// Text returns the text of a row's cell, or "".
func (c *Column) Text(row int) string {
	if cell := c.Cell(row); cell != nil {
		return cell.Text
	}
	return ""
}

// Names lists the names of columns.
func Names(columns []*Column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}
