package steiner

import (
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// group is a set of nodes that a design joins, unless it pays the penalty.
type group struct {
	nodes   []int
	penalty float64
}

// groupsOf needs demands that are pairs. The compulsory ones that share nodes make one group, and each
// other is a group of its own.
func groupsOf(p *model.Problem) (groups []group) {
	components, compulsory := graph.NewComponents(p.N), make([]bool, p.N)
	for _, d := range p.Demands {
		if s, t := d.Sources[0], d.Targets[0]; d.Optional() {
			groups = append(groups, group{[]int{s, t}, d.Penalty})
		} else {
			components.Join(s, t)
			compulsory[s], compulsory[t] = true, true
		}
	}
	place := filled(p.N, none) // by leader
	for v := range compulsory {
		if leader := components.Leader(v); compulsory[v] {
			if place[leader] == none {
				place[leader], groups = len(groups), append(groups, group{penalty: inf})
			}
			groups[place[leader]].nodes = append(groups[place[leader]].nodes, v)
		}
	}
	return groups
}

func terminalsOf(n int, groups []group) []bool {
	terminal := make([]bool, n)
	for _, g := range groups {
		for _, v := range g.nodes {
			terminal[v] = true
		}
	}
	return terminal
}
