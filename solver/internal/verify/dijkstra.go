package verify

import (
	"math"
	"slices"
)

// distances returns each node's least weight from the starts, or +Inf.
func (g *subgraph) distances(starts []int, weight []float64) []float64 {
	distance, _ := g.shortestTree(starts, weight)
	return distance
}

// shortestTree is Dijkstra's algorithm. A node's parent holds the edge that reached it and the node
// before, with way 0 where there is none.
func (g *subgraph) shortestTree(starts []int, weight []float64) (distance []float64, parent []link) {
	distance, parent = slices.Repeat([]float64{math.Inf(1)}, len(g.links)), make([]link, len(g.links))
	g.queue = g.queue[:0]
	for _, v := range starts {
		distance[v] = 0
		g.queue.push(0, v)
	}
	steps := len(distance)
	for len(g.queue) > 0 {
		reached, v := g.queue.pop()
		if reached > distance[v] {
			continue
		}
		steps += len(g.links[v])
		for _, l := range g.links[v] {
			if next := reached + weight[l.edge]; next < distance[l.to] && g.down[l.edge] == 0 {
				distance[l.to], parent[l.to] = next, link{v, l.edge, l.way}
				g.queue.push(next, l.to)
			}
		}
	}
	g.count(steps)
	return distance, parent
}

// pathIn returns the path of such a tree from its start to v.
func (g *subgraph) pathIn(parent []link, v int) (path []int) {
	for ; parent[v].way != 0; v = parent[v].to {
		path = append(path, parent[v].edge)
	}
	slices.Reverse(path)
	g.count(len(path))
	return path
}
