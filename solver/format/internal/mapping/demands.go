package mapping

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// The scores of a column as the demands' amount. Taking none scores 0.
const (
	// namedAmount goes to the worst of the usual names, and each better one gains margin.
	namedAmount = 5
	someTraffic = 4
	anyQuantity = 2
)

// demandLimits maps the roles that go by their names. A file's own "protection" or "max delay" with
// other values is left alone.
func (m *Mapping) demandLimits(r reading) []reading {
	roles := []table.Role{table.Penalty, table.Hops, table.K, table.BackupHops}
	if !m.Version1 {
		roles = append(roles, table.MaxDelay, table.BackupDelay, table.Protection)
	}
	return []reading{m.byName(r, func(role table.Role, p *profile) bool {
		switch {
		case m.Native:
			return true
		case role == table.Protection:
			return slices.ContainsFunc(p.Cells, func(cell table.Cell) bool { return input.OneOf(strings.ToLower(cell.Text), "reroute disjoint") })
		case role == table.MaxDelay || role == table.BackupDelay:
			return p.figures > 0
		}
		return true
	}, roles...)}
}

// amountOptions scores the columns that could hold the amounts.
func (m *Mapping) amountOptions(r reading) []reading {
	options := []reading{{}}
	if !m.isOpen(r, table.Amount) {
		return options
	}
	if m.Matrix != nil {
		return []reading{option(0, table.Amount, m.profiles[2])}
	}
	usual := heading.Keys(table.Amount)
	for _, p := range m.profiles {
		_, isSlip := input.Nearest(p.Key, []string{"penalty", "hops", "backuphops", "maxdelay"})
		switch rank := slices.Index(usual, p.Key); {
		case r.uses(p) || len(p.Cells) == 0 || p.Incidental:
		case rank >= 0 && (p.hasDigits || rank == 0 || input.IsNothing(p.Cells[0].Text)):
			options = append(options, option(namedAmount+margin*float64(len(usual)-rank), table.Amount, p))
		case !p.isNumeric() || !m.isQuantity(p, r) || p.counts && p.figures >= longRun && p.meaning == heading.Unknown && !m.Headless || m.Native:
		case p.meaning == heading.Capacity || p.meaning == heading.Volume || m.isCustomary(p, r):
			options = append(options, option(someTraffic, table.Amount, p))
		case p.meaning == heading.Unknown && p.figures == len(m.Rows) && !isSlip:
			options = append(options, option(anyQuantity, table.Amount, p))
		}
	}
	return options
}
