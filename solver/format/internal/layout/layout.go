// Package layout places the nodes of a graph for drawing, deterministically and in linear time.
//
// Each component is drawn so that distances on the page match distances in the graph (stress.go).
// Components with fixed nodes are fitted around those (anchor.go), and the others are packed in
// rows. Last, nodes that lie too close are pushed apart (spread.go). A point is a complex number.
//
// gonum's layouts are not used: neither can hold some nodes fixed, and Isomap takes cubic time.
package layout

import (
	"math"
	"slices"
	"sort"
)

// Edge joins the nodes U and V. Its cost shapes the drawing only in a nearly complete graph, where
// counting hops would put all nodes equally far apart.
type Edge struct {
	U, V int
	Cost float64
}

// defaultUnit is the length of a typical edge where no fixed nodes set the scale.
const defaultUnit = 100

// Place sets the points that are not fixed.
func Place(points []complex128, fixed []bool, edges []Edge) {
	unit := typicalLength(points, fixed, edges)
	effort := planEffort(len(points), len(edges))
	var loose []*component
	var anchored []complex128
	for _, c := range components(len(points), edges) {
		c.load(points, fixed, unit)
		if slices.Contains(c.fixed, true) {
			c.anchor(effort)
			anchored = append(anchored, c.at...)
			c.store(points, unit)
		} else {
			c.draw(effort)
			loose = append(loose, c)
		}
	}
	pack(loose, anchored)
	for _, c := range loose {
		c.store(points, unit)
	}
}

// component is a connected part of the graph, numbered from 0 and measured in typical edges.
type component struct {
	nodes []int   // the index of each in the whole graph
	arcs  [][]arc // one for each neighbour
	at    []complex128
	fixed []bool
}

type arc struct {
	to     int
	length float64
}

// components splits the graph, dropping loops and all but the cheapest of parallel edges.
// The nodes of each come in breadth-first order, and the arcs' lengths hold the costs.
func components(n int, edges []Edge) []*component {
	arcs := make([][]arc, n)
	for _, e := range edges {
		if e.U != e.V {
			arcs[e.U] = append(arcs[e.U], arc{e.V, e.Cost})
			arcs[e.V] = append(arcs[e.V], arc{e.U, e.Cost})
		}
	}
	for _, list := range arcs { // so that the order of the edges does not matter
		sort.Slice(list, func(i, j int) bool {
			a, b := list[i], list[j]
			return a.to < b.to || a.to == b.to && a.length < b.length
		})
	}
	var all []*component
	local, lastFrom := slices.Repeat([]int{-1}, n), slices.Repeat([]int{-1}, n)
	for start := range n {
		if local[start] >= 0 {
			continue
		}
		c := &component{nodes: []int{start}}
		local[start] = 0
		for i := 0; i < len(c.nodes); i++ {
			u := c.nodes[i]
			kept := arcs[u][:0]
			for _, a := range arcs[u] {
				if local[a.to] < 0 {
					local[a.to], c.nodes = len(c.nodes), append(c.nodes, a.to)
				}
				if lastFrom[a.to] != u {
					lastFrom[a.to], kept = u, append(kept, arc{local[a.to], a.length})
				}
			}
			c.arcs = append(c.arcs, kept)
		}
		all = append(all, c)
	}
	return all
}

func (c *component) load(points []complex128, fixed []bool, unit float64) {
	c.at, c.fixed = make([]complex128, len(c.nodes)), make([]bool, len(c.nodes))
	for i, v := range c.nodes {
		if c.fixed[i] = fixed[v]; fixed[v] {
			c.at[i] = scale(points[v], 1/unit)
		}
	}
}

func (c *component) store(points []complex128, unit float64) {
	for i, v := range c.nodes {
		if !c.fixed[i] {
			points[v] = scale(c.at[i], unit)
		}
	}
}

// typicalLength is the median length of the edges between fixed nodes, or failing those the
// spacing that the fixed nodes' extent suggests.
func typicalLength(points []complex128, fixed []bool, edges []Edge) float64 {
	var placed []complex128
	for i, p := range points {
		if fixed[i] {
			placed = append(placed, p)
		}
	}
	low, high := bounds(placed)
	extent := norm(high - low)
	if extent < tiny {
		return defaultUnit
	}
	var lengths []float64
	for _, e := range edges {
		if d := norm(points[e.U] - points[e.V]); fixed[e.U] && fixed[e.V] && d > extent*tiny {
			lengths = append(lengths, d)
		}
	}
	if len(lengths) == 0 {
		return extent / math.Sqrt(float64(len(points)))
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// pack moves the components into rows, tallest first, below the points that are placed already.
func pack(loose []*component, placed []complex128) {
	const gap, aspect = 1, 1.5
	type box struct {
		*component
		low, size complex128
	}
	low, high := bounds(placed)
	width, area := real(high-low), 0.0
	boxes := make([]box, len(loose))
	for i, c := range loose {
		from, to := bounds(c.at)
		boxes[i] = box{c, from, to - from}
		width = max(width, real(to-from))
		area += (real(to-from) + gap) * (imag(to-from) + gap)
	}
	width = max(width, math.Sqrt(area*aspect))
	sort.SliceStable(boxes, func(i, j int) bool { return imag(boxes[i].size) > imag(boxes[j].size) })
	x, top, height := 0.0, imag(low)-gap, 0.0
	for _, b := range boxes {
		if x > 0 && x+real(b.size) > width {
			x, top, height = 0, top-height-gap, 0
		}
		shift := complex(real(low)+x, top-imag(b.size)) - b.low
		for i := range b.at {
			b.at[i] += shift
		}
		x, height = x+real(b.size)+gap, max(height, imag(b.size))
	}
}

// tiny is a length below which two points count as one, so that nothing is divided by it.
const tiny = 1e-9

func bounds(points []complex128) (low, high complex128) {
	for i, p := range points {
		if i == 0 {
			low, high = p, p
		}
		low = complex(min(real(low), real(p)), min(imag(low), imag(p)))
		high = complex(max(real(high), real(p)), max(imag(high), imag(p)))
	}
	return low, high
}

func squared(p complex128) float64 { return real(p)*real(p) + imag(p)*imag(p) }

func norm(p complex128) float64 { return math.Sqrt(squared(p)) }

func scale(p complex128, by float64) complex128 { return complex(real(p)*by, imag(p)*by) }

func conjugate(p complex128) complex128 { return complex(real(p), -imag(p)) }

func centre(points []complex128) (sum complex128) {
	for _, p := range points {
		sum += p
	}
	return scale(sum, 1/float64(len(points)))
}

// direction is the i-th of a sequence of unit vectors that stays evenly spread at any length.
func direction(i int) complex128 {
	const goldenAngle = 2.399963229728653
	sin, cos := math.Sincos(goldenAngle * float64(i))
	return complex(cos, sin)
}
