package model

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/network"
)

// line is one way to equip an edge, priced cost + length × traffic.
type line struct {
	cable        int
	cost, length float64
}

// usefulLines fills the empty buffer lines with the edge's cables that are cheapest at some
// traffic from 0 to maxTraffic: their lower envelope, by rising cost. Dropping the others changes
// neither the optimum nor the relaxation. With no traffic, that leaves the cheapest cable.
func usefulLines(lines []line, e *network.Edge, maxTraffic float64) []line {
	if len(e.Cables) == 0 {
		lines = append(lines, line{cost: e.Cost, length: e.Length})
	}
	for i, c := range e.Cables {
		if c.Capacity > 0 {
			c.Length = c.Cost / c.Capacity
		}
		lines = append(lines, line{i, c.Cost, c.Length})
	}
	for i := 0; i < len(lines) && e.Status == network.Built; i++ {
		lines[i].cost = 0
	}
	slices.SortStableFunc(lines, func(a, b line) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.length, b.length))
	})
	envelope := lines[:1]
	for _, l := range lines[1:] {
		last := len(envelope) - 1
		if l.length >= envelope[last].length || breakEven(envelope[last], l) >= maxTraffic {
			continue
		}
		for last > 0 && breakEven(envelope[last], l) <= breakEven(envelope[last-1], envelope[last]) {
			last--
		}
		envelope = append(envelope[:last+1], l)
	}
	return envelope
}

// breakEven returns the traffic above which the dearer but shorter line b beats a.
func breakEven(a, b line) float64 { return (b.cost - a.cost) / (a.length - b.length) }
