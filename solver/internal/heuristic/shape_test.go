package heuristic

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// shape describes a random problem on points in a square, each joined to its nearest neighbours.
type shape struct {
	seed            uint64
	nodes, degree   int
	demands         int     // −1 for all pairs
	hops, k, set    int     // zero for no limit, no failures and single nodes
	amount, penalty float64 // means; zero for none
	rooted          bool
}

func (s shape) problem() *model.Problem {
	rng := random{s.seed}
	p := s.network(&rng)
	add := func(sources, targets []int) {
		d := model.Demand{
			Sources: sources, Targets: targets,
			Amount: s.amount * (0.2 + 1.6*rng.unit()), Penalty: cmp.Or(s.penalty*(0.2+1.6*rng.unit()), inf),
		}
		d.Working = route.Limit{Hops: cmp.Or(s.hops, model.NoLimit), Delay: math.Inf(1)}
		d.Backup, d.K = d.Working, max(s.k, 1)
		if servable(p, d) {
			p.Demands = append(p.Demands, d)
		}
	}
	for i := 0; s.demands < 0 && i < s.nodes*s.nodes; i++ {
		if u, v := i/s.nodes, i%s.nodes; u < v {
			add([]int{u}, []int{v})
		}
	}
	order, size := make([]int32, s.nodes), max(s.set, 1)
	for v := range order {
		order[v] = int32(v)
	}
	for try := 1; len(p.Demands) < s.demands && (!s.rooted || try < s.nodes); try++ {
		if s.rooted {
			add([]int{0}, []int{try})
			continue
		}
		rng.shuffle(order)
		var ends []int
		for _, v := range order[:2*size] {
			ends = append(ends, int(v))
		}
		add(ends[:size], ends[size:])
	}
	return p
}

func (s shape) network(rng *random) *model.Problem {
	x, y, others := make([]float64, s.nodes), make([]float64, s.nodes), make([]int, s.nodes)
	for v := range x {
		x[v], y[v], others[v] = 1000*rng.unit(), 1000*rng.unit(), v
	}
	squared := func(u, v int) float64 { return (x[u]-x[v])*(x[u]-x[v]) + (y[u]-y[v])*(y[u]-y[v]) }
	p, joined := &model.Problem{}, map[[2]int]bool{}
	var us, vs []int
	for u := range x {
		slices.SortFunc(others, func(a, b int) int { return cmp.Compare(squared(u, a), squared(u, b)) })
		for _, v := range others[1 : s.degree+1] {
			if key := [2]int{min(u, v), max(u, v)}; !joined[key] {
				joined[key] = true
				us, vs = append(us, u), append(vs, v)
				distance := math.Sqrt(squared(u, v))
				p.Cost = append(p.Cost, math.Ceil(distance*(0.8+0.4*rng.unit())))
				p.Length = append(p.Length, distance*math.Ceil(min(s.amount, 1)))
			}
		}
	}
	p.Graph = graph.New(s.nodes, us, vs)
	return p
}

// servable reports whether k disjoint short paths can be found greedily, which is enough to meet d.
func servable(p *model.Problem, d model.Demand) bool {
	usable := slices.Repeat([]bool{true}, p.M())
	for range d.K {
		dist := p.HopDistances(d.Sources, usable)
		v := slices.MinFunc(d.Targets, func(a, b int) int { return dist[a] - dist[b] })
		if dist[v] == graph.NoLimit || dist[v] > d.Working.Hops {
			return false
		}
		for dist[v] > 0 {
			a := p.Out(v)[slices.IndexFunc(p.Out(v), func(a graph.Arc) bool {
				return usable[a.Edge()] && dist[a.To] < dist[v]
			})]
			usable[a.Edge()], v = false, a.To
		}
	}
	return true
}

// mediumShapes reach every walker, on problems too large for brute force and quick to judge.
var mediumShapes = []shape{
	{seed: 1, nodes: 40, degree: 5, demands: 70, hops: 5},
	{seed: 2, nodes: 30, degree: 5, demands: 12, hops: 6, k: 2, penalty: 900},
	{seed: 3, nodes: 20, degree: 8, demands: 4, hops: 4, k: 4, set: 2},
	{seed: 4, nodes: 30, degree: 5, demands: 8, k: 3, amount: 0.2},
	{seed: 5, nodes: 30, degree: 5, demands: 20, hops: 4, amount: 0.2, penalty: 600},
	{seed: 6, nodes: 30, degree: 5, demands: 25, amount: 0.1},
	{seed: 7, nodes: 40, degree: 5, demands: 20, amount: 0.2, set: 3, penalty: 300},
	{seed: 8, nodes: 30, degree: 12, demands: 20, hops: 3, rooted: true},
	{seed: 9, nodes: 40, degree: 6, demands: 20, hops: 5, rooted: true, penalty: 250},
}
