package heuristic

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
)

// recipe holds the choices of one greedy construction.
type recipe struct {
	// tightFirst serves first the demands with the least to spare within their limits, since their
	// paths make a backbone that the others can join.
	tightFirst bool
	strategy   certify.Strategy
	// penaltyFactor serves a demand at up to this times its penalty, in the hope of sharing.
	penaltyFactor float64
	// lookahead chooses the first routes as if this times √demands others came along.
	lookahead float64
}

var (
	firstRecipe  = recipe{tightFirst: true, strategy: certify.Sequential, penaltyFactor: 1.5, lookahead: 0.3}
	repairRecipe = recipe{strategy: certify.Incremental, penaltyFactor: 1}
)

const (
	// The greatest penaltyFactor and lookahead of a random recipe.
	maxPenaltyFactor, maxLookahead = 4, 0.7
	// slackNoise is the most that chance adds to a demand's slack, in hops.
	slackNoise = 2
)

func randomRecipe(rng *random.Source) recipe {
	return recipe{
		tightFirst: rng.Below(2) == 0, strategy: certify.Strategy(rng.Below(int(certify.Strategies))),
		penaltyFactor: 1 + (maxPenaltyFactor-1)*rng.Unit()*rng.Unit(), lookahead: maxLookahead * rng.Unit(),
	}
}

// builder constructs solutions in one workspace.
type builder struct {
	index     *index.Index
	workspace *solution.Workspace
	rng       *random.Source
	clock     *budget.Clock

	tabu  int // an edge that stays blocked, or −1
	order []int
	slack []float64 // by demand
}

func newBuilder(x *index.Index, w *solution.Workspace, rng *random.Source, clock *budget.Clock) *builder {
	b := &builder{index: x, workspace: w, rng: rng, clock: clock, tabu: -1, slack: make([]float64, len(x.Demands))}
	for d := range x.Demands {
		b.order = append(b.order, d)
	}
	return b
}

// setTabu blocks an edge that is not bought, or none for −1, in place of the last.
func (b *builder) setTabu(e int) {
	net := b.workspace.Solution.Net
	if b.tabu >= 0 {
		net.Unblock(b.tabu)
	}
	if b.tabu = e; e >= 0 {
		net.Block(e)
	}
}

// build serves or skips the demands that are not served yet, at the network's prices. It fails only
// if time is up.
func (b *builder) build(how recipe) bool {
	s := b.workspace.Solution
	b.rng.Shuffle(b.order)
	if b.clock.Spend(4 * len(b.order)); how.tightFirst {
		b.sortBySlack()
	}
	count := float64(len(b.order))
	for i, d := range b.order {
		options := certify.Options{Buy: true, Strategy: how.strategy, Lookahead: how.lookahead * (count - float64(i)) / math.Sqrt(count)}
		if b.clock.Expired() || !s.Serves(d) && !b.serve(d, how.penaltyFactor, options) {
			return false
		}
	}
	s.CloseUnused()
	s.Commit()
	return true
}

// serve tries ever harder to treat a demand, until it has.
func (b *builder) serve(d int, penaltyFactor float64, how certify.Options) bool {
	router, demand, none := b.workspace.Router, &b.index.Demands[d], &certify.Certificate{}
	if router.Serve(d, penaltyFactor*demand.Penalty, none, how) || router.Skip(d, inf) {
		return true
	}
	b.setTabu(-1)
	how.Thorough, how.Strategy = true, certify.Sequential
	return !b.clock.Expired() && (router.Serve(d, inf, none, how) || !b.clock.Expired() && router.ServeAtAnyCost(d))
}

// sortBySlack orders the demands by the hops that they have to spare. Spare delay counts as so many
// edges of the mean delay.
func (b *builder) sortBySlack() {
	x, meanDelay := b.index, 0.0
	for _, delay := range x.Problem.Delay {
		meanDelay += delay / float64(x.Problem.M())
	}
	b.clock.Spend(x.Problem.M())
	for i := 0; i < len(x.Demands) && b.clock.Spend(40); i++ {
		d, limit := &x.Demands[i], x.Demands[i].Working
		slack := float64(limit.Hops - int(index.Nearest(x.Distances.Hops(d.To, limit.Hops), d.From)))
		if limit.LimitsDelay() && meanDelay > 0 {
			slack = min(slack, (limit.Delay-index.Nearest(x.Distances.Delay(d.To), d.From))/meanDelay)
		}
		b.slack[i] = slack + slackNoise*b.rng.Unit()
	}
	slices.SortFunc(b.order, func(i, j int) int { return cmp.Compare(b.slack[i], b.slack[j]) })
}

// adopt makes the solution the given edges, each demand on its shortest route or skipped if that is
// cheaper, and buys more for the demands that they leave unmet.
func (b *builder) adopt(edges []int, thorough bool) bool {
	s, feasible := b.workspace.Solution, true
	s.Reset()
	b.setTabu(-1)
	for _, e := range edges {
		s.Net.Discount(e, 0)
	}
	for d := range b.index.Demands {
		how := certify.Options{Strategy: certify.Joint, Thorough: thorough}
		if feasible = b.workspace.Router.ServeOrSkip(d, inf, &certify.Certificate{}, how) && feasible; b.clock.Expired() {
			return false
		}
	}
	if !feasible {
		return b.build(repairRecipe)
	}
	s.CloseUnused()
	s.Commit()
	return true
}

// restore makes the solution that of a snapshot.
func (b *builder) restore(from *solution.Snapshot) bool {
	b.setTabu(-1)
	return b.workspace.Solution.Load(from) || b.adopt(from.Edges, false)
}
