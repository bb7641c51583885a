package exact

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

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

// fitsLayers reports whether p asks for a tree from one source, and its layered graph is small.
func fitsLayers(p *model.Problem) bool {
	limited, depth := 0, 1
	for i := range p.Demands {
		d := &p.Demands[i]
		if d.K > 1 || d.Amount > 0 {
			return false
		}
		if d.Hops != model.NoLimit {
			limited, depth = limited+1, max(depth, d.Hops)
		}
	}
	return commonSource(p.Demands) != nil && (limited == 0 || limited == len(p.Demands) && 2*p.M()*depth <= maxLayeredArcs)
}

// arborescence is a directed Steiner problem: join the root, node 0, to a node of each goal, or pay
// that goal's penalty. Edge a of the graph stands for the arc from U[a] to V[a].
//
// A breadth-first tree of a design keeps its hop distances, so a design for one source may be taken
// to be a tree. With one copy of each node per depth, hop limits then hold by construction
// (Gouveia, Simonetti and Uchoa). Without hop limits there is a single layer.
type arborescence struct {
	*graph.Graph
	cost   []float64
	edge   []int // by arc: the edge of the reduced problem
	copyOf []int // by node: the node of the reduced problem
	goals  []goal
}

type goal struct {
	nodes   []int
	penalty float64
	single  int // the one node of the problem that it asks for, or none
}

func newArborescence(s *reduced) *arborescence {
	source := commonSource(s.Demands)
	// slack is how deep a node may lie and still lead to a target in time.
	slack, flat := filled(s.N, 0), s.Demands[0].Hops == model.NoLimit
	for i := range s.routes {
		d := &s.routes[i]
		toEnd := d.ToTargets
		if !slices.Equal(d.Sources, source) {
			toEnd = d.FromSources
		}
		for v, dist := range toEnd {
			slack[v] = max(slack[v], d.Hops-dist)
		}
	}
	t := &arborescence{copyOf: []int{source[0]}}
	type visit struct{ node, copy, depth int }
	var queue []visit
	for _, v := range source {
		queue, slack[v] = append(queue, visit{v, 0, 0}), 0
	}
	var tails, heads []int
	copies := make([][]visit, s.N)
	// cheapest is the least cost of an arc from the root, which beats any dearer arc further down.
	cheapest := slices.Repeat([]float64{math.Inf(1)}, s.N)
	for k := 0; k < len(queue); k++ {
		from := queue[k]
		for _, a := range s.Out(from.node) {
			depth, cost := from.depth+1, s.Cost[a.Edge()]
			if flat {
				depth = 1
			}
			if depth > slack[a.To] || cost >= cheapest[a.To] {
				continue
			}
			if from.copy == 0 {
				cheapest[a.To] = cost
			}
			known := copies[a.To]
			if len(known) == 0 || known[len(known)-1].depth != depth {
				known = append(known, visit{a.To, len(t.copyOf), depth})
				copies[a.To], queue, t.copyOf = known, append(queue, known[len(known)-1]), append(t.copyOf, a.To)
			}
			tails, heads = append(tails, from.copy), append(heads, known[len(known)-1].copy)
			t.cost, t.edge = append(t.cost, cost), append(t.edge, a.Edge())
		}
	}
	t.Graph = graph.New(len(t.copyOf), tails, heads)
	for i := range s.Demands {
		d := &s.Demands[i]
		ends := d.Targets
		if !slices.Equal(d.Sources, source) {
			ends = d.Sources
		}
		g := goal{penalty: d.Penalty, single: none}
		if len(ends) == 1 {
			g.single = ends[0]
		}
		for _, v := range ends {
			for _, c := range copies[v] {
				if c.depth <= d.Hops {
					g.nodes = append(g.nodes, c.copy)
				}
			}
		}
		t.goals = append(t.goals, g)
	}
	return t
}
