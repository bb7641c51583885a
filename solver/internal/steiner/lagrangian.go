package steiner

import (
	"slices"

	"example.com/hopnet/solver/internal/bound"
)

// The directed cut LP is: minimise c·x with x ≥ 0, such that x enters each cut with at least 1, and leaves
// each Steiner node with no less than it enters (flow balance). It is solved here by an augmented
// Lagrangian method. With the last point x̄ as centre and a penalty μ, the duals give each arc the value
//
//	x = max(0, z), where z = x̄ − reduced cost / μ.
//
// Each row in turn moves its dual so as to meet itself, as in Hildreth's method, and after a sweep or two
// the centre moves to x. No factorisation is needed, a degenerate LP does no harm, and the points lie deep in
// the optimal face, which makes for good cuts. Nothing rests on convergence: any duals give a bound.

// Between two separations the centre moves centreMoves times, each after sweepsPerMove sweeps.
const (
	centreMoves   = 5
	sweepsPerMove = 2
)

// lagrangian is the directed cut LP of an arborescence whose terminals are single, compulsory nodes.
type lagrangian struct {
	*cutPool
	penalty float64
	x, z    []float64 // by arc; x is the centre
	balance []float64 // by node: the dual of its flow balance, or none at a terminal
}

func newLagrangian(p *cutPool, penalty float64) *lagrangian {
	l := &lagrangian{cutPool: p, penalty: penalty, x: make([]float64, 2*p.M()), z: make([]float64, 2*p.M()), balance: make([]float64, p.N)}
	l.balance[p.Root] = none
	for _, terminal := range p.Terminals {
		l.balance[terminal.Nodes[0]] = none
	}
	return l
}

func (l *lagrangian) reducedCosts() []float64 {
	reduced, work := slices.Clone(l.Cost), 2*l.M()
	for _, c := range l.cuts {
		if c.dual > 0 {
			for _, a := range c.arcs {
				reduced[a] -= c.dual
			}
			work += 2 + len(c.arcs)/2
		}
	}
	for v, dual := range l.balance {
		if dual > 0 {
			for _, a := range l.Out(v) {
				reduced[a.ID] -= dual
				reduced[a.ID^1] += dual
			}
		}
	}
	l.clock.Spend(work)
	return reduced
}

// iterate moves the point and the duals towards an optimum over the cuts at hand.
func (l *lagrangian) iterate() {
	for a, reduced := range l.reducedCosts() {
		l.z[a] = l.x[a] - reduced/l.penalty
	}
	for move := 0; move < centreMoves && l.clock.Spend(3*len(l.z)); move++ {
		for range sweepsPerMove {
			l.sweepCuts()
		}
		l.sweepBalances()
		for a, z := range l.z {
			x := max(0, z)
			l.z[a], l.x[a] = z+x-l.x[a], x
		}
	}
}

// sweepCuts shares each cut's shortfall among the arcs that will respond, which never overshoots.
func (l *lagrangian) sweepCuts() {
	z, work := l.z, 0
	for i := range l.cuts {
		c := &l.cuts[i]
		shortfall, responding := 1.0, 0
		for _, a := range c.arcs {
			if z[a] > 0 {
				shortfall -= z[a]
				responding++
			}
		}
		if work += 4 + len(c.arcs)/2; shortfall <= 0 && c.dual == 0 {
			c.idle++
			continue
		}
		step := shortfall / float64(max(responding, 1))
		if shortfall > 0 {
			responding = 0
			for _, a := range c.arcs {
				if z[a] > -step {
					responding++
				}
			}
			step = shortfall / float64(max(responding, 1))
		}
		step, c.idle = l.moveDual(&c.dual, step), 0
		for _, a := range c.arcs {
			z[a] += step
		}
		work += 4 + len(c.arcs)/2
	}
	l.clock.Spend(work)
}

// moveDual changes a dual so as to move z by step, or less if it reaches 0. It returns the step taken.
func (l *lagrangian) moveDual(dual *float64, step float64) float64 {
	if moved := *dual + step*l.penalty; moved > 0 {
		*dual = moved
		return step
	}
	step, *dual = -*dual/l.penalty, 0
	return step
}

func (l *lagrangian) sweepBalances() {
	z := l.z
	for v, dual := range l.balance {
		if dual == none {
			continue
		}
		arcs, shortfall := l.Out(v), 0.0
		for _, a := range arcs {
			if z[a.ID] > 0 {
				shortfall -= z[a.ID]
			}
			if z[a.ID^1] > 0 {
				shortfall += z[a.ID^1]
			}
		}
		if shortfall <= 0 && dual == 0 {
			continue
		}
		responding, outFrom, inFrom := 0, min(0, -shortfall), min(0, shortfall)
		for _, a := range arcs {
			if z[a.ID] > outFrom {
				responding++
			}
			if z[a.ID^1] > inFrom {
				responding++
			}
		}
		step := l.moveDual(&l.balance[v], shortfall/float64(max(responding, 1)))
		for _, a := range arcs {
			z[a.ID] += step
			z[a.ID^1] -= step
		}
	}
}

// certify turns the duals into a bound with reduced costs that are not negative. It lowers the duals of the
// cuts that overdraw an arc, pays for whatever is still negative, and gives the rest to a dual ascent.
func (l *lagrangian) certify(firstTerminal int, cutoff float64) bound.Ascent {
	reduced, total := l.reducedCosts(), 0.0
	for i := len(l.cuts) - 1; i >= 0; i-- {
		c := &l.cuts[i]
		if c.dual == 0 {
			continue
		}
		overdrawn := 0.0
		for _, a := range c.arcs {
			if -reduced[a] > overdrawn {
				overdrawn = -reduced[a]
			}
		}
		overdrawn = min(overdrawn, c.dual)
		for _, a := range c.arcs {
			reduced[a] += overdrawn
		}
		total += c.dual - overdrawn
		l.clock.Spend(4 + len(c.arcs))
	}
	for a, r := range reduced {
		reduced[a], total = max(r, 0), total+min(r, 0)
	}
	rest := *l.Arborescence
	rest.Cost = reduced
	ascent := rest.Ascend(firstTerminal, cutoff-total, l.clock)
	return bound.Ascent{Bound: total + ascent.Bound, Reduced: ascent.Reduced}
}
