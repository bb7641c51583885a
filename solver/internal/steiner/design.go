package steiner

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// designOf returns the design of edges that join the terminals, less any that it can do without. All
// free edges are contracted at the start, so most of those are needless.
func designOf(p *model.Problem, terminal []bool, edges []int, clock *budget.Clock) *model.Design {
	clock.Spend(2*p.N + 40*len(edges))
	components, at, kept := graph.NewComponents(p.N), make([]incidence, p.N), make([]bool, p.M())
	keep := func(e, change int) {
		kept[e] = change > 0
		at[p.U[e]].change(e, change)
		at[p.V[e]].change(e, change)
	}
	for _, e := range edges {
		if components.Join(p.U[e], p.V[e]) {
			keep(e, 1)
		}
	}
	for v := range at {
		for at[v].degree == 1 && !terminal[v] {
			e := at[v].xor
			keep(e, -1)
			v ^= p.U[e] ^ p.V[e]
		}
	}
	design := &model.Design{Edges: slices.DeleteFunc(edges, func(e int) bool { return !kept[e] })}
	slices.Sort(design.Edges)
	design.Edges = slices.Compact(design.Edges)
	for _, e := range design.Edges {
		design.Value += p.Cost[e]
	}
	return design
}
