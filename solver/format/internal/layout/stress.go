package layout

import (
	"math"
	"slices"
)

// Stress is the sum over pairs of nodes of (distance on the page − distance in the graph)² divided
// by the latter squared. In a large graph, only the pairs with a neighbour or with one of a few
// well-spread pivots count, each pivot standing for the nodes around it: the sparse stress model of
// Ortmann, Klimenta and Brandes. The first guess is Brandes and Pich's pivot MDS.

// effort is how closely stress is minimised.
type effort struct{ pivots, rounds int }

// planEffort spends about the same on any graph, down to a floor that makes the time linear.
func planEffort(nodes, edges int) effort {
	const termsPerRound, termsInAll = 160_000, 5_000_000
	pivots := min(nodes, max(24, termsPerRound/(1+nodes+edges/8)))
	return effort{pivots, min(200, max(20, termsInAll/(1+pivots*nodes+2*edges)))}
}

// draw lays out a component, with no regard to fixed nodes.
func (c *component) draw(e effort) {
	n := len(c.at)
	if n <= 2 {
		c.at[n-1] = complex(float64(n-1), 0)
		return
	}
	c.setLengths()
	pivots := c.choosePivots(min(n, e.pivots))
	c.firstGuess(pivots)
	for range e.rounds {
		c.relax(pivots)
	}
	c.level()
	c.spread()
}

// setLengths turns the arcs' costs into the lengths to aim for.
func (c *component) setLengths() {
	n, count, total := len(c.at), 0, 0.0
	for _, arcs := range c.arcs {
		for _, a := range arcs {
			count, total = count+1, total+a.length
		}
	}
	byCost := n > 4 && 3*count >= 2*n*(n-1) && total > 0
	mean := math.Sqrt(float64(n)) / 2 // between random points with a unit square each
	for _, arcs := range c.arcs {
		for i := range arcs {
			length := 1.0
			if byCost {
				length = mean * max(0.05, min(4, arcs[i].length/total*float64(count)))
			}
			arcs[i].length = length
		}
	}
}

// pivot is a node with its distance from, and the weight of its pair with, every node.
type pivot struct {
	node             int
	distance, weight []float32
}

// choosePivots picks each pivot as far as possible from those before it.
func (c *component) choosePivots(count int) []pivot {
	n := len(c.at)
	pivots := make([]pivot, count)
	nearest, owner := slices.Repeat([]float32{math.MaxFloat32}, n), make([]int, n)
	next := n - 1 // last in breadth-first order, so on the rim
	for p := range pivots {
		pivots[p] = pivot{node: next, distance: c.distances(next)}
		for v, d := range pivots[p].distance {
			if d < nearest[v] {
				nearest[v], owner[v] = d, p
			}
		}
		next = slices.Index(nearest, slices.Max(nearest))
	}
	// For node v, a pivot stands for the nodes of its region that are at most half as far from it.
	regions := make([][]float32, count)
	for v, p := range owner {
		regions[p] = append(regions[p], nearest[v])
	}
	for p, region := range regions {
		slices.Sort(region)
		pivots[p].weight = make([]float32, n)
		for v, d := range pivots[p].distance {
			if d > 0 {
				within, _ := slices.BinarySearch(region, d*0.501)
				pivots[p].weight[v] = float32(within) / (d * d)
			}
		}
	}
	return pivots
}

// distances corrects labels from a queue. With unit lengths that is breadth-first search, and with
// costs the graph is nearly complete, so shortest paths have few edges.
func (c *component) distances(from int) []float32 {
	distance := slices.Repeat([]float32{math.MaxFloat32}, len(c.at))
	queued := make([]bool, len(c.at))
	distance[from] = 0
	queue := append(make([]int, 0, len(c.at)), from)
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		queued[u] = false
		for _, a := range c.arcs[u] {
			if d := distance[u] + float32(a.length); d < distance[a.to] {
				if distance[a.to] = d; !queued[a.to] {
					queued[a.to], queue = true, append(queue, a.to)
				}
			}
		}
	}
	return distance
}

// firstGuess projects the doubly centred squared distances to a few pivots on their two main axes,
// found by power iteration. A small offset parts the nodes that no pivot tells apart.
func (c *component) firstGuess(pivots []pivot) {
	const most, iterations = 24, 20
	pivots = pivots[:min(len(pivots), most)]
	n := len(c.at)
	rows, mean := make([][]float64, len(pivots)), make([]float64, n)
	for p := range pivots {
		rows[p] = make([]float64, n)
		sum := 0.0
		for _, d := range pivots[p].distance {
			sum += float64(d) * float64(d)
		}
		for v, d := range pivots[p].distance {
			rows[p][v] = float64(d)*float64(d) - sum/float64(n)
			mean[v] += rows[p][v] / float64(len(pivots))
		}
	}
	for v := range c.at {
		c.at[v] = direction(v * v)
	}
	next := make([]complex128, n)
	for range iterations {
		clear(next)
		for _, row := range rows {
			var dot complex128
			for v, x := range row {
				dot += scale(c.at[v], x-mean[v])
			}
			for v, x := range row {
				next[v] += scale(dot, x-mean[v])
			}
		}
		orthonormalise(next)
		copy(c.at, next)
	}
	// Scale so that distances from the first pivot are right on average.
	have, want := tiny, 0.0
	for v, d := range pivots[0].distance {
		have, want = have+norm(c.at[v]-c.at[pivots[0].node]), want+float64(d)
	}
	for v := range c.at {
		c.at[v] = scale(c.at[v], want/have) + scale(direction(v), 0.5)
	}
}

// orthonormalise treats the points' x and y as two vectors.
func orthonormalise(points []complex128) {
	xx, xy, yy := tiny, 0.0, 0.0
	for _, p := range points {
		xx, xy, yy = xx+real(p)*real(p), xy+real(p)*imag(p), yy+imag(p)*imag(p)
	}
	x, y := math.Sqrt(xx), math.Sqrt(max(yy-xy*xy/xx, tiny*xx))
	for i, p := range points {
		points[i] = complex(real(p)/x, (imag(p)-real(p)*xy/xx)/y)
	}
}

// relax moves each node to the weighted mean of the places that its pairs want it in.
func (c *component) relax(pivots []pivot) {
	for v, at := range c.at {
		var sum complex128
		total := 0.0
		for _, a := range c.arcs[v] {
			weight := 1 / (a.length * a.length)
			sum, total = sum+scale(towards(c.at[a.to], at, a.length), weight), total+weight
		}
		for i := range pivots {
			p := &pivots[i]
			weight := float64(p.weight[v])
			sum, total = sum+scale(towards(c.at[p.node], at, float64(p.distance[v])), weight), total+weight
		}
		// Overshooting speeds up the slow unbending of long shapes.
		const stride = 1.5
		c.at[v] += scale(scale(sum, 1/total)-at, stride)
	}
}

// towards returns the point at a given distance from p in the direction of q.
func towards(p, q complex128, distance float64) complex128 {
	return p + scale(q-p, distance/(norm(q-p)+tiny))
}

// level centres the drawing and turns it so that it is widest from left to right, as screens are.
func (c *component) level() {
	middle := centre(c.at)
	var moment complex128
	for _, p := range c.at {
		moment += (p - middle) * (p - middle)
	}
	sin, cos := math.Sincos(-math.Atan2(imag(moment), real(moment)) / 2)
	for v, p := range c.at {
		c.at[v] = (p - middle) * complex(cos, sin)
	}
}
