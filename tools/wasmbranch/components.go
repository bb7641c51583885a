package main

import "slices"

// orderedComponents returns the strongly connected components of the graph on members, without its edges to header,
// in topological order. As far as that allows they stay in the order of their least members, which is Go's layout:
// the likely successor next, and panics last.
//
// This is Tarjan's algorithm on the reversed graph, where a component is finished after all that lead to it.
func orderedComponents(successors [][]int, members []int, header int) (components [][]int) {
	type vertex struct {
		predecessors []int
		low          int // 0 until visited
	}
	const finished = 1 << 30

	members = slices.Sorted(slices.Values(members))
	vertices := make([]vertex, len(members))
	for i, s := range members {
		for _, next := range successors[s] {
			if j, inside := slices.BinarySearch(members, next); inside && next != header {
				vertices[j].predecessors = append(vertices[j].predecessors, i)
			}
		}
	}

	var stack []int
	var visit func(i int)
	visit = func(i int) {
		v := &vertices[i]
		if v.low != 0 {
			return
		}
		stack = append(stack, i)
		height := len(stack)
		v.low = height
		for _, j := range v.predecessors {
			visit(j)
			v.low = min(v.low, vertices[j].low)
		}
		if v.low < height {
			return
		}
		var component []int
		for _, j := range stack[height-1:] {
			vertices[j].low = finished
			component = append(component, members[j])
		}
		components, stack = append(components, component), stack[:height-1]
	}
	for i := range members {
		visit(i)
	}
	return components
}
