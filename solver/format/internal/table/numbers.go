package table

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// Numbers reads a table's figures as spreadsheets show them: "1.234,50 €", "$1,234.50" or "12 km".
// Only a figure such as 1,234 can be read in two ways. It follows the others of its column, and
// failing that the rest of the file and the delimiter, with a note; with no clue it is an error.
type Numbers struct {
	table  *Table
	styles map[*Column]*numberStyle
	marks  *marks // of the whole file
}

// marks is a set of decimal marks that figures were seen to need.
type marks uint8

const (
	needsPoint marks = 1 << iota
	needsComma
)

type numberStyle struct {
	marks marks
	unit  string // of the first figure read that had one
}

// NewNumbers returns a reader for each table, which has seen all the figures of the table's file.
func NewNumbers(tables ...*Table) map[*Table]*Numbers {
	all, ofFile := map[*Table]*Numbers{}, map[*input.File]*marks{}
	for _, t := range tables {
		if ofFile[t.File] == nil {
			ofFile[t.File] = new(marks)
		}
		n := &Numbers{t, map[*Column]*numberStyle{}, ofFile[t.File]}
		for _, c := range t.Columns {
			n.styles[c] = &numberStyle{}
			if t.Typed() || !input.OneOf(c.Key, "pos label name id source target") {
				n.observe(c)
			}
		}
		all[t] = n
	}
	return all
}

func (n *Numbers) observe(c *Column) {
	style := n.styles[c]
	for _, cell := range c.Cells {
		if !strings.ContainsAny(cell.Text, ".,") {
			continue
		}
		figure, _ := input.SplitUnit(cell.Text)
		_, point := input.ReadFigure(figure, '.')
		_, comma := input.ReadFigure(figure, ',')
		if point && !comma {
			style.marks |= needsPoint
		} else if comma && !point {
			style.marks |= needsComma
		}
	}
	*n.marks |= style.marks
}

// Wrong returns the error for a cell, ending with the given cause and fix.
func (n *Numbers) Wrong(c *Column, cell *Cell, format string, args ...any) error {
	return n.table.File.Errorf(int(cell.At), "%s is %s%s", codec.Quote(c.Name), codec.Quote(cell.Text), fmt.Sprintf(format, args...))
}

// signed reads a cell as any finite number.
func (n *Numbers) signed(c *Column, cell *Cell) (float64, error) {
	style := n.styles[c]
	figure, unit := input.SplitUnit(cell.Text)
	x, point := input.ReadFigure(figure, '.')
	y, comma := input.ReadFigure(figure, ',')
	if !point && !comma {
		return 0, n.Wrong(c, cell, "; write a number, such as 12.5")
	}
	if style.unit == "" {
		style.unit = unit
	} else if unit != "" && unit != style.unit {
		return 0, n.Wrong(c, cell, ", but earlier values are in %s; use one unit throughout", style.unit)
	}
	if !point {
		return y, nil
	}
	if !comma || x == y || n.table.Exact[cell.Text] {
		return x, nil
	}
	mark := style.marks
	if mark == 0 {
		mark = n.guessMark(figure, unit)
	}
	switch mark {
	case needsPoint:
	case needsComma:
		x, y = y, x
	default:
		return 0, n.Wrong(c, cell, ", which could mean %s or %s; remove any thousands separator, and give a fraction a fourth decimal", codec.FormatNumber(x), codec.FormatNumber(y))
	}
	if plain := mark == needsPoint && !strings.Contains(figure, ",") && n.table.Delimiter != '\t'; style.marks == 0 && !plain {
		n.table.File.NoteOnce("mark of "+c.Name, func() string {
			return fmt.Sprintf("In %s, %s was read as %s, not %s, and others like it in the same way.", codec.Quote(c.Name), codec.Quote(cell.Text), codec.FormatNumber(x), codec.FormatNumber(y))
		})
	}
	return x, nil
}

// guessMark picks the decimal mark for a column whose own figures do not show it, or returns 0.
func (n *Numbers) guessMark(figure, unit string) marks {
	hasComma, delimiter := strings.Contains(figure, ","), n.table.Delimiter
	switch {
	case !hasComma && (delimiter == ',' || delimiter == 0):
		return needsPoint
	case *n.marks == needsPoint || *n.marks == needsComma:
		return *n.marks
	case !hasComma && delimiter != ';' || delimiter == ',' || unit == "$" || unit == "£":
		return needsPoint
	case hasComma && delimiter == ';':
		return needsComma
	}
	return 0
}

// Quantity reads a number that is not negative. It gives nil for an empty cell or a dash.
func (n *Numbers) Quantity(c *Column, row int) (*float64, error) {
	cell := c.Cell(row)
	if cell == nil || cell.Text == "-" {
		return nil, nil
	}
	x, err := n.signed(c, cell)
	if x < 0 {
		return nil, n.Wrong(c, cell, "; it must not be negative, so write 0 or more")
	}
	return &x, err
}

// Limit also gives nil for a cell that says there is no value, such as "unlimited".
func (n *Numbers) Limit(c *Column, row int) (*float64, error) {
	if input.IsNothing(c.Text(row)) {
		return nil, nil
	}
	return n.Quantity(c, row)
}

// Whole is Limit for a whole number.
func (n *Numbers) Whole(c *Column, row int) (*int, error) {
	x, err := n.Limit(c, row)
	if x == nil || err != nil {
		return nil, err
	}
	if !input.IsCount(*x) {
		return nil, n.Wrong(c, c.Cell(row), "; write a whole number, such as 3")
	}
	return new(int(*x)), nil
}

// Limits reads the limits of a demand, or the defaults of a network, into a demand without ends.
func (n *Numbers) Limits(columns map[Role]*Column, row int) (d network.Demand, err error) {
	var errs [6]error
	d.Hops, errs[0] = n.Whole(columns[Hops], row)
	d.K, errs[1] = n.Whole(columns[K], row)
	d.BackupHops, errs[2] = n.Whole(columns[BackupHops], row)
	d.MaxDelay, errs[3] = n.Limit(columns[MaxDelay], row)
	d.BackupDelay, errs[4] = n.Limit(columns[BackupDelay], row)
	if c := columns[Protection]; c.Cell(row) != nil && c.Text(row) != "-" {
		if d.Protection = network.Protection(strings.ToLower(c.Text(row))); d.Protection != network.Reroute && d.Protection != network.Disjoint {
			errs[5] = n.Wrong(c, c.Cell(row), "; write reroute or disjoint, or leave it empty")
		}
	}
	return d, cmp.Or(errs[:]...)
}
