package steiner

// mergeForest is a union–find by size that keeps the weight at which each link was made. Where the
// weights come in ascending order, as in Kruskal's algorithm, it answers bottleneck queries about the
// spanning tree. Every operation takes O(log n).
type mergeForest []mergeNode

type mergeNode struct {
	parent, size int32
	weight       float64 // +Inf at a leader
}

func newMergeForest(n int) mergeForest {
	f := make(mergeForest, n)
	for v := range f {
		f.isolate(v)
	}
	return f
}

// isolate makes v a component of its own. The rest of its component must be isolated too, or not used.
func (f mergeForest) isolate(v int) { f[v] = mergeNode{int32(v), 1, inf} }

func (f mergeForest) leader(v int) int {
	for int(f[v].parent) != v {
		v = int(f[v].parent)
	}
	return v
}

// join merges the components of u and v, and reports whether they were apart.
func (f mergeForest) join(u, v int, weight float64) bool {
	if u, v = f.leader(u), f.leader(v); u == v {
		return false
	}
	if f[u].size > f[v].size {
		u, v = v, u
	}
	f[u].parent, f[u].weight = int32(v), weight
	f[v].size += f[u].size
	return true
}

// leaderAt returns the leader that v had once all links up to a finite weight were made.
func (f mergeForest) leaderAt(v int, weight float64) int {
	for f[v].weight <= weight {
		v = int(f[v].parent)
	}
	return v
}

// bottleneck returns the weight at which u and v, which must be in one component, came together.
func (f mergeForest) bottleneck(u, v int) (weight float64) {
	for u != v {
		if f[u].weight > f[v].weight || f[u].weight == f[v].weight && f[u].size > f[v].size {
			u, v = v, u
		}
		weight, u = f[u].weight, int(f[u].parent)
	}
	return weight
}
