package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"
)

// table aligns rows of cells; an empty row starts a new table.
type table struct{ *tabwriter.Writer }

func newTable(w io.Writer) table { return table{tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)} }

func (t table) row(cells ...any) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		if value, ok := cell.(float64); ok {
			cell = number(value)
		}
		texts[i] = printable(fmt.Sprint(cell))
	}
	_, _ = fmt.Fprintln(t, strings.TrimRight(strings.Join(texts, "\t"), "\t"))
}

func (t table) close() { _ = t.Flush() }

// number prints about seven significant digits, and never an exponent.
func number(v float64) string {
	if v == 0 {
		return "0"
	}
	text := strconv.FormatFloat(v, 'f', max(0, 6-int(math.Floor(math.Log10(math.Abs(v))))), 64)
	if strings.Contains(text, ".") {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// percent rounds up, so that a gap is never understated.
func percent(share float64) string { return number(math.Ceil(share*1e4-1e-9)/100) + "%" }

// only returns the cell of a column that not every table has, for spreading into a row.
func only(present bool, cell any) []any {
	if !present {
		return nil
	}
	return []any{cell}
}
