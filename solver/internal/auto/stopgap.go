package auto

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// hugeProblem is the edges × demands from which Solve may take seconds to find its first design.
const hugeProblem = 5_000_000

// Stopgap returns a design for a huge problem in O(m log m) time, and nil for any other. It is not
// priced. It holds the paths by which Compile found the demands servable and, for those that any path
// serves, a minimum spanning forest without its dead ends.
func Stopgap(p *model.Problem, clock *budget.Clock) *model.Design {
	if p.M()*len(p.Demands) < hugeProblem {
		return nil
	}
	return spanningDesign(p, clock)
}

func spanningDesign(p *model.Problem, clock *budget.Clock) *model.Design {
	terminal, order := make([]bool, p.N), graph.Identity(p.M())
	for i := range p.Demands {
		for _, end := range [2][]int{p.Demands[i].Sources, p.Demands[i].Targets} {
			for _, v := range end {
				terminal[v] = terminal[v] || p.Demands[i].Features.Within(model.Connectivity)
			}
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(p.Cost[a], p.Cost[b]), a-b) })
	components := graph.NewComponents(p.N)
	forest := slices.DeleteFunc(order, func(e int) bool { return !components.Join(p.U[e], p.V[e]) })
	bought, dead := slices.Clone(p.Witness), p.Subgraph(forest).DeadEnds(terminal)
	for _, e := range forest {
		bought[e] = bought[e] || !dead[e]
	}
	design := &model.Design{Paths: p.DisjointPaths}
	for e := range bought {
		if bought[e] {
			design.Edges = append(design.Edges, e)
		}
	}
	clock.Spend(100*p.M() + 10*len(p.Demands))
	return design
}
