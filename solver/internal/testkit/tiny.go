package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"example.com/hopnet/solver/network"
)

// tinyChoices is the most edges, counting each cable as one, in a tiny instance.
const tinyChoices = 14

// family says which features a tiny instance has.
type family struct {
	name                        string
	rooted, spanning            bool
	hops, backup, overrides     bool
	sets, penalties, bulk, junk bool // junk: loops, stray nodes, demands that are met already
	k                           int
}

// families are the homogeneous shapes, for which solvers have formulations of their own.
var families = []family{
	{name: "steiner-tree", rooted: true},
	{name: "steiner-forest"},
	{name: "hop-tree", rooted: true, hops: true},
	{name: "hop-forest", hops: true},
	{name: "spanning-tree", rooted: true, spanning: true},
	{name: "hop-spanning-tree", rooted: true, spanning: true, hops: true},
	{name: "prize-tree", rooted: true, penalties: true},
	{name: "prize-hop-tree", rooted: true, hops: true, penalties: true},
	{name: "prize-forest", hops: true, penalties: true},
	{name: "group-tree", rooted: true, hops: true, sets: true},
	{name: "sets", hops: true, sets: true},
	{name: "bulk", bulk: true},
	{name: "bulk-rooted", bulk: true, rooted: true},
	{name: "bulk-hop-rooted", bulk: true, rooted: true, hops: true},
	{name: "two-connected", k: 2},
	{name: "fault", k: 2, hops: true},
	{name: "fault-rooted", k: 2, rooted: true, hops: true, backup: true},
	{name: "fault3", k: 3, hops: true, backup: true},
}

type drawing struct {
	*rand.Rand
	family
	in    *network.Instance
	nodes int
	price func() float64
}

// Tiny returns a valid instance small enough for BruteForce, the same for the same seed.
// Half are of a homogeneous family, named in the instance's Name; half mix every feature.
// About one in fifteen is infeasible.
func Tiny(seed uint64) *network.Instance {
	r := &drawing{Rand: rand.New(rand.NewPCG(seed, 0x7469_6e79))}
	r.family = families[r.IntN(len(families))]
	if r.chance(0.5) {
		r.family = family{
			name: "mixed", rooted: r.chance(0.3), hops: r.chance(0.6), backup: r.chance(0.4),
			overrides: r.chance(0.6), sets: r.chance(0.35), penalties: r.chance(0.4),
			bulk: r.chance(0.4), junk: r.chance(0.4), k: []int{0, 0, 0, 1, 2, 2, 3}[r.IntN(7)],
		}
	}
	r.in = &network.Instance{Name: fmt.Sprintf("tiny %d (%s)", seed, r.name)}
	r.nodes = max(3+r.IntN(7), 3+r.IntN(7))
	if r.k > 1 {
		r.nodes = 3 + r.IntN(10-2*r.k)
	}
	r.draw()
	return r.in
}

// draw fills in the instance for the chosen family and number of nodes.
func (r *drawing) draw() {
	r.price = r.prices()
	if r.bulk {
		r.in.Objective = network.BuyAtBulk
	}
	if r.k > 0 {
		r.in.K = new(r.k)
	}
	if r.hops {
		r.in.Hops = new(r.hopLimit())
	}
	if r.backup {
		r.in.BackupHops = new(r.hopLimit() + 1)
	}
	r.drawDemands()
	r.drawEdges()
}

func (r *drawing) chance(p float64) bool { return r.Float64() < p }

func (r *drawing) hopLimit() int { return []int{1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 9}[r.IntN(12)] }

// prices picks how costs, lengths and penalties are distributed.
func (r *drawing) prices() func() float64 {
	scale := []float64{1e-6, 1e-3, 1e5, 1e8}[r.IntN(4)]
	return []func() float64{
		func() float64 { return float64(1 + r.IntN(20)) },
		func() float64 { return float64(10 + r.IntN(6)) }, // near ties make fractional relaxations
		func() float64 { return float64(10 + r.IntN(6)) },
		func() float64 { return 1 },
		func() float64 { return float64(r.IntN(4)) },
		func() float64 { return float64(r.IntN(40)) / 4 },
		func() float64 { return 1 + 2*r.Float64() },
		func() float64 { return scale * (1 + 9*r.Float64()) },
		func() float64 { return math.Pow(10, -6+15*r.Float64()) },
	}[r.IntN(9)]
}

func (r *drawing) drawDemands() {
	order := r.Perm(r.nodes)
	count := 1 + r.IntN(6)
	if r.spanning {
		count = r.nodes - 1
	}
	end := func(v int) network.NodeSet {
		set := network.NodeSet{strconv.Itoa(v)}
		for r.sets && len(set) < 3 && r.chance(0.35) {
			set = append(set, strconv.Itoa(r.IntN(r.nodes)))
		}
		return set
	}
	root := end(order[0])
	for i := range count {
		d := network.Demand{Source: slices.Clone(root), Target: end(order[1+i%(r.nodes-1)])}
		if !r.rooted {
			pair := r.Perm(r.nodes)
			d.Source, d.Target = end(pair[0]), end(pair[1])
		}
		if r.junk && r.chance(0.1) {
			d.Target = slices.Clone(d.Source)
		}
		if r.junk && r.chance(0.3) {
			d.Source, d.Target = d.Target, d.Source
		}
		if (r.bulk || r.junk) && r.chance(0.8) {
			d.Amount = new([]float64{0, 0.05, 0.25, 0.5, 1, 2, 3, 10}[r.IntN(8)])
		}
		if r.penalties && r.chance(0.7) {
			d.Penalty = new(r.price() * float64(r.IntN(5)))
			*d.Penalty = min(*d.Penalty, 1e9)
		}
		if r.overrides {
			r.override(&d)
		}
		r.in.Demands = append(r.in.Demands, d)
	}
}

func (r *drawing) override(d *network.Demand) {
	if r.chance(0.35) {
		d.Hops = new(r.hopLimit())
	}
	if r.chance(0.3) {
		d.K = new([]int{1, 1, 2, 2, 2, 3}[r.IntN(6)])
	}
	if r.chance(0.25) {
		d.BackupHops = new(r.hopLimit() + 1)
	}
}

// drawEdges lays a ring through the nodes, most of the time, and then chords.
func (r *drawing) drawEdges() {
	protected := r.k > 1 || slices.ContainsFunc(r.in.Demands, func(d network.Demand) bool { return d.K != nil && *d.K > 1 })
	cables := (r.junk || r.bulk) && r.chance(0.25)
	for v := range r.nodes {
		r.in.Nodes = append(r.in.Nodes, network.Node{ID: strconv.Itoa(v)})
	}
	joined := map[[2]int]bool{}
	choices := min(tinyChoices, r.nodes+r.IntN(8)+2*r.k+2)
	for i := 0; choices > 0; i++ {
		u, v := i, (i+1)%r.nodes
		if i >= r.nodes || (r.junk && r.chance(0.2)) {
			u, v = r.IntN(r.nodes), r.IntN(r.nodes)
		}
		pair := [2]int{min(u, v), max(u, v)}
		if (u == v && !r.junk) || ((u == v || joined[pair]) && r.chance(0.85)) {
			continue
		}
		joined[pair] = true
		e := network.Edge{Source: strconv.Itoa(u), Target: strconv.Itoa(v)}
		if cables && r.chance(0.3) {
			count := min(choices, 1+r.IntN(3))
			if r.bulk && protected {
				count = 1
			}
			for range count {
				e.Cables = append(e.Cables, r.cable())
			}
		} else {
			e.Cost, e.Length = r.price(), r.length()
		}
		choices -= max(1, len(e.Cables))
		r.in.Edges = append(r.in.Edges, e)
	}
}

func (r *drawing) length() float64 {
	if (!r.bulk && !r.junk) || r.chance(0.15) {
		return 0
	}
	return r.price() / 2
}

func (r *drawing) cable() network.Cable {
	if r.chance(0.5) {
		return network.Cable{Cost: r.price(), Capacity: float64(1 + r.IntN(8))}
	}
	return network.Cable{Cost: r.price(), Length: r.length()}
}

// Spread redraws the prices, lengths and amounts of a tiny instance from fifteen orders of
// magnitude, which is what strains a solver's tolerances.
func Spread(in *network.Instance, seed uint64) *network.Instance {
	r := rand.New(rand.NewPCG(seed, 15))
	redraw := func(value *float64, lowest, orders float64) {
		if value != nil && *value > 0 {
			*value = math.Pow(10, lowest+orders*r.Float64())
		}
	}
	for e := range in.Edges {
		if edge := &in.Edges[e]; edge.Cables == nil {
			redraw(&edge.Cost, -6, 15)
			redraw(&edge.Length, -6, 15)
		}
	}
	for _, d := range in.Demands {
		redraw(d.Amount, -3, 6)
		redraw(d.Penalty, -6, 15)
	}
	return in
}
