package verify

import (
	"cmp"
	"math"
	"slices"
)

const (
	// cutSteps is the effort given to finding fewer than k failures that break every short path,
	// which rules out k disjoint ones without branching on them.
	cutSteps = 5_000_000
	// boundTolerance keeps rounding in a flow's total from ruling out paths that just fit, and from
	// hiding that the best paths have been found.
	boundTolerance = 1e-12
)

// disjointSearch looks for a demand's k disjoint paths, which is NP-hard under limits or risk groups.
// It relaxes first the limits, to a flow. Where that does not settle it, it relaxes disjointness,
// routes each path alone, and branches on a hazard that two of them share.
type disjointSearch struct {
	*subgraph
	demand *demand
	weight []float64
	anyFit bool    // the first paths that fit will do
	bound  float64 // on the total weight

	best       [][]int
	bestWeight float64
}

// slot is one of the k paths in a branch: the lightest within its limit that avoids the banned hazards.
type slot struct {
	limit
	banned []int
	path   []int
}

// disjointPaths returns d's k disjoint paths of least total length, or with nil lengths any. It
// returns nil where there are none. d's ends must not overlap.
func (g *subgraph) disjointPaths(d *demand, length []float64) [][]int {
	s := disjointSearch{subgraph: g, demand: d, weight: length, bestWeight: math.Inf(1)}
	if length == nil {
		s.weight, s.anyFit = g.unit, true
	}
	far := g.beyondReach(d)
	g.block(+1, far...)
	defer g.block(-1, far...)
	if !s.tryFlows() || s.finished() {
		return s.best
	}
	first, backup := s.route(slot{limit: d.working}), s.route(slot{limit: d.backup})
	if first.path == nil || backup.path == nil {
		return nil
	}
	slots := append([]slot{first}, slices.Repeat([]slot{backup}, d.k-1)...)
	if s.complete(slots); s.best == nil && d.k > 2 {
		if cut, _ := g.worstOutage(d, byHops, d.k-1, float64(d.backup.hops), g.steps+cutSteps); cut.hazards != nil {
			return nil
		}
	}
	s.branch(slots)
	return s.best
}

// beyondReach lists the edges that no path within d's backup hops uses, or none within its backup delay.
func (g *subgraph) beyondReach(d *demand) (edges []int) {
	exclude := func(weight []float64, most float64) {
		from, to := g.distances(d.sources, weight), g.distances(d.targets, weight)
		for _, e := range g.edges {
			if u, v := g.ends[e][0], g.ends[e][1]; min(from[u]+to[v], from[v]+to[u])+weight[e] > most {
				edges = append(edges, e)
			}
		}
	}
	if d.backup.hops != unlimited {
		exclude(g.unit, float64(d.backup.hops))
	}
	if d.backup.boundsDelay() {
		exclude(g.delay, d.backup.delay*g.slack)
	}
	return edges
}

func (s *disjointSearch) finished() bool {
	return s.stopped || (s.best != nil && (s.anyFit || s.bestWeight <= s.bound*(1+boundTolerance)))
}

// tryFlows offers the flows of least weight, hops and delay. It returns false where one of them
// proves that there are no paths.
func (s *disjointSearch) tryFlows() bool {
	d := s.demand
	leastTotal := func(weight []float64) float64 {
		if s.sendFlow(d, d.k, weight, soleEnds(d)) < d.k {
			return math.Inf(1)
		}
		paths := s.flowPaths(d)
		s.offer(paths)
		return sum(slices.Concat(paths...), weight)
	}
	fits := func(weight []float64, working, backup float64) bool {
		most := (working + float64(d.k-1)*backup) * s.slack * (1 + boundTolerance)
		return s.finished() || math.IsInf(most, 1) || leastTotal(weight) <= most
	}
	s.bound = leastTotal(s.weight)
	return !math.IsInf(s.bound, 1) &&
		fits(s.unit, needOf(d.working.hops), needOf(d.backup.hops)) && fits(s.delay, d.working.delay, d.backup.delay)
}

// offer keeps k paths if they fit and are the best so far, with the lightest working path first.
func (s *disjointSearch) offer(paths [][]int) {
	d, total := s.demand, sum(slices.Concat(paths...), s.weight)
	slices.SortStableFunc(paths, func(p, q []int) int { return cmp.Compare(sum(p, s.weight), sum(q, s.weight)) })
	first := slices.IndexFunc(paths, func(p []int) bool { return s.meets(p, d.working) })
	tooLong := func(p []int) bool { return !s.meets(p, d.backup) }
	if total < s.bestWeight && first >= 0 && !slices.ContainsFunc(paths, tooLong) && s.conflicts(d, paths) == nil {
		s.best, s.bestWeight = slices.Concat(paths[first:first+1], paths[:first], paths[first+1:]), total
	}
}

// route returns the slot with its path, which is nil where it has none.
func (s *disjointSearch) route(at slot) slot {
	s.block(+1, at.banned...)
	if !s.anyFit {
		at.path = s.shortest(s.demand, at.limit, s.weight)
	} else if at.path = s.fewestHops(s.demand, at.delay); len(at.path) > at.hops {
		at.path = nil
	}
	s.block(-1, at.banned...)
	return at
}

// ban returns the slot once it may not use a hazard.
func (s *disjointSearch) ban(at slot, hazard int) slot {
	at.banned = append(slices.Clip(at.banned), hazard)
	if slices.Contains(s.threats(s.demand, at.path), hazard) {
		return s.route(at)
	}
	return at
}

// complete routes the slots in turn, each clear of those before, and offers the paths if all fit.
func (s *disjointSearch) complete(slots []slot) {
	var paths [][]int
	var blocked []int
	for _, at := range slots {
		if s.hit(at.path) {
			if at = s.route(at); at.path == nil {
				break
			}
		}
		threats := s.threats(s.demand, at.path)
		s.block(+1, threats...)
		paths, blocked = append(paths, at.path), append(blocked, threats...)
	}
	s.block(-1, blocked...)
	if len(paths) == len(slots) {
		s.offer(paths)
	}
}

func (s *disjointSearch) weightOf(at slot) float64 {
	if at.path == nil {
		return math.Inf(1)
	}
	return sum(at.path, s.weight)
}

// branch searches the choices of paths that respect the slots' bans. Slots with the same limit and
// bans are interchangeable, so either one chosen slot has a hazard to itself, or none like it uses it.
func (s *disjointSearch) branch(slots []slot) {
	total := 0.0
	for _, at := range slots {
		total += s.weightOf(at)
	}
	if s.finished() || total >= s.bestWeight {
		return
	}
	s.complete(slots)
	hazard, owner, rise := s.hardestConflict(slots)
	if owner < 0 || total+rise >= s.bestWeight {
		return
	}
	alike := func(i int) bool {
		return slots[i].limit == slots[owner].limit && slices.Equal(slots[i].banned, slots[owner].banned)
	}
	for _, banned := range []func(int) bool{func(i int) bool { return i != owner }, alike} {
		child := slices.Clone(slots)
		for i := range child {
			if banned(i) && !s.finished() {
				child[i] = s.ban(child[i], hazard)
			}
		}
		s.branch(child)
	}
}

// hardestConflict returns the shared hazard that costs most to resolve, the slot that would lose
// more by giving it up, and the least rise in weight. The owner is −1 where nothing is shared.
// A hazard that some slot cannot do without comes first, since it leaves only one branch.
func (s *disjointSearch) hardestConflict(slots []slot) (hazard, owner int, rise float64) {
	paths := make([][]int, len(slots))
	for i, at := range slots {
		paths[i] = at.path
	}
	owner, hardest := -1, -1.0
	for _, c := range s.conflicts(s.demand, paths) {
		if s.finished() {
			break
		}
		loss := func(i int) float64 { return max(0, s.weightOf(s.ban(slots[i], c.hazard))-s.weightOf(slots[i])) }
		keeper, more, less := c.first, loss(c.first), loss(c.second)
		if less > more {
			keeper, more, less = c.second, less, more
		}
		if rise = max(rise, less); math.IsInf(rise, 1) {
			return c.hazard, keeper, rise
		}
		if more+less > hardest {
			hazard, owner, hardest = c.hazard, keeper, more+less
		}
	}
	return hazard, owner, rise
}
