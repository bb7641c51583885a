package mapping

import (
	"maps"
	"slices"
	"sort"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/table"
)

const (
	// margin is the least lead in score that settles a choice.
	margin = 0.5
	// beam is how many readings each step keeps.
	beam = 12
)

// reading is one way to map a table, or the part of one that a step adds.
type reading struct {
	roles map[table.Role]*profile
	score float64
}

func option(score float64, role table.Role, p *profile) reading {
	return reading{map[table.Role]*profile{role: p}, score}
}

func (r reading) with(o reading) reading {
	roles := maps.Clone(r.roles)
	maps.Copy(roles, o.roles)
	return reading{roles, r.score + o.score}
}

// uses reports whether a column plays a role already, other than those listed.
func (r reading) uses(p *profile, except ...table.Role) bool {
	for role, other := range r.roles {
		if other == p && !slices.Contains(except, role) {
			return true
		}
	}
	return false
}

// step lists the options for extending a reading. With none, the reading is dropped.
type step func(r reading) []reading

// readings returns the table's readings as its present kind, best first.
func (m *Mapping) readings(names context) []reading {
	ends := func(r reading) []reading { return m.endOptions(r, names) }
	var steps []step
	switch m.Kind {
	case table.Edges:
		steps = []step{m.endPositions, ends, m.edgeAttributes, m.costOptions, m.distance}
	case table.Demands:
		steps = []step{ends, m.demandLimits, m.amountOptions}
	case table.Nodes:
		steps = []step{m.positionOptions, func(r reading) []reading { return m.identity(r, names) }}
	}
	readings := []reading{m.given()}
	for _, step := range steps {
		var next []reading
		for _, r := range readings {
			for _, o := range best(step(r)) {
				next = append(next, r.with(o))
			}
		}
		readings = best(next)
	}
	return readings
}

// best keeps the first of equals first.
func best(readings []reading) []reading {
	sort.SliceStable(readings, func(i, j int) bool { return readings[i].score > readings[j].score })
	return readings[:min(len(readings), beam)]
}

// byName gives each open role the column with the best of its usual names, where fits allows.
func (m *Mapping) byName(r reading, fits func(table.Role, *profile) bool, roles ...table.Role) reading {
	found := reading{roles: map[table.Role]*profile{}}
	for _, role := range roles {
		for _, key := range heading.Keys(role) {
			i := slices.IndexFunc(m.profiles, func(p *profile) bool {
				return p.Key == key && len(p.Cells) > 0 && !r.uses(p, table.Cost, table.Distance) && fits(role, p)
			})
			if i >= 0 && m.isOpen(r, role) && found.roles[role] == nil {
				found.roles[role] = m.profiles[i]
			}
		}
	}
	return found
}
