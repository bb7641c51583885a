package exchange

import (
	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
)

// maxCells caps the shortest-path trees at 16 MB.
const maxCells = 1 << 20

// commodity is a demand as read from the tree of one of its ends.
type commodity struct {
	row             int   // where that tree starts among the cells
	others          []int // the nodes of the other end
	nearest         int   // the one of them where the route ends
	amount, penalty float64
}

// load is what an edge carries.
type load struct {
	amount float64
	routes int
	sample int // the demand of one of them
}

// routing holds every demand's shortest route over the open edges.
type routing struct {
	trees       *dynamicTrees
	commodities []commodity // by demand
	clock       *budget.Clock
}

// newRouting chooses roots that cover the demands, busiest end first. It returns nil if their trees
// would not fit in memory.
func newRouting(x *index.Index, net *priced.Network, clock *budget.Clock) *routing {
	n, demandsAt, rows := x.Problem.N, map[*index.Terminal]int{}, map[*index.Terminal]int{}
	for i := range x.Demands {
		demandsAt[x.Demands[i].From]++
		demandsAt[x.Demands[i].To]++
	}
	r := &routing{trees: &dynamicTrees{index: x, net: net, clock: clock}, clock: clock}
	for i := range x.Demands {
		d := &x.Demands[i]
		root, other := d.From, d.To
		_, hasTree := rows[root]
		if _, otherHasTree := rows[other]; !hasTree && (otherHasTree || demandsAt[other] > demandsAt[root]) {
			root, other, hasTree = other, root, otherHasTree
		}
		if !hasTree {
			rows[root], r.trees.roots = len(r.trees.roots)*n, append(r.trees.roots, root)
		}
		r.commodities = append(r.commodities, commodity{rows[root], other.Nodes, other.Nodes[0], d.Amount, d.Penalty})
	}
	if clock.Spend(60 * len(x.Demands)); len(rows)*n > maxCells {
		return nil
	}
	r.trees.cells = make([]cell, len(rows)*n)
	return r
}

// charges returns what the demands pay for routes and penalties. Where a demand that must be served is
// cut off, it returns +Inf and that demand, and −1 otherwise.
func (r *routing) charges() (total float64, cutOff int) {
	cells, work := r.trees.cells, 2*len(r.commodities)
	cutOff = -1
	for i := range r.commodities {
		c := &r.commodities[i]
		if len(c.others) > 1 {
			work += len(c.others)
			for _, v := range c.others {
				if cells[c.row+v].dist < cells[c.row+c.nearest].dist {
					c.nearest = v
				}
			}
		}
		if charge := c.amount * cells[c.row+c.nearest].dist; charge < c.penalty {
			total += charge
		} else if total += c.penalty; total == inf {
			cutOff = i
			break
		}
	}
	r.clock.Spend(work)
	return total, cutOff
}

// addLoads adds the routes that charges last priced to loads, which is indexed by edge. It starts
// at the given demand, so that samples vary.
func (r *routing) addLoads(loads []load, first int) {
	work, count := 0, len(r.commodities)
	for j, i := 0, first; j < count; j, i = j+1, i+1 {
		if i == count {
			i = 0
		}
		c := &r.commodities[i]
		tree, amount := r.trees.cells[c.row:], c.amount
		if !(amount*tree[c.nearest].dist < c.penalty) {
			continue
		}
		for at := &tree[c.nearest]; at.edge >= 0; at = &tree[at.parent] {
			l := &loads[at.edge]
			l.amount, l.routes, l.sample = l.amount+amount, l.routes+1, i
			work += 2
		}
	}
	r.clock.Spend(work + 4*count)
}
