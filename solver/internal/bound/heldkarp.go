package bound

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// A design crosses each cut between the ends of a demand with K edges. The LP of those cuts keeps its
// value on the terminals alone, at their shortest distances and each with degree K (the parsimonious
// property of Goemans and Bertsimas). So Held and Karp's bound for tours applies: give each terminal a
// potential, grow moats as Kruskal's algorithm does, and move the potentials by the degrees. Only the
// moats that separate some pair count.

const (
	heldKarpSupports = model.PaperFeatures | model.PlanningFeatures
	// maxTerminals caps the matrix of distances, and maxClosureWork the searches that fill it.
	maxTerminals   = 600
	maxClosureWork = 60_000_000
	// The step falls geometrically over heldKarpRounds, from firstPotentialStep to lastPotentialStep
	// times the first bound's mean per terminal.
	heldKarpRounds     = 120
	firstPotentialStep = 0.6
	lastPotentialStep  = 0.01
)

// HeldKarp returns a lower bound on what p's edges cost, from its compulsory pairs with K > 1. It is
// valid also if the clock expires.
func HeldKarp(p *model.Problem, clock *budget.Clock) float64 {
	if !p.Features().Within(heldKarpSupports) {
		return 0
	}
	c, k := newClosure(p, clock)
	if c == nil {
		return 0
	}
	best, scale := 0.0, 0.0
	for round := 0; round < heldKarpRounds && clock.Spend(3*len(c.distance)); round++ {
		value := c.growMoats()
		if best = max(best, value); round == 0 {
			scale = value / float64(len(c.potential))
		}
		step := scale * firstPotentialStep * math.Pow(lastPotentialStep/firstPotentialStep, float64(round)/heldKarpRounds)
		for v, degree := range c.degree {
			c.potential[v] += step * (degree - 1)
		}
	}
	// Potentials cancel, so the rounding error is relative to the longest distance.
	return max(0, float64(k)*(best-sumNoise*float64(len(c.potential))*c.longest))
}

// sumNoise is the relative rounding error allowed for in a sum.
const sumNoise = 1e-13

// closure is the complete graph on the terminals.
type closure struct {
	distance []float64 // by pair of terminals
	longest  float64
	// tag holds random numbers that sum to 0 over each pair. A set with another sum separates one.
	tag               []uint64
	potential, degree []float64
}

// newClosure returns the closure of as many pairs as fit, and their least K, or nil.
func newClosure(p *model.Problem, clock *budget.Clock) (c *closure, k int) {
	c, k = &closure{}, math.MaxInt
	var terminals []int
	place, tags := map[int]int{}, rand.New(rand.NewPCG(1, 1))
	most := min(maxTerminals, maxClosureWork/(4*p.M()+graph.HeapWork*p.N))
	for i := 0; i < len(p.Demands) && len(terminals)+2 <= most; i++ {
		d := &p.Demands[i]
		if d.K == 1 || d.Optional() || !d.IsPair() {
			continue
		}
		k = min(k, d.K)
		tag := tags.Uint64()
		for _, v := range [2]int{d.Sources[0], d.Targets[0]} {
			if _, known := place[v]; !known {
				place[v], terminals, c.tag = len(terminals), append(terminals, v), append(c.tag, 0)
			}
			c.tag[place[v]] += tag
			tag = -tag
		}
	}
	search, cost := graph.NewDijkstra(p.N, clock), graph.PerArc(p.Cost)
	for i := 0; i < len(terminals) && !clock.Expired(); i++ {
		dist := search.Distances(p.Graph, cost, terminals[i:i+1], false, math.Inf(1))
		for _, v := range terminals {
			if c.distance = append(c.distance, dist[v]); dist[v] > c.longest && !math.IsInf(dist[v], 1) {
				c.longest = dist[v]
			}
		}
	}
	if len(terminals) == 0 || clock.Expired() {
		return nil, 0
	}
	// Capping the distances keeps them metric, and lets a tree span terminals that no path joins.
	for i, d := range c.distance {
		c.distance[i] = min(d, c.longest)
	}
	c.potential, c.degree = make([]float64, len(terminals)), make([]float64, len(terminals))
	return c, k
}

type treeEdge struct {
	u, v   int
	weight float64
}

// growMoats returns the dual value at the potentials for K = 1, and sets the degrees, which less 1 are
// its subgradient. A moat grows by half the rise in weight from the edge that made it to the next.
func (c *closure) growMoats() (value float64) {
	tree := c.spanningTree()
	slices.SortFunc(tree, func(a, b treeEdge) int { return cmp.Compare(a.weight, b.weight) })
	moats, tag := graph.NewComponents(len(c.tag)), slices.Clone(c.tag)
	half := func(tag uint64) float64 { return float64(min(tag, 1)) / 2 }
	clear(c.degree)
	for _, e := range tree {
		a, b := tag[moats.Leader(e.u)], tag[moats.Leader(e.v)]
		moats.Join(e.u, e.v)
		tag[moats.Leader(e.u)] = a + b
		x := half(a) + half(b) - half(a+b)
		value += x * e.weight
		c.degree[e.u] += x
		c.degree[e.v] += x
	}
	for _, potential := range c.potential {
		value -= potential
	}
	return value
}

// spanningTree is Prim's algorithm, on the distances plus the potentials of both ends.
func (c *closure) spanningTree() (tree []treeEdge) {
	n := len(c.potential)
	outside := make([]treeEdge, n-1) // for each terminal v, its lightest edge into the tree
	for i := range outside {
		outside[i] = treeEdge{v: i + 1, weight: math.Inf(1)}
	}
	for u := 0; len(outside) > 0; {
		row, own, next := c.distance[u*n:][:n], c.potential[u], 0
		for i := range outside {
			e := &outside[i]
			if weight := row[e.v] + own + c.potential[e.v]; weight < e.weight {
				e.u, e.weight = u, weight
			}
			if e.weight < outside[next].weight {
				next = i
			}
		}
		tree, u = append(tree, outside[next]), outside[next].v
		outside[next] = outside[len(outside)-1]
		outside = outside[:len(outside)-1]
	}
	return tree
}
