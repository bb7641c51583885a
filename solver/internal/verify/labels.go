package verify

import (
	"math"
	"slices"
)

// label is a path to node that no path of as few hops beats in both weight and delay: the label
// before, then edge.
type label struct {
	node, edge, before int
	next               int // in the node's Pareto front, or −1
	weight, delay      float64
}

// shortest returns the path for d of least weight among those within the limit, or nil.
func (g *subgraph) shortest(d *demand, l limit, weight []float64) []int {
	// Without the delay limit a node's front is one label, and the answer often keeps that limit anyway.
	path := g.labelSearch(d, limit{l.hops, noLimit.delay}, weight, nil)
	if path == nil || g.meets(path, l) {
		return path
	}
	return g.labelSearch(d, l, weight, g.distances(d.targets, g.delay))
}

// labelSearch is Bellman–Ford by rounds, and each round extends only the labels that the last one
// made. With nil weights it returns a path of fewest hops. delayToGo, if given, holds each node's
// least delay to the targets.
func (g *subgraph) labelSearch(d *demand, l limit, weight, delayToGo []float64) []int {
	g.labels = g.labels[:0]
	for _, v := range d.sources {
		g.front[v], g.labels = len(g.labels), append(g.labels, label{node: v, before: -1, next: -1})
	}
	mark(g.out.goal, d.targets, true)
	best, bestWeight := -1, math.Inf(1)
	for hops, first := 0, 0; first < len(g.labels) && !g.stopped; hops++ {
		last := len(g.labels)
		for i := first; i < last && !g.stopped; i++ {
			switch at := &g.labels[i]; {
			case at.weight >= bestWeight:
			case g.out.goal[at.node]:
				best, bestWeight = i, at.weight
			case hops < l.hops:
				g.extend(i, last, l, weight, delayToGo)
			}
		}
		first = last
	}
	mark(g.out.goal, d.targets, false)
	for i := range g.labels {
		g.front[g.labels[i].node] = -1
	}
	if best < 0 {
		return nil
	}
	path := []int{}
	for at := g.labels[best]; at.before >= 0; at = g.labels[at.before] {
		path = append(path, at.edge)
	}
	slices.Reverse(path)
	return path
}

// extend offers label i to the neighbours of its node. Labels from fresh on are this round's.
func (g *subgraph) extend(i, fresh int, l limit, weight, delayToGo []float64) {
	from, maxDelay := g.labels[i], l.delay*g.slack
	g.count(1 + len(g.links[from.node]))
	for _, step := range g.links[from.node] {
		if g.down[step.edge] > 0 {
			continue
		}
		next := label{node: step.to, edge: step.edge, before: i}
		if weight != nil {
			next.weight = from.weight + weight[step.edge]
		}
		if l.boundsDelay() {
			next.delay = from.delay + g.delay[step.edge]
			if next.delay > maxDelay || (delayToGo != nil && next.delay+delayToGo[step.to] > maxDelay) {
				continue
			}
		}
		g.insert(&next, fresh)
	}
}

// insert adds a label to its node's front unless one there is as good, and unlinks those that it
// beats. One of this round that it beats is never extended: it is overwritten, or weighs +Inf.
func (g *subgraph) insert(l *label, fresh int) {
	slot := len(g.labels)
	for at := &g.front[l.node]; *at >= 0; {
		old := &g.labels[*at]
		switch {
		case old.weight <= l.weight && old.delay <= l.delay:
			return
		case old.weight >= l.weight && old.delay >= l.delay:
			if *at >= fresh {
				slot, old.weight = *at, math.Inf(1)
			}
			*at = old.next
		default:
			at = &old.next
			g.steps++
		}
	}
	l.next, g.front[l.node] = g.front[l.node], slot
	if slot < len(g.labels) {
		g.labels[slot] = *l
	} else {
		g.labels = append(g.labels, *l)
	}
}
