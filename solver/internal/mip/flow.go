package mip

import (
	"slices"

	"example.com/hopnet/solver/network"
)

// layeredGraph holds the arcs that lie on some short path of one demand.
type layeredGraph struct {
	arcs []layeredArc // those of one link together
	// links lists the links that have an arc, and size counts the arcs in all their layers.
	links []int
	size  int
	// step is how many layers an arc climbs: 1, or 0 where there is no hop limit and one layer.
	step int
}

// layeredArc is one direction of a link. It has a copy leaving each layer from first to last.
type layeredArc struct {
	link, from, to          int
	first, last             int
	atSource, reachesTarget bool
}

func (b *programBuilder) neighbour(v, link int) int {
	return b.links[link].ends[0] + b.links[link].ends[1] - v
}

func (b *programBuilder) findDeadEnds() {
	b.deadEnd = make([]bool, len(b.incident))
	for v, links := range b.incident {
		b.deadEnd[v] = !slices.ContainsFunc(links, func(l int) bool { return b.neighbour(v, l) != b.neighbour(v, links[0]) })
	}
}

// layer finds the arcs of a demand. None enters a source or leaves a target.
// The result is valid until the next call.
func (b *programBuilder) layer(d network.Demand, hops int) *layeredGraph {
	b.fromSource, b.toTarget = b.hopsFrom(d.Source, b.fromSource), b.hopsFrom(d.Target, b.toTarget)
	fromSource, toTarget, g := b.fromSource, b.toTarget, &b.graph
	*g = layeredGraph{arcs: g.arcs[:0], links: g.links[:0]}
	if hops != noHopLimit {
		g.step = 1
	}
	for i, l := range b.links {
		before := len(g.arcs)
		for side, from := range l.ends {
			to := l.ends[1-side]
			if from == to || fromSource[to] == 0 || toTarget[from] == 0 || fromSource[from]+toTarget[to] >= hops {
				continue
			}
			a := layeredArc{link: i, from: from, to: to, atSource: fromSource[from] == 0, reachesTarget: toTarget[to] == 0}
			if b.deadEnd[from] && !a.atSource || b.deadEnd[to] && !a.reachesTarget {
				continue
			}
			if g.step > 0 && !a.atSource {
				a.first, a.last = fromSource[from], hops-1-toTarget[to]
			}
			g.arcs = append(g.arcs, a)
			g.size += a.last - a.first + 1
		}
		if len(g.arcs) > before {
			g.links = append(g.links, i)
		}
	}
	return g
}

// hopsFrom gives each node's least number of hops from a set, and noHopLimit where there is no path.
// It reuses the slice hops.
func (b *programBuilder) hopsFrom(set network.NodeSet, hops []int) []int {
	hops, queue := hops[:0], b.queue[:0]
	for range b.incident {
		hops = append(hops, noHopLimit)
	}
	for _, id := range set {
		hops[b.index[id]], queue = 0, append(queue, b.index[id])
	}
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, l := range b.incident[u] {
			if v := b.neighbour(u, l); hops[v] == noHopLimit {
				hops[v], queue = hops[u]+1, append(queue, v)
			}
		}
	}
	b.queue = queue
	return hops
}

// addFlow adds a flow that avoids the failed links: a row for each link's capacity, one for the
// balance of each node in each layer, and one for what leaves the sources besides the terms given.
func (b *programBuilder) addFlow(g *layeredGraph, plan flowPlan, failed []int, leaving []term) {
	leaving = slices.Clone(leaving)
	var capacity []term
	var balances [][]term
	balanceOf := map[[2]int]int{}
	balance := func(node, layer int, t term) {
		i, known := balanceOf[[2]int{node, layer}]
		if !known {
			i, balances = len(balances), append(balances, nil)
			balanceOf[[2]int{node, layer}] = i
		}
		balances[i] = append(balances[i], t)
	}
	for i, a := range g.arcs {
		if slices.Contains(failed, a.link) {
			continue
		}
		for layer := a.first; layer <= a.last; layer++ {
			column := int32(len(b.cost))
			b.cost = append(b.cost, plan.amount*b.links[a.link].length)
			capacity = append(capacity, term{column, 1})
			if a.atSource {
				leaving = append(leaving, term{column, 1})
			} else {
				balance(a.from, layer, term{column, -1})
			}
			if !a.reachesTarget {
				balance(a.to, layer+g.step, term{column, 1})
			}
		}
		if i+1 == len(g.arcs) || g.arcs[i+1].link != a.link {
			b.addRow(append(capacity, term{int32(a.link), -1}), 0, true)
			capacity = capacity[:0]
		}
	}
	for _, terms := range balances {
		b.addRow(terms, 0, false)
	}
	b.addRow(leaving, plan.units, false)
}
