package formulation

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// layeredSupports lists the features under which a design for one source may be taken to be a
// breadth-first tree.
const layeredSupports = model.HopLimits | model.Penalties | model.NodeSets

// maxLayeredArcs is the size beyond which the layered graph is not worth building.
const maxLayeredArcs = 120_000

// commonSource returns the set of nodes at which every demand starts or ends, or nil.
func commonSource(demands []model.Demand) []int {
	for _, source := range [2][]int{demands[0].Sources, demands[0].Targets} {
		if !slices.ContainsFunc(demands, func(d model.Demand) bool {
			return !slices.Equal(d.Sources, source) && !slices.Equal(d.Targets, source)
		}) {
			return source
		}
	}
	return nil
}

// FitsLayers reports whether p asks for a tree from one source, and its layered graph is small.
func FitsLayers(p *model.Problem) bool {
	limited, depth := 0, 1
	for i := range p.Demands {
		if limit := p.Demands[i].Working; limit.LimitsHops() {
			limited, depth = limited+1, max(depth, limit.Hops)
		}
	}
	return p.Features().Within(layeredSupports) && commonSource(p.Demands) != nil &&
		(limited == 0 || limited == len(p.Demands) && 2*p.M()*depth <= maxLayeredArcs)
}

// layeredGraph is a problem for one source as a Steiner arborescence, with a terminal for each demand.
//
// A breadth-first tree of a design keeps its hop distances. With one copy of each node per depth, hop
// limits then hold by construction (Gouveia, Simonetti and Uchoa). Without them there is one layer.
type layeredGraph struct {
	bound.Arborescence
	edge   []int // by edge, which only leads forward: the edge of the problem
	copyOf []int // by node: the node of the problem
	single []int // by terminal: the one node of the problem that it asks for, or none
}

// nodeCopy is a node of the problem at a depth, and its index in the layered graph.
type nodeCopy struct{ node, depth, index int }

func newLayeredGraph(p *model.Problem, clock *budget.Clock) *layeredGraph {
	source := commonSource(p.Demands)
	farEnd := func(d *model.Demand) []int {
		if slices.Equal(d.Sources, source) {
			return d.Targets
		}
		return d.Sources
	}
	// deepest is how deep a node may lie and still lead to a terminal in time.
	deepest, distances := make([]int, p.N), p.DistanceCache(clock)
	for i := 0; i < len(p.Demands) && clock.Spend(p.N); i++ {
		for v, hops := range distances.To(farEnd(&p.Demands[i])).Hops {
			deepest[v] = max(deepest[v], p.Demands[i].Working.Hops-hops)
		}
	}
	g := &layeredGraph{}
	copies := g.addLayers(p, source, deepest)
	for i := range p.Demands {
		d := &p.Demands[i]
		terminal, ends := bound.Terminal{Penalty: d.Penalty}, farEnd(d)
		for _, v := range ends {
			for _, c := range copies[v] {
				if c.depth <= d.Working.Hops {
					terminal.Nodes = append(terminal.Nodes, c.index)
				}
			}
		}
		if g.Terminals, g.single = append(g.Terminals, terminal), append(g.single, none); len(ends) == 1 {
			g.single[i] = ends[0]
		}
	}
	clock.Spend(40 * g.M())
	return g
}

// addLayers builds the graph breadth first from the root, which stands for all of the source. It
// returns the copies of each node.
func (g *layeredGraph) addLayers(p *model.Problem, source, deepest []int) [][]nodeCopy {
	g.copyOf = []int{source[0]}
	var queue []nodeCopy
	for _, v := range source {
		queue, deepest[v] = append(queue, nodeCopy{node: v}), 0
	}
	var tails, heads []int
	copies, oneLayer := make([][]nodeCopy, p.N), !p.Demands[0].Working.LimitsHops()
	// fromRoot is the least cost of an arc from the root, which beats any dearer arc further down.
	fromRoot := slices.Repeat([]float64{math.Inf(1)}, p.N)
	for k := 0; k < len(queue); k++ {
		from := queue[k]
		for _, a := range p.Out(from.node) {
			depth, cost := from.depth+1, p.Cost[a.Edge()]
			if oneLayer {
				depth = 1
			}
			if depth > deepest[a.To] || cost >= fromRoot[a.To] {
				continue
			}
			if from.index == 0 {
				fromRoot[a.To] = cost
			}
			known := copies[a.To]
			if len(known) == 0 || known[len(known)-1].depth != depth {
				known = append(known, nodeCopy{a.To, depth, len(g.copyOf)})
				copies[a.To], queue, g.copyOf = known, append(queue, known[len(known)-1]), append(g.copyOf, a.To)
			}
			tails, heads = append(tails, from.index), append(heads, known[len(known)-1].index)
			g.Cost, g.edge = append(g.Cost, cost, math.Inf(1)), append(g.edge, a.Edge())
		}
	}
	g.Graph = graph.New(len(g.copyOf), tails, heads)
	return copies
}
