package verify

import (
	"math"
	"slices"
)

// outage is a set of failed hazards and the hops or delay that a demand then needs.
type outage struct {
	hazards []int
	need    float64 // +Inf where no path is left
}

// measure is one of a demand's two backup limits, as the quantity that failures drive up.
type measure int

const (
	byHops  measure = iota // the fewest hops of a path within the backup delay
	byDelay                // the least delay of a path within the backup hops
)

// least returns what d needs by a measure, and a path that attains it; or +Inf and nil.
func (g *subgraph) least(d *demand, by measure) (need float64, path []int) {
	weight := g.unit
	if by == byHops {
		path = g.fewestHops(d, d.backup.delay)
	} else {
		path, weight = g.shortest(d, limit{d.backup.hops, noLimit.delay}, g.delay), g.delay
	}
	if path == nil {
		return math.Inf(1), nil
	}
	return sum(path, weight), path
}

// worstOutage returns the failure of at most count hazards that leaves d needing the most, if that
// is more than floor; otherwise the result has no hazards. With no failure d must need at most floor,
// and at least one edge. Where the meter passes giveUp first, the result is the worst found so far
// and done is false.
//
// Beyond one failure this is NP-hard, and a higher floor makes it much faster.
func (g *subgraph) worstOutage(d *demand, by measure, count int, floor float64, giveUp int64) (worst outage, done bool) {
	onlyHops := by == byHops && !d.backup.boundsDelay() && !g.hasRisk
	if count > 1 {
		if cut := g.smallCut(d, count+1, soleEnds(d)); cut != nil {
			return outage{cut, math.Inf(1)}, true
		}
		if (onlyHops && floor >= float64(len(g.links)-1)) || (by == byHops && g.flowHolds(d, floor)) {
			return outage{need: floor}, true
		}
	}
	s := failureSearch{subgraph: g, demand: d, by: by, edgeDetours: onlyHops && !g.nodesFail, giveUp: giveUp, worst: outage{need: floor}}
	s.branch(count)
	return s.worst, !s.abandoned
}

// flowHolds reports whether the paths of the last flow are disjoint backups of at most floor hops.
func (g *subgraph) flowHolds(d *demand, floor float64) bool {
	paths, l := g.flowPaths(d), limit{hopsNeeded(floor), d.backup.delay}
	return !slices.ContainsFunc(paths, func(p []int) bool { return !g.meets(p, l) }) && g.conflicts(d, paths) == nil
}

// failureSearch is a depth-first search for the worst outage. A failure that matters must hit the
// present best path, so it branches on that path's threats.
type failureSearch struct {
	*subgraph
	demand      *demand
	by          measure
	edgeDetours bool // detours prices the last failure
	giveUp      int64
	abandoned   bool

	chosen []int
	spared map[int]bool // hazards whose failure an earlier branch has covered
	worst  outage
}

// record notes what the demand needs once the chosen hazards and some more have failed.
func (s *failureSearch) record(need float64, more ...int) {
	if need > s.worst.need {
		s.worst = outage{slices.Concat(s.chosen, more), need}
	}
}

// open returns the threats to a path that are not spared.
func (s *failureSearch) open(path []int) []int {
	return slices.DeleteFunc(s.threats(s.demand, path), func(h int) bool { return s.spared[h] })
}

func (s *failureSearch) branch(count int) {
	if count == 1 && s.edgeDetours {
		path, hops := s.detours(s.demand)
		for i, e := range path {
			s.record(needOf(hops[i]), e)
		}
		return
	}
	need, path := s.least(s.demand, s.by)
	s.record(need)
	threats := s.open(path)
	if count == 1 {
		s.failLast(threats)
		return
	}
	if s.holds(threats, count) {
		return
	}
	if s.spared == nil {
		s.spared = map[int]bool{}
	}
	for _, h := range threats {
		if math.IsInf(s.worst.need, 1) {
			break
		}
		if s.abandoned = s.stopped || s.steps > s.giveUp; s.abandoned {
			break
		}
		s.fail(h)
		s.chosen = append(s.chosen, h)
		s.branch(count - 1)
		s.chosen = s.chosen[:len(s.chosen)-1]
		s.repair(h)
		s.spared[h] = true
	}
	for _, h := range threats {
		delete(s.spared, h)
	}
}

// failLast tries each threat as the last failure. The path that gets round one is no worse than the
// worst case so far, so it settles every other threat that it avoids.
func (s *failureSearch) failLast(threats []int) {
	for len(threats) > 0 && !s.stopped {
		// A way round the middle of a path tends to avoid more of it than a way round an end.
		h := threats[len(threats)/2]
		s.block(+1, h)
		need, path := s.least(s.demand, s.by)
		s.block(-1, h)
		s.record(need, h)
		threats = s.onPath(threats, s.demand, path)
	}
}

// holds reports whether a greedy search finds count paths besides the one with the given threats,
// none worse than the worst case so far, that share only spared hazards. Then one of them all
// outlives any count failures.
func (s *failureSearch) holds(threats []int, count int) bool {
	blocked := slices.Clone(threats)
	s.block(+1, threats...)
	for ; count > 0 && len(threats) > 0; count-- {
		need, path := s.least(s.demand, s.by)
		if need > s.worst.need {
			break
		}
		threats = s.open(path)
		s.block(+1, threats...)
		blocked = append(blocked, threats...)
	}
	s.block(-1, blocked...)
	return count == 0 || len(threats) == 0
}

// needOf turns a hop count into a need, and hopsNeeded turns it back.
func needOf(hops int) float64 {
	if hops == unlimited {
		return math.Inf(1)
	}
	return float64(hops)
}

func hopsNeeded(need float64) int { return int(min(need, unlimited)) }
