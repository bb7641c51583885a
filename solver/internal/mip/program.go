// Package mip states an instance as a mixed-integer program, and writes it for other solvers.
package mip

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// Program is the whole problem as a compact integer program, built from the instance alone.
//
// A binary x buys an edge and a binary z skips a demand. Each demand sends a flow of 1 − z that
// uses no edge beyond its x; a hop limit is kept by sending it through one copy of the graph for
// each hop. Under buy-at-bulk that flow pays for its length. For k > 1 there is a further flow for
// each set of k − 1 failed edges, or, where backups have no hop limit, a single flow of k(1 − z),
// which by Menger's theorem asks the same.
type Program struct {
	// binaries names the first columns; the others are flows.
	binaries []string
	cost     []float64 // per column
	rows     []programRow
	terms    []term // by row
}

// programRow says that its terms sum to rhs, or to at most rhs.
type programRow struct {
	end    int32 // in terms
	rhs    int8
	atMost bool
}

type term struct {
	column      int32
	coefficient int8
}

// maxVariables keeps an export under about 200 MB, which a browser tab can still hold.
const maxVariables = 2_000_000

// maxSearchSteps bounds demands × (nodes + edges), the work of finding each demand's arcs.
const maxSearchSteps = 200_000_000

func (p *Program) columnName(c int32) string {
	if int(c) < len(p.binaries) {
		return p.binaries[c]
	}
	return "f" + strconv.Itoa(int(c)-len(p.binaries))
}

func (p *Program) addBinary(name string, cost float64) int32 {
	p.binaries, p.cost = append(p.binaries, name), append(p.cost, cost)
	return int32(len(p.cost) - 1)
}

func (p *Program) addRow(terms []term, rhs int, atMost bool) {
	p.terms = append(p.terms, terms...)
	p.rows = append(p.rows, programRow{int32(len(p.terms)), int8(rhs), atMost})
}

// programBuilder holds the graph that the flows run in.
type programBuilder struct {
	Program
	index map[string]int
	// links[i] is bought by column i; incident lists the links at each node.
	links    []link
	incident [][]int
	// deadEnd marks the nodes with one neighbour, which no path passes through.
	deadEnd []bool

	// Scratch space for one demand after another.
	graph                       layeredGraph
	fromSource, toTarget, queue []int
}

// link is an edge, or one cable of an edge. Since cost is concave in traffic, no optimum gains by
// two cables on one edge, and the model needs no row to forbid that.
type link struct {
	ends   [2]int
	length float64
}

// flowPlan is a family of flows over the same arcs: one for each set of failures links among them.
type flowPlan struct {
	demand          int
	hops            int // or noHopLimit
	units, failures int
	amount          float64 // paid per length
}

const noHopLimit = math.MaxInt32

// Build states a valid instance. It refuses one whose program would be too large.
func Build(in *network.Instance) (*Program, error) {
	nodes := codec.AllNodes(in)
	b := &programBuilder{index: codec.NodeIndex(nodes), incident: make([][]int, len(nodes))}
	for i, e := range in.Edges {
		b.addEdge(i, e, in.Objective == network.BuyAtBulk)
	}
	b.findDeadEnds()
	skip := slices.Repeat([]int32{-1}, len(in.Demands))
	var plans []flowPlan
	for i, d := range in.Demands {
		if d.Penalty != nil {
			skip[i] = b.addBinary("z"+strconv.Itoa(i), *d.Penalty)
		}
		plans = append(plans, planFlows(in, i, len(nodes))...)
	}
	// The formats cannot say "0 = 1" or have no rows, so one column is always there, held at 0.
	zero := b.addBinary("zero", 0)
	b.addRow([]term{{zero, 1}}, 0, false)

	variables, err := b.countVariables(in, plans)
	if err != nil {
		return nil, err
	}
	// A flow is in at most three rows, and at most one row of capacity comes with it.
	b.cost, b.terms = slices.Grow(b.cost, variables), slices.Grow(b.terms, 4*variables)
	for _, plan := range plans {
		g := b.layer(in.Demands[plan.demand], plan.hops)
		leaving := []term{{zero, 1}}
		if z := skip[plan.demand]; z >= 0 {
			leaving = []term{{z, int8(plan.units)}}
		}
		forEachSubset(g.links, min(plan.failures, len(g.links)), nil, func(failed []int) { b.addFlow(g, plan, failed, leaving) })
	}
	return &b.Program, nil
}

// countVariables counts them before any flow is made, so that refusing a large model is quick.
func (b *programBuilder) countVariables(in *network.Instance, plans []flowPlan) (int, error) {
	const fix = "use fewer demands or edges, lower hop limits, or a smaller k"
	if len(plans)*(len(b.links)+len(b.incident)) > maxSearchSteps {
		return 0, fmt.Errorf("the model is too large: its flows times the nodes and edges exceed %d, which is the limit; %s", maxSearchSteps, fix)
	}
	variables := float64(len(b.cost))
	for _, plan := range plans {
		g := b.layer(in.Demands[plan.demand], plan.hops)
		size := float64(g.size)
		for i := range min(plan.failures, len(g.links)) {
			size *= float64(len(g.links)-i) / float64(i+1)
		}
		if variables += size; variables > maxVariables {
			return 0, fmt.Errorf("the model is too large: by demands[%d] it has more than %d variables, which is the limit; %s", plan.demand, maxVariables, fix)
		}
	}
	return int(variables), nil
}

func (b *programBuilder) addEdge(i int, e network.Edge, bulk bool) {
	name := "x" + strconv.Itoa(i)
	add := func(name string, cost, length float64) {
		l := link{[2]int{b.index[e.Source], b.index[e.Target]}, length}
		for _, v := range l.ends {
			b.incident[v] = append(b.incident[v], len(b.links))
		}
		b.links = append(b.links, l)
		b.addBinary(name, cost)
	}
	if !bulk || len(e.Cables) == 0 {
		add(name, codec.LeastCost(e), e.Length)
		return
	}
	for j, c := range e.Cables {
		if c.Capacity > 0 {
			c.Length = c.Cost / c.Capacity
		}
		add(name+"_c"+strconv.Itoa(j), c.Cost, c.Length)
	}
}

// planFlows lists the flows that demand i needs, with the instance's defaults filled in.
func planFlows(in *network.Instance, i, nodes int) []flowPlan {
	d := in.Demands[i]
	sources := map[string]bool{}
	for _, id := range d.Source {
		sources[id] = true
	}
	if slices.ContainsFunc(d.Target, func(id string) bool { return sources[id] }) {
		return nil
	}
	hops := valueOr(d.Hops, valueOr(in.Hops, noHopLimit))
	backupHops := max(hops, valueOr(d.BackupHops, valueOr(in.BackupHops, hops)))
	binding := func(limit int) int {
		if limit >= nodes-1 { // no simple path is longer
			return noHopLimit
		}
		return limit
	}
	working := flowPlan{demand: i, hops: binding(hops), units: 1}
	if in.Objective == network.BuyAtBulk {
		working.amount = valueOr(d.Amount, 1)
	}
	k := valueOr(d.K, valueOr(in.K, 1))
	if k == 1 {
		return []flowPlan{working}
	}
	backup := flowPlan{demand: i, hops: binding(backupHops), units: 1, failures: k - 1}
	if backup.hops == noHopLimit {
		backup.units, backup.failures = k, 0
	}
	if working.amount == 0 && working.hops == backup.hops { // the backups imply it
		return []flowPlan{backup}
	}
	return []flowPlan{working, backup}
}

// forEachSubset calls visit with chosen and each further size of items. Failing fewer links, or
// links that no path uses, asks nothing more.
func forEachSubset(items []int, size int, chosen []int, visit func([]int)) {
	if size == 0 {
		visit(chosen)
		return
	}
	for i := range len(items) - size + 1 {
		forEachSubset(items[i+1:], size-1, append(chosen, items[i]), visit)
	}
}

func valueOr[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}
