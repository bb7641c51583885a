package model

import (
	"cmp"
	"math"

	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// Requirement says which paths a design must hold to serve a demand. It is comparable, and demands
// are merged only where it is equal, so every constraint on a demand belongs in it.
type Requirement struct {
	// Working limits the path without failures. Backup, which is no tighter, limits the others.
	Working, Backup route.Limit
	// K is 1 + the number of failures to survive. Where it is 1, Backup equals Working.
	K int
	// Disjoint asks for K paths of which no failure breaks two. It implies K > 1.
	Disjoint bool
}

// RequirementOf fills in a demand's defaults, for an instance of so many nodes. A hop limit that no
// simple path exceeds becomes NoLimit. The page's tests share testdata/defaults.json with this one's.
func RequirementOf(in *network.Instance, d *network.Demand, nodes int) Requirement {
	r := Requirement{K: given(1, d.K, in.K)}
	r.Working = route.Limit{Hops: given(NoLimit, d.Hops, in.Hops), Delay: given(math.Inf(1), d.MaxDelay, in.MaxDelay)}
	r.Backup = r.Working
	if r.K > 1 {
		r.Backup.Hops = max(r.Working.Hops, given(0, d.BackupHops, in.BackupHops))
		r.Backup.Delay = max(r.Working.Delay, given(0, d.BackupDelay, in.BackupDelay))
		r.Disjoint = cmp.Or(d.Protection, in.Protection) == network.Disjoint
	}
	for _, hops := range [2]*int{&r.Working.Hops, &r.Backup.Hops} {
		if *hops >= nodes-1 {
			*hops = NoLimit
		}
	}
	return r
}

// AmountOf returns what a demand pays for each unit of length: nothing under the build objective.
func AmountOf(in *network.Instance, d *network.Demand) float64 {
	if in.Objective != network.BuyAtBulk {
		return 0
	}
	return given(1, d.Amount)
}

// given returns the first value that is set, or fallback.
func given[T any](fallback T, values ...*T) T {
	for _, v := range values {
		if v != nil {
			return *v
		}
	}
	return fallback
}
