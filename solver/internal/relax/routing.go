package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/master"
)

// longest returns the length beyond which a demand's path is not charged more; see Ceiling.
func (o *Oracle) longest(d *Demand) float64 {
	return math.Min(d.Shortest+o.Ceiling/d.Amount, math.MaxFloat64)
}

// routeFreely prices a demand without a hop limit by a minimum-cost flow. It does nothing and
// returns false if that sends less than least.
func (o *Oracle) routeFreely(d *Demand, need, least float64) bool {
	// The price is that of the last unit, so stop just short of a need that rounding may exceed.
	want, toEnd := need-o.Master.Tolerance/2, o.lengthsTo(d)
	sent, length, price := o.flow.Cheapest(&o.support, o.capacity, o.ArcLength, d.Sources, d.ToTargets, toEnd, want, o.longest(d))
	if sent < least {
		return false
	}
	if least > 0 && sent < want-negligibleFlow {
		sent, length, price = o.flow.Cheapest(&o.support, o.capacity, o.ArcLength, d.Sources, d.ToTargets, toEnd, sent-negligibleFlow, o.longest(d))
	}
	o.clipped = o.clipped || price >= o.longest(d)
	if !o.underpriced(d, length+(need-sent)*price, need) {
		return true
	}
	o.duals.Clear()
	for _, a := range o.flow.Arcs {
		fall := o.flow.Height(o.Tail(a)) - o.flow.Height(o.Head(a))
		if toll := fall - o.ArcLength[a]; toll > 0 && o.flow.Amount[a] > 0 {
			o.duals.Raise(a>>o.shift, toll)
		}
	}
	o.cutDetour(d, 1, price)
	return true
}

// lengthsTo returns each node's shortest length to the demand's targets in the whole graph.
func (o *Oracle) lengthsTo(d *Demand) []float64 {
	// Demands with the same targets share their hop distances, which makes those a key.
	key := &d.ToTargets[0]
	if o.toTargets[key] == nil {
		o.toTargets[key] = slices.Clone(o.walker.Distances(o.Graph, o.ArcLength, d.Targets, false, math.Inf(1)))
	}
	return o.toTargets[key]
}

// underpriced reports whether a flow of this length could yield a cut. Away from the master's
// point there is no telling.
func (o *Oracle) underpriced(d *Demand, length, need float64) bool {
	detour := d.Amount * (length - need*d.Shortest) / o.Unit
	if &o.point[0] != &o.Master.Point[0] {
		return true
	}
	return detour > o.point[d.Detour]+o.Master.Tolerance
}

// routeWithinHops prices demand i, of which the point can carry amount, by column generation.
func (o *Oracle) routeWithinHops(i int, amount float64) {
	d, s := &o.Routes[i], o.subproblems[i].routing
	if s == nil {
		s = &pathLP{routing: true}
		o.subproblems[i].routing = s
	}
	s.forget()
	trip := d.Trip(d.Hops, false)
	// No path is longer than all edges together. A reward far above that would only cost accuracy.
	reward := math.Min(o.longest(d), 100*o.totalLength)
	if reward > 0 {
		// Stopping short by more than the simplex's tolerance makes the price that of the last unit.
		_, price := o.optimise(s, &trip, amount-master.Exact/2, reward)
		o.clipped = o.clipped || price >= o.longest(d)*(1-pricingTolerance)
		o.cutDetour(d, reward, price)
	}
}

// cutDetour passes on the cut  detour + amount·Σ toll·capacity ≥ amount·(price − shortest)·need.
func (o *Oracle) cutDetour(d *Demand, dualFactor, price float64) {
	if price <= d.Shortest {
		return
	}
	o.turn = !o.turn
	o.tighten(d, d.Hops, true, dualFactor, price)
	scale := d.Amount / o.Unit
	terms := append(o.tollTerms(scale), master.Term{Index: d.Detour, Value: 1})
	o.Master.Cut(d.Need.Require(terms, scale*(price-d.Shortest)))
}
