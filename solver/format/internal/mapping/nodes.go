package mapping

import (
	"cmp"
	"maps"
	"slices"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// The scores of two columns as a position. Taking none scores 0.
const (
	// Degrees come before a drawing's x and y. A name loses margin for each that is plainer.
	namedDegrees, namedPlane = 30, 15
	// unnamedPosition is for two neighbouring columns of figures whose names say nothing.
	unnamedPosition = 2
)

// positionOptions scores the pairs of columns that could place the nodes.
func (m *Mapping) positionOptions(r reading) []reading {
	degrees, plane := m.axisPairs(r, table.Lat, table.Lon, namedDegrees), m.axisPairs(r, table.X, table.Y, namedPlane)
	switch {
	case m.Native: // the drawing and the map are both meant
		both := reading{roles: map[table.Role]*profile{}}
		for _, o := range slices.Concat(plane[:min(len(plane), 1)], degrees[:min(len(degrees), 1)]) {
			maps.Copy(both.roles, o.roles)
		}
		return []reading{both}
	case r.roles[table.Lat] != nil && r.roles[table.Lon] != nil:
		return []reading{{}}
	case len(degrees)+len(plane) > 0:
		return append(degrees, plane...)
	}
	return append(m.unnamedPositions(r), reading{})
}

func (m *Mapping) axisPairs(r reading, first, second table.Role, score float64) (options []reading) {
	const most = 8 // columns for one axis
	var candidates [2][]*profile
	for i, axis := range [...]table.Role{first, second} {
		for _, p := range m.profiles {
			readable := func(cell table.Cell) bool {
				_, ok := input.Coordinate(cell.Text)
				return ok && (first == table.Lat || input.IsFigure(cell.Text))
			}
			if r.roles[axis] == p || m.isOpen(r, axis) && p.axis == axis && !r.uses(p) && len(candidates[i]) < most && slices.ContainsFunc(p.Cells, readable) {
				candidates[i] = append(candidates[i], p)
			}
		}
	}
	for _, p := range candidates[0] {
		for _, q := range candidates[1] {
			options = append(options, reading{map[table.Role]*profile{first: p, second: q}, score - margin*float64(p.axisRank+q.axisRank)})
		}
	}
	return best(options)
}

// unnamedPositions goes by the cells alone: a latitude lies within ±90 and a longitude within ±180,
// and degrees have fractions. That seldom tells them apart, and then the caller must.
func (m *Mapping) unnamedPositions(r reading) (options []reading) {
	if m.Table.Kind != "" || len(m.profiles) == 0 || m.profiles[0].fractions > 0 || slices.ContainsFunc(table.Axes[:], func(axis table.Role) bool { return !m.isOpen(r, axis) }) {
		return nil
	}
	fits := func(p *profile) bool {
		return p.index > 0 && !r.uses(p) && p.figures == len(m.Rows) && p.meaning == heading.Unknown && (m.Headless || p.fractions > 0)
	}
	within := func(p *profile, limit float64) bool { return p.fractions > 0 && max(-p.low, p.high) <= limit }
	for i := 1; i < len(m.profiles); i++ {
		p, q := m.profiles[i-1], m.profiles[i]
		if !fits(p) || !fits(q) {
			continue
		}
		add := func(first, second table.Role) {
			options = append(options, reading{map[table.Role]*profile{first: p, second: q}, unnamedPosition})
		}
		if within(p, 90) && within(q, 180) {
			add(table.Lat, table.Lon)
		}
		if within(p, 180) && within(q, 90) {
			add(table.Lon, table.Lat)
		}
		add(table.X, table.Y)
	}
	return options
}

// The evidence that a column holds the nodes' ids. Its name adds heading.Node's score.
const (
	// referenced is for holding the names that links use.
	referenced = 6
	distinct   = 1.5
	worded     = 0.5
)

// identity finds the nodes' ids and labels. Any column that tells the nodes apart gives the same
// network, so the best stands.
func (m *Mapping) identity(r reading, names context) []reading {
	found, most := reading{roles: map[table.Role]*profile{}}, 0.0
	for _, p := range m.profiles {
		if !m.isOpen(r, table.ID) || r.uses(p, table.Label) || len(p.Cells) == 0 || p.Derived || m.Native && p.Key != "id" {
			continue
		}
		score := referenced * max(p.shareIn(names.ends), p.shareIn(names.listed)/2)
		if p.named {
			score += heading.Node(p.Name)
		}
		if p.isNumeric() && score == 0 && !p.counts && (p.index > 0 || p.fractions > 0) || !p.isUnique() && score == 0 {
			continue
		}
		if !p.isNumeric() {
			score += worded
		}
		if p.isUnique() && 2*len(p.Cells) > len(m.Rows) {
			score += distinct
		}
		if score > most {
			found.roles[table.ID], most = p, score
		}
	}
	id := cmp.Or(r.roles[table.ID], found.roles[table.ID])
	label := m.byName(r, func(_ table.Role, p *profile) bool { return p != id }, table.Label).roles[table.Label]
	for _, p := range m.profiles {
		if label == nil && m.isOpen(r, table.Label) && m.Typed() && p != id && !r.uses(p) && len(p.Cells) > 0 && !p.isNumeric() && p.isUnique() && heading.Node(p.Name) >= 3 {
			label = p
		}
	}
	// A GML node with no id goes by its label, and keeps it.
	if label == nil && id != nil && id.Key == "label" && id.Role != "" {
		label = id
	}
	if label != nil {
		found.roles[table.Label] = label
	}
	found.score = most
	return []reading{found}
}
