package mapping

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/network"
)

// costScores says how likely a name makes a column the cost. Taking none scores 0. Scores that lie
// within margin of each other make the caller choose.
var costScores = map[heading.Meaning]float64{
	heading.Cost: 10, heading.TotalCost: 9.75, heading.SomeCost: 9, heading.UnitCost: 8, heading.Rate: 8,
	heading.Weight: 7, heading.Distance: 6, heading.Length: 5.5, heading.Measure: 4, heading.Unknown: 3.5,
	heading.Volume: 2.5, heading.Time: 2.5, heading.Delay: 2, heading.Label: 1,
}

const (
	// derivedLength is the score of a line's own length, which a stated distance beats.
	derivedLength = 5
	// incomplete counts against a column with faults, and uniform against one that could hardly be prices.
	incomplete, uniform = -0.5, -1
	// customary favours the column after the ends where there are no names.
	customary = 1
	// beforeEnds is the score of an unknown column on the left of the ends, where costs seldom stand.
	beforeEnds = 1
	// negligible is a figure below any price.
	negligible = 1e-9
)

// unpriced marks the rows that need a cost: those that are not built and have no cables.
func (m *Mapping) unpriced(r reading) (rows []bool, count int) {
	rows = slices.Repeat([]bool{true}, len(m.Rows))
	if p := r.roles[table.Cables]; p != nil {
		for _, cell := range p.Cells {
			rows[cell.Row] = cell.Text[0] != '['
		}
	}
	if p := r.roles[table.Status]; p != nil {
		for _, cell := range p.Cells {
			status, _ := table.ReadStatus(p.Name, cell.Text, true)
			rows[cell.Row] = rows[cell.Row] && status != network.Built
		}
	}
	return rows, input.CountFunc(rows, func(needed bool) bool { return needed })
}

// covers reports whether a column has a figure in each of the rows that need one.
func (p *profile) covers(rows []bool, count int) bool {
	if p.figures == len(rows) || p.figures < max(count, 1) {
		return p.figures == len(rows)
	}
	return count == input.CountFunc(p.Cells, func(cell table.Cell) bool { return rows[cell.Row] && input.IsFigure(cell.Text) })
}

// isQuantity reports whether a column's figures could measure something, unlike an id, a date or a coordinate.
func (m *Mapping) isQuantity(p *profile, r reading) bool {
	if p.Role != "" || r.uses(p, table.Length, table.Delay, table.Distance, table.Cost) || p.meaning == heading.Identifier || m.isCoordinate(p) || m.isNamedAsEnd(p) || p.meaning == heading.Unknown && p.named && heading.Node(p.Name) >= 3 {
		return false
	}
	if p.meaning < heading.Unknown || p.hasCurrency || p.meaning == heading.Delay {
		return true
	}
	const smallStart = 10 // 1, 2, 3 may well be prices
	source := r.roles[table.Source]
	isSerial := p.counts && !m.isCustomary(p, r) && (source != nil && p.index < source.index || p.figures > 2 && p.low >= smallStart)
	return p.low >= 0 && !isSerial && (!p.looksLikeDates() || m.isCustomary(p, r) && p.high < 1e4)
}

// longRun is how far a column must count up from 1 to be as likely an id as a quantity.
const longRun = 5

// isNamedAsEnd reports whether a column is one of a pair such as "node1" and "node2", or "u" and "v".
func (m *Mapping) isNamedAsEnd(p *profile) bool {
	return p.meaning == heading.Unknown && p.ends != nil && slices.ContainsFunc(m.profiles[max(0, p.index-1):min(len(m.profiles), p.index+2)], func(q *profile) bool {
		before, _ := heading.Pair(q.ends, p.ends)
		after, _ := heading.Pair(p.ends, q.ends)
		return q != p && (max(before, after) >= heading.Sure || before+after > 0 && len(p.Key) == 1 && shared(p, q) > 0)
	})
}

func (m *Mapping) isCoordinate(p *profile) bool {
	if axis, _ := heading.EndAxis(p.Name); p.named && axis != "" {
		return true
	}
	return p.axis != "" && slices.ContainsFunc(m.profiles, func(q *profile) bool { return q.axis != "" && q.axis != p.axis })
}

func (m *Mapping) isCustomary(p *profile, r reading) bool {
	target := r.roles[table.Target]
	return m.Headless && target != nil && p.index == target.index+1
}

// costOptions scores the columns that could hold the costs. One that is clearly meant is an option
// even if it has faults, so that they are reported.
func (m *Mapping) costOptions(r reading) []reading {
	options := []reading{{}}
	if !m.isOpen(r, table.Cost) || r.roles[table.CostPerKm] != nil {
		return options
	}
	if m.Matrix != nil {
		return []reading{option(0, table.Cost, m.profiles[2])}
	}
	rows, count := m.unpriced(r)
	for _, p := range m.profiles {
		meaning := m.meaningAsCost(p, r)
		score, complete := costScores[meaning], p.covers(rows, count)
		if score == 0 || p.Incidental || len(p.Cells) == 0 || !m.isQuantity(p, r) || !complete && !m.isMeant(p, meaning, count) || m.Native && input.OneOf(p.Key, designKeys) {
			continue
		}
		if !complete {
			score += incomplete
		}
		role := table.Cost
		switch {
		case meaning == heading.Rate && !m.isOpen(r, table.CostPerKm):
			continue
		case meaning == heading.Rate:
			role = table.CostPerKm
		case p.Derived:
			score = derivedLength
		case m.isCustomary(p, r):
			score += customary
		case meaning >= heading.Unknown && meaning != heading.Delay && p.counts && p.figures >= longRun:
			score = margin / 2
		case meaning == heading.Unknown && r.roles[table.Source] != nil && p.index < r.roles[table.Source].index && m.Typed():
			score = beforeEnds
		case meaning >= heading.Measure && p.fractions == 0 && p.low == 0 && p.high <= 1: // a flag
			continue
		case meaning >= heading.Measure && (p.high < negligible || p.low == p.high && p.figures > 2):
			score = max(margin, score+uniform)
		}
		options = append(options, option(score, role, p))
	}
	return options
}

// meaningAsCost refines a column's meaning by its cells and by the columns beside it.
func (m *Mapping) meaningAsCost(p *profile, r reading) heading.Meaning {
	beside := func(meanings ...heading.Meaning) bool {
		return slices.ContainsFunc(m.profiles, func(q *profile) bool { return slices.Contains(meanings, q.meaning) && q.figures > 0 && !r.uses(q) })
	}
	switch {
	case p.meaning == heading.Label && m.Document.Format == "dot" && p.figures == len(m.Rows) && !p.counts && beside(heading.Weight):
		return heading.Weight // to Graphviz a weight only shortens an edge, and people write costs as labels
	case p.meaning < heading.Measure || p.meaning >= heading.Delay:
	case p.hasCurrency, strings.Contains(p.Key, "total") && beside(heading.Rate, heading.UnitCost):
		return heading.SomeCost
	}
	return p.meaning
}

// isMeant reports whether a column is the cost by its name, although some of its cells are no figures.
func (m *Mapping) isMeant(p *profile, meaning heading.Meaning, rows int) bool {
	switch {
	case meaning == heading.Cost:
		return rows > 0
	case meaning <= heading.Rate:
		return p.hasDigits && rows > 0
	case meaning == heading.Weight:
		return m.Typed() || p.hasDigits
	case meaning <= heading.Length:
		return rows > 0 && (m.Typed() || p.hasDigits && len(p.Cells) == len(m.Rows))
	}
	return m.Typed() && meaning <= heading.Volume && 2*p.figures > rows
}

// costColumns lists the columns that a caller could choose as the cost.
func (m *Mapping) costColumns(r reading) (columns []*table.Column) {
	rows, count := m.unpriced(r)
	for _, p := range m.profiles {
		usable := p.covers(rows, count) || p.meaning == heading.Weight && !m.Typed() && p.figures == len(p.Cells) && p.figures > 0
		offered := !r.uses(p, table.Length, table.Delay, table.Distance) && p.meaning != heading.Identifier && p.low >= 0 && !m.isCoordinate(p) &&
			(!m.Native || !input.OneOf(p.Key, designKeys))
		if p == r.roles[table.Cost] || usable && offered {
			columns = append(columns, p.Column)
		}
	}
	return columns
}
