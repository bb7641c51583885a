package model

import "slices"

// survivalCheck looks for failures that leave a demand no backup path. Under a limit that is the
// length-bounded cut problem, which is NP-hard, so cheap certificates come first: K disjoint short
// paths say that there are none, a cut of fewer than K units is one, and only then does it enumerate.
type survivalCheck struct {
	*Checker
	breaking           []int
	path, units, taken []int
}

// breakingFailures returns fewer than K such units for the Checker's demand, which has a working
// path, or nil.
func (s *survivalCheck) breakingFailures() []int {
	d := s.demand
	if s.packs(d.K) {
		return nil
	}
	paths, cut, separated := s.disjointSearch().Relax(s.tightestRequest())
	switch {
	case paths != nil:
		s.use(paths...)
		return nil
	case separated && !s.failures.Excuses(cut):
		return cut
	}
	s.breaking = nil
	s.failures.Enumerate(d.K-1, s)
	return s.breaking
}

// SetDown and Examine make survivalCheck a failure.Examiner.
func (s *survivalCheck) SetDown(edge int, down bool) { s.block(edge, down) }

// Examine takes a backup path as the witness.
func (s *survivalCheck) Examine(spare int) (witness []int, goOn bool) {
	if spare > 0 && s.packs(spare+1) {
		return nil, true
	}
	if s.path = s.appendPath(s.path[:0], s.demand.Backup); len(s.path) == 0 {
		s.breaking = slices.Clone(s.failures.Failed())
	}
	return s.path, len(s.path) > 0
}

// packs reports whether a greedy search finds count backup paths that share no threat.
func (s *survivalCheck) packs(count int) bool {
	s.taken = s.taken[:0]
	for ; count > 0; count-- {
		if s.path = s.appendPath(s.path[:0], s.demand.Backup); len(s.path) == 0 {
			break
		}
		first := len(s.taken)
		s.units = s.failures.AppendThreats(s.units[:0], s.path)
		for _, unit := range s.units {
			s.taken = s.failures.AppendEdges(s.taken, unit)
		}
		for _, e := range s.taken[first:] {
			s.block(e, true)
		}
	}
	for _, e := range s.taken {
		s.block(e, false)
	}
	return count == 0
}
