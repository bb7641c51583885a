package proximity

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/spatial/kdtree"
	"gonum.org/v1/gonum/spatial/r3"
)

// The minimum spanning tree grows in Borůvka's rounds, since the complete graph is too large to
// list. In each, the k-d tree gives every component its shortest link to another. Equal lengths may
// close cycles among those, so Kruskal's algorithm chooses from them. A round at least halves the
// number of components.

// region is a subtree of the k-d tree, with what lets a search pass it over.
type region struct {
	site
	low, high r3.Vec
	children  []*region
	// component is that of all its points, or -1 where they differ.
	component int
}

func newRegion(node *kdtree.Node) *region {
	s := node.Point.(site)
	r := &region{site: s, low: s.at(), high: s.at()}
	for _, child := range [...]*kdtree.Node{node.Left, node.Right} {
		if child != nil {
			c := newRegion(child)
			r.low, r.high, r.children = lower(r.low, c.low), higher(r.high, c.high), append(r.children, c)
		}
	}
	return r
}

func lower(p, q r3.Vec) r3.Vec  { return r3.Vec{X: min(p.X, q.X), Y: min(p.Y, q.Y), Z: min(p.Z, q.Z)} }
func higher(p, q r3.Vec) r3.Vec { return r3.Vec{X: max(p.X, q.X), Y: max(p.Y, q.Y), Z: max(p.Z, q.Z)} }

// gap is the least distance from p to the region's bounding box.
func (r *region) gap(p r3.Vec) float64 {
	return r.space.Norm(r3.Sub(p, higher(r.low, lower(p, r.high))))
}

func (r *region) label(component []int) {
	r.component = component[r.i]
	for _, c := range r.children {
		if c.label(component); c.component != r.component {
			r.component = -1
		}
	}
}

// exit is the shortest link found so far that leaves a component.
type exit struct {
	Link
	length float64
}

// improve shortens best by any link from a point into the region.
func (r *region) improve(from site, component []int, best *exit) {
	own, p := component[from.i], from.at()
	if r.component == own || r.gap(p) >= best.length {
		return
	}
	if d := r.space.Norm(r3.Sub(p, r.at())); component[r.i] != own && d < best.length {
		*best = exit{link(from.i, r.i), d}
	}
	nearer := 0
	if len(r.children) == 2 && r.children[1].gap(p) < r.children[0].gap(p) {
		nearer = 1
	}
	for i := range r.children {
		r.children[i^nearer].improve(from, component, best)
	}
}

func (x *Index) spanningTree() (tree []Link) {
	if len(x.sites) < 2 {
		return nil
	}
	root, component := newRegion(x.tree.Root), make([]int, len(x.space.Points))
	for c, s := range x.sites {
		component[s.i] = c
	}
	for count := len(x.sites); count > 1; {
		root.label(component)
		exits := slices.Repeat([]exit{{length: math.Inf(1)}}, count)
		for _, s := range x.sites {
			root.improve(s, component, &exits[component[s.i]])
		}
		sort.Slice(exits, func(i, j int) bool {
			a, b := exits[i], exits[j]
			return a.length < b.length || a.length == b.length && a.before(b.Link)
		})
		// An exit's weight is its rank, so that the order of gonum's maps decides no tie.
		candidates, forest := simple.NewWeightedUndirectedGraph(0, math.Inf(1)), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
		for rank, e := range slices.Backward(exits) {
			candidates.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(component[e.Link[0]]), T: simple.Node(component[e.Link[1]]), W: float64(rank)})
		}
		path.Kruskal(forest, candidates)
		for edges := forest.WeightedEdges(); edges.Next(); {
			tree = append(tree, exits[int(edges.WeightedEdge().Weight())].Link)
		}
		merged, groups := make([]int, count), topo.ConnectedComponents(forest)
		for c, group := range groups {
			for _, node := range group {
				merged[node.ID()] = c
			}
		}
		for _, s := range x.sites {
			component[s.i] = merged[component[s.i]]
		}
		count = len(groups)
	}
	return tree
}
