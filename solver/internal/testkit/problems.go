package testkit

import (
	"iter"
	"strconv"
	"testing"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// Case is a tiny problem that has demands, with its optimum by brute force, less the Offset.
type Case struct {
	*model.Problem
	Instance *network.Instance
	Seed     uint64
	Optimum  float64
}

// TinyInstances yields about so many instances: from Tiny and TinyPlanning in turn, and a third of
// each with their numbers Spread.
func TinyInstances(count uint64) iter.Seq2[uint64, *network.Instance] {
	return func(yield func(uint64, *network.Instance) bool) {
		for seed := range Seeds(count) {
			draw := Tiny
			if seed%2 == 1 {
				draw = TinyPlanning
			}
			in := draw(seed / 2)
			if seed%3 == 0 {
				in = Spread(in, seed)
				in.Name += ", spread"
			}
			if !yield(seed, in) {
				return
			}
		}
	}
}

// Cases yields the TinyInstances that are feasible and need edges.
func Cases(t testing.TB, count uint64) iter.Seq[Case] {
	return func(yield func(Case) bool) {
		for seed, in := range TinyInstances(count) {
			if p := Problem(t, in); p != nil && len(p.Demands) > 0 {
				optimum, _ := BruteForce(in)
				if !yield(Case{p, in, seed, optimum - p.Offset}) {
					return
				}
			}
		}
	}
}

// IsOptimum reports whether a value of the problem is its optimum.
func (c Case) IsOptimum(value float64) bool { return Close(value+c.Offset, c.Optimum+c.Offset) }

// IsBound reports whether a value is at most the optimum, up to rounding.
func (c Case) IsBound(value float64) bool { return value+c.Offset <= (c.Optimum+c.Offset)*(1+1e-8) }

// Undeclared is a feature that no technique supports.
const Undeclared model.Features = 1 << 30

// Disguised returns p with each demand's features replaced by Undeclared. Its constraints are then
// what new ones would be: enforced by the model.Checker, and unknown to everything else.
func Disguised(p *model.Problem) *model.Problem {
	q := *p
	q.Demands = nil
	for _, d := range p.Demands {
		d.Features = Undeclared
		q.Demands = append(q.Demands, d)
	}
	return &q
}

// OptimumOf returns the optimum of a problem by brute force, less its Offset, or +Inf.
func OptimumOf(p *model.Problem) float64 {
	optimum, _ := BruteForce(instanceOf(p))
	return optimum
}

func instanceOf(p *model.Problem) *network.Instance {
	in := &network.Instance{Objective: network.BuyAtBulk}
	names := func(nodes []int) (set network.NodeSet) {
		for _, v := range nodes {
			set = append(set, strconv.Itoa(v))
		}
		return set
	}
	limit := func(delay float64) *float64 { return new(min(delay, network.MaxNumber)) }
	if p.NodesFail {
		in.Failures = network.NodeFailures
	}
	for e := range p.M() {
		edge := network.Edge{Source: strconv.Itoa(p.U[e]), Target: strconv.Itoa(p.V[e]), Cost: p.Cost[e], Length: p.Length[e], Delay: p.Delay[e]}
		for k := 0; p.Risks != nil && k < len(p.Risks[e]); k++ {
			edge.Risks = append(edge.Risks, strconv.Itoa(p.Risks[e][k]))
		}
		in.Edges = append(in.Edges, edge)
	}
	for _, d := range p.Demands {
		in.Demands = append(in.Demands, network.Demand{
			Source: names(d.Sources), Target: names(d.Targets), Amount: &d.Amount, K: &d.K, Penalty: &d.Penalty,
			Hops: &d.Working.Hops, BackupHops: &d.Backup.Hops, MaxDelay: limit(d.Working.Delay), BackupDelay: limit(d.Backup.Delay),
			Protection: map[bool]network.Protection{true: network.Disjoint}[d.Disjoint],
		})
	}
	return in
}
