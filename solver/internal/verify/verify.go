// Package verify judges designs. It reads the user's instance itself and shares no code with the
// solvers, so that a fault in compiling or solving cannot hide from it.
package verify

import (
	"cmp"
	"errors"
	"math"

	"example.com/hopnet/solver/network"
)

// unlimited is the hop limit of a demand that has none, and the hop count of one that is cut off.
const unlimited = math.MaxInt32

// ErrStopped says that a check was given up before it reached a verdict.
var ErrStopped = errors.New("checking this design against every failure takes too long; lower k, or remove the hop limits")

// Verifier judges designs for one instance. It is not safe for concurrent use.
type Verifier struct {
	in      *network.Instance
	nodes   int
	ends    [][2]int // per edge
	demands []demand
	meter   meter
}

// demand is a demand with its defaults filled in.
type demand struct {
	sources, targets []int
	amount           float64
	hops, backupHops int
	k                int
}

// New indexes a valid instance. Each check calls stop now and then with the number of steps it
// has taken, and gives up with ErrStopped once stop returns true.
func New(in *network.Instance, stop func(steps int64) bool) *Verifier {
	number := make(map[string]int, len(in.Nodes))
	node := func(id string) int {
		v, seen := number[id]
		if !seen {
			v = len(number)
			number[id] = v
		}
		return v
	}
	nodes := func(set network.NodeSet) []int {
		list := make([]int, len(set))
		for i, id := range set {
			list[i] = node(id)
		}
		return list
	}
	v := &Verifier{in: in, ends: make([][2]int, len(in.Edges)), demands: make([]demand, len(in.Demands)), meter: meter{stop: stop}}
	for e, edge := range in.Edges {
		v.ends[e] = [2]int{node(edge.Source), node(edge.Target)}
	}
	noLimit, noProtection, unit := unlimited, 1, 1.0
	for i, d := range in.Demands {
		hops := cmp.Or(d.Hops, in.Hops, &noLimit)
		v.demands[i] = demand{
			sources:    nodes(d.Source),
			targets:    nodes(d.Target),
			amount:     *cmp.Or(d.Amount, &unit),
			hops:       min(*hops, unlimited),
			backupHops: min(max(*hops, *cmp.Or(d.BackupHops, in.BackupHops, hops)), unlimited),
			k:          *cmp.Or(d.K, in.K, &noProtection),
		}
	}
	v.nodes = len(number)
	return v
}

// Nodes returns the number of nodes that an edge or a demand names.
func (v *Verifier) Nodes() int { return v.nodes }

// scale returns the hop limit that a stretch makes of limit.
func scale(limit int, stretch float64) int {
	if limit == unlimited || limit == 0 {
		return limit
	}
	// The nudge lets a stretch of needed/limit give back needed, whichever way it was rounded.
	return int(min(math.Floor(float64(limit)*stretch+1e-9), unlimited-1))
}

// ratio returns the stretch of a path of the given hops, or 0 where limit gives it no meaning.
func ratio(hops, limit int) float64 {
	if limit == unlimited || limit == 0 || hops == unlimited {
		return 0
	}
	return float64(hops) / float64(limit)
}

// stopInterval is the number of steps between two calls of stop: about a millisecond.
const stopInterval = 100_000

// meter counts the steps of one check.
type meter struct {
	stop         func(steps int64) bool
	steps, asked int64
	stopped      bool
}

func (m *meter) reset() { *m = meter{stop: m.stop} }

func (m *meter) count(steps int) {
	m.steps += int64(steps)
	if !m.stopped && m.steps >= m.asked+stopInterval {
		m.asked, m.stopped = m.steps, m.stop(m.steps)
	}
}
