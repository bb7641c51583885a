package layout

import (
	"math"
	"slices"
)

// anchor places the free nodes of a component that has fixed ones.
func (c *component) anchor(e effort) {
	var queue []int
	for v, fixed := range c.fixed {
		if fixed {
			queue = append(queue, v)
		}
	}
	switch {
	case len(queue) == len(c.at):
		return
	case 2*len(queue) >= len(c.at):
		c.grow(queue)
	default:
		c.fit(queue, e)
	}
	c.separate()
}

// grow suits a few gaps in a map: working outwards from the fixed nodes, it puts each free node
// among its neighbours, or beside its only one.
func (c *component) grow(queue []int) {
	const reach, rounds = 0.6, 30
	known, fixed := slices.Clone(c.fixed), len(queue)
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, a := range c.arcs[u] {
			if !known[a.to] {
				known[a.to], queue = true, append(queue, a.to)
				c.at[a.to] = c.at[u] + scale(direction(len(queue)), reach)
			}
		}
	}
	for range rounds {
		for _, v := range queue[fixed:] {
			var sum complex128
			for _, a := range c.arcs[v] {
				sum += towards(c.at[a.to], c.at[v], reach)
			}
			c.at[v] = scale(sum, 1/float64(len(c.arcs[v])))
		}
	}
}

// fit suits a graph with few fixed nodes: it draws it freely, and then turns, scales and perhaps
// mirrors the drawing to lie closest to them.
func (c *component) fit(fixed []int, e effort) {
	free := &component{arcs: c.arcs, at: make([]complex128, len(c.at)), fixed: make([]bool, len(c.at))}
	free.draw(e)
	var from, to complex128
	for _, v := range fixed {
		from, to = from+scale(free.at[v], 1/float64(len(fixed))), to+scale(c.at[v], 1/float64(len(fixed)))
	}
	var straight, mirrored complex128
	drawn, given := 0.0, 0.0
	for _, v := range fixed {
		p, q := free.at[v]-from, c.at[v]-to
		straight, mirrored = straight+q*conjugate(p), mirrored+q*p
		drawn, given = drawn+squared(p), given+squared(q)
	}
	turn, mirror := straight, squared(mirrored) > squared(straight)
	if mirror {
		turn = mirrored
	}
	if drawn > tiny && norm(turn) > tiny {
		turn = scale(turn, math.Sqrt(given/drawn)/norm(turn))
	} else {
		turn = 1
	}
	for v, p := range free.at {
		if p -= from; mirror {
			p = conjugate(p)
		}
		if !c.fixed[v] {
			c.at[v] = to + p*turn
		}
	}
}
