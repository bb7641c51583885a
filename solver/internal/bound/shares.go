package bound

// share is the part of an edge's cost that one demand pays for using it.
type share struct {
	edge   int
	amount float64
}

// costShares splits each edge's cost among the demands. The shares of an edge never exceed its cost.
type costShares struct {
	cost     []float64
	total    []float64 // by edge
	byEdge   [][]*share
	byDemand [][]*share
	count    int
}

func newCostShares(cost []float64, demands int) *costShares {
	return &costShares{cost: cost, total: make([]float64, len(cost)), byEdge: make([][]*share, len(cost)), byDemand: make([][]*share, demands)}
}

// add gives a demand a share of 0 in an edge.
func (c *costShares) add(demand, edge int) *share {
	s := &share{edge: edge}
	c.byEdge[edge], c.byDemand[demand] = append(c.byEdge[edge], s), append(c.byDemand[demand], s)
	c.count++
	return s
}

// overshoot is the relative rounding error allowed in the total of an edge's shares.
const overshoot = 1e-12

// raise adds to a share, and projects the edge's shares back under its cost by lowering all that are
// positive by the same amount (Michelot). It returns the work done.
func (c *costShares) raise(s *share, step float64) (work int) {
	shares, cost := c.byEdge[s.edge], c.cost[s.edge]
	s.amount += step
	total := c.total[s.edge] + step
	for positive := len(shares); total > cost*(1+overshoot); work += 3 * len(shares) {
		// The first pass counts every share as positive, which only makes it lower them too little.
		excess := (total - cost) / float64(positive)
		total, positive = 0, 0
		for _, other := range shares {
			if other.amount -= excess; other.amount > 0 {
				total += other.amount
				positive++
			} else {
				other.amount = 0
			}
		}
	}
	c.total[s.edge] = total
	return work
}

// dropZeros forgets the shares that have fallen to 0, and returns the work done.
func (c *costShares) dropZeros() (work int) {
	work = 4*c.count + len(c.byEdge)
	for _, lists := range [2][][]*share{c.byEdge, c.byDemand} {
		c.count = 0
		for i, list := range lists {
			kept := list[:0]
			for _, s := range list {
				if s.amount > 0 {
					kept = append(kept, s)
				}
			}
			lists[i] = kept
			c.count += len(kept)
		}
	}
	return work
}
