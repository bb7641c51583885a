package paper

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// prober measures hop distances under failures in a set of edges, which may change between calls.
// Once the clock expires it finds no paths.
type prober struct {
	g     *graph.Graph
	edges []bool
	clock *budget.Clock

	failed, spared []bool // per edge
	seen, via      []int  // per node: the last search to reach it, and by which arc
	searches       int
	queue          []int
}

func newProber(g *graph.Graph, edges []bool, clock *budget.Clock) *prober {
	return &prober{
		g: g, edges: edges, clock: clock,
		failed: make([]bool, g.M()), spared: make([]bool, g.M()),
		seen: make([]int, g.N), via: make([]int, g.N),
	}
}

// worst returns the most hops that the pair d needs after up to so many failures, or NoLimit if
// they can cut it off. It returns the first value above limit that it finds.
//
// A failure matters only if it hits the current shortest path, so the search branches on that
// path's edges, sparing those of earlier branches: O(hops^failures) searches.
func (pr *prober) worst(d *model.Demand, failures, limit int) int {
	path := pr.shortestPath(d.Sources[0], d.Targets[0])
	if path == nil {
		return model.NoLimit
	}
	worst := len(path)
	var tried []int
	for _, e := range path {
		if failures == 0 || worst > limit || worst == model.NoLimit {
			break
		}
		if !pr.spared[e] {
			pr.failed[e] = true
			worst = max(worst, pr.worst(d, failures-1, limit))
			pr.failed[e], pr.spared[e] = false, true
			tried = append(tried, e)
		}
	}
	for _, e := range tried {
		pr.spared[e] = false
	}
	return worst
}

// shortestPath returns the edges of a path with fewest hops between two distinct nodes, or nil.
func (pr *prober) shortestPath(s, t int) []int {
	pr.searches++
	pr.seen[s] = pr.searches
	pr.queue = append(pr.queue[:0], s)
	for i := 0; i < len(pr.queue) && pr.seen[t] != pr.searches; i++ {
		out := pr.g.Out(pr.queue[i])
		if !pr.clock.Spend(1 + len(out)) {
			return nil
		}
		for _, a := range out {
			if e := a.Edge(); pr.edges[e] && !pr.failed[e] && pr.seen[a.To] != pr.searches {
				pr.seen[a.To], pr.via[a.To] = pr.searches, a.ID
				pr.queue = append(pr.queue, a.To)
			}
		}
	}
	if pr.seen[t] != pr.searches {
		return nil
	}
	var path []int
	for v := t; v != s; v = pr.g.Tail(pr.via[v]) {
		path = append(path, pr.via[v]>>1)
	}
	return path
}

// stretch returns the least factor on the pairs' hop limits at which they survive k − 1 failures.
func (pr *prober) stretch(pairs []model.Demand, k int) float64 {
	stretch := 0.0
	for i := range pairs {
		d := &pairs[i]
		stretch = max(stretch,
			float64(pr.worst(d, 0, model.NoLimit))/float64(d.Hops),
			float64(pr.worst(d, k-1, model.NoLimit))/float64(d.BackupHops))
	}
	return stretch
}

// serves reports whether the pair survives k − 1 failures within its hop limits times stretch.
func (pr *prober) serves(d *model.Demand, k int, stretch float64) bool {
	hops, backup := scaled(d.Hops, stretch), scaled(d.BackupHops, stretch)
	return pr.worst(d, 0, hops) <= hops && (k == 1 || pr.worst(d, k-1, backup) <= backup)
}

func (pr *prober) servesAll(pairs []model.Demand, k int, stretch float64) bool {
	for i := range pairs {
		if !pr.serves(&pairs[i], k, stretch) {
			return false
		}
	}
	return true
}

// scaled multiplies a hop limit, allowing for a stretch that was rounded down, and stays below
// NoLimit so that a pair that is cut off never meets it.
func scaled(hops int, stretch float64) int {
	return int(min(float64(hops)*stretch+1e-9, model.NoLimit-1))
}
