package exchange

import (
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/route"
)

// The moves' shares of the draws, in per cent. The rest replace one key path.
const shortcutShare, earShare, pairShare = 15, 28, 17

const (
	// nearSteps is how many steps along the design still count as near.
	nearSteps = 2
	// earRemoval is the chance that an ear replaces a key path, rather than being added.
	earRemoval = 2.0 / 3
)

// What a new path is chosen to carry, as a share of the load on an edge that it replaces or relieves.
var (
	replacedLoad = random.Range{Low: 0.15, High: 1.45}
	relievedLoad = random.Range{High: 2}
)

// propose starts a trial with a few random changes.
func (n *Neighbourhood) propose() {
	n.clock.Spend(60)
	draw := n.rng.Below(100)
	if len(n.edges) == 0 || draw < shortcutShare {
		n.addShortcut()
		return
	}
	e := n.rng.Pick(n.edges)
	switch v := n.index.RandomEnd(e, n.rng); {
	case draw < shortcutShare+earShare:
		n.addEar(v)
	case draw < shortcutShare+earShare+pairShare:
		n.replace(e, n.net.EdgeNear(n.index.RandomLink(v, n.rng).To, 1, n.edges, n.rng))
	default:
		n.replace(e)
	}
}

// addShortcut buys what a random demand would buy if the traffic near its end came along.
func (n *Neighbourhood) addShortcut() {
	d := n.rng.Below(len(n.index.Demands))
	c := &n.routing.commodities[d]
	amount := c.amount
	if len(n.edges) > 0 {
		amount += n.rng.In(relievedLoad) * n.loads[n.net.EdgeNear(c.nearest, nearSteps+1, n.edges, n.rng)].amount
	}
	n.connect(d, amount)
}

// addEar adds a short random path from v back to the design, and mostly removes a key path near v.
func (n *Neighbourhood) addEar(v int) {
	var far int
	if n.scratch, far = n.net.AppendEar(n.scratch[:0], v, n.rng); n.net.Degree[far] == 0 {
		return
	}
	e := n.net.EdgeNear(v, nearSteps, n.edges, n.rng)
	if n.trial.add(n.scratch); n.rng.Chance(earRemoval) {
		n.trial.removeKeyPath(e)
	}
}

// replace removes the key paths through the edges, and bars the first. The traffic of each finds a
// new way together, along the path of one of its demands.
func (n *Neighbourhood) replace(edges ...int) {
	for _, e := range edges {
		n.trial.removeKeyPath(e)
	}
	n.net.Block(edges[0])
	for _, e := range edges {
		n.connect(n.loads[e].sample, n.loads[e].amount*n.rng.In(replacedLoad))
	}
	n.net.Unblock(edges[0])
}

// connect buys the best path for a demand that had the given amount to carry.
func (n *Neighbourhood) connect(d int, amount float64) bool {
	demand := &n.index.Demands[d]
	_, found := n.finder.Find(&pathfind.Query{From: demand.From, To: demand.To, Limit: route.Unlimited, Amount: amount, MaxCost: inf, Buy: true})
	n.trial.add(n.finder.Path)
	return found
}
