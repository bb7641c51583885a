package graph

// Components tracks which nodes the edges seen so far connect, by union–find with path halving.
type Components []int

// NewComponents returns n nodes, each a component of its own.
func NewComponents(n int) Components { return Identity(n) }

// Join merges the components of u and v, and reports whether they were apart.
func (c Components) Join(u, v int) bool {
	u, v = c.Leader(u), c.Leader(v)
	c[u] = v
	return u != v
}

// Leader returns the node that stands for the component of v.
func (c Components) Leader(v int) int {
	for c[v] != v {
		c[v] = c[c[v]]
		v = c[v]
	}
	return v
}
