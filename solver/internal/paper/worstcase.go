package paper

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// worstCase measures hop distances under failures in a set of edges, which may change between calls.
// Once the clock expires it finds no paths.
type worstCase struct {
	g        *graph.Graph
	edges    []bool
	clock    *budget.Clock
	search   *route.Search
	failures *failure.Enumerator
	weight   []float64 // by arc: 0, or +Inf outside the set and on failed edges

	// The measurement under way.
	query       route.Query
	most, limit int
	path        []int
}

func newWorstCase(g *graph.Graph, edges []bool, clock *budget.Clock) *worstCase {
	return &worstCase{
		g: g, edges: edges, clock: clock, search: route.NewSearch(g.N, nil, clock),
		failures: failure.NewEnumerator(failure.NewUnits(g, false, nil), clock), weight: make([]float64, 2*g.M()),
		query: route.Query{To: route.Unmeasured(g.N), Limit: route.Unlimited},
	}
}

// hops returns the most hops that the pair d needs after up to so many failures, or NoLimit if they
// can cut it off. It returns the first value above limit that it finds.
func (w *worstCase) hops(d *model.Demand, failures, limit int) int {
	for e, in := range w.edges {
		w.SetDown(e, !in)
	}
	w.query.From, w.most, w.limit = d.Sources, 0, limit
	w.query.To.Mark(d.Targets, true)
	w.failures.Enumerate(failures, w)
	w.query.To.Mark(d.Targets, false)
	if !w.clock.Spend(2 * len(w.edges)) {
		return model.NoLimit
	}
	return w.most
}

// SetDown and Examine make worstCase a failure.Examiner.
func (w *worstCase) SetDown(edge int, down bool) {
	weight := 0.0
	if down {
		weight = math.Inf(1)
	}
	w.weight[2*edge], w.weight[2*edge+1] = weight, weight
}

// Examine takes a path of fewest hops as the witness.
func (w *worstCase) Examine(int) (witness []int, goOn bool) {
	_, found := w.search.Shortest(w.g, w.weight, &w.query, 1)
	if found == route.NoPath {
		w.most = model.NoLimit
		return nil, false
	}
	w.path = w.search.Edges(found, w.path[:0])
	w.most = max(w.most, len(w.path))
	return w.path, w.most <= w.limit
}

// stretch returns the least factor on the pairs' hop limits at which they survive k − 1 failures.
func (w *worstCase) stretch(pairs []model.Demand, k int) float64 {
	stretch := 0.0
	for i := range pairs {
		d := &pairs[i]
		stretch = max(stretch,
			float64(w.hops(d, 0, model.NoLimit))/float64(d.Working.Hops),
			float64(w.hops(d, k-1, model.NoLimit))/float64(d.Backup.Hops))
	}
	return stretch
}

// serves reports whether the pair survives k − 1 failures within its hop limits times stretch.
func (w *worstCase) serves(d *model.Demand, k int, stretch float64) bool {
	hops, backup := scaled(d.Working.Hops, stretch), scaled(d.Backup.Hops, stretch)
	return w.hops(d, 0, hops) <= hops && (k == 1 || w.hops(d, k-1, backup) <= backup)
}

func (w *worstCase) servesAll(pairs []model.Demand, k int, stretch float64) bool {
	for i := range pairs {
		if !w.serves(&pairs[i], k, stretch) {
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
