// Package priced holds the network as the path searches see it: with a price on each edge.
//
// An edge is closed, and then its price is its cost, or open at any price. The edges of a solution
// are open and free, and discounts on others steer a search towards them. Open edges are few and
// have adjacency lists of their own. An edge of either kind may be blocked, and is then priced +Inf.
package priced

import (
	"math"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/index"
)

var inf = math.Inf(1)

// Network is a problem's graph with its edges' prices.
type Network struct {
	// Only the methods change these.
	Price  []float64 // by edge
	IsOpen []bool    // by edge
	Degree []int     // by node: its open edges
	// CheapestClosed gives, by node, the least cost of a closed edge there, or +Inf.
	CheapestClosed []float64

	index *index.Index
	clock *budget.Clock

	open      []index.Link // open[index.First[v]:][:Degree[v]] are the open edges at v
	blocks    []int32      // by edge: the reasons why it is blocked
	unblocked []float64    // by edge: its price once there are none
	temporary []int        // the edges that CloseUnused looks at
}

// NewNetwork returns a network with every edge closed.
func NewNetwork(x *index.Index, clock *budget.Clock) *Network {
	p := x.Problem
	clock.Spend(4*p.M() + p.N)
	n := &Network{
		Price: slices.Clone(p.Cost), IsOpen: make([]bool, p.M()), Degree: make([]int, p.N), index: x, clock: clock,
		open: make([]index.Link, 2*p.M()), blocks: make([]int32, p.M()), unblocked: slices.Clone(p.Cost),
		CheapestClosed: make([]float64, p.N),
	}
	for v := range p.N {
		n.findCheapestClosed(v)
	}
	return n
}

func (n *Network) findCheapestClosed(v int) {
	n.CheapestClosed[v] = inf
	for _, a := range n.index.Incident(v) {
		if !n.IsOpen[a.Edge] {
			n.CheapestClosed[v] = n.index.Problem.Cost[a.Edge]
			return
		}
	}
}

// OpenAt returns the open edges at v.
func (n *Network) OpenAt(v int) []index.Link {
	first := n.index.First[v]
	return n.open[first : first+n.Degree[v]]
}

// Block adds a reason why an edge cannot be had.
func (n *Network) Block(e int) {
	n.blocks[e]++
	n.Price[e] = inf
}

// Unblock takes one away.
func (n *Network) Unblock(e int) {
	if n.blocks[e]--; n.blocks[e] == 0 {
		n.Price[e] = n.unblocked[e]
	}
}

// SetPrice changes the price of an open edge. On a blocked one it takes effect later.
func (n *Network) SetPrice(e int, price float64) {
	if n.unblocked[e] = price; n.blocks[e] == 0 {
		n.Price[e] = price
	}
}

// Open opens an edge at a price, or changes its price.
func (n *Network) Open(e int, price float64) {
	if n.SetPrice(e, price); n.IsOpen[e] {
		return
	}
	n.IsOpen[e] = true
	u, v := n.index.Ends(e)
	n.link(u, index.Link{To: v, Edge: e})
	n.link(v, index.Link{To: u, Edge: e})
	n.clock.Spend(16)
}

func (n *Network) link(v int, a index.Link) {
	n.open[n.index.First[v]+n.Degree[v]] = a
	if n.Degree[v]++; n.index.Problem.Cost[a.Edge] == n.CheapestClosed[v] {
		n.findCheapestClosed(v)
	}
}

// Close closes an open edge.
func (n *Network) Close(e int) {
	n.IsOpen[e] = false
	n.SetPrice(e, n.index.Problem.Cost[e])
	u, v := n.index.Ends(e)
	n.clock.Spend(20 + n.unlink(u, e) + n.unlink(v, e))
}

// unlink takes an edge off a node's list, and returns the place that it had.
func (n *Network) unlink(v, e int) int {
	links, i := n.OpenAt(v), 0
	for links[i].Edge != e {
		i++
	}
	links[i] = links[len(links)-1]
	if n.Degree[v]--; n.index.Problem.Cost[e] < n.CheapestClosed[v] {
		n.CheapestClosed[v] = n.index.Problem.Cost[e]
	}
	return i
}

// Discount opens an edge at a price until the next CloseUnused.
func (n *Network) Discount(e int, price float64) {
	if !n.IsOpen[e] {
		n.Release(e)
	}
	n.Open(e, price)
}

// Release leaves an edge open only until the next CloseUnused.
func (n *Network) Release(e int) { n.temporary = append(n.temporary, e) }

// Released returns the edges released or discounted since the last CloseUnused.
func (n *Network) Released() []int { return n.temporary }

// CloseUnused closes those of them that have no uses. An edge that costs nothing stays open.
func (n *Network) CloseUnused(uses []int) {
	cost := n.index.Problem.Cost
	for _, e := range n.temporary {
		if uses[e] == 0 && n.IsOpen[e] && cost[e] > 0 {
			n.Close(e)
		}
	}
	n.clock.Spend(2 * len(n.temporary))
	n.temporary = n.temporary[:0]
}
