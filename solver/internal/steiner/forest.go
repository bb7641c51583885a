package steiner

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/branchcut"
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/model"
)

// The components of a forest split the groups into blocks, and each is a Steiner tree for its block. Trees
// for the blocks of any partition make a design in turn. So the optimum is the least sum of tree costs over
// the partitions, which dynamic programming finds. It runs on lower bounds, and a block's bound is refined
// only while the block is in one of the cheapest partitions: by dual ascents, and at last by solving it.

// ForestSupports lists the features for which a Forest is valid.
const ForestSupports = model.Penalties

const (
	// maxGroups keeps a pass over all partitions, which takes 3^groups steps, to a fraction of a second.
	maxGroups = 16
	// blockAscents is how many dual ascents a block gets before it is solved.
	blockAscents = 2
	// Between two passes, refining gets refiningPerPass times the work of one.
	refiningPerPass = 4
	// Solving a block gets firstSolveWork, and solveGrowth times more at each further attempt, so that a hard
	// one holds up neither the others nor the local search.
	firstSolveWork = 50_000_000
	solveGrowth    = 4
)

// block is a set of groups, by its bits.
type block struct {
	ascents int
	// solveWork is what the last attempt to solve it was given.
	solveWork int64
	solved    bool
	// tree is the best found, of those that a better design could hold.
	tree *model.Design
}

// Forest is a resumable search for the best way to split a few groups among trees.
type Forest struct {
	*run
	problem     *model.Problem
	groups      []group
	granularity float64
	arcCost     []float64

	// By set of groups: a bound on one tree for them all, and one on any design for them.
	oneTree, anyDesign []float64
	blocks             []block
}

// NewForest prepares the search for a problem that FitsForest, whose bounds hold an incumbent. It passes edges
// to offer, which must price them and tell bounds.
func NewForest(p *model.Problem, bounds *branchcut.Bounds, clock *budget.Clock, seed uint64, offer func(edges []int)) *Forest {
	groups := groupsOf(p)
	sets := 1 << len(groups)
	return &Forest{
		run:     &run{bounds: bounds, clock: clock, rng: rand.New(rand.NewPCG(seed, 0)), offer: offer},
		problem: p, groups: groups, granularity: bound.Granularity(p), arcCost: graph.PerArc(p.Cost),
		oneTree: make([]float64, sets), anyDesign: make([]float64, sets), blocks: make([]block, sets),
	}
}

// FitsForest reports whether p's demands are pairs in few groups.
func FitsForest(p *model.Problem) bool {
	return p.Features().Within(ForestSupports) && len(groupsOf(p)) <= maxGroups
}

// Step makes one pass over the partitions and refines the blocks of the cheapest. It reports whether there is
// more to do.
func (f *Forest) Step() bool {
	start, all := f.clock.Work(), len(f.blocks)-1
	if !f.partition() {
		return false
	}
	f.offerCheapest()
	f.bounds.Raise(f.anyDesign[all])
	var open graph.Heap
	for set := 1; set <= all; set++ {
		if lower := f.through(set); !f.blocks[set].solved && lower < f.bounds.Cutoff() {
			open.Push(set, lower)
		}
	}
	f.clock.Spend(4*all + 4*open.Len())
	more := open.Len() > 0
	for until := f.clock.Work() + refiningPerPass*(f.clock.Work()-start); open.Len() > 0 && f.clock.Work() < until && !f.stopped(); {
		set, lower := open.Pop()
		f.clock.Spend(graph.HeapWork)
		switch now := f.through(set); {
		case now >= f.bounds.Cutoff():
		case now > lower:
			open.Push(set, now)
		case f.blocks[set].ascents < blockAscents:
			f.ascend(set)
		default:
			f.solve(set)
		}
	}
	return more && !f.stopped()
}

// through bounds the designs that have one tree for just this set.
func (f *Forest) through(set int) float64 { return f.oneTree[set] + f.others(set) }

func (f *Forest) others(set int) float64 { return f.anyDesign[len(f.blocks)-1-set] }

// partition brings anyDesign up to date, and reports false if the clock expires.
func (f *Forest) partition() bool {
	for set := 1; set < len(f.blocks); set++ {
		for rest := set; rest != 0; rest &= rest - 1 {
			f.oneTree[set] = max(f.oneTree[set], f.oneTree[set&^(rest&-rest)])
		}
		f.anyDesign[set], _ = f.cheapestBlock(set)
		if !f.clock.Spend(2*len(f.groups) + 1<<bits.OnesCount(uint(set))/4) {
			return false
		}
	}
	return true
}

// cheapestBlock returns the least bound of a partition of the set, and the block in it that holds the set's
// first group. That is 0 where the group is skipped.
func (f *Forest) cheapestBlock(set int) (lower float64, block int) {
	first, oneTree, anyDesign := set&-set, f.oneTree, f.anyDesign
	rest := set - first
	lower = f.groups[bits.TrailingZeros(uint(set))].penalty + anyDesign[rest]
	for apart := rest; ; apart = (apart - 1) & rest {
		if sum := oneTree[set-apart] + anyDesign[apart]; sum < lower {
			lower, block = sum, set-apart
		}
		if apart == 0 {
			return lower, block
		}
	}
}

// offerCheapest offers the cheapest partition, if each of its blocks has a tree.
func (f *Forest) offerCheapest() {
	var edges []int
	for set := len(f.blocks) - 1; set != 0; {
		_, block := f.cheapestBlock(set)
		if tree := f.blocks[block].tree; tree != nil {
			edges = append(edges, tree.Edges...)
		} else if block != 0 {
			return
		}
		set &^= block | set&-set
	}
	f.offer(edges)
}

// ascend bounds a set's tree by dual ascent, and with it the tree of each subset that holds the root's group.
func (f *Forest) ascend(set int) {
	f.blocks[set].ascents++
	arcs := &bound.Arborescence{Graph: f.problem.Graph, Cost: f.arcCost}
	var groupOf []int // by terminal
	for g, group := range f.groups {
		for i := 0; i < len(group.nodes) && set>>g&1 == 1; i++ {
			arcs.Terminals, groupOf = append(arcs.Terminals, bound.Terminal{Nodes: group.nodes[i : i+1], Penalty: inf}), append(groupOf, g)
		}
	}
	root := f.rng.IntN(len(groupOf))
	arcs.Root = arcs.Terminals[root].Nodes[0]
	var share [maxGroups]float64
	for _, moat := range arcs.Ascend(root, inf, f.clock).Moats {
		share[groupOf[moat.Terminal]] += moat.Dual
	}
	var spread func(subset, rest int, lower float64)
	spread = func(subset, rest int, lower float64) {
		if lower > f.oneTree[subset] {
			f.oneTree[subset] = f.roundUp(lower)
		}
		for ; rest != 0; rest &= rest - 1 {
			spread(subset|rest&-rest, rest&(rest-1), lower+share[bits.TrailingZeros(uint(rest))])
		}
	}
	spread(1<<groupOf[root], set&^(1<<groupOf[root]), share[groupOf[root]])
	f.clock.Spend(1 << bits.OnesCount(uint(set)))
}

func (f *Forest) roundUp(lower float64) float64 {
	b := branchcut.NewBounds(f.granularity)
	b.Raise(lower)
	return b.Lower()
}

// solve finds the best tree for a set, if that could be part of a better design.
func (f *Forest) solve(set int) {
	var groups []group
	for rest := uint(set); rest != 0; rest &= rest - 1 {
		groups = append(groups, f.groups[bits.TrailingZeros(rest)])
	}
	p, terminal := f.problem, terminalsOf(f.problem.N, groups)
	b, in := &f.blocks[set], instanceOf(p, terminal, f.clock)
	if in == nil {
		f.oneTree[set], b.solved = inf, true
		return
	}
	bounds := branchcut.NewBounds(f.granularity)
	bounds.Improve(f.bounds.Upper() - f.others(set))
	if b.tree != nil && b.tree.Value < bounds.Upper() {
		bounds.Improve(b.tree.Value)
	}
	search := newSearch(in, &run{bounds: bounds, clock: f.clock, rng: f.rng, heuristicOff: f.heuristicOff, offer: func(edges []int) {
		b.tree = designOf(p, terminal, edges, f.clock)
		bounds.Improve(b.tree.Value)
	}})
	b.solveWork = max(firstSolveWork, solveGrowth*b.solveWork)
	f.clock.Within(b.solveWork, func() { search.Run(math.MaxInt64) })
	f.oneTree[set], b.solved = max(f.oneTree[set], bounds.Lower()), bounds.Closed()
}
