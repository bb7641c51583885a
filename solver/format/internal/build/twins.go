package build

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// handleTwins counts, or merges, the pairs of edges that join the same nodes in opposite
// directions. Directed sources list one physical link that way, and the undirected model would
// take each half as the other's backup. Edges in the same direction are true parallels.
func (b *builder) handleTwins() error {
	edges := b.Instance.Edges
	unpaired := make(map[[2]string][]int, len(edges))
	dropped := make([]bool, len(edges))
	twins, unequal := 0, 0
	for i, e := range edges {
		forward, backward := [2]string{e.Source, e.Target}, [2]string{e.Target, e.Source}
		waiting := unpaired[backward]
		if len(waiting) == 0 || forward == backward {
			unpaired[forward] = append(unpaired[forward], i)
			continue
		}
		first := waiting[0]
		unpaired[backward] = waiting[1:]
		twins++
		kept, other := first, i
		if price(e) != price(edges[first]) {
			unequal++
		}
		if price(e) < price(edges[first]) {
			kept, other = i, first
		}
		if dropped[other] = true; b.opts.MergeTwins {
			absorb(&edges[kept], edges[other])
		}
	}
	if twins == 0 {
		return nil
	}
	if !b.opts.MergeTwins {
		b.Twins = twins
		if b.base.Format != "json" { // there, parallel edges are meant
			b.Notef("The file has %s of twin links, which join the same nodes in opposite directions. With k > 1 each twin would pass as the other's backup; merge them%s if they are one physical link.", codec.Count(twins, "pair"), input.Flag("--merge-twins"))
		}
		return nil
	}
	kept := edges[:0]
	for i, e := range edges {
		if !dropped[i] {
			kept = append(kept, e)
		}
	}
	b.Instance.Edges = kept
	b.Notef("Merged %s of twin links in opposite directions.", codec.Count(twins, "pair"))
	if unequal > 0 {
		b.Notef("In %s the twins' costs differed, and the cheaper was kept.", codec.Count(unequal, "pair"))
	}
	return nil
}

func price(e network.Edge) float64 {
	if e.Status == network.Built {
		return 0
	}
	return codec.LeastCost(e)
}

// absorb gives a link what only its other direction says of it.
func absorb(e *network.Edge, twin network.Edge) {
	e.Status, e.Delay = cmp.Or(e.Status, twin.Status), cmp.Or(e.Delay, twin.Delay)
	for _, risk := range twin.Risks[:min(len(twin.Risks), maxMergedRisks)] {
		if !slices.Contains(e.Risks, risk) {
			e.Risks = append(e.Risks, risk)
		}
	}
}

// maxMergedRisks lies past the limit for one edge, so that validation still reports a longer list.
const maxMergedRisks = 1000
