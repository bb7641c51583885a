package testkit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sort"
	"strconv"

	"example.com/hopnet/solver/network"
)

// planningFamily says which planning features a tiny instance has, beside those of its family.
type planningFamily struct {
	family
	status, delay, backupDelay, nodeFailures, risks, disjoint bool
}

// planningFamilies each add a planning feature or two to a shape for which solvers have shortcuts.
var planningFamilies = []planningFamily{
	{family: family{name: "status-tree", rooted: true}, status: true},
	{family: family{name: "status-hop-tree", rooted: true, hops: true}, status: true},
	{family: family{name: "status-prize-forest", penalties: true}, status: true},
	{family: family{name: "status-bulk", bulk: true}, status: true},
	{family: family{name: "status-fault", k: 2, hops: true}, status: true},
	{family: family{name: "delay-tree", rooted: true}, delay: true},
	{family: family{name: "delay-spanning-tree", rooted: true, spanning: true}, delay: true},
	{family: family{name: "delay-hop-tree", rooted: true, hops: true}, delay: true},
	{family: family{name: "delay-prize-tree", rooted: true, penalties: true}, delay: true},
	{family: family{name: "delay-group-tree", rooted: true, sets: true}, delay: true},
	{family: family{name: "delay-forest"}, delay: true},
	{family: family{name: "delay-bulk", bulk: true}, delay: true},
	{family: family{name: "delay-bulk-rooted", bulk: true, rooted: true}, delay: true},
	{family: family{name: "delay-fault", k: 2}, delay: true, backupDelay: true},
	{family: family{name: "nodes", k: 2}, nodeFailures: true},
	{family: family{name: "nodes-hops", k: 2, hops: true, backup: true}, nodeFailures: true},
	{family: family{name: "nodes3", k: 3}, nodeFailures: true},
	{family: family{name: "nodes-centres", k: 2, rooted: true, sets: true}, nodeFailures: true, delay: true},
	{family: family{name: "risks", k: 2}, risks: true},
	{family: family{name: "risks-hops", k: 2, rooted: true, hops: true}, risks: true},
	{family: family{name: "risks3", k: 3}, risks: true},
	{family: family{name: "disjoint", k: 2}, disjoint: true},
	{family: family{name: "disjoint-hops", k: 2, hops: true}, disjoint: true},
	{family: family{name: "disjoint3-hops", k: 3, hops: true, backup: true}, disjoint: true},
	{family: family{name: "disjoint-bulk", k: 2, bulk: true}, disjoint: true},
	{family: family{name: "disjoint-delay", k: 2}, disjoint: true, delay: true, backupDelay: true},
	{family: family{name: "disjoint-nodes", k: 2, hops: true, sets: true}, disjoint: true, nodeFailures: true},
	{family: family{name: "disjoint-risks", k: 2}, disjoint: true, risks: true},
}

// redraws is how often TinyPlanning tries for a feasible instance.
const redraws = 12

// TinyPlanning is like Tiny, but its instances also have the keys of format version 2. Delay limits
// are the delays of actual paths, at or a little above the least that is feasible.
func TinyPlanning(seed uint64) *network.Instance {
	r := &drawing{Rand: rand.New(rand.NewPCG(seed, 0x706c_616e))}
	f := planningFamilies[r.IntN(len(planningFamilies))]
	if r.chance(0.5) {
		f = planningFamily{
			family: family{
				name: "mixed", rooted: r.chance(0.3), hops: r.chance(0.5), backup: r.chance(0.4),
				overrides: r.chance(0.6), sets: r.chance(0.4), penalties: r.chance(0.35),
				bulk: r.chance(0.45), junk: r.chance(0.4), k: []int{0, 0, 0, 1, 2, 2, 2, 3, 3, 4}[r.IntN(10)],
			},
			status: r.chance(0.5), delay: r.chance(0.6), backupDelay: r.chance(0.5),
			nodeFailures: r.chance(0.45), risks: r.chance(0.45), disjoint: r.chance(0.5),
		}
	}
	if f.k < 2 && (f.nodeFailures || f.risks || f.disjoint) && r.chance(0.5) {
		f.k = 2
	}
	r.family = f.family
	takeAny := r.chance(0.12)
	for range redraws {
		r.in = &network.Instance{Version: network.PlanningVersion, Name: fmt.Sprintf("tiny planning %d (%s)", seed, r.name)}
		r.nodes = max(3+r.IntN(7), 3+r.IntN(7))
		if r.k > 1 {
			r.nodes = 4 + r.IntN(7-r.k)
		}
		r.draw()
		r.plan(f)
		if takeAny || r.servable(r.in.Demands) {
			break
		}
	}
	if f.delay {
		r.drawDelays()
		r.limitDelays(f.backupDelay)
	}
	return r.in
}

// servable reports whether each of the demands can be served. In a mixed instance one with a
// penalty need not be.
func (r *drawing) servable(demands []network.Demand) bool {
	return !slices.ContainsFunc(demands, func(d network.Demand) bool {
		return (d.Penalty == nil || !r.overrides) && !Servable(r.in, d)
	})
}

// plan adds every planning feature but delay.
func (r *drawing) plan(f planningFamily) {
	edges := r.in.Edges
	if f.nodeFailures {
		r.in.Failures = network.NodeFailures
	}
	if (f.nodeFailures || f.disjoint) && r.chance(0.7) {
		r.drawHub()
	}
	if f.disjoint && (!r.overrides || r.chance(0.5)) {
		r.in.Protection = network.Disjoint
	}
	for i := range r.in.Demands {
		if f.disjoint && r.overrides && r.chance(0.6) {
			r.in.Demands[i].Protection = []network.Protection{network.Reroute, network.Disjoint}[r.IntN(2)]
		}
	}
	for e := range edges {
		if odd := edges[e].Cables != nil || edges[e].Source == edges[e].Target; f.status && (r.chance(0.25) || odd && r.chance(0.4)) {
			edges[e].Status = []network.EdgeStatus{network.Built, network.Required, network.Forbidden}[r.IntN(3)]
		}
	}
	if !f.risks {
		return
	}
	for group := range 2 + r.IntN(5) {
		// Groups are named like nodes, favour cheap edges, and may be listed twice on one edge.
		for range []int{1, 2, 2, 2, 3, 3, 4}[r.IntN(7)] {
			edge := &edges[r.IntN(len(edges))]
			if other := &edges[r.IntN(len(edges))]; other.Cost < edge.Cost {
				edge = other
			}
			edge.Risks = append(edge.Risks, strconv.Itoa(group))
		}
	}
}

// drawHub moves some chords to one node and makes its edges cheap, so that a design is tempted to
// send several paths of a demand through it.
func (r *drawing) drawHub() {
	hub := strconv.Itoa(r.IntN(r.nodes))
	for e := range r.in.Edges {
		edge := &r.in.Edges[e]
		if e >= r.nodes && edge.Target != hub && r.chance(0.5) {
			edge.Source = hub
		}
		if edge.Source == hub || edge.Target == hub {
			edge.Cost /= 4
		}
	}
}

func (r *drawing) drawDelays() {
	scale := []float64{1e-6, 1e7}[r.IntN(2)]
	delay := []func() float64{
		func() float64 { return float64(1 + r.IntN(9)) },
		func() float64 { return float64(r.IntN(4)) },
		func() float64 { return float64(r.IntN(2) * r.IntN(6)) },
		func() float64 { return float64(1+r.IntN(7)) / 10 }, // sums that tie only within the tolerance
		func() float64 { return 0.5 + 3*r.Float64() },
		func() float64 { return scale * float64(1+r.IntN(30)) },
	}[r.IntN(6)]
	for e := range r.in.Edges {
		r.in.Edges[e].Delay = delay()
	}
}

func (r *drawing) limitDelays(backup bool) {
	limit := func(maxDelay, backupDelay **float64, demands []network.Demand) {
		if backup {
			*backupDelay = new(network.MaxNumber)
		}
		r.limitDelay(maxDelay, demands)
		if backup {
			r.limitDelay(backupDelay, demands)
		}
	}
	if !r.overrides || r.chance(0.6) {
		limit(&r.in.MaxDelay, &r.in.BackupDelay, r.in.Demands)
	}
	for i := range r.in.Demands {
		if d := &r.in.Demands[i]; r.overrides && r.chance(0.6) {
			limit(&d.MaxDelay, &d.BackupDelay, r.in.Demands[i:i+1])
		}
	}
}

// limitDelay sets a limit to the delay of a path of one of the demands, or to just below it.
func (r *drawing) limitDelay(limit **float64, demands []network.Demand) {
	delays := []float64{0}
	for _, d := range demands {
		for _, p := range Paths(Links(r.in), d) {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(p.Delay, 'g', 12, 64), 64)
			delays = append(delays, rounded)
		}
	}
	slices.Sort(delays)
	delays = slices.Compact(delays)
	least := sort.Search(len(delays)-1, func(i int) bool {
		*limit = &delays[i]
		return r.servable(demands)
	})
	at := min(least+[]int{0, 0, 0, 0, 1, 1, 2, 4}[r.IntN(8)], len(delays)-1)
	*limit = new(delays[at])
	if r.chance(0.03) || (at > least && r.chance(0.3)) {
		**limit *= 1 - 1e-8
	}
}
