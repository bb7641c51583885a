package formulation

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// terminalGroup is a set of terminals that any design puts in one component, if it serves them at all:
// the ends of compulsory pairs that share nodes, or the two ends of any other demand.
type terminalGroup struct {
	// demand is the one whose ends it holds, or none for a group of compulsory pairs.
	demand int
	// targets lists sets of nodes. The component holds a node of each.
	targets [][]int
	// anchors is the set of targets from which the group's root candidates come.
	anchors []int
	// rootedAt gives, for each candidate up to its last anchor, the column that says whether that
	// is the root of the group's component.
	rootedAt []int
}

// findGroups returns the groups of the demands, the compulsory ones first and larger before
// smaller, and whether each node is in a compulsory group.
func findGroups(n int, demands []model.Demand) (groups []terminalGroup, compulsory []bool) {
	partners, degree := make([][]int, n), make([]int, n)
	for i := range demands {
		if d := &demands[i]; d.IsPair() {
			s, t := d.Sources[0], d.Targets[0]
			degree[s]++
			degree[t]++
			if !d.Optional() {
				partners[s], partners[t] = append(partners[s], t), append(partners[t], s)
			}
		}
	}
	busiest := graph.Identity(n)
	slices.SortStableFunc(busiest, func(u, v int) int { return cmp.Compare(degree[v], degree[u]) })

	anchorOf := filled(n, none)
	compulsory = make([]bool, n)
	for _, anchor := range busiest {
		if len(partners[anchor]) == 0 || compulsory[anchor] {
			continue
		}
		g := terminalGroup{demand: none, anchors: []int{anchor}, targets: [][]int{{anchor}}}
		compulsory[anchor], anchorOf[anchor] = true, anchor
		for k := 0; k < len(g.targets); k++ {
			for _, v := range partners[g.targets[k][0]] {
				if !compulsory[v] {
					compulsory[v], anchorOf[v], g.targets = true, anchor, append(g.targets, []int{v})
				}
			}
		}
		groups = append(groups, g)
	}
	slices.SortStableFunc(groups, func(a, b terminalGroup) int { return cmp.Compare(len(b.targets), len(a.targets)) })

	// rank prefers as anchors a node that is bought anyway, then fewer nodes, then a busier one.
	rank := func(nodes []int) int {
		if len(nodes) == 1 && compulsory[nodes[0]] {
			return -2 * len(demands)
		}
		return len(nodes)*2*len(demands) - degree[nodes[0]]
	}
	for i := range demands {
		d := &demands[i]
		if d.IsPair() && !d.Optional() {
			continue
		}
		g := terminalGroup{demand: i, anchors: d.Sources, targets: [][]int{d.Sources, d.Targets}}
		if rank(d.Targets) < rank(d.Sources) {
			g.anchors = d.Targets
		}
		if len(g.anchors) == 1 && compulsory[g.anchors[0]] {
			g.anchors = []int{anchorOf[g.anchors[0]]}
		}
		groups = append(groups, g)
	}
	return groups, compulsory
}

// TerminalsPerRoot returns how many terminals the forest must connect for each candidate root.
func TerminalsPerRoot(p *model.Problem) float64 {
	groups, _ := findGroups(p.N, p.Demands)
	roots, terminals := map[int]bool{}, 0
	for _, g := range groups {
		for _, v := range g.anchors {
			roots[v] = true
		}
		terminals += len(g.targets) - 1
	}
	return float64(terminals) / float64(len(roots))
}
