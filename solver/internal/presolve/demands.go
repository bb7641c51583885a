// Package presolve makes a problem smaller without changing its optimum. Each reduction declares the
// features for which that is true, and is skipped for any other.
package presolve

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// What a demand may have for each reduction to apply to it.
const (
	mergeSupports       = (model.PaperFeatures | model.PlanningFeatures) &^ model.Penalties
	freeRoutingSupports = model.PaperFeatures | model.PlanningFeatures
	// Connectivity under a set of failures is transitive, unless the node in the middle fails.
	transitivitySupports = model.EdgeFailures | model.RiskGroups
)

// implied is the place of a demand that has been dropped.
const implied = -1

// Merged is a problem with the same edges and designs as another, and fewer demands.
type Merged struct {
	*model.Problem
	place []int // by demand of the other: its index here, or implied
}

// Demands merges equal demands, drops those that others imply, and clears the amounts where no edge
// has a length.
func Demands(p *model.Problem, clock *budget.Clock) *Merged {
	m, dropped := &Merged{Problem: &model.Problem{Network: p.Network}}, findImplied(p)
	hasLength := slices.ContainsFunc(p.Length, func(length float64) bool { return length > 0 })
	type key struct {
		low, high int
		model.Requirement
	}
	seen, number := map[key]int{}, numberSets(p.N)
	for i, d := range p.Demands {
		if dropped[i] {
			m.place = append(m.place, implied)
			continue
		}
		if !hasLength && d.Features.Within(freeRoutingSupports) {
			d.Amount, d.Features = 0, d.Features&^model.RoutingCosts
		}
		if d.Features.Within(mergeSupports) {
			s, t := number(d.Sources), number(d.Targets)
			k := key{min(s, t), max(s, t), d.Requirement}
			if twin, ok := seen[k]; ok {
				m.Demands[twin].Amount += d.Amount
				m.Demands[twin].Features |= d.Features
				m.place = append(m.place, twin)
				continue
			}
			seen[k] = len(m.Demands)
		}
		m.place, m.Demands = append(m.place, len(m.Demands)), append(m.Demands, d)
		if p.DisjointPaths != nil {
			m.DisjointPaths = append(m.DisjointPaths, p.DisjointPaths[i])
		}
	}
	clock.Spend(100 * len(p.Demands))
	return m
}

// numberSets returns a function that gives equal sets of nodes the same number.
func numberSets(n int) func(nodes []int) int {
	known := map[string]int{}
	return func(nodes []int) int {
		if len(nodes) == 1 {
			return nodes[0]
		}
		name := fmt.Sprint(nodes)
		if _, ok := known[name]; !ok {
			known[name] = n + len(known)
		}
		return known[name]
	}
}

// findImplied marks the demands that others imply. Of the pairs that ask only to stay connected, a
// spanning forest with the largest K is enough: all pairs shrink to n − 1.
func findImplied(p *model.Problem) []bool {
	var pairs []int
	for i := range p.Demands {
		if p.Demands[i].Features.Within(transitivitySupports) {
			pairs = append(pairs, i)
		}
	}
	slices.SortStableFunc(pairs, func(a, b int) int { return cmp.Compare(p.Demands[b].K, p.Demands[a].K) })
	dropped, components := make([]bool, len(p.Demands)), graph.NewComponents(p.N)
	for _, i := range pairs {
		dropped[i] = !components.Join(p.Demands[i].Sources[0], p.Demands[i].Targets[0])
	}
	return dropped
}

// Restore returns a design of the merged problem as one of the problem that it came from.
func (m *Merged) Restore(d *model.Design) *model.Design {
	restored := &model.Design{Edges: d.Edges, Value: d.Value}
	if m.DisjointPaths != nil {
		restored.Paths = make([][][]int, len(m.place))
	}
	for i, place := range m.place {
		if _, skipped := slices.BinarySearch(d.Skipped, place); skipped {
			restored.Skipped = append(restored.Skipped, i)
		} else if place != implied && m.Demands[place].Disjoint {
			restored.Paths[i] = d.Paths[place]
		}
	}
	return restored
}
