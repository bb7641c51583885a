package relax

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
)

// negligibleFlow is the flow, or capacity, that counts as none.
const negligibleFlow = 1e-10

// links numbers what has a capacity in the master: the edges, or else the arcs. The nodes follow,
// for commodities whose paths may not share them. Together they are the resources.
type links struct {
	g     *graph.Graph
	first int  // the column of link 0
	shift uint // link = arc >> shift
	count int
}

func (l links) directed() bool { return l.shift == 0 }

func (l links) resources() int { return l.count + l.g.N }

// get reads a link's value from its arcs, and set writes it to them.
func (l links) get(byArc []float64, link int) float64 { return byArc[link<<l.shift] }

func (l links) set(byArc []float64, link int, value float64) {
	arc := link << l.shift
	byArc[arc], byArc[arc+int(l.shift)] = value, value
}

// capacities is the point being separated, read as a capacity on each link.
type capacities struct {
	links
	point   []float64
	support graph.Graph
	// of holds the capacity by resource, and byArc that of the links by arc.
	of, byArc []float64
	// Weights by arc, infinite where there is no capacity: 0, the length, and 1 / capacity.
	free, length, narrowness []float64
	arcLength                []float64
}

func newCapacities(l links, length []float64) *capacities {
	closed := func() []float64 { return slices.Repeat([]float64{math.Inf(1)}, 2*l.g.M()) }
	return &capacities{
		links: l, of: make([]float64, l.resources()), byArc: make([]float64, 2*l.g.M()),
		free: closed(), length: closed(), narrowness: closed(), arcLength: graph.PerArc(length),
	}
}

func (c *capacities) moveTo(point []float64) {
	c.point = point
	for link := range c.count {
		if point[c.first+link] > negligibleFlow || c.of[link] != 0 {
			c.setDown(link, false)
		}
	}
	c.g.Support(c.byArc, &c.support)
}

// graphFor returns the smaller of two graphs that both hold every path of a commodity with capacity.
func (c *capacities) graphFor(commodity *Commodity) *graph.Graph {
	if commodity.Corridor.Size() < c.support.Size() {
		return commodity.Corridor
	}
	return &c.support
}

// setDown takes a link's capacity away, or gives it that of the point.
func (c *capacities) setDown(link int, down bool) {
	value, free := c.point[c.first+link], 0.0
	if down || value <= negligibleFlow {
		value, free = 0, math.Inf(1)
	}
	c.of[link] = value
	c.set(c.byArc, link, value)
	c.set(c.free, link, free)
	c.set(c.length, link, free+c.get(c.arcLength, link))
	c.set(c.narrowness, link, 1/value)
}

// surcharge adds duals to an array of weights for a while.
type surcharge struct {
	links
	weight []float64
	undo   []master.Term
}

// begin adds nothing yet, and names the weights.
func (s *surcharge) begin(weight []float64) *surcharge {
	s.weight = weight
	return s
}

func (s *surcharge) add(link int, amount float64) {
	old := s.get(s.weight, link)
	s.undo = append(s.undo, master.Term{Index: link, Value: old})
	s.set(s.weight, link, old+amount)
}

// addLinks adds factor × the duals of links.
func (s *surcharge) addLinks(duals *graph.Sparse, factor float64) *surcharge {
	for _, resource := range duals.Index {
		if resource < s.count {
			s.add(resource, factor*duals.Value[resource])
		}
	}
	return s
}

// addNodes spreads factor × the duals of nodes over their edges, so that a path of c pays each once.
func (s *surcharge) addNodes(duals *graph.Sparse, factor float64, c *Commodity) *surcharge {
	for _, resource := range duals.Index {
		if v := resource - s.count; v >= 0 {
			for _, a := range s.g.Out(v) {
				s.add(a.Edge(), factor*duals.Value[resource]*c.nodeShare(v))
			}
		}
	}
	return s
}

// remove restores the weights, and returns the work that all this took.
func (s *surcharge) remove() (work int) {
	for _, t := range slices.Backward(s.undo) {
		s.set(s.weight, t.Index, t.Value)
	}
	work, s.undo = 6*len(s.undo), s.undo[:0]
	return work
}
