// Package pathfind finds a demand's cheapest path within its limits, in a priced network.
//
// That is the problem of package route, solved a second time because here nearly all of a path is
// free. A bidirectional breadth-first search over the free edges (bfs.go) mostly finds one, and
// otherwise an A* label-setting search (astar.go) looks at few of the others. Together they are 10 to
// 30 times as fast as route.Search in BenchmarkAgainstPackageRoute.
package pathfind

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/route"
)

// Tolerance is the relative difference below which two sums of the same terms count as equal.
const Tolerance = 1e-13

var inf = math.Inf(1)

// Query asks for the path between two terminals that minimises price + Amount × length.
type Query struct {
	From, To *index.Terminal
	Limit    route.Limit
	Amount   float64
	// MaxCost is the most that the path may cost.
	MaxCost float64
	// Buy allows closed edges. Without it, open edges that are not free may be overlooked too.
	Buy bool
}

// Finder searches one network. It allocates nothing once its buffers have grown.
type Finder struct {
	// Path holds the edges of the path last found, in no particular order. The path is simple, and
	// touches each terminal once.
	Path []int

	index *index.Index
	net   *priced.Network
	clock *budget.Clock
	free  freeSearch
	astar labelSearch
}

// NewFinder returns a Finder that charges its work to clock.
func NewFinder(x *index.Index, net *priced.Network, clock *budget.Clock) *Finder {
	n := x.Problem.N
	visits := make([]visit, n)
	clock.Spend(8 * n)
	return &Finder{
		index: x, net: net, clock: clock,
		free:  freeSearch{net: net, visits: visits},
		astar: labelSearch{index: x, net: net, clock: clock, visits: visits, nodes: slices.Repeat([]nodeLabels{noLabels}, n)},
	}
}

// Find answers a query exactly, and leaves the path in Path. Under a delay limit that may take
// exponential time, so there it fails when the clock expires.
func (f *Finder) Find(q *Query) (cost float64, found bool) {
	f.Path = f.Path[:0]
	tables, hops := f.index.Distances, q.Limit.Hops
	near, far := &f.free.sides[0], &f.free.sides[1]
	if q.Amount > 0 {
		f.free.start(near, q.From, nil)
		f.free.start(far, q.To, nil)
	} else {
		f.free.start(near, q.From, tables.Hops(q.To, hops))
		f.free.start(far, q.To, tables.Hops(q.From, hops))
		f.Path, found = f.free.meet(hops, f.Path)
		if f.clock.Spend(f.free.takeWork()); found && q.Limit.Allows(f.Path, f.index.Problem.Delay) || !found && !q.Buy {
			return 0, found
		}
		// The dear search starts from the end with less around it, and stops where the other's begins.
		if near.exhausted() == far.exhausted() && len(far.nodes) < len(near.nodes) || far.exhausted() && !near.exhausted() {
			near, far = far, near
		}
		// But those free paths may be too slow.
		if f.Path = f.Path[:0]; q.Limit.LimitsDelay() {
			f.free.start(far, far.terminal, nil)
		}
	}
	if found = f.astar.run(q, near.terminal, far); found {
		cost, f.Path = f.astar.best.cost, f.astar.appendPath(f.free.appendPath(f.Path, f.astar.best.node))
	}
	f.clock.Spend(f.free.takeWork())
	return cost, found
}

// HopsFrom sets hops, by node, to the fewest free edges that lead there from v, or to +Inf.
// Unlike Graph.HopDistances it scans no closed edge and allocates nothing.
func (f *Finder) HopsFrom(v int, hops []float64) {
	f.free.measure(v, f.index.Distances.Hops(nil, route.Unlimited.Hops), hops)
	f.clock.Spend(f.free.takeWork())
}
