package certify

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
)

// edgesFailAlone holds the features under which no failure takes more than one edge.
const edgesFailAlone = model.PaperFeatures | model.DelayLimits | model.DisjointPaths

// blocker keeps searches disjoint from given paths.
type blocker struct {
	net      *priced.Network
	failures *failure.Enumerator
	clock    *budget.Clock

	blocked, units []int
}

// avoid blocks every edge that one failure may take down together with an edge of the paths.
func (b *blocker) avoid(d *index.Demand, paths []int) {
	first := len(b.blocked)
	if d.Features.Within(edgesFailAlone) {
		b.blocked = append(b.blocked, paths...)
	} else {
		b.units = b.failures.AppendThreats(b.units[:0], paths)
		for _, unit := range b.units {
			b.blocked = b.failures.AppendEdges(b.blocked, unit)
		}
	}
	for _, e := range b.blocked[first:] {
		b.net.Block(e)
	}
	b.clock.Spend(10 + 4*(len(b.blocked)-first))
}

// lift unblocks them all.
func (b *blocker) lift() {
	for _, e := range b.blocked {
		b.net.Unblock(e)
	}
	b.blocked = b.blocked[:0]
}
