package auto

import "example.com/hopnet/solver/internal/budget"

const (
	// searchSlice is the least work that the local search gets at a time.
	searchSlice = 200_000
	// Its share of the work starts at baseShare, and stays between minShare and maxShare.
	minShare, baseShare, maxShare = 0.05, 0.08, 0.6
	// A wide gap and a long run both tell of room for a better design, and of no proof soon. So the share
	// grows by sharePerGap times the gap, and by the work done over shareRampWork, up to maxRampShare.
	sharePerGap   = 1.5
	shareRampWork = 400_000_000
	maxRampShare  = 0.25
	// On a large problem with a gap above hopelessGap no proof will come, and the share is largeShare.
	hopelessGap, largeShare = 0.08, 0.85
	// It shrinks once the search has done searchPatience more than patienceFactor times the work that
	// its last find took.
	searchPatience = 100_000_000
	patienceFactor = 4
)

// schedule shares the work between the local search and the proof.
type schedule struct {
	large bool
	// Work done by the search, and that figure when it last found a design.
	searched, lastFind int64
	// proved is the proof's work that has been accounted for, and owed what the search has to come.
	proved int64
	owed   float64
	next   int64 // the clock's work at which to look again
}

// share lets the search run for what it is owed, if that is a slice or more.
func (s *schedule) share(clock *budget.Clock, gap float64, search func(work int64)) {
	share := min(baseShare+sharePerGap*gap+min(maxRampShare, float64(clock.Work())/shareRampWork), maxShare)
	if s.large && gap > hopelessGap {
		share = largeShare
	}
	if stale := float64(s.searched) / float64(patienceFactor*s.lastFind+searchPatience); stale > 1 {
		share = max(share/(stale*stale), minShare)
	}
	proving := clock.Work() - s.searched
	s.owed += float64(proving-s.proved) * share / (1 - share)
	if s.proved = proving; s.owed > searchSlice {
		before := s.searched
		search(int64(s.owed))
		s.owed -= float64(s.searched - before)
	}
	s.next = clock.Work() + searchSlice
}
