package exchange

import (
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/route"
)

const (
	// shortcutShare is the share of the moves that add a shortcut. The rest replace a key path.
	shortcutShare = 0.3
	// nearSteps is how many steps along the design still count as near.
	nearSteps = 3
)

// What a new path is chosen to carry, as a share of the load on an edge that it replaces or relieves.
var (
	replacedLoad = random.Range{Low: 0.15, High: 1.45}
	relievedLoad = random.Range{High: 2}
)

// propose starts a trial with a random change.
func (n *Neighbourhood) propose() {
	n.clock.Spend(60)
	if len(n.edges) == 0 || n.rng.Chance(shortcutShare) {
		n.addShortcut(n.rng.Below(len(n.index.Demands)))
	} else {
		n.replaceKeyPath(n.rng.Pick(n.edges))
	}
}

// addShortcut buys what a demand would buy if the traffic near its end came along.
func (n *Neighbourhood) addShortcut(d int) {
	c := &n.routing.commodities[d]
	v, near := c.nearest, 0.0
	for step := n.rng.Below(nearSteps); step >= 0 && n.net.Degree[v] > 0; step-- {
		a := n.net.OpenAt(v)[n.rng.Below(n.net.Degree[v])]
		v, near = a.To, n.loads[a.Edge].amount
	}
	n.connect(d, c.amount+near*n.rng.In(relievedLoad))
}

// replaceKeyPath removes the key path through e, and bars e. Its traffic finds a new way together,
// along the path of one of its demands.
func (n *Neighbourhood) replaceKeyPath(e int) {
	n.trial.removeKeyPath(e)
	n.net.Block(e)
	n.connect(n.loads[e].sample, n.loads[e].amount*n.rng.In(replacedLoad))
	n.net.Unblock(e)
}

// connect buys the best path for a demand that had the given amount to carry.
func (n *Neighbourhood) connect(d int, amount float64) bool {
	demand := &n.index.Demands[d]
	_, found := n.finder.Find(&pathfind.Query{From: demand.From, To: demand.To, Limit: route.Unlimited, Amount: amount, MaxCost: inf, Buy: true})
	n.trial.add(n.finder.Path)
	return found
}
