package pathfind

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// rig holds a Finder, and package route's search over the same prices.
type rig struct {
	index     *index.Index
	net       *priced.Network
	finder    *Finder
	general   *route.Search
	distances *route.DistanceCache
}

func newRig(p *model.Problem) *rig {
	clock := budget.Unlimited()
	x := index.New(p, clock)
	net := priced.NewNetwork(x, clock)
	return &rig{x, net, NewFinder(x, net, clock), route.NewSearch(p.N, p.Delay, clock), p.DistanceCache(clock)}
}

func queryOf(d *index.Demand, buy bool) *Query {
	return &Query{From: d.From, To: d.To, Limit: d.Working, Amount: d.Amount, MaxCost: inf, Buy: buy}
}

// weights returns, by edge, what a query pays.
func (r *rig) weights(q *Query) []float64 {
	weights := slices.Clone(r.net.Price)
	for e := range weights {
		if weights[e] += q.Amount * r.index.Problem.Length[e]; !q.Buy && !r.net.IsOpen[e] {
			weights[e] = inf
		}
	}
	return weights
}

func (r *rig) lightest(q *Query, arcWeights []float64) float64 {
	query := route.Query{From: q.From.Nodes, To: *r.distances.To(q.To.Nodes), Limit: q.Limit}
	weight, _ := r.general.Shortest(r.index.Problem.Graph, arcWeights, &query, inf)
	return weight
}

// check compares an answer with package route's, and has that find the same path among its own edges.
func (r *rig) check(t *testing.T, name any, q *Query) {
	t.Helper()
	weights := r.weights(q)
	want := r.lightest(q, graph.PerArc(weights))
	cost, found := r.finder.Find(q)
	if found != (want < inf) || found && !testkit.Close(cost, want) {
		t.Fatalf("%v: got %v, %v; want %v", name, cost, found, want)
	}
	own := slices.Repeat([]float64{inf}, len(weights))
	total := 0.0
	for _, e := range r.finder.Path {
		own[e], total = 1, total+weights[e]
	}
	if found && (r.lightest(q, graph.PerArc(own)) != float64(len(r.finder.Path)) || !testkit.Close(total, cost)) {
		t.Fatalf("%v: %v is not an allowed path that costs %v", name, r.finder.Path, cost)
	}
	if q.MaxCost = 0.99 * want; found && want > 0 {
		if _, found = r.finder.Find(q); found {
			t.Fatalf("%v: found a path below the least cost", name)
		}
	}
}

func TestFindAgreesWithPackageRoute(t *testing.T) {
	problems := fixture.Medium(t, model.PaperFeatures|model.PlanningFeatures)
	for seed := range testkit.Seeds(400) {
		p, rng, buy := problems[int(seed)%len(problems)], random.New(seed), seed%3 > 0
		r, free := newRig(p), rng.Unit()
		for e := range p.M() {
			if rng.Chance(free) {
				r.net.Open(e, 0)
			} else if buy && rng.Chance(0.2) {
				r.net.Open(e, 2*rng.Unit()*p.Cost[e])
			}
			if rng.Chance(0.1) {
				r.net.Block(e)
			}
		}
		for i := range r.index.Demands {
			r.check(t, seed, queryOf(&r.index.Demands[i], buy))
		}
	}
}

func TestLastHopsAreLookedUpAtNodesOfHighDegree(t *testing.T) {
	p := fixture.Generated(t, generate.Options{Nodes: 60, Edges: 1700, Demands: 10, Objective: network.BuyAtBulk})
	for seed := range testkit.Seeds(20) {
		r, rng := newRig(p), random.New(seed)
		for e := range p.M() {
			if rng.Chance(0.7) {
				r.net.Open(e, 0)
			}
		}
		for i := range r.index.Demands {
			q := queryOf(&r.index.Demands[i], seed%2 == 0)
			q.Limit.Hops = 1 + rng.Below(2)
			r.check(t, seed, q)
		}
	}
}

// BenchmarkAgainstPackageRoute serves demands on a network that already serves the others.
func BenchmarkAgainstPackageRoute(b *testing.B) {
	for name, opts := range map[string]generate.Options{
		"hops":  {Nodes: 100, Edges: 400, Demands: 50},
		"bulk":  {Nodes: 100, Edges: 400, Demands: 50, Objective: network.BuyAtBulk},
		"delay": {Nodes: 100, Edges: 400, Demands: 50, Delays: true, NoHopLimit: true},
		"large": {Nodes: 1000, Edges: 5000, Demands: 200},
	} {
		r := newRig(fixture.Generated(b, opts))
		demands := r.index.Demands
		for i := range len(demands) * 3 / 4 {
			r.finder.Find(queryOf(&demands[i], true))
			for _, e := range r.finder.Path {
				r.net.Open(e, 0)
			}
		}
		var weights [][]float64
		for i := range demands {
			weights = append(weights, graph.PerArc(r.weights(queryOf(&demands[i], true))))
		}
		b.Run(name+"/pathfind", func(b *testing.B) {
			for i := 0; b.Loop(); i = (i + 1) % len(demands) {
				r.finder.Find(queryOf(&demands[i], true))
			}
		})
		b.Run(name+"/route", func(b *testing.B) {
			for i := 0; b.Loop(); i = (i + 1) % len(demands) {
				r.lightest(queryOf(&demands[i], true), weights[i])
			}
		})
	}
}
