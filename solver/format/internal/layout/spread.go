package layout

import (
	"math"
	"slices"
)

// clearance is the least distance wanted between two nodes, in typical edges.
const clearance = 0.5

// spread makes room for every node. A graph with short paths everywhere comes out of stress
// minimisation as a crowded disc, so that is enlarged first.
func (c *component) spread() {
	const areaPerNode = 0.7
	// The inner half of the nodes decides, since a few long tails say nothing of the core.
	middle := complex(median(c.at, 1), median(c.at, -1i))
	radii := make([]float64, len(c.at))
	for v, p := range c.at {
		radii[v] = squared(p - middle)
	}
	slices.Sort(radii)
	half := len(radii) / 2
	if by := math.Sqrt(float64(half) * areaPerNode / (math.Pi*radii[half] + tiny)); by > 1 {
		for v, p := range c.at {
			c.at[v] = scale(p, by)
		}
	}
	c.separate()
}

// median returns the median x of the points once they are multiplied by turn.
func median(points []complex128, turn complex128) float64 {
	xs := make([]float64, len(points))
	for i, p := range points {
		xs[i] = real(p * turn)
	}
	slices.Sort(xs)
	return xs[len(xs)/2]
}

// separate pushes free nodes away from any node within the clearance. It finds those in a hashed
// grid, and looks at only a few in each cell, so that a heap of nodes costs no more than a spread.
func (c *component) separate() {
	const rounds, perCell = 40, 8
	n := len(c.at)
	first, next := make([]int32, 2*n+1), make([]int32, n) // lists of node + 1, ended by 0
	cell := func(p complex128, dx, dy int) int {
		x, y := int64(math.Floor(real(p)/clearance))+int64(dx), int64(math.Floor(imag(p)/clearance))+int64(dy)
		return int(uint64(x*73856093+y*19349663) % uint64(len(first)))
	}
	for round, crowded := 0, true; round < rounds && crowded; round++ {
		crowded = false
		clear(first)
		for v, p := range c.at {
			h := cell(p, 0, 0)
			next[v], first[h] = first[h], int32(v+1)
		}
		for v, p := range c.at {
			var push complex128
			for i := 0; i < 9 && !c.fixed[v]; i++ {
				u := first[cell(p, i%3-1, i/3-1)]
				for seen := 0; u != 0 && seen < perCell; u, seen = next[u-1], seen+1 {
					away := p - c.at[u-1]
					if int(u-1) == v || squared(away) > 0.8*clearance*clearance {
						continue
					}
					if squared(away) < tiny {
						away = scale(direction(v), clearance/100)
					}
					push, crowded = push+towards(0, away, (clearance-norm(away))*0.6), true
				}
			}
			c.at[v] += towards(0, push, min(norm(push), clearance))
		}
	}
}
