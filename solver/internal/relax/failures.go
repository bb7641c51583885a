package relax

import (
	"example.com/hopnet/solver/internal/failure"
)

// failureCuts caps the cuts for one commodity in one round.
const failureCuts = 6

// failureSeparator separates a commodity's backup paths under each set of failures.
//
// With s more failures to come, the LP asks a rerouted commodity for one flow, and a disjoint one
// for s + 1. A design also holds s + 1 edges of any set that blocks every backup path (blocking.go).
// The witness of a failure set is a flow, which larger sets matter only if they take too much from.
type failureSeparator struct {
	*Separator
	integer    bool
	enumerator *failure.Enumerator
	witnesses  witnesses
	blocking   []int

	// The commodity under way.
	index              int
	served             float64
	setsLeft, violated int
}

func newFailureSeparator(s *Separator, integer bool) *failureSeparator {
	l := s.layout
	enumerator := failure.NewEnumerator(l.FailureUnits(), l.Clock)
	return &failureSeparator{Separator: s, integer: integer, enumerator: enumerator, witnesses: newWitnesses(l.M(), enumerator, l.Clock)}
}

// separate reports whether the point carries commodity i under the failure sets that it tried.
func (f *failureSeparator) separate(i int, served float64, failureSets int) bool {
	c := &f.layout.Commodities[i]
	f.index, f.served, f.setsLeft, f.violated = i, served, failureSets, 0
	f.witnesses.reset(c)
	f.enumerator.SetDemand(c.Sources, c.Targets)
	f.enumerator.Enumerate(c.K-1, f)
	return f.violated == 0
}

// SetDown and Examine make failureSeparator a failure.Examiner.
func (f *failureSeparator) SetDown(edge int, down bool) {
	f.capacity.setDown(edge, down)
	f.cuts.setDown(edge, down)
}

// Examine looks for a known flow that is still large enough, and otherwise packs one.
func (f *failureSeparator) Examine(spare int) (witness []int, goOn bool) {
	c, tolerance := &f.layout.Commodities[f.index], f.layout.Master.Tolerance
	least := f.served
	if c.Disjoint {
		least *= float64(spare + 1)
	}
	flow := f.witnesses.surviving(least - tolerance)
	if flow == nil {
		flow = f.pack(c, spare)
	}
	f.setsLeft--
	goOn = f.setsLeft >= 0 && f.violated < failureCuts
	if flow == nil || spare == 0 || !goOn || f.witnesses.withstands(flow, spare, f.served, tolerance) {
		return nil, goOn
	}
	return flow.edges, true
}

// pack returns a flow for the failures in force, or passes on a cut and returns nil.
func (f *failureSeparator) pack(c *Commodity, spare int) *witness {
	m, paths := f.layout.Master, float64(spare+1)
	if c.Disjoint {
		sent, fits := f.separateFlow(f.index, c.Backup, f.served, paths)
		return f.conclude(sent, fits)
	}
	// A surplus lets further failures be ruled out unseen. For one more that does not repay its cost.
	want := paths * f.served
	if !f.integer && spare < 2 {
		want = f.served
	}
	sent := f.flows.pack(f.index, c.Backup, want)
	fits := sent >= f.served-m.Tolerance
	if !fits {
		terms, due := f.feasibilityCut(c, c.Backup, 1)
		if !f.integer || !f.cutBlockingSet(c, terms) {
			m.Cut(c.Served.AtMost(terms, due))
		}
	}
	if f.integer && spare > 0 && sent < want-m.Tolerance && (fits || !f.dualsAreWhole()) && f.roundDuals(c, want) {
		terms, _ := f.feasibilityCut(c, c.Backup, 1)
		fits = !f.cutBlockingSet(c, terms) && fits
	}
	return f.conclude(sent, fits)
}

func (f *failureSeparator) conclude(sent float64, fits bool) *witness {
	if !fits {
		f.violated++
		return nil
	}
	return f.witnesses.record(sent, f.flows.addLoads)
}
