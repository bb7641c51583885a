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
	// negligible is a figure below any price.
	negligible = 1e-9
)

// edgeAttributes maps the roles that go by their names, where the cells bear the name out.
func (m *Mapping) edgeAttributes(r reading) []reading {
	roles := []table.Role{table.Length, table.Cables}
	if !m.Version1 {
		roles = append(roles, table.Risks)
	}
	found := m.byName(r, func(role table.Role, p *profile) bool {
		switch role {
		case table.Length:
			return p.isNumeric()
		case table.Cables:
			return slices.ContainsFunc(p.Cells, func(cell table.Cell) bool { return cell.Text[0] == '[' })
		}
		return m.Native || !isGrade(p)
	}, roles...)
	for _, p := range m.profiles {
		switch {
		case m.Version1 || len(p.Cells) == 0 || r.uses(p, table.Cost) || p.Incidental:
		case m.isOpen(r, table.Status) && found.roles[table.Status] == nil && m.holdsStatuses(p):
			found.roles[table.Status] = p
		case m.isOpen(r, table.Delay) && p.meaning == heading.Delay && (m.Typed() || !strings.Contains(p.Name, ".")) && !slices.Contains(heading.Keys(table.MaxDelay), p.Key) && (p.hasDigits || m.Native):
			if found.roles[table.Delay] == nil || p.Key == "delay" {
				found.roles[table.Delay] = p
			}
		}
	}
	return []reading{found}
}

// isGrade reports whether a column called "risk" rates each link, instead of naming its groups.
func isGrade(p *profile) bool {
	grades := input.CountFunc(p.Cells, func(cell table.Cell) bool {
		return len(cell.Text) < len("very high  ") && input.OneOf(input.FieldKey(cell.Text), "low medium med moderate high verylow veryhigh critical yes no true false")
	})
	return 2*grades > len(p.Cells) || p.Key == "risk" && p.isNumeric() || p.Key == "risks" && p.fractions > 0
}

// holdsStatuses accepts a column that is named for statuses, and whose words say that some edge has
// one. A slip among Hopnet's own words passes too, so that it is reported and not overlooked.
func (m *Mapping) holdsStatuses(p *profile) bool {
	if m.Native && p.Key == "status" {
		return true
	}
	if !input.OneOf(p.Key, "status state linkstatus edgestatus buildstatus") && !table.IsStatusName(p.Key) {
		return false
	}
	some := table.IsStatusName(p.Key)
	for _, cell := range p.Cells {
		status, ok := table.ReadStatus(p.Name, cell.Text, false)
		if some = some || status != ""; !ok {
			if _, slip := input.Nearest(cell.Text, []string{"built", "existing", "required", "forbidden"}); !slip || len(cell.Text) < len("built") {
				return false
			}
		}
	}
	return some
}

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
	if p.Role != "" || r.uses(p, table.Length, table.Delay, table.Distance, table.Cost) || p.meaning == heading.Identifier || m.isCoordinate(p) {
		return false
	}
	if p.meaning < heading.Unknown || p.hasCurrency || p.meaning == heading.Delay {
		return true
	}
	const shortRun, smallStart = 5, 10 // 1, 2, 3 may well be prices
	source := r.roles[table.Source]
	isSerial := p.counts && !m.isCustomary(p, r) && (source != nil && p.index < source.index || p.figures >= shortRun || p.figures > 2 && p.low >= smallStart)
	return p.low >= 0 && !isSerial && (!p.looksLikeDates() || m.isCustomary(p, r) && p.high < 1e4)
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
	hasRate := slices.ContainsFunc(m.profiles, func(p *profile) bool { return p.meaning == heading.Rate })
	for _, p := range m.profiles {
		meaning := p.meaning
		if meaning >= heading.Measure && meaning < heading.Delay && (p.hasCurrency || p.Key == "total" && hasRate) {
			meaning = heading.SomeCost
		}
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
		case meaning >= heading.Measure && p.fractions == 0 && p.low == 0 && p.high <= 1: // a flag
			continue
		case meaning >= heading.Measure && (p.high < negligible || p.low == p.high && p.figures > 2):
			score = max(margin, score+uniform)
		}
		options = append(options, option(score, role, p))
	}
	return options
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
		return m.Typed() && rows > 0
	}
	return m.Typed() && meaning <= heading.Volume && 2*p.figures > rows
}

// distance finds the column that says how long each link is. A bare "length" is Hopnet's own key
// for the price of routing, unless nothing else explains it.
func (m *Mapping) distance(r reading) []reading {
	var found *profile
	rank := func(p *profile) int {
		return input.CountFunc([]bool{!p.Derived, !p.Derived, p == r.roles[table.Cost], heading.Kilometres(p.Name) > 0}, func(b bool) bool { return b })
	}
	for _, p := range m.profiles {
		isLength := p.meaning == heading.Length && !m.Native && (p == r.roles[table.Cost] || r.roles[table.CostPerKm] != nil || heading.Kilometres(p.Name) > 0)
		if (p.meaning == heading.Distance || isLength) && p.isNumeric() && !r.uses(p, table.Cost, table.Length) && (found == nil || rank(p) > rank(found)) {
			found = p
		}
	}
	if found == nil || !m.isOpen(r, table.Distance) {
		return []reading{{}}
	}
	return []reading{option(0, table.Distance, found)}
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
