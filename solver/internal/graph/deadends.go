package graph

// DeadEnds marks the edges of the trees that hang off the graph and hold no terminal.
func (g *Graph) DeadEnds(terminal []bool) []bool {
	degree, dead := make([]int, g.N), make([]bool, g.M())
	var leaves []int
	for v := range g.N {
		if degree[v] = len(g.Out(v)); degree[v] == 1 && !terminal[v] {
			leaves = append(leaves, v)
		}
	}
	for k := 0; k < len(leaves); k++ {
		for _, a := range g.Out(leaves[k]) {
			if !dead[a.Edge()] {
				dead[a.Edge()] = true
				if degree[a.To]--; degree[a.To] == 1 && !terminal[a.To] {
					leaves = append(leaves, a.To)
				}
			}
		}
	}
	return dead
}
