package generate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/network"
)

const (
	// costPerLength is the traffic at which routing over an edge costs as much as building it.
	// With amounts up to maxAmount, neither part of the objective swamps the other.
	costPerLength = 20
	maxAmount     = 10
	maxSetSize    = 20
	// drawsPerDemand is how many pairs are tried, for each demand wanted, before giving up.
	drawsPerDemand = 500
)

func (b *builder) possibleDemands() int {
	if b.Rooted {
		return b.Nodes - 1
	}
	return pairs(b.Nodes)
}

// addDemands draws pairs at random and keeps those that the whole graph can serve.
func (b *builder) addDemands(edges [][2]int) error {
	wanted := cmp.Or(b.Demands, min(max(b.Nodes/3, 4), 200, b.possibleDemands()))
	draw, left := b.pairDrawer(edges), min(b.possibleDemands(), drawsPerDemand*wanted)
	clock := budget.ForWork(maxWork)
	for len(b.in.Demands) < wanted && left > 0 {
		var drawn []network.Demand
		for ; len(drawn) < wanted && left > 0; left-- {
			drawn = append(drawn, b.demand(draw()))
		}
		if err := b.keepServable(drawn, wanted, clock); err != nil {
			return err
		}
	}
	if found := len(b.in.Demands); found < max(1, b.Demands) {
		limits := "edges or hops"
		if b.MaxDelay != 0 {
			limits = "edges, hops or maxDelay"
		}
		return fmt.Errorf("demands: only %d were found that the graph can serve; ask for fewer, raise %s, or lower k", found, limits)
	}
	for i := int(math.Ceil(b.Penalties * float64(len(b.in.Demands)))); i < len(b.in.Demands); i++ {
		b.in.Demands[i].Penalty = nil
	}
	return nil
}

// pairDrawer returns a function that gives each possible pair once, in random order. It shuffles
// the pairs' numbers lazily, since there may be millions.
func (b *builder) pairDrawer(edges [][2]int) func() (source, target int) {
	root, left, moved := b.root(edges), b.possibleDemands(), map[int]int{}
	at := func(i int) int {
		if number, ok := moved[i]; ok {
			return number
		}
		return i
	}
	return func() (source, target int) {
		i := b.random.IntN(left)
		left--
		number := at(i)
		moved[i] = at(left)
		if b.Rooted {
			return root, (root + 1 + number) % b.Nodes
		}
		// Pairs are numbered by their first node, then by how far round the second one is.
		source = number % b.Nodes
		return source, (source + 1 + number/b.Nodes) % b.Nodes
	}
}

// root returns the node nearest the centre among those with enough edges for k.
func (b *builder) root(edges [][2]int) (root int) {
	degree := make([]int, b.Nodes)
	for i, e := range edges {
		if b.in.Edges[i].Status != network.Forbidden {
			degree[e[0]]++
			degree[e[1]]++
		}
	}
	var centre point
	for _, p := range b.points {
		centre = point{centre.x + p.x, centre.y + p.y}
	}
	centre = point{math.Round(centre.x / float64(b.Nodes)), math.Round(centre.y / float64(b.Nodes))}
	for v, p := range b.points {
		if cmp.Or(min(degree[v], b.K+1)-min(degree[root], b.K+1), cmp.Compare(b.points[root].squared(centre), p.squared(centre))) > 0 {
			root = v
		}
	}
	return root
}

// demand joins two nodes, or the sets around them. Its penalty is near its share of a design's
// cost, so that a good design skips some demands and serves others.
func (b *builder) demand(source, target int) network.Demand {
	sources := []int{source}
	if !b.Rooted {
		sources = b.setAround(source, []int{target})
	}
	var d network.Demand
	for _, v := range sources {
		d.Source = append(d.Source, name(v))
	}
	for _, v := range b.setAround(target, sources) {
		d.Target = append(d.Target, name(v))
	}
	price := float64(b.K) * b.between(0.3, 1.1)
	if b.Objective == network.BuyAtBulk {
		d.Amount = new(float64(1 + b.random.IntN(maxAmount)))
		price += *d.Amount / costPerLength
	}
	d.Penalty = new(math.Round(price * b.distance(source, target)))
	return d
}

// setAround returns a node and its nearest neighbours, SetSize in all, leaving out taken.
func (b *builder) setAround(centre int, taken []int) []int {
	set := []int{centre}
	for len(set) < b.SetSize {
		nearest, least := -1, math.Inf(1)
		for v, p := range b.points {
			if squared := p.squared(b.points[centre]); squared < least && !slices.Contains(set, v) && !slices.Contains(taken, v) {
				nearest, least = v, squared
			}
		}
		set = append(set, nearest)
	}
	return set
}
