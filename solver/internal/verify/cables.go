package verify

import (
	"math"

	"example.com/hopnet/solver/network"
)

// maxCount is the largest cable count that JSON carries exactly.
const maxCount = 1 << 53

// equip fixes each bought edge's cable, cost and length.
func (a *audit) equip(choices []network.CableChoice) {
	a.cable = map[int]int{}
	for at, c := range choices {
		_, repeated := a.cable[c.Edge]
		switch {
		case c.Edge < 0 || c.Edge >= len(a.bought) || !a.bought[c.Edge]:
			a.complain("cables[%d]: edge %d is not bought", at, c.Edge)
		case c.Cable < 0 || c.Cable >= len(a.in.Edges[c.Edge].Cables):
			a.complain("cables[%d]: edge %d has no cable %d", at, c.Edge, c.Cable)
		case repeated:
			a.complain("cables[%d]: edge %d has a cable already", at, c.Edge)
		default:
			a.cable[c.Edge] = c.Cable
		}
	}
	for _, e := range a.edges {
		edge := &a.in.Edges[e]
		used := network.Cable{Cost: edge.Cost, Length: edge.Length}
		if len(edge.Cables) > 0 {
			if _, named := a.cable[e]; !named {
				a.cable[e] = a.defaultCable(e)
			}
			used = edge.Cables[a.cable[e]]
		}
		if edge.Status != network.Built {
			a.Costs.Build += used.Cost
		}
		a.length[e] = lengthOf(used)
	}
}

// defaultCable returns the only sensible cable for an edge whose result names none: the cheapest,
// or under buy-at-bulk the shortest of a built edge. Any other edge then has no such cable.
func (a *audit) defaultCable(e int) (best int) {
	edge := &a.in.Edges[e]
	price := func(c network.Cable) float64 { return c.Cost }
	switch {
	case a.in.Objective != network.BuyAtBulk:
	case edge.Status == network.Built:
		price = lengthOf
	case len(edge.Cables) > 1:
		a.complain("cables: edge %d offers several and the result names none", e)
	}
	for i, c := range edge.Cables {
		if price(c) < price(edge.Cables[best]) {
			best = i
		}
	}
	return best
}

func lengthOf(c network.Cable) float64 {
	if c.Capacity > 0 {
		return c.Cost / c.Capacity
	}
	return c.Length
}

// install returns the cables that carry the traffic of a bought edge.
func (a *audit) install(e int) network.CableChoice {
	choice := network.CableChoice{Edge: e, Cable: a.cable[e]}
	if c := a.in.Edges[e].Cables[choice.Cable]; c.Capacity > 0 {
		// Amounts of 0.1 and 0.2 fit a capacity of 0.3, though their rounded sum does not.
		count := max(1, math.Ceil(a.Traffic[e]/c.Capacity*(1-1e-12)))
		choice.Count, choice.Price = int(min(count, maxCount, math.MaxInt)), count*c.Cost
		if a.in.Edges[e].Status == network.Built {
			choice.Price = 0
		}
	}
	return choice
}
