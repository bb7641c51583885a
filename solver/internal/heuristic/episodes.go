package heuristic

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
)

const (
	// restartAfter is the number of episodes without a new leader after which the pool is emptied.
	restartAfter = 15
	// repeatStep is the weight of the last episode in the rate of repeats.
	repeatStep = 1.0 / 8
	// At a restart episodes lengthen by lengthGrowth if under fewRepeats of them end in a known design,
	// and shorten otherwise, within these multiples of their first length.
	lengthGrowth, fewRepeats = 1.2, 0.2
	minLength, maxLength     = 0.6, 100
	// tabuPerRepeat, times the rate of repeats, is the chance that an episode does without an edge of
	// the last one's design, so as to end elsewhere.
	tabuPerRepeat = 2.5
	// resumedHeat cools an episode that goes on from the best design, which full heat would undo.
	resumedHeat = 0.3
	// publicationWait keeps publishing to about a ninth of the work.
	publicationWait = 8
)

// episodes is the sequence of annealing runs.
type episodes struct {
	incumbent *incumbent
	publisher *builder // of another workspace than the episodes' own
	builder   *builder
	starts    *starts
	choices   []*choice
	pool      *pool
	rng       *random.Source
	clock     *budget.Clock

	repeats float64 // a moving mean of how often episodes end in a design that the pool knows
	length  float64 // scales the episodes' moves
	resume  bool    // the next episode goes on from the incumbent

	// The running episode.
	annealer        annealer
	choice          *choice // nil if there is none
	resumed         bool
	began           int64
	bestBefore      float64
	unpublished     bool // the annealer has beaten the incumbent
	nextPublication int64
}

func newEpisodes(x *index.Index, best *incumbent, publisher *builder, rng *random.Source, clock *budget.Clock) *episodes {
	w, elite := solution.NewWorkspace(x, clock), newPool(rng, clock)
	return &episodes{
		incumbent: best, publisher: publisher, builder: newBuilder(x, w, rng, clock),
		starts:  &starts{index: x, net: w.Solution.Net, pool: elite, rng: rng, clock: clock},
		choices: choices(x, w, rng, clock), pool: elite, rng: rng, clock: clock,
		length: 1, resume: true, annealer: annealer{rng: rng, clock: clock},
	}
}

// step makes one move, or ends an episode and begins the next.
func (e *episodes) step() {
	if e.annealer.movesLeft <= 0 {
		e.end()
		e.begin()
		return
	}
	if e.annealer.step() {
		e.unpublished = e.annealer.best.Value < e.incumbent.design.Value*(1-noise)
	}
	if e.unpublished && e.clock.Work() >= e.nextPublication {
		e.publish()
	}
}

// publish submits the annealer's best design. That costs many moves, so it waits in proportion
// before doing so again.
func (e *episodes) publish() {
	start, w := e.clock.Work(), e.publisher.workspace
	if e.publisher.restore(&e.annealer.best) && e.incumbent.submit(w, allPruningWork, false) {
		w.Solution.Save(&e.annealer.best)
	}
	e.unpublished = false
	e.nextPublication = e.clock.Work() + publicationWait*(e.clock.Work()-start)
}

// suggest takes a solution from outside. A new best one ends the running episode.
func (e *episodes) suggest(s *solution.Solution, isBest bool) {
	if isBest {
		e.resume, e.annealer.movesLeft = true, 0
	}
	stale := e.pool.stale
	e.pool.admit(s.Bought, s.Value)
	e.pool.stale = min(stale, e.pool.stale)
}

// end passes the episode's best design to the pool.
func (e *episodes) end() {
	if e.choice == nil {
		return
	}
	if e.unpublished {
		e.publish()
	}
	result := &e.annealer.best
	if !e.resumed {
		if e.repeats *= 1 - repeatStep; e.pool.knows(result.Value) {
			e.repeats += repeatStep
		}
	}
	e.choice.account(e.clock.Work()-e.began, e.pool.admit(result.Edges, result.Value))
	// A design that is still improving is worth more than a new start. Large problems never stop.
	e.resume = e.resume || result.Value < e.bestBefore*(1-noise)
	if e.pool.stale > restartAfter {
		e.pool.clear()
		if e.repeats < fewRepeats {
			e.length = min(e.length*lengthGrowth, maxLength)
		} else {
			e.length = max(e.length/lengthGrowth, minLength)
		}
	}
}

// begin starts an episode in the neighbourhood whose turn it is.
func (e *episodes) begin() {
	e.began, e.bestBefore, e.choice = e.clock.Work(), e.incumbent.design.Value, nil
	e.resumed, e.resume = e.resume, false
	next := slices.MinFunc(e.choices, func(a, b *choice) int { return cmp.Compare(a.charged, b.charged) })
	w := e.builder.workspace
	if !e.buildStart() || next.inPlace && !e.incumbent.submit(w, allPruningWork, false) {
		return
	}
	plan := next.schedule
	if e.choice = next; e.resumed {
		plan.first, plan.last = resumedHeat*plan.first, resumedHeat*plan.last
	}
	e.annealer.start(next.neighbourhood, w.Solution.Bought, plan, e.length, e.incumbent.typicalCost)
	e.unpublished = e.annealer.best.Value < e.incumbent.design.Value*(1-noise)
}

func (e *episodes) buildStart() bool {
	if e.resumed {
		return e.builder.restore(&e.incumbent.snapshot)
	}
	e.builder.workspace.Solution.Reset()
	tabu := -1
	if last := e.annealer.best.Edges; len(last) > 0 && e.rng.Chance(tabuPerRepeat*e.repeats) {
		tabu = e.rng.Pick(last)
	}
	e.builder.setTabu(tabu)
	e.starts.perturb()
	return e.builder.build(randomRecipe(e.rng))
}
