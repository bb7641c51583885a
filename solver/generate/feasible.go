package generate

import (
	"errors"
	"math"
	"slices"
	"sort"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// Without planning keys the compiler decides exactly what is feasible. With them, a demand counts as
// servable only where the verifier shows so with little effort: near the least limit, ruling out
// disjoint paths can take very long, and a generator needs no such proof.

const (
	// maxWork bounds each test of feasibility to a few seconds.
	maxWork = 1_000_000_000
	// probeWork is the effort for showing that one demand can be served: some tens of milliseconds.
	probeWork = 3_000_000
	// delaySlack is the default delay limit over the least feasible one.
	delaySlack = 1.1
)

var errTooHard = errors.New("demands: finding feasible ones takes too long; lower demands or k, or raise hops")

// serves reports whether the whole graph is shown to serve d. It is false once maxWork is spent.
func (b *builder) serves(d *network.Demand) bool {
	if b.work > maxWork {
		return false
	}
	served, steps := b.probe.Serves(d)
	b.work += steps
	return served
}

// keepServable adds those of the drawn demands that the whole graph can serve, up to wanted in all.
func (b *builder) keepServable(drawn []network.Demand, wanted int, clock *budget.Clock) error {
	if b.probe != nil {
		for i := 0; i < len(drawn) && len(b.in.Demands) < wanted; i++ {
			if b.serves(&drawn[i]) {
				b.in.Demands = append(b.in.Demands, drawn[i])
			}
		}
		if b.work > maxWork {
			return errTooHard
		}
		return nil
	}
	// Every drawn demand has a penalty, so the compiler sets aside those it cannot serve.
	trial := *b.in
	trial.Demands = drawn
	p, _ := model.Compile(&trial, clock)
	if p == nil {
		return errTooHard
	}
	for _, i := range p.DemandOrigin[:min(len(p.Demands), wanted-len(b.in.Demands))] {
		b.in.Demands = append(b.in.Demands, drawn[i])
	}
	return nil
}

// leastLimit returns the least value up to enough that serves every demand once set has made it the
// instance's limit. enough must be as good as no limit.
func (b *builder) leastLimit(enough int, set func(limit int)) (least int) {
	for i := range b.in.Demands {
		serves := func(limit int) bool {
			set(limit)
			return b.serves(&b.in.Demands[i])
		}
		if !serves(least) {
			least += 1 + sort.Search(enough-least-1, func(more int) bool { return serves(least + 1 + more) })
		}
	}
	return least
}

// limitHops sets the hop limit to one more than the least that serves every demand.
func (b *builder) limitHops() error {
	if b.probe != nil {
		b.in.Hops = new(b.leastLimit(b.Nodes-1, func(hops int) { b.in.Hops = &hops }) + 1)
		return nil
	}
	trial := *b.in
	trial.Hops, trial.Demands = new(0), slices.Clone(b.in.Demands)
	for i := range trial.Demands {
		trial.Demands[i].Penalty = nil
	}
	clock := budget.ForWork(maxWork)
	_, reason := model.Compile(&trial, clock)
	if clock.Expired() {
		return errTooHard
	}
	b.in.Hops = new(*reason.LeastHops + 1)
	return nil
}

// limitDelay sets the delay limit a little above the least that serves every demand.
func (b *builder) limitDelay() {
	total := 0.0
	for _, e := range b.in.Edges {
		total += e.Delay
	}
	least := b.leastLimit(int(total*delaySteps)+1, func(steps int) { b.in.MaxDelay = new(float64(steps) / delaySteps) })
	b.in.MaxDelay = new(math.Ceil(float64(least)*delaySlack) / delaySteps)
}
