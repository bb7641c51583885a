package heuristic

import "math"

const (
	// restartAfter is the number of episodes without a new leader after which the pool is emptied.
	restartAfter = 15
	// At a restart episodes lengthen by effortGrowth if under fewRepeats of them end in a known design,
	// and shorten otherwise, within these multiples of their first length.
	effortGrowth, fewRepeats = 1.2, 0.2
	minEffort, maxEffort     = 0.6, 100
	// resumedHeat cools an episode that starts from a good design, which full heat would undo.
	resumedHeat = 0.3
	// publicationWait keeps publishing to about a ninth of the work.
	publicationWait = 8
)

// walker is a design with a way to move to similar ones.
type walker interface {
	// start sets the design to the edges of the episode's plan.
	start(edges []int32)
	// move tries one random change, and keeps it if the objective is then at most threshold.
	// scale is the cost of a typical bought edge.
	move(threshold, scale float64) bool
	// objective is at least the exact value of edgeList, up to rounding.
	objective() float64
	edgeList() []int32
	pace() pace
}

// pace is a walker's annealing schedule: its moves per edge of the design, and its first and last
// temperature in typical edge costs.
type pace struct{ moves, hot, cold float64 }

// runner is a walker with its track record.
type runner struct {
	walker
	merit float64 // a moving mean of its results' rank in the pool
	debt  float64 // the work it has had, weighed against its merit
}

// annealer is the state of the sequence of episodes.
type annealer struct {
	runners []runner
	repeats float64 // a moving mean of how often episodes end in a design that the pool knows
	effort  float64 // scales the length of episodes; see effortGrowth

	// The running episode.
	runner               *runner
	movesLeft            int
	heat, cooling, scale float64
	resumed              bool // it started from next
	began                int64
	bestBefore           float64
	record               elite
	unpublished          bool // record has not been priced exactly
	nextPublication      int64

	next elite // where the next episode starts; value +Inf for a new start
}

// step makes one move, or ends an episode and begins the next.
func (s *Search) step() {
	if s.movesLeft <= 0 {
		if s.runners == nil {
			s.hire()
		} else {
			s.conclude()
		}
		s.begin()
		return
	}
	s.movesLeft--
	s.heat *= s.cooling
	s.work += 25
	w := s.runner.walker
	if w.move(w.objective()+s.heat*s.rng.exponential(), s.scale) && w.objective() < s.record.value*(1-gain) {
		s.note(w.edgeList(), w.objective())
	}
	if s.unpublished && s.now() >= s.nextPublication {
		s.publish()
	}
}

func (s *Search) note(edges []int32, value float64) {
	s.record = elite{append(s.record.edges[:0], edges...), value}
	s.unpublished = value < s.best.Value*(1-gain)
	s.work += len(edges) / 2
}

// publish turns the episode's record into the best design. That costs many moves, so it waits in
// proportion before doing so again.
func (s *Search) publish() {
	start := s.now()
	if p := s.side.plan; s.adopt(p, s.record.edges) && s.keep(p, fullPatience) {
		s.note(p.bought, p.value)
	}
	s.unpublished = false
	s.nextPublication = s.now() + publicationWait*(s.now()-start)
}

// hire sets up the walkers that fit the problem.
func (s *Search) hire() {
	s.walk, s.effort = newMover(newPlan(s.world)), 1
	if x := newExchanger(s.world); x != nil {
		s.runners = append(s.runners, runner{walker: x, merit: 0.6})
	} else if l := newLeveller(s.world); l != nil {
		s.runners = append(s.runners, runner{walker: l, merit: 0.6})
	}
	s.runners = append(s.runners, runner{walker: s.walk, merit: 0.4})
	s.next = elite{narrow(s.best.Edges), s.best.Value}
}

// suggest hands the search a design from outside. A new best takes over at once.
func (s *Search) suggest(p *plan, isBest bool) {
	if isBest {
		s.next, s.movesLeft = elite{append(s.next.edges[:0], p.bought...), p.value}, 0
	}
	stale := s.pool.stale
	s.pool.admit(elite{p.bought, p.value})
	s.pool.stale = min(stale, s.pool.stale)
}

// conclude passes the episode's record to the pool.
func (s *Search) conclude() {
	if s.runner == nil {
		return
	}
	if s.unpublished {
		s.publish()
	}
	if !s.resumed {
		if s.repeats *= 7.0 / 8; s.pool.knows(s.record.value) {
			s.repeats += 1.0 / 8
		}
	}
	r := s.runner
	r.merit += (s.pool.admit(s.record) - r.merit) / 4
	weight := r.merit + 0.1
	r.debt += float64(s.now()-s.began) / (weight * weight * weight)
	// A design that is still improving is worth more than a new start. Large problems never stop.
	if s.record.value < min(s.bestBefore*(1-gain), s.next.value) {
		s.next = elite{append(s.next.edges[:0], s.record.edges...), s.record.value}
	}
	if s.pool.stale > restartAfter {
		s.pool.members, s.pool.stale = s.pool.members[:0], 0
		if s.repeats < fewRepeats {
			s.effort = min(s.effort*effortGrowth, maxEffort)
		} else {
			s.effort = max(s.effort/effortGrowth, minEffort)
		}
	}
}

// begin starts an episode.
func (s *Search) begin() {
	s.began, s.bestBefore, s.runner = s.now(), s.best.Value, nil
	r := &s.runners[0]
	if last := &s.runners[len(s.runners)-1]; last.debt < r.debt {
		r = last
	}
	s.resumed = s.next.value < inf
	if !s.prepare() {
		return
	}
	p := s.walk.plan
	if r.walker == walker(s.walk) && !s.keep(p, fullPatience) {
		return
	}
	r.start(p.bought)
	pace := r.pace()
	s.runner, s.scale = r, s.typicalCost()
	s.movesLeft = int(s.effort * pace.moves * float64(len(p.bought)+5))
	if s.resumed {
		pace.hot, pace.cold = pace.hot*resumedHeat, pace.cold*resumedHeat
	}
	s.heat, s.cooling = s.scale*pace.hot, math.Pow(pace.cold/pace.hot, 1/float64(s.movesLeft))
	s.note(r.edgeList(), r.objective())
	s.work += 200
}

// prepare builds the start of an episode in the walk: the design that is due, a new one or a child.
func (s *Search) prepare() bool {
	p := s.walk.plan
	clear(s.settled)
	if s.next.value < inf {
		s.next.value = inf
		return s.adopt(p, s.next.edges)
	}
	p.reset()
	p.forbid(-1)
	// Where episodes keep ending in the same design, doing without one of its edges leads elsewhere.
	if len(s.record.edges) > 0 && s.rng.unit() < 2.5*s.repeats {
		p.forbid(s.rng.pick(s.record.edges))
	}
	fresh := 0.1
	if len(s.pool.members) < 2 {
		fresh = 1
	} else if !s.pool.full() {
		fresh = 0.7
	}
	if s.rng.unit() >= fresh {
		a, b := s.pool.parents()
		s.favourParents(p, a, b)
	} else {
		s.favourAny(p)
		if s.rng.unit() < 0.6 {
			s.favourHub(p)
		}
	}
	return s.build(p, s.randomRecipe()) || s.adopt(p, narrow(s.best.Edges))
}
