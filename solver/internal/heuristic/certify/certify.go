// Package certify builds certificates: sets of edges that alone serve one demand. It is the only part
// of the local search that knows what the constraints mean.
//
// A certificate is a working path, with backup paths for every set of failures (backup.go), or with
// the other disjoint paths (disjoint.go). A certificate is always valid. Finding the cheapest is
// NP-hard, so failing to find one proves nothing, except as Certify says.
package certify

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// Supports holds the features that certificates account for.
const Supports = model.PaperFeatures | model.PlanningFeatures

// Improvement is the least relative saving that counts as one, well above rounding errors.
const Improvement = 1e-12

var inf = math.Inf(1)

// Certificate is a set of edges that serves a demand.
type Certificate struct {
	Edges []int
	// Ends is empty unless the demand is Disjoint. Edges then holds its paths one after another, the
	// working path first, and Ends says where each stops.
	Ends []int
	// Charge is the routing cost.
	Charge float64
}

// Path returns one of the disjoint paths.
func (c *Certificate) Path(i int) []int {
	if i == 0 {
		return c.Edges[:c.Ends[0]]
	}
	return c.Edges[c.Ends[i-1]:c.Ends[i]]
}

func (c *Certificate) clear() { c.Edges, c.Ends, c.Charge = c.Edges[:0], c.Ends[:0], 0 }

func (c *Certificate) addPath(path []int) {
	c.Edges = append(c.Edges, path...)
	c.Ends = append(c.Ends, len(c.Edges))
}

// Strategy is a way to buy protection against failures. None is best everywhere, so moves draw one.
type Strategy int

const (
	// Sequential adds the cheapest path that shares nothing with those before it, until there are K.
	Sequential Strategy = iota
	// Incremental mends one break at a time. It buys a detour for each failure, or replaces only those
	// of the previous disjoint paths that are no longer free.
	Incremental
	// Joint seeks the K cheapest disjoint paths at once, for a Disjoint demand or a large K.
	Joint
	// Strategies is their number.
	Strategies
)

// Options says how to search.
type Options struct {
	// Buy allows closed edges. Without it, open edges that are not free may be overlooked too.
	Buy      bool
	Strategy Strategy
	// Thorough exempts the searches over the whole graph from rationing, though not from their cap.
	Thorough bool
	// Lookahead chooses routes as if for 1 + Lookahead times the amount, on behalf of the demands that
	// will follow.
	Lookahead float64
}

// Certifier builds certificates in one network.
type Certifier struct {
	// Result is the certificate last found.
	Result Certificate

	index    *index.Index
	net      *priced.Network
	clock    *budget.Clock
	paths    *pathSearch
	ration   *ration
	backups  *backupSearch
	disjoint *disjointSearch
}

// New returns a Certifier that searches with a finder of the same network.
func New(x *index.Index, net *priced.Network, finder *pathfind.Finder, clock *budget.Clock) *Certifier {
	c := &Certifier{index: x, net: net, clock: clock, paths: &pathSearch{finder: finder}}
	if !x.Features.Has(model.EdgeFailures) {
		return c
	}
	p := x.Problem
	failures := failure.NewEnumerator(p.FailureUnits(), clock)
	blocker := &blocker{net: net, failures: failures, clock: clock}
	joint := &jointSearch{problem: p, net: net, units: failures.Units, clock: clock, tieCost: x.TieCost}
	c.ration = newRation(p.M(), clock)
	c.backups = &backupSearch{
		problem: p, paths: c.paths, known: newPathSet(p.M(), net, failures, clock),
		net: net, failures: failures, blocker: blocker, joint: joint, ration: c.ration,
		connectivity: &connectivity{graph: p.Graph, net: net, clock: clock},
	}
	c.disjoint = &disjointSearch{
		problem: p, net: net, paths: c.paths, blocker: blocker, joint: joint, ration: c.ration,
	}
	return c
}

// Certify seeks a certificate whose prices and charge come to at most maxCost, and leaves it in
// Result. The demand's previous certificate, which may be empty, serves as a hint.
//
// Without Buy, and for a demand that is not Disjoint, the working path is the shortest. For K ≤ 2
// the search then fails only if the open edges do not serve the demand within maxCost, or time is up.
func (c *Certifier) Certify(d *index.Demand, maxCost float64, previous *Certificate, how Options) (found bool) {
	c.Result.clear()
	c.paths.begin(d, how)
	if d.K == 1 {
		path, _, found := c.paths.find(d.Working, true, maxCost)
		c.Result.Edges, c.Result.Charge = append(c.Result.Edges, path...), charge(c.index.Problem, d, path)
		return found
	}
	start := c.clock.Work()
	c.backups.failures.SetDemand(d.Sources, d.Targets)
	if d.Disjoint {
		found = c.disjoint.certify(d, maxCost, previous, how, &c.Result)
	} else {
		found = c.backups.certify(d, maxCost, how, &c.Result)
	}
	c.ration.earn(c.clock.Work() - start)
	return found
}

// Shorten is Certify, without Buy, for a certificate whose charge is less than below. For a demand
// that is not Disjoint and has a present certificate, it misses none unless time is up.
func (c *Certifier) Shorten(d *index.Demand, below float64, present *Certificate, how Options) bool {
	if c.Certify(d, below*(1-Improvement), present, how) {
		return true
	}
	if d.K == 1 || d.Disjoint || len(present.Edges) == 0 || !c.backups.gaveUp {
		return false
	}
	// The present backups still hold.
	path, _, found := c.paths.find(d.Working, true, below*(1-Improvement))
	c.Result.Charge, c.Result.Edges = charge(c.index.Problem, d, path), c.backups.known.union(c.Result.Edges[:0], present.Edges, path)
	return found
}

// charge returns what a demand pays for routing on the edges.
func charge(p *model.Problem, d *index.Demand, edges []int) float64 {
	if d.Amount == 0 {
		return 0
	}
	return d.Amount * length(p, edges)
}

func length(p *model.Problem, edges []int) (total float64) {
	for _, e := range edges {
		total += p.Length[e]
	}
	return total
}

// pathSearch finds paths for the demand in hand.
type pathSearch struct {
	finder *pathfind.Finder
	query  pathfind.Query
	amount float64
}

func (s *pathSearch) begin(d *index.Demand, how Options) {
	s.query.From, s.query.To, s.query.Buy, s.amount = d.From, d.To, how.Buy, d.Amount*(1+how.Lookahead)
}

// find returns the cheapest path, which is valid until the next call. Only a loaded one pays for
// its length.
func (s *pathSearch) find(limit route.Limit, loaded bool, maxCost float64) (path []int, cost float64, found bool) {
	if s.query.Limit, s.query.MaxCost, s.query.Amount = limit, maxCost, 0; loaded {
		s.query.Amount = s.amount
	}
	cost, found = s.finder.Find(&s.query)
	return s.finder.Path, cost, found
}

// allowBuying turns buying on or off.
func (s *pathSearch) allowBuying(buy bool) { s.query.Buy = buy }
