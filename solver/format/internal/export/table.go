package export

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/internal/codec"
)

// rows is a run of n rows of a table, which all list their attributes in one order.
type rows struct {
	n  int
	of func(int) []attribute
}

// printTable prints CSV. After the columns given come the other attributes that some row has.
func (x *export) printTable(columns []string, runs ...rows) {
	ascii := true
	for _, run := range runs {
		used := usedAttributes(run.n, func(i int) []attribute {
			row := run.of(i)
			ascii = ascii && !slices.ContainsFunc(row, func(a attribute) bool { return !codec.IsASCII(a.text) })
			return row
		})
		for _, a := range used {
			if !slices.Contains(columns, a.name) {
				columns = append(columns, a.name)
			}
		}
	}
	if !ascii {
		x.Print("\ufeff") // without it, Excel assumes a legacy code page
	}
	x.Print(strings.Join(columns, ","), "\n")
	cells := make([]string, len(columns))
	for _, run := range runs {
		for i := range run.n {
			clear(cells)
			for _, a := range run.of(i) {
				if a.text != "" {
					cells[slices.Index(columns, a.name)] = csvCell(a)
				}
			}
			x.Print(strings.Join(cells, ","), "\n")
		}
	}
}

// csvCell quotes text that holds any usual delimiter, since a spreadsheet that splits at
// semicolons or tabs would otherwise find the start of a formula inside it.
func csvCell(a attribute) string {
	if a.kind != "string" {
		return a.text
	}
	text := codec.GuardFormula(a.text)
	if strings.ContainsAny(text, ",;\t\n\"") || codec.TrimCell(text) != text {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
