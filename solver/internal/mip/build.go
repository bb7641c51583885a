package mip

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

const (
	// maxVariables keeps an export under about 200 MB, which a browser tab can still hold.
	maxVariables = 2_000_000
	// maxSearchSteps bounds the work of finding each demand's arcs, and that of listing failures.
	maxSearchSteps = 200_000_000
	// delaySearchSteps is about how many searches by hops take as long as one by delay.
	delaySearchSteps = 10
	// termsPerFlow counts a flow's two balance rows, its capacity row, and at most one x in that.
	termsPerFlow = 4

	howToShrink = "use fewer demands or edges, lower hop limits, or a smaller k"
)

// builder holds the graph that the flows run in. Its edges are links: the instance's edges that are
// not forbidden, or under buy-at-bulk each of their cables. Since cost is concave in traffic, no
// optimum gains by two cables on one edge, and the program needs no row to forbid that.
type builder struct {
	*Program
	// nothing is a column held at 0, since the formats cannot say "0 = 1" or have no rows.
	nothing int32

	g     *graph.Graph
	links []link
	// deadEnd marks the nodes with one neighbour, which no path passes through.
	deadEnd  []bool
	arcDelay []float64
	dijkstra [2]*graph.Dijkstra // from the sources, and from the targets
	// failures is set to the demand at hand, and charges clock.
	failures *failure.Enumerator
	clock    *budget.Clock

	// Scratch space for one demand after another.
	working, backup layeredGraph
	onLink          [][]term
}

type link struct {
	column        int32
	length, delay float64
}

// demand is one whose ends differ, with its defaults filled in.
type demand struct {
	model.Requirement
	index            int
	sources, targets []int
	amount           float64
	// skip is the column of its z, or noColumn.
	skip int32
}

const noColumn = -1

// Build states a valid instance. It refuses one whose program would be too large, before making it.
func Build(in *network.Instance) (*Program, error) {
	b := &builder{Program: newProgram(), clock: budget.ForWork(maxSearchSteps)}
	nodes := model.NewNumbering(len(in.Nodes))
	for _, node := range codec.AllNodes(in) {
		nodes.Of(node.ID)
	}
	b.addEdges(in, nodes)
	demands := b.addDemands(in, nodes)
	b.nothing = b.addDecision("zero", 0)
	b.addRow([]term{{b.nothing, one}}, equal, zero)

	variables, err := b.countVariables(demands)
	if err != nil {
		return nil, err
	}
	b.kinds, b.cost, b.terms = slices.Grow(b.kinds, variables), slices.Grow(b.cost, variables), slices.Grow(b.terms, termsPerFlow*variables)
	*b.clock = *budget.Unlimited()
	for i := range demands {
		b.forEachBundle(&demands[i], func(flows bundle) bool {
			b.addBundle(&demands[i], flows)
			return true
		})
	}
	return b.Program, nil
}

// addEdges adds the columns x, with a row for each edge that has a status, and makes the graph.
func (b *builder) addEdges(in *network.Instance, nodes *model.Numbering) {
	var tails, heads []int
	var groupsOf [][]int
	groups := model.NewNumbering(0)
	for i, e := range in.Edges {
		var columns []term
		add := func(name string, cost, length float64) {
			if e.Status == network.Built {
				cost = 0
			}
			column := b.addDecision(name, cost)
			columns = append(columns, term{column, one})
			if e.Status != network.Forbidden {
				b.links, b.arcDelay = append(b.links, link{column, length, e.Delay}), append(b.arcDelay, e.Delay, e.Delay)
				tails, heads, groupsOf = append(tails, nodes.Of(e.Source)), append(heads, nodes.Of(e.Target)), append(groupsOf, groups.All(e.Risks))
			}
		}
		if name := "x" + strconv.Itoa(i); in.Objective != network.BuyAtBulk || len(e.Cables) == 0 {
			add(name, codec.LeastCost(e), e.Length)
		} else {
			for j, c := range e.Cables {
				add(name+"_c"+strconv.Itoa(j), c.Cost, codec.UnitLength(c))
			}
		}
		switch e.Status {
		case network.Built, network.Required:
			b.addRow(columns, equal, one)
		case network.Forbidden:
			b.addRow(columns, equal, zero)
		}
	}
	b.g, b.onLink = graph.New(nodes.Len(), tails, heads), make([][]term, len(b.links))
	b.failures = failure.NewEnumerator(failure.NewUnits(b.g, in.Failures == network.NodeFailures, groupsOf), b.clock)
	b.dijkstra = [2]*graph.Dijkstra{graph.NewDijkstra(b.g.N, budget.Unlimited()), graph.NewDijkstra(b.g.N, budget.Unlimited())}
	b.deadEnd = deadEnds(b.g)
}

// addDemands adds the columns z, and returns the demands that need flows.
func (b *builder) addDemands(in *network.Instance, nodes *model.Numbering) (demands []demand) {
	for i := range in.Demands {
		given := &in.Demands[i]
		d := demand{
			Requirement: model.RequirementOf(in, given, b.g.N), amount: model.AmountOf(in, given),
			index: i, sources: nodes.All(given.Source), targets: nodes.All(given.Target), skip: noColumn,
		}
		if given.Penalty != nil {
			d.skip = b.addDecision("z"+strconv.Itoa(i), *given.Penalty)
		}
		isMet := slices.ContainsFunc(d.targets, func(v int) bool {
			_, isSource := slices.BinarySearch(d.sources, v)
			return isSource
		})
		if !isMet {
			demands = append(demands, d)
		}
	}
	return demands
}

// countVariables counts them without making any, so that refusing a large model is quick.
func (b *builder) countVariables(demands []demand) (int, error) {
	searches := 0
	for _, d := range demands {
		steps := 1
		if d.Working.LimitsDelay() {
			steps = delaySearchSteps
		}
		if d.Backup != d.Working {
			steps *= 2
		}
		searches += steps
	}
	if searches*(b.g.N+b.g.M()) > maxSearchSteps {
		return 0, fmt.Errorf("the model is too large: its flows times the nodes and edges exceed %d, which is the limit; %s", maxSearchSteps, howToShrink)
	}
	variables := len(b.cost)
	for i := range demands {
		b.forEachBundle(&demands[i], func(flows bundle) bool {
			variables += b.sizeOf(flows)
			return variables <= maxVariables
		})
		switch {
		case variables > maxVariables:
			return 0, fmt.Errorf("the model is too large: by demands[%d] it has more than %d variables, which is the limit; %s", demands[i].index, maxVariables, howToShrink)
		case b.clock.Expired():
			return 0, fmt.Errorf("the model is too large: by demands[%d] it has too many sets of failures to list; %s", demands[i].index, howToShrink)
		}
	}
	return variables, nil
}
