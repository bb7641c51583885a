package mapping

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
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

// holdsStatuses accepts a column that is named for statuses, and whose cells are all statuses, where
// some edge has one.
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
			return false
		}
	}
	return some
}

// distance finds the column that says how long each link is. A bare "length" is Hopnet's own key
// for the price of routing, unless nothing else explains it.
func (m *Mapping) distance(r reading) []reading {
	var found *profile
	// A stated distance comes before a line's own length, and then one with a unit or the cost's.
	rank := func(p *profile) (rank int) {
		if p.Derived {
			return 0
		}
		if rank = 1; p == r.roles[table.Cost] {
			rank++
		}
		if heading.Kilometres(p.Name) > 0 {
			rank++
		}
		return rank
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
