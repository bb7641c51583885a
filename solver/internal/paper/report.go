package paper

import (
	"fmt"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// tally is what a run has counted on the way to its design.
type tally struct {
	support             []bool // of the LP solutions that were rounded
	routers             []network.RouterReport
	rounds, extraRounds int
	// junctions counts the structures bought, and unlimitedJunctions those whose h′ limited nothing.
	junctions, unlimitedJunctions int
}

func newTally(edges int) tally { return tally{support: make([]bool, edges)} }

func (t *tally) add(more *tally) {
	unite(t.support, more.support)
	t.routers = append(t.routers, more.routers...)
	t.rounds += more.rounds
	t.extraRounds += more.extraRounds
	t.junctions += more.junctions
	t.unlimitedJunctions += more.unlimitedJunctions
}

// report describes the run. The design may be nil.
func (r *run) report(p *model.Problem, design *model.Design) *network.PaperReport {
	report := &network.PaperReport{
		Threshold: r.threshold, Rounds: r.rounds, ExtraRounds: r.extraRounds,
		Routers: append([]network.RouterReport{}, r.routers...), Notes: r.slackLimits(p),
	}
	report.Algorithm, report.CostBound, report.HopBound = guarantee(p, r.opts)

	support := map[int]bool{} // of the user's edges, which may have several cables
	for _, e := range indices(r.support) {
		support[p.EdgeOrigin[e]] = true
	}
	report.Support = len(support)
	for i := 0; design != nil && i < len(design.Edges); i++ {
		if support[p.EdgeOrigin[design.Edges[i]]] {
			report.SupportBought++
		}
	}
	return report
}

// slackLimits says where H and h′ were too large to limit anything.
func (t *tally) slackLimits(p *model.Problem) (notes []string) {
	unlimited := slices.DeleteFunc(slices.Clone(t.routers), func(router network.RouterReport) bool { return !router.Unlimited })
	if len(unlimited) > 0 {
		notes = append(notes, fmt.Sprintf("The hop budget H limits no path in %s: none in the LP's support exceeds it.",
			shareOf(len(unlimited), len(t.routers), "router")))
	}
	if t.unlimitedJunctions > 0 {
		notes = append(notes, fmt.Sprintf("The hop length h′ limits no path in %s: none on %d nodes exceeds it.",
			shareOf(t.unlimitedJunctions, t.junctions, "junction"), p.N))
	}
	return notes
}

func shareOf(some, all int, noun string) string {
	if all == 1 {
		return "the one " + noun
	}
	return fmt.Sprintf("%d of the %d %ss", some, all, noun)
}
