package mapping

import (
	"math"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// sampleCells is how many cells of a column are compared with those of others.
const sampleCells = 2000

// profile is the evidence about one column: what its name suggests and what its cells show.
type profile struct {
	*table.Column
	index int
	// named is false where the decoder made the name up.
	named    bool
	meaning  heading.Meaning
	ends     []heading.End
	axis     table.Role
	axisRank int

	// These count cells: numbers in any style, those among them that are not whole, and dates.
	figures, fractions, dates int
	low, high                 float64
	// hasDigits is true where a cell at least starts like a number, or says that it is infinite.
	hasDigits, hasCurrency bool
	// counts is true where the cells go up by one.
	counts bool
	sample map[string]bool
}

func newProfile(t *table.Table, index int, c *table.Column) *profile {
	p := &profile{Column: c, index: index, meaning: heading.Unknown, low: math.Inf(1), high: math.Inf(-1), counts: len(c.Cells) > 1}
	if p.named = !t.Headless && c.Name != "column "+strconv.Itoa(index+1); p.named {
		p.meaning, p.ends = heading.Of(c.Name), heading.Ends(c.Name)
		p.axis, p.axisRank = heading.Axis(c.Name)
	}
	for i, cell := range c.Cells {
		x, ok := input.Figure(cell.Text)
		p.counts = p.counts && ok && x == math.Trunc(x) && (i == 0 || x == p.high+1)
		if !ok {
			p.hasDigits = p.hasDigits || input.IsDigit(cell.Text[0]) || len(cell.Text) < len("+infinity ") && input.OneOf(input.FieldKey(cell.Text), "inf infinity nan")
			if isDate(cell.Text) {
				p.dates++
			}
			continue
		}
		p.figures, p.hasDigits, p.low, p.high = p.figures+1, true, min(p.low, x), max(p.high, x)
		if x != math.Trunc(x) {
			p.fractions++
		}
	}
	if p.meaning == heading.Identifier && 2*p.fractions > p.figures { // nothing is numbered in fractions
		p.meaning = heading.Unknown
	}
	if p.figures > 0 {
		_, unit := input.SplitUnit(c.Cells[0].Text)
		p.hasCurrency = unit != "" && !input.OneOf(strings.ToLower(unit), "km mi ms °")
	}
	return p
}

// isDate knows 2026-03-01, 1.3.2026, 03/01/26 and the like, with or without a time.
func isDate(text string) bool {
	for range 2 {
		rest, ok := input.SkipDigits(text)
		if !ok || len(rest) < 2 || !strings.Contains("-./", rest[:1]) {
			return false
		}
		text = rest[1:]
	}
	rest, ok := input.SkipDigits(text)
	return ok && (rest == "" || rest[0] == ' ' || rest[0] == 'T') // not an IP address
}

func (p *profile) isNumeric() bool { return 2*p.figures > len(p.Cells) }

// looksLikeDates reports whether all figures are years, days written as 20260301, or Unix times.
func (p *profile) looksLikeDates() bool {
	within := func(low, high float64) bool { return p.low >= low && p.high <= high }
	return p.fractions == 0 && p.figures > 1 && p.low != p.high && (within(1950, 2050) || within(19500101, 20501231) || within(9e8, 2.5e9) || within(9e11, 2.5e12))
}

// values returns the different texts among the first cells.
func (p *profile) values() map[string]bool {
	if p.sample == nil {
		p.sample = map[string]bool{}
		for _, cell := range p.Cells[:min(len(p.Cells), sampleCells)] {
			p.sample[cell.Text] = true
		}
	}
	return p.sample
}

func (p *profile) isUnique() bool { return len(p.values()) == min(len(p.Cells), sampleCells) }

// shareIn returns the share of the column's values that are among names.
func (p *profile) shareIn(names map[string]bool) float64 {
	if len(names) == 0 || len(p.Cells) == 0 {
		return 0
	}
	found := 0
	for value := range p.values() {
		if names[value] {
			found++
		}
	}
	return float64(found) / float64(len(p.values()))
}

// shared says how far two columns draw on the same values, from 0 to 1.
func shared(p, q *profile) float64 { return max(p.shareIn(q.values()), q.shareIn(p.values())) }
