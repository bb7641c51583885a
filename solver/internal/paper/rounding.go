package paper

// This file is the sampling loop that Algorithms 2 and 3 share.

import (
	"cmp"
	"fmt"
	"math"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

const (
	// A rounding gives up after this many rounds beyond τ, plus extraRoundsPerTree for each tree of
	// the router. With the paper's constants, failing for so long has a probability below 2⁻¹⁰⁰.
	extraRoundsAllowed = 1000
	extraRoundsPerTree = 16
	// idleRoundsShown is how many rounds of a rounding are traced even if they buy nothing.
	idleRoundsShown = 3
)

// rounding is what the paper's three sampling loops differ in.
type rounding struct {
	rounds float64                    // τ
	choose func(t *embed.Tree) []bool // the tree edges to buy
	// succeeded judges the current part. It is told which demands some round has joined on its tree.
	succeeded func(joined []bool) bool
}

// round samples τ trees and buys the paths of the chosen edges of each. That succeeds with
// probability 1/2, so it then samples more until it has.
func (r *run) round(p *model.Problem, router *embed.Router, plan rounding) error {
	planned := cmp.Or(r.opts.Rounds, int(math.Ceil(plan.rounds)))
	most := planned + extraRoundsAllowed + extraRoundsPerTree*len(router.Trees)
	joined := make([]bool, len(p.Demands))
	done := 0
	for ; done < planned || !plan.succeeded(joined); done++ {
		if done == most {
			return fmt.Errorf("the rounding left a demand unserved after %d rounds, with nodes excluded from up to %.3g%% of the trees: "+
				"raise hopBudget or trees, lower epsilon, flow or large, or leave these options out", done, 100*router.Exclusion)
		}
		t := router.Sample(r.rng)
		chosen := plan.choose(t)
		bought := r.buyPaths(t, chosen)
		connects, now := t.Connects(chosen), make([]bool, len(p.Demands))
		for i, d := range p.Demands {
			now[i] = connects(d.Sources, d.Targets)
			joined[i] = joined[i] || now[i]
		}
		if !r.clock.Spend(8*router.Nodes + 4*len(p.Demands)) {
			return errOutOfTime
		}
		r.rounds++
		if done >= planned {
			r.extraRounds++
		}
		if r.trace != nil && (bought || done < idleRoundsShown) {
			r.record(network.Step{
				Kind: network.StepTree, Round: done + 1, Rounds: planned,
				Tree: r.trace.tree(t, chosen), Demands: r.trace.demands(restrict(p, indices(now))),
			})
		}
	}
	r.record(network.Step{Kind: network.StepRounded, Round: done, Rounds: planned, Demands: r.trace.demands(p)})
	return nil
}

// buyPaths adds M(e′) to the part for each chosen tree edge e′, and reports whether the part grew.
func (r *run) buyPaths(t *embed.Tree, chosen []bool) bool {
	grew := false
	for _, v := range t.Order {
		if chosen[v] {
			for _, e := range t.Path[v] {
				grew = grew || !r.part[e]
				r.part[e] = true
			}
		}
	}
	return grew
}
