package mip

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/route"
)

// layeredGraph holds the arcs that may lie on a path of one demand within one limit.
// None enters a source or leaves a target.
type layeredGraph struct {
	arcs []layeredArc // by ascending link
	// links lists the links that have an arc.
	links []int
	// Limit has no delay limit where no path of these arcs could break it.
	route.Limit
}

// layeredArc is one direction of a link. It has a copy leaving each layer from first to last.
// Without a hop limit there is one layer.
type layeredArc struct {
	link, from, to          int
	first, last             int
	atSource, reachesTarget bool
}

func (a *layeredArc) copies() int { return a.last - a.first + 1 }

// arcsOf returns the arcs of one link.
func (g *layeredGraph) arcsOf(link int) []layeredArc {
	place := func(link int) int {
		i, _ := slices.BinarySearchFunc(g.arcs, link, func(a layeredArc, link int) int { return a.link - link })
		return i
	}
	return g.arcs[place(link):place(link+1)]
}

func deadEnds(g *graph.Graph) []bool {
	deadEnd := make([]bool, g.N)
	for v := range deadEnd {
		out := g.Out(v)
		deadEnd[v] = !slices.ContainsFunc(out, func(a graph.Arc) bool { return a.To != out[0].To })
	}
	return deadEnd
}

// layer fills g with the arcs of a demand, and returns it.
func (b *builder) layer(g *layeredGraph, d *demand, limit route.Limit) *layeredGraph {
	*g = layeredGraph{arcs: g.arcs[:0], links: g.links[:0], Limit: limit}
	fromSource, toTarget := b.g.HopDistances(d.sources, nil), b.g.HopDistances(d.targets, nil)
	var delayBefore, delayAfter []float64
	if limit.LimitsDelay() {
		beyond := math.Nextafter(limit.MaxDelay(), math.Inf(1))
		delayBefore = b.dijkstra[0].Distances(b.g, b.arcDelay, d.sources, false, beyond)
		delayAfter = b.dijkstra[1].Distances(b.g, b.arcDelay, d.targets, true, beyond)
	}
	totalDelay, longestDelay := 0.0, 0.0
	for i, l := range b.links {
		before := len(g.arcs)
		for _, arc := range [2]int{2 * i, 2*i + 1} {
			from, to := b.g.Tail(arc), b.g.Head(arc)
			if from == to || fromSource[to] == 0 || toTarget[from] == 0 || fromSource[from]+toTarget[to] >= limit.Hops {
				continue
			}
			if limit.LimitsDelay() && delayBefore[from]+l.delay+delayAfter[to] > limit.MaxDelay() {
				continue
			}
			a := layeredArc{link: i, from: from, to: to, atSource: fromSource[from] == 0, reachesTarget: toTarget[to] == 0}
			if b.deadEnd[from] && !a.atSource || b.deadEnd[to] && !a.reachesTarget {
				continue
			}
			if limit.LimitsHops() && !a.atSource {
				a.first, a.last = fromSource[from], limit.Hops-1-toTarget[to]
			}
			g.arcs = append(g.arcs, a)
		}
		if len(g.arcs) > before {
			g.links = append(g.links, i)
			totalDelay, longestDelay = totalDelay+l.delay, max(longestDelay, l.delay)
		}
	}
	if min(totalDelay, float64(limit.Hops)*longestDelay) <= limit.MaxDelay() {
		g.Delay = route.Unlimited.Delay
	}
	return g
}
