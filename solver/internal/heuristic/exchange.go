package heuristic

import "slices"

// exchanger is the walker for buy-at-bulk without hop limits or failures. There the routes are plain
// shortest paths, so it can swap edges and let a forest price the result for all demands at once.
type exchanger struct {
	forest
	edges []int32 // the design
	value float64
	load  []traffic

	// The move under trial.
	added, removed   []int32
	doneAdded        int // how many of each the forest knows of
	doneRemoved      int
	trial            []int32
	trialLoad        []traffic
	scratch, leaving []int32
}

// newExchanger returns nil where the problem is not of its kind, or too large.
func newExchanger(w *world) *exchanger {
	if !w.routed || w.faults || slices.ContainsFunc(w.demands, func(d demand) bool { return d.hops < w.n }) {
		return nil
	}
	x := &exchanger{}
	if !x.plant(w) {
		return nil
	}
	x.load, x.trialLoad = make([]traffic, w.m), make([]traffic, w.m)
	return x
}

func (x *exchanger) pace() pace { return pace{moves: 5, hot: 0.1, cold: 0.02} }

func (x *exchanger) objective() float64 { return x.value }

func (x *exchanger) edgeList() []int32 { return x.edges }

func (x *exchanger) start(edges []int32) {
	for _, e := range x.edges {
		x.close(e)
	}
	x.edges = append(x.edges[:0], edges...)
	for _, e := range x.edges {
		x.offer(e, 0)
	}
	if x.grow(); !x.alive() {
		return
	}
	x.clearTrial()
	x.accept(x.evaluate(inf))
}

func (x *exchanger) clearTrial() {
	x.added, x.removed, x.loose = x.added[:0], x.removed[:0], x.loose[:0]
	x.doneAdded, x.doneRemoved = 0, 0
}

func (x *exchanger) move(threshold, scale float64) bool {
	x.clearTrial()
	x.propose()
	if len(x.added)+len(x.removed) == 0 {
		return false
	}
	value := x.evaluate(threshold + scale)
	if value > threshold && value < inf && len(x.added) > 0 && x.removeDeserted() {
		value = x.evaluate(threshold)
	}
	if value <= threshold {
		x.accept(value)
		return true
	}
	x.rewind(0)
	for _, e := range x.added {
		if x.isOpen[e] {
			x.close(e)
		}
	}
	for _, e := range x.edges {
		x.offer(e, 0)
	}
	x.work += len(x.edges)
	return false
}

// propose changes a few edges at random.
func (x *exchanger) propose() {
	x.work += 60
	dice := x.rng.below(100)
	if len(x.edges) == 0 || dice < 13 {
		x.shortcut()
		return
	}
	e := x.pickUnsettled(x.edges)
	x.leaving = append(x.leaving[:0], e)
	switch {
	case dice < 35:
		x.swapEar(x.end(e))
		return
	case dice < 48:
		x.remove(e)
		return
	case dice < 62:
		for _, a := range x.openAt(x.end(e)) {
			if a.edge != e {
				x.leaving = append(x.leaving, a.edge)
			}
		}
		x.rng.shuffle(x.leaving)
	case dice < 72:
		x.leaving = append(x.leaving, x.wander(x.neighbour(x.end(e)), 1, x.edges))
	}
	// Each leaving edge's traffic finds a new way together, along the path of one of its trips.
	for _, f := range x.leaving {
		x.remove(f)
	}
	x.price[e] = inf
	for _, f := range x.leaving {
		x.connect(int(x.load[f].sample), x.load[f].amount*(0.15+1.3*x.rng.unit()))
	}
	x.price[e] = x.p.Cost[e]
}

// shortcut buys what a random trip would buy if the traffic near its end came along.
func (x *exchanger) shortcut() {
	t := x.rng.below(len(x.trips))
	amount := x.trips[t].amount
	if len(x.edges) > 0 {
		amount += 2 * x.rng.unit() * x.load[x.wander(x.trips[t].node, 1+x.rng.below(3), x.edges)].amount
	}
	x.connect(t, amount)
}

// swapEar adds a short random path from v back to the design, and mostly removes an edge near v.
func (x *exchanger) swapEar(v int32) {
	var far int32
	if x.scratch, far = x.appendEar(x.scratch[:0], v); x.degree[far] == 0 {
		return
	}
	e := x.wander(v, 1+x.rng.below(2), x.edges)
	x.add(x.scratch)
	if x.rng.below(3) > 0 {
		x.remove(e)
	}
}

// remove closes the key path through e.
func (x *exchanger) remove(e int32) {
	if !x.isOpen[e] {
		return
	}
	x.scratch = x.appendChain(x.scratch[:0], e)
	for _, f := range x.scratch {
		x.close(f)
		if i := slices.Index(x.added, f); i < 0 || i < x.doneAdded {
			x.removed = append(x.removed, f)
		} else {
			x.added = slices.Delete(x.added, i, i+1)
		}
	}
}

// add opens edges.
func (x *exchanger) add(edges []int32) {
	for _, e := range edges {
		if x.isOpen[e] {
			continue
		}
		x.offer(e, 0)
		if i := slices.Index(x.removed, e); i < 0 || i < x.doneRemoved {
			x.added = append(x.added, e)
		} else {
			x.removed = slices.Delete(x.removed, i, i+1)
		}
	}
}

// connect buys the best path for a trip that had the given amount to carry.
func (x *exchanger) connect(trip int, amount float64) bool {
	_, ok := x.findPath(x.trips[trip].demand, x.n, amount, inf, true)
	x.add(x.trail)
	return ok
}

// removeDeserted removes the edge that the trial took the largest share of traffic from, if that
// share is large.
func (x *exchanger) removeDeserted() bool {
	best, least := int32(-1), 0.7
	for _, e := range x.trial {
		if now, was := x.trialLoad[e].amount, x.load[e].amount; now > 0 && now < least*was && !slices.Contains(x.added, e) {
			best, least = e, now/was
		}
	}
	x.work += 2 * len(x.trial)
	if best >= 0 {
		x.remove(best)
	}
	return best >= 0
}

// evaluate returns the value of the trial, not counting edges that carry nothing, or +Inf if it is
// unlikely to be within limit.
func (x *exchanger) evaluate(limit float64) float64 {
	charges := inf
	for try := 0; charges == inf; try++ {
		x.update(x.removed[x.doneRemoved:], x.added[x.doneAdded:])
		x.doneAdded, x.doneRemoved = len(x.added), len(x.removed)
		var cutOff int
		charges, cutOff = x.charges()
		if cutOff >= 0 && (try == 2 || !x.connect(cutOff, x.trips[cutOff].amount*2)) {
			return inf
		}
	}
	x.trial = x.trial[:0]
	value := charges
	for _, e := range x.edges {
		if x.isOpen[e] && !slices.Contains(x.added, e) {
			x.trial = append(x.trial, e)
			value += x.p.Cost[e]
		}
	}
	x.work += len(x.edges) * (3 + len(x.added)/2)
	kept := len(x.trial)
	for _, e := range x.added {
		if x.isOpen[e] && !slices.Contains(x.trial[kept:], e) {
			x.trial = append(x.trial, e)
		}
	}
	// The survey is dear. It is worth it only if the trial would pass were the new edges free.
	if value > limit {
		return inf
	}
	for _, e := range x.trial {
		x.trialLoad[e] = traffic{}
	}
	x.survey(x.trialLoad)
	value = charges
	for _, e := range x.trial {
		if x.trialLoad[e].trips > 0 {
			value += x.p.Cost[e]
		}
	}
	return value
}

// accept makes the trial the design.
func (x *exchanger) accept(value float64) {
	x.value, x.load, x.trialLoad = value, x.trialLoad, x.load
	x.edges, x.removed = x.edges[:0], x.removed[:0]
	for _, e := range x.trial {
		if x.load[e].trips > 0 {
			x.edges = append(x.edges, e)
		} else {
			x.close(e)
			x.removed = append(x.removed, e)
		}
	}
	if len(x.removed) > 0 {
		x.update(x.removed, nil)
	}
	x.log = x.log[:0]
}
