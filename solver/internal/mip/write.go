package mip

import (
	"io"
	"slices"
	"strconv"

	"example.com/hopnet/solver/internal/codec"
)

// legend heads an exported model. No name of the user's appears in one.
var legend = [...]string{
	"Hopnet network design model. Indices count from 0, in the order of the instance.",
	"xE = 1 buys edge E (xE_cC: with cable C), zD = 1 skips demand D, fN are flows.",
}

func (p *Program) printLegend(x codec.Printer, comment string) {
	for _, line := range legend {
		x.Print(comment, line, "\n")
	}
	if slices.Contains(p.kinds, groupUse) {
		x.Print(comment, "gN = 1 lets one of a demand's disjoint paths use a risk group.\n")
	}
}

// termsPerLine keeps lines within the 255 characters that some solvers allow.
const termsPerLine = 6

// WriteLP writes the program in CPLEX LP format.
func (p *Program) WriteLP(w io.Writer) error {
	x := codec.NewPrinter(w)
	p.printLegend(x, `\ `)
	written := 0
	add := func(parts ...string) {
		if written++; written > termsPerLine {
			x.Print("\n  ")
			written = 1
		}
		x.Print(parts...)
	}
	x.Print("Minimize\n cost:")
	for c, cost := range p.cost {
		if cost != 0 || p.kinds[c] == decision {
			add(" + ", codec.FormatNumber(cost), " ", p.columnName(int32(c)))
		}
	}
	x.Print("\nSubject To\n")
	start := int32(0)
	for i, row := range p.rows {
		x.Print(" r", strconv.Itoa(i), ":")
		written = 0
		for _, t := range p.terms[start:row.end] {
			switch t.coefficient {
			case one:
				add(" + ", p.columnName(t.column))
			case minusOne:
				add(" - ", p.columnName(t.column))
			default:
				add(" + ", p.numbers[t.coefficient], " ", p.columnName(t.column))
			}
		}
		sense := " = "
		if row.sense == atMost {
			sense = " <= "
		}
		x.Print(sense, p.numbers[row.rhs], "\n")
		start = row.end
	}
	x.Print("Binary\n")
	written = 0
	for name := range p.binaries {
		add(" ", name)
	}
	x.Print("\nEnd\n")
	return x.Flush()
}

// WriteMPS writes the program in free MPS format. Fields start in the columns of fixed MPS
// wherever the names are short enough, since some readers guess the format from that.
func (p *Program) WriteMPS(w io.Writer) error {
	x := codec.NewPrinter(w)
	line := func(kind, name, row, number string) {
		const blanks = "         "
		x.Print(" ", kind, " ", name, blanks[min(len(name), 8):], " ", row, blanks[min(len(row), 8):], " ", number, "\n")
	}
	p.printLegend(x, "* ")
	x.Print("NAME          hopnet\nROWS\n N  cost\n")
	for i, row := range p.rows {
		sense := " E  r"
		if row.sense == atMost {
			sense = " L  r"
		}
		x.Print(sense, strconv.Itoa(i), "\n")
	}
	x.Print("COLUMNS\n")
	starts, entries := p.byColumn()
	for c, cost := range p.cost {
		name, binary := p.columnName(int32(c)), p.kinds[c].isBinary()
		if binary && (c == 0 || !p.kinds[c-1].isBinary()) {
			x.Print("    MARKER    'MARKER'                 'INTORG'\n")
		}
		if cost != 0 || p.kinds[c] == decision {
			line("  ", name, "cost", codec.FormatNumber(cost))
		}
		for _, e := range entries[starts[c]:starts[c+1]] {
			line("  ", name, "r"+strconv.Itoa(int(e.row)), p.numbers[e.coefficient])
		}
		if binary && (c+1 == len(p.kinds) || !p.kinds[c+1].isBinary()) {
			x.Print("    MARKER    'MARKER'                 'INTEND'\n")
		}
	}
	x.Print("RHS\n")
	for i, row := range p.rows {
		if row.rhs != zero {
			line("  ", "rhs", "r"+strconv.Itoa(i), p.numbers[row.rhs])
		}
	}
	x.Print("BOUNDS\n")
	for name := range p.binaries {
		line("UP", "bound", name, "1")
	}
	x.Print("ENDATA\n")
	return x.Flush()
}

// binaries yields the names of the binary columns.
func (p *Program) binaries(yield func(string) bool) {
	for c, kind := range p.kinds {
		if kind.isBinary() && !yield(p.columnName(int32(c))) {
			return
		}
	}
}

type columnEntry struct {
	row         int32
	coefficient number
}

// byColumn transposes the terms: those of column c are entries[starts[c]:starts[c+1]].
func (p *Program) byColumn() (starts []int32, entries []columnEntry) {
	starts = make([]int32, len(p.cost)+2)
	for _, t := range p.terms {
		starts[t.column+2]++
	}
	for c := 2; c < len(starts); c++ {
		starts[c] += starts[c-1]
	}
	entries = make([]columnEntry, len(p.terms))
	row := int32(0)
	for i, t := range p.terms {
		for int32(i) == p.rows[row].end {
			row++
		}
		entries[starts[t.column+1]] = columnEntry{row, t.coefficient}
		starts[t.column+1]++
	}
	return starts, entries
}
