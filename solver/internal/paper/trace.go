package paper

import (
	"maps"
	"slices"
	"strconv"

	"example.com/hopnet/solver/internal/embed"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// recorder collects a run's steps in the indices of the user's instance. A nil recorder does
// nothing, and none draws random numbers or spends work, so tracing cannot change a design.
type recorder struct {
	p       *model.Problem
	steps   []network.Step
	omitted int
	shown   []int // the design after the last step

	kept     []int // the built and required edges, which every step holds
	keptCost float64
}

// keep makes the first step bring in the built and required edges.
func (rec *recorder) keep(edges []network.CableChoice, cost float64) {
	for _, kept := range edges {
		rec.kept = append(rec.kept, kept.Edge)
	}
	rec.keptCost = cost
	for i := range rec.steps {
		rec.steps[i].Bought, rec.steps[i].Cost = difference(rec.kept, rec.shown), cost
		rec.shown = rec.kept
	}
}

// record adds a step, with the change in the design since the one before.
func (r *run) record(step network.Step) {
	rec := r.trace
	if rec == nil {
		return
	}
	design := slices.Clone(r.settled)
	unite(design, r.part)
	edges := ascending(append(rec.edges(design), rec.kept...))
	step.Depth, step.Cost = r.depth, rec.keptCost+cost(rec.p, oneCableEach(rec.p, design))
	step.Bought, step.Dropped = difference(edges, rec.shown), difference(rec.shown, edges)
	rec.steps, rec.shown = append(rec.steps, step), edges
}

// difference returns the members of a that the ascending list b lacks.
func difference(a, b []int) []int {
	var rest []int
	for _, v := range a {
		if _, found := slices.BinarySearch(b, v); !found {
			rest = append(rest, v)
		}
	}
	return rest
}

func (rec *recorder) fork() *recorder {
	if rec == nil {
		return nil
	}
	return &recorder{p: rec.p, shown: rec.shown, kept: rec.kept, keptCost: rec.keptCost}
}

func (rec *recorder) adopt(fork *recorder) {
	if rec != nil {
		rec.steps, rec.shown = append(rec.steps, fork.steps...), fork.shown
	}
}

// edges lists the user's edges that have a cable in the set.
func (rec *recorder) edges(set []bool) []int {
	if rec == nil {
		return nil
	}
	return ascending(rec.origins(indices(set)))
}

func (rec *recorder) origins(edges []int) []int {
	var list []int
	for _, e := range edges {
		list = append(list, rec.p.EdgeOrigin[e])
	}
	return list
}

// demands lists the user's demands that those of a part stand for.
func (rec *recorder) demands(part *model.Problem) []int {
	if rec == nil {
		return nil
	}
	return ascending(slices.Clone(part.DemandOrigin))
}

func ascending(list []int) []int {
	slices.Sort(list)
	return slices.Compact(list)
}

// sparse converts edge values, adding up the cables of each edge.
func (rec *recorder) sparse(x []float64) *network.Sparse {
	if rec == nil {
		return nil
	}
	return gather(x, rec.p.EdgeOrigin)
}

// shares converts values of a part's demands.
func (rec *recorder) shares(part *model.Problem, y []float64) *network.Sparse {
	if rec == nil {
		return nil
	}
	return gather(y, part.DemandOrigin)
}

func gather(values []float64, origin []int) *network.Sparse {
	sums := map[int]float64{}
	for i, v := range values {
		if v > lpTolerance {
			sums[origin[i]] += v
		}
	}
	s := &network.Sparse{Index: []int{}, Value: []float64{}}
	for _, i := range slices.Sorted(maps.Keys(sums)) {
		s.Index, s.Value = append(s.Index, i), append(s.Value, shorten(sums[i]))
	}
	return s
}

// shorten keeps four significant digits.
func shorten(v float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 3, 64), 64) // parses what it printed
	return short
}

func (rec *recorder) tree(t *embed.Tree, chosen []bool) *network.Tree {
	tree := &network.Tree{Roots: []int{}, Edges: []network.TreeEdge{}, Excluded: slices.Sorted(slices.Values(t.Excluded)), Severed: ascending(rec.origins(t.Severed))}
	for _, v := range t.Order {
		if t.Parent[v] == embed.Root {
			tree.Roots = append(tree.Roots, t.Node[v])
			continue
		}
		tree.Edges = append(tree.Edges, network.TreeEdge{
			Node: t.Node[v], Parent: t.Node[t.Parent[v]], Y: shorten(t.Y[v]), Path: rec.origins(t.Path[v]), Bought: chosen[v],
		})
	}
	return tree
}
