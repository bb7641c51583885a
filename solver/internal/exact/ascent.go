package exact

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// Dual ascent (Wong) builds a packing of directed cuts without an LP. A goal's moat is the set of
// nodes that reach it over arcs whose cost is used up. The moat with the fewest entering arcs
// grows next: all those arcs pay the least that any has left, and the bound rises by that much.

// ascents is how many are run, each on what the last has left.
const ascents = 5

// moat is a set of nodes around a goal whose cut has a positive dual.
type moat struct {
	goal  int
	nodes []int
}

// ascent is the outcome of one dual ascent.
type ascent struct {
	bound float64
	left  []float64 // by arc: its reduced cost, infinite once it is dropped
	moats []moat
}

// ascendAndPrune bounds the arborescence by dual ascents, and drops the arcs that they show to be too
// dear. It returns the moats of the best one, and which arcs are left.
func (t *arborescence) ascendAndPrune(r *run, s *reduced) ([]moat, []bool) {
	live := slices.Repeat([]bool{true}, t.M())
	best := ascent{bound: -1}
	for pass := 0; pass < ascents && !r.finished(); pass++ {
		a := t.ascend(r, live, pass)
		if r.raise(a.bound); a.bound > best.bound {
			best = a
		}
		if r.finished() {
			break
		}
		x := make([]float64, r.problem.M())
		for arc, left := range a.left {
			if left == 0 {
				x[s.origin[t.edge[arc]]] = 1
			}
		}
		r.improve(func() { r.heuristic.Round(x) })
		r.raise(a.bound)
		t.dropDear(r, a, live)
	}
	return best.moats, live
}

// growth is a goal's moat while it grows.
type growth struct {
	nodes    []int
	entering []int // arcs
	scanned  int   // the nodes whose arcs have been looked at
	budget   float64
	done     bool
}

func (t *arborescence) ascend(r *run, live []bool, pass int) ascent {
	a := ascent{left: slices.Clone(t.cost)}
	for arc, alive := range live {
		if !alive {
			a.left[arc] = math.Inf(1)
		}
	}
	growths := make([]growth, len(t.goals))
	for i, g := range t.goals {
		growths[i] = growth{nodes: slices.Clone(g.nodes), budget: g.penalty}
	}
	inside := make([]bool, t.N)
	for a.bound < r.cutoff && !r.clock.Expired() {
		i, runnerUp := smallest(growths, pass*len(growths)/ascents) // Each pass breaks ties differently.
		if i == none {
			break
		}
		g := &growths[i]
		r.clock.Spend(3*len(growths) + t.expand(g, a.left, inside))
		if size := len(g.entering); g.done || size-size/4 > runnerUp {
			continue
		}
		step := g.budget
		for _, arc := range g.entering {
			step = math.Min(step, a.left[arc])
		}
		for _, arc := range g.entering {
			a.left[arc] -= math.Min(step, math.MaxFloat64)
		}
		a.bound += step
		g.budget -= step
		g.done = !(g.budget > 0)
		a.moats = append(a.moats, moat{i, g.nodes[:len(g.nodes):len(g.nodes)]})
		r.clock.Spend(4 * len(g.entering))
	}
	return a
}

// smallest returns the growing moat that had the fewest entering arcs when last expanded, or none,
// and how many the next smallest had. Ties go to the first from the given one on.
func smallest(growths []growth, first int) (best, runnerUp int) {
	best, fewest, runnerUp := none, math.MaxInt, math.MaxInt
	for k := range growths {
		i := (first + k) % len(growths)
		switch size := len(growths[i].entering); {
		case growths[i].done:
		case size < fewest:
			best, fewest, runnerUp = i, size, fewest
		default:
			runnerUp = min(runnerUp, size)
		}
	}
	return best, runnerUp
}

// expand grows a moat over used-up arcs, updates its entering arcs, and returns the work done.
func (t *arborescence) expand(g *growth, left []float64, inside []bool) (work int) {
	for _, v := range g.nodes {
		inside[v] = true
	}
	cross := func(arc int) {
		if tail := t.U[arc]; left[arc] == 0 && !inside[tail] {
			inside[tail], g.nodes = true, append(g.nodes, tail)
		}
	}
	for _, arc := range g.entering {
		cross(arc)
	}
	for ; g.scanned < len(g.nodes) && !inside[0]; g.scanned++ {
		arcs := t.Out(g.nodes[g.scanned])
		for _, a := range arcs {
			if a.ID&1 == 1 && !inside[a.To] && left[a.Edge()] < math.Inf(1) {
				g.entering = append(g.entering, a.Edge())
				cross(a.Edge())
			}
		}
		work += 3 * len(arcs)
	}
	g.done = inside[0]
	g.entering = slices.DeleteFunc(g.entering, func(arc int) bool { return inside[t.U[arc]] })
	for _, v := range g.nodes {
		inside[v] = false
	}
	return work + 2*len(g.nodes) + 5*len(g.entering)
}

// dropDear drops the arcs that cannot be in a better tree. A tree costs at least the bound plus its
// reduced costs, and one that holds an arc also holds a path from the root through it to a goal.
func (t *arborescence) dropDear(r *run, a ascent, live []bool) {
	weight := make([]float64, 2*t.M())
	for arc, left := range a.left {
		weight[2*arc], weight[2*arc+1] = left, math.Inf(1)
	}
	var goals []int
	for _, g := range t.goals {
		goals = append(goals, g.nodes...)
	}
	slices.Sort(goals)
	walker := graph.NewWalker(t.N)
	from := slices.Clone(walker.Distances(t.Graph, weight, []int{0}, false, math.Inf(1)))
	to := walker.Distances(t.Graph, weight, slices.Compact(goals), true, math.Inf(1))
	for arc, left := range a.left {
		live[arc] = live[arc] && !r.discards(a.bound+from[t.U[arc]]+left+to[t.V[arc]])
	}
	r.clock.Spend(walker.Work + 8*t.M())
}
