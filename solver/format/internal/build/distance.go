package build

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

const (
	defaultCostPerKm = 1
	// defaultDelayPerKm is in milliseconds, for light in fibre.
	defaultDelayPerKm = 0.005
)

// ruler measures between the nodes' positions.
type ruler struct {
	// offGlobe and unplaced are the first faults in positions. They count only once a distance needs them.
	offGlobe, unplaced error

	space *proximity.Space
	// onGlobe is true where distances are in km.
	onGlobe bool
	// placed lists the nodes whose positions the files give. index holds those and any that were estimated.
	placed []int
	index  map[string]int
	// usedCostRate and usedDelayRate are true once a price per km has been applied.
	usedCostRate, usedDelayRate bool
}

// spaceOf returns the space of the nodes, on the globe or in the plane, and those that have a place in it.
func spaceOf(nodes []network.Node, onGlobe bool) (space *proximity.Space, placed []int) {
	places, points := make([]geo.Point, len(nodes)), make([]r3.Vec, len(nodes))
	for i, n := range nodes {
		if codec.IsPlaced(n) { // on the globe, that serves a node whose position was estimated
			points[i], places[i] = r3.Vec{X: drawable(*n.X), Y: drawable(*n.Y)}, geo.Point{Lat: *n.Y, Lon: *n.X}
		}
		if codec.IsOnGlobe(n) {
			places[i] = geo.Point{Lat: *n.Lat, Lon: *n.Lon}
		}
		if onGlobe && codec.IsOnGlobe(n) || !onGlobe && codec.IsPlaced(n) {
			placed = append(placed, i)
		}
	}
	if onGlobe {
		return proximity.Globe(places), placed
	}
	return proximity.Plane(points), placed
}

// survey sets up the ruler, once all nodes are there. Degrees come before a drawing's x and y.
func (b *builder) survey() {
	if b.space != nil {
		return
	}
	nodes := b.Instance.Nodes
	degrees := input.CountFunc(nodes, codec.IsOnGlobe)
	b.onGlobe = degrees > 0 && 2*degrees >= input.CountFunc(nodes, codec.IsPlaced)
	if b.space, b.placed = spaceOf(nodes, b.onGlobe); b.base.Space != nil {
		b.space = b.base.Space
		b.placed = slices.DeleteFunc(b.placed, func(i int) bool { return i >= len(b.space.Points) })
	}
	b.index = make(map[string]int, len(b.placed))
	for _, i := range b.placed {
		b.index[nodes[i].ID] = i
	}
}

// mostlyPlaced reports whether enough nodes have a position for distances to mean something.
func (b *builder) mostlyPlaced() bool {
	b.survey()
	return 2*len(b.placed) > len(b.Instance.Nodes)
}

// between returns the distance between an edge's ends. Where most nodes have a position, it
// estimates those of the others.
func (b *builder) between(e network.Edge) (float64, error) {
	if b.survey(); b.offGlobe != nil {
		return 0, b.offGlobe
	}
	for _, id := range [...]string{e.Source, e.Target} {
		if _, ok := b.index[id]; ok {
			continue
		}
		if !b.mostlyPlaced() || b.base.Space != nil || b.onGlobe && !drawnInDegrees(b.Instance.Nodes) {
			return 0, fmt.Errorf("node %s has no position, so the length of its edge is not known; give the nodes' positions%s, or a column of distances%s",
				codec.Quote(id), input.Flag("--nodes FILE"), input.Flag("--column distance=NAME"))
		}
		b.placeNodes()
		b.Notef("The distances of edges at those nodes rest on their estimated positions.")
		b.space, _ = spaceOf(b.Instance.Nodes, b.onGlobe)
		b.index = codec.NodeIndex(b.Instance.Nodes)
	}
	return b.space.Distance(b.index[e.Source], b.index[e.Target]), nil
}

// stated returns the distance in a row's column for that, in km where its unit is known, or nil.
func (b *builder) stated(m *mapping.Mapping, row int) (*float64, error) {
	c, numbers := m.Roles[table.Distance], b.numbers[m.Table]
	x, err := numbers.Limit(c, row)
	if x != nil {
		*x *= cmp.Or(b.unitOf(m), 1)
	}
	return x, m.File.Wrap(err)
}

// unitOf returns the km in the unit of a table's distances, or 0 where it does not say.
func (b *builder) unitOf(m *mapping.Mapping) float64 {
	c := m.Roles[table.Distance]
	if c == nil || len(c.Cells) == 0 {
		return 0
	}
	_, unit := input.SplitUnit(c.Cells[0].Text)
	return cmp.Or(heading.Kilometres(unit), heading.Kilometres(c.Name))
}

// times applies a rate. Its digits are those of both factors, without the noise of the product.
func times(distance, rate float64) float64 {
	const digits = 12
	return codec.RoundTo(distance*rate, digits)
}

func (b *builder) costRate() float64 {
	b.usedCostRate = true
	return *cmp.Or(b.opts.CostPerKm, new(float64(defaultCostPerKm)))
}

func (b *builder) delayRate() float64 {
	b.usedDelayRate = true
	return *cmp.Or(b.opts.DelayPerKm, new(defaultDelayPerKm))
}

func (b *builder) checkRates() error {
	for i, rate := range [...]*float64{b.opts.CostPerKm, b.opts.DelayPerKm} {
		if name := [...]string{"cost", "delay"}[i]; rate != nil && !(*rate >= 0 && *rate <= network.MaxNumber) {
			return fmt.Errorf("the %s per km%s is %v; give a number from 0 to %g", name, input.Flag("--"+name+"-per-km"), *rate, network.MaxNumber)
		}
	}
	return nil
}
