package steiner

import (
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// The degree tests are repeated while a round leaves more than one edge in degreeRoundGain to drop.
const degreeRoundGain = 200

// draft is an instance being changed. Edges and nodes keep their numbers until finish.
type draft struct {
	edges     []draftEdge
	terminal  []bool // by leader
	merged    graph.Components
	fixed     *edgeSet
	fixedCost float64
}

type draftEdge struct {
	u, v    int
	cost    float64
	origin  *edgeSet
	deleted bool
}

func (in *instance) edit() *draft {
	d := &draft{
		edges: make([]draftEdge, in.M()), terminal: slices.Clone(in.terminal), merged: graph.NewComponents(in.N),
		fixed: in.fixed, fixedCost: in.fixedCost,
	}
	for e := range d.edges {
		d.edges[e] = draftEdge{u: in.U[e], v: in.V[e], cost: in.cost[e], origin: in.origin[e]}
	}
	return d
}

func (d *draft) delete(e int) { d.edges[e].deleted = true }

// contract merges the ends of an edge and pays for it. It returns the merged node.
func (d *draft) contract(e int) int {
	edge := &d.edges[e]
	u, v := d.merged.Leader(edge.u), d.merged.Leader(edge.v)
	if edge.deleted = true; d.merged.Join(u, v) {
		d.fixed, d.fixedCost = union(d.fixed, edge.origin), d.fixedCost+edge.cost
	}
	terminal, leader := d.terminal[u] || d.terminal[v], d.merged.Leader(u)
	d.terminal[u], d.terminal[v] = false, false
	d.terminal[leader] = terminal
	return leader
}

// finish applies the degree tests and returns the instance, or nil if its terminals are not connected.
func (d *draft) finish(clock *budget.Clock) *instance {
	clock.Spend(12*len(d.edges) + 8*len(d.terminal))
	if d.dropLoopsAndParallels(); !d.keepTerminalComponent() {
		return nil
	}
	for again := true; again; {
		clock.Spend(20*len(d.edges) + 6*len(d.terminal))
		d.applyDegreeTests()
		again = d.dropLoopsAndParallels() > len(d.edges)/degreeRoundGain && !clock.Expired()
	}
	in := &instance{fixed: d.fixed, fixedCost: d.fixedCost, cost: make([]float64, len(d.edges)), origin: make([]*edgeSet, len(d.edges))}
	number, u, v := filled(len(d.terminal), none), make([]int, len(d.edges)), make([]int, len(d.edges))
	renumber := func(node int) int {
		if number[node] == none {
			number[node], in.terminal = len(in.terminal), append(in.terminal, d.terminal[node])
			if d.terminal[node] {
				in.terminals = append(in.terminals, number[node])
			}
		}
		return number[node]
	}
	for e, edge := range d.edges {
		u[e], v[e], in.cost[e], in.origin[e] = renumber(edge.u), renumber(edge.v), edge.cost, edge.origin
	}
	in.Graph = graph.New(len(in.terminal), u, v)
	return in
}

// dropLoopsAndParallels leaves only the cheapest edge between each two leaders, and no deleted one. It
// returns how many loops and parallel edges there were.
func (d *draft) dropLoopsAndParallels() (dropped int) {
	n := len(d.terminal)
	first, next := filled(n, none), make([]int, len(d.edges)) // lists of edges by their lower end
	for e := range d.edges {
		edge := &d.edges[e]
		if edge.deleted {
			continue
		}
		u, v := d.merged.Leader(edge.u), d.merged.Leader(edge.v)
		if edge.u, edge.v = min(u, v), max(u, v); u == v {
			edge.deleted, dropped = true, dropped+1
		} else {
			first[edge.u], next[e] = e, first[edge.u]
		}
	}
	cheapest := filled(n, none) // by upper end
	for u, e := range first {
		for ; e != none; e = next[e] {
			edge := &d.edges[e]
			switch rival := cheapest[edge.v]; {
			case rival == none || d.edges[rival].u != u:
				cheapest[edge.v] = e
			case d.edges[rival].cost < edge.cost:
				edge.deleted, dropped = true, dropped+1
			default:
				d.edges[rival].deleted, cheapest[edge.v], dropped = true, e, dropped+1
			}
		}
	}
	d.edges = slices.DeleteFunc(d.edges, func(edge draftEdge) bool { return edge.deleted })
	return dropped
}

// keepTerminalComponent deletes the other components, and reports whether one holds every terminal.
func (d *draft) keepTerminalComponent() bool {
	components := graph.NewComponents(len(d.terminal))
	for _, edge := range d.edges {
		components.Join(edge.u, edge.v)
	}
	home := components.Leader(slices.Index(d.terminal, true))
	for v, terminal := range d.terminal {
		if terminal && components.Leader(v) != home {
			return false
		}
	}
	d.edges = slices.DeleteFunc(d.edges, func(edge draftEdge) bool { return components.Leader(edge.u) != home })
	return true
}

// without returns the instance less the marked edges, or nil if its terminals fall apart.
func (in *instance) without(marked []bool, clock *budget.Clock) *instance {
	d := in.edit()
	for e := range marked {
		d.edges[e].deleted = marked[e]
	}
	return d.finish(clock)
}
