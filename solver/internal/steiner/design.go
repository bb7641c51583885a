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
	components := graph.NewComponents(p.N)
	forest := slices.DeleteFunc(edges, func(e int) bool { return !components.Join(p.U[e], p.V[e]) })
	dead := p.Subgraph(forest).DeadEnds(terminal)
	design := &model.Design{Edges: slices.DeleteFunc(forest, func(e int) bool { return dead[e] })}
	slices.Sort(design.Edges)
	for _, e := range design.Edges {
		design.Value += p.Cost[e]
	}
	return design
}
