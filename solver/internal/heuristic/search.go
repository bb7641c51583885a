// Package heuristic finds good designs quickly, and proves nothing. docs/heuristic.md describes it.
//
// Serving demands one by one along cheapest paths, at prices that are zero for edges already bought,
// builds a solution (construct.go). The search then runs in episodes (episodes.go). Each builds a
// start at perturbed prices (starts.go), improves it by simulated annealing (anneal.go) in one of the
// neighbourhoods (neighbourhoods.go), and offers the result to an elite pool (pool.go), from which
// later starts are bred.
//
// All work is charged to the clock, and nothing else tells the time, so equal seeds and calls give
// equal designs.
package heuristic

import (
	"math"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/ruin"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
)

// Supports holds the features of the problems that a Search may be given.
const Supports = certify.Supports

const (
	// firstPruningWork caps the pruning of the first design, which on the largest problems with
	// failures takes far longer than building it. Run prunes the rest.
	firstPruningWork = 25_000_000
	// allPruningWork never runs out.
	allPruningWork = math.MaxInt64 / 2
	// noise is the relative improvement below which a neighbourhood's running sums are not believed.
	noise = 1e-10
	// promising is how much worse than the best a rounded design may be and still be improved.
	promising = 1.03
	// negligibleShare is the value of x below which an edge gets no discount.
	negligibleShare = 1e-6
)

// roundingNoise scales the prices that Round sets, so that a second call with the same x is worth its cost.
var roundingNoise = random.Range{Low: 0.5, High: 1}

var inf = math.Inf(1)

// Search is a resumable search for a cheap design. It is not safe for concurrent use.
type Search struct {
	index *index.Index
	rng   *random.Source
	clock *budget.Clock

	incumbent *incumbent
	// Whatever does not belong to the running episode is built here, so as not to disturb that.
	workspace *solution.Workspace
	builder   *builder
	descent   neighbourhood // of workspace; made when first needed
	episodes  *episodes     // made when first needed

	relaxedDegrees bool // Run has tried the degree relaxation
}

// New prepares a search that charges its work to clock.
func New(p *model.Problem, clock *budget.Clock, seed uint64) *Search {
	x, rng := index.New(p, clock), random.New(seed)
	w := solution.NewWorkspace(x, clock)
	return &Search{
		index: x, rng: rng, clock: clock,
		incumbent: &incumbent{problem: p, clock: clock}, workspace: w, builder: newBuilder(x, w, rng, clock),
	}
}

// Best returns the best design so far, or nil. The pointer changes only on improvement. The value is
// that of the design with its Paths.
func (s *Search) Best() *model.Design { return s.incumbent.design }

// Construct finds a first design. If the clock expires it goes on a little; see lastResort.
func (s *Search) Construct() {
	if s.Best() == nil && !s.construct() {
		s.incumbent.design = lastResort(s.index.Problem)
	}
}

func (s *Search) construct() bool {
	s.workspace.Solution.Reset()
	return s.builder.build(firstRecipe) && s.incumbent.submit(s.workspace, firstPruningWork, false)
}

// Run goes on searching for about this much work.
func (s *Search) Run(work int64) {
	if s.clock.Expired() {
		return
	}
	start := s.clock.Work()
	if s.Construct(); s.Best() == nil || s.Best().Value == 0 {
		// Nothing is left to find. The work is charged so that a caller who waits for it moves on.
		s.clock.Spend(int(min(work, math.MaxInt32)))
		return
	}
	if !s.relaxedDegrees {
		s.relaxedDegrees = true
		if shares := degreeRelaxation(s.index, s.clock); shares != nil {
			s.Round(shares)
		}
	}
	for e := s.sequence(); !s.clock.Expired() && s.clock.Work()-start < work; {
		e.step()
	}
}

func (s *Search) sequence() *episodes {
	if s.episodes == nil {
		s.episodes = newEpisodes(s.index, s.incumbent, s.builder, s.rng, s.clock)
	}
	return s.episodes
}

// Round builds a design at prices lowered by the fractional edge values x, and keeps it if it is good.
func (s *Search) Round(x []float64) {
	if !s.clock.Spend(len(x)) {
		return
	}
	start, previous, current := s.clock.Work(), s.Best(), s.workspace.Solution
	current.Reset()
	for e, share := range x {
		if share > negligibleShare {
			current.Net.Discount(e, s.index.Problem.Cost[e]*max(1-share, 0)*s.rng.In(roundingNoise))
		}
	}
	how := randomRecipe(s.rng)
	how.lookahead = 0
	if !s.builder.build(how) || !s.incumbent.submit(s.workspace, allPruningWork, false) || current.Value > promising*s.Best().Value {
		return
	}
	built := current.Value
	s.descend(s.clock.Work() - start)
	if current.Value >= built*(1-noise) || s.incumbent.submit(s.workspace, allPruningWork, false) {
		s.suggest(previous)
	}
}

// descend makes moves that do no harm, for the given work.
func (s *Search) descend(work int64) {
	if s.descent == nil {
		s.descent = ruin.New(s.index, s.workspace, s.rng, s.clock)
	}
	for until := s.clock.Work() + work; s.descent.Value() > 0 && s.clock.Work() < until && !s.clock.Expired(); {
		s.descent.Move(s.descent.Value(), s.incumbent.typicalCost)
	}
}

// Offer takes edges as a start: it repairs them, chooses the skips and prunes. If they are feasible,
// Best is then no worse than they are with their best skips, unless the clock has expired or a
// search for disjoint paths or among many failures has reached its cap.
func (s *Search) Offer(edges []int) {
	previous := s.Best()
	if !s.clock.Expired() && s.builder.adopt(edges, true) && s.incumbent.submit(s.workspace, allPruningWork, true) {
		s.suggest(previous)
	}
}

// suggest hands the episodes the workspace's solution.
func (s *Search) suggest(previousBest *model.Design) {
	if s.Best().Value > 0 {
		s.sequence().suggest(s.workspace.Solution, s.Best() != previousBest)
	}
}
