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

const (
	// delayTolerance is the share by which a path's delay may exceed its limit.
	delayTolerance = 1e-9
	// sumTolerance covers the order in which delays are added up. It is granted to the claim that is
	// being checked: a design gets that much more, and a proof of infeasibility that much less.
	sumTolerance = 1e-13
)

// ErrStopped says that a check was given up before it reached a verdict.
var ErrStopped = errors.New("checking this result against every failure takes too long; lower k, or remove the hop and delay limits")

// Verifier judges designs for one instance. It is not safe for concurrent use.
type Verifier struct {
	in           *network.Instance
	nodes, risks numbering
	nodesFail    bool
	hasDelays    bool
	demands      []demand
	meter        meter

	// Per edge.
	ends        [][2]int
	risksOf     [][]int
	delay, unit []float64 // unit is 1 throughout, to weigh a path by its hops
}

// limit bounds a path. No limit is unlimited hops and a delay of +Inf.
type limit struct {
	hops  int
	delay float64
}

var noLimit = limit{unlimited, math.Inf(1)}

func (l limit) boundsDelay() bool { return !math.IsInf(l.delay, 1) }

// scaled returns the limit with its hops stretched. Delays never stretch.
func (l limit) scaled(stretch float64) limit { return limit{scale(l.hops, stretch), l.delay} }

// demand is a demand with its defaults filled in.
type demand struct {
	sources, targets []int // without repeats
	amount           float64
	working, backup  limit
	k                int
	disjoint         bool // only with k > 1
}

// limitOf returns the limit of a disjoint demand's path number i.
func (d *demand) limitOf(i int) limit {
	if i == 0 {
		return d.working
	}
	return d.backup
}

// numbering numbers names in the order of their first use.
type numbering struct {
	names  []string
	number map[string]int
}

func (n *numbering) add(name string) int {
	i, seen := n.number[name]
	if !seen {
		i = len(n.names)
		n.number[name], n.names = i, append(n.names, name)
	}
	return i
}

// addAll returns the numbers of some names, without repeats.
func (n *numbering) addAll(names []string) (list []int) {
	listed := map[int]bool{}
	for _, name := range names {
		if i := n.add(name); !listed[i] {
			listed[i], list = true, append(list, i)
		}
	}
	return list
}

// New indexes a valid instance. Each check calls stop now and then with the number of steps it
// has taken, and gives up with ErrStopped once stop returns true.
func New(in *network.Instance, stop func(steps int64) bool) *Verifier {
	m := len(in.Edges)
	v := &Verifier{
		in: in, nodesFail: in.Failures == network.NodeFailures, meter: meter{stop: stop},
		nodes: numbering{number: make(map[string]int, len(in.Nodes))}, risks: numbering{number: map[string]int{}},
		demands: make([]demand, len(in.Demands)),
		ends:    make([][2]int, m), risksOf: make([][]int, m), delay: make([]float64, m), unit: make([]float64, m),
	}
	for e, edge := range in.Edges {
		v.ends[e] = [2]int{v.nodes.add(edge.Source), v.nodes.add(edge.Target)}
		v.risksOf[e], v.delay[e], v.unit[e] = v.risks.addAll(edge.Risks), edge.Delay, 1
		v.hasDelays = v.hasDelays || edge.Delay > 0
	}
	for i := range in.Demands {
		v.demands[i] = v.resolve(&in.Demands[i])
	}
	return v
}

// resolve numbers a demand's nodes and fills in the instance's defaults.
func (v *Verifier) resolve(d *network.Demand) demand {
	in, noProtection, oneUnit := v.in, 1, 1.0
	hops, delay := cmp.Or(d.Hops, in.Hops, &noLimit.hops), cmp.Or(d.MaxDelay, in.MaxDelay, &noLimit.delay)
	backupHops, backupDelay := cmp.Or(d.BackupHops, in.BackupHops, hops), cmp.Or(d.BackupDelay, in.BackupDelay, delay)
	k := *cmp.Or(d.K, in.K, &noProtection)
	return demand{
		sources:  v.nodes.addAll(d.Source),
		targets:  v.nodes.addAll(d.Target),
		amount:   *cmp.Or(d.Amount, &oneUnit),
		working:  limit{min(*hops, unlimited), *delay},
		backup:   limit{min(max(*hops, *backupHops), unlimited), max(*delay, *backupDelay)},
		k:        k,
		disjoint: k > 1 && cmp.Or(d.Protection, in.Protection) == network.Disjoint,
	}
}

// Nodes returns the number of nodes that an edge or a demand names.
func (v *Verifier) Nodes() int { return len(v.nodes.names) }

// sum adds up the weights of a path's edges.
func sum(path []int, weight []float64) (total float64) {
	for _, e := range path {
		total += weight[e]
	}
	return total
}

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
