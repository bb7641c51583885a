package generate

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// spacing is the usual distance between neighbouring nodes.
const spacing = 100

// point has whole coordinates, so that distances compare exactly on every machine.
type point struct{ x, y float64 }

func (p point) squared(q point) float64 { return (p.x-q.x)*(p.x-q.x) + (p.y-q.y)*(p.y-q.y) }

func (b *builder) distance(u, v int) float64 { return math.Sqrt(b.points[u].squared(b.points[v])) }

func latticeColumns(nodes int) int { return int(math.Ceil(math.Sqrt(float64(nodes)))) }

func latticeEdges(nodes int) int {
	columns := latticeColumns(nodes)
	rows := (nodes + columns - 1) / columns
	return 2*nodes - rows - columns
}

// lattice fills a square row by row, from the top left.
func (b *builder) lattice() {
	columns := latticeColumns(b.Nodes)
	for v := range b.Nodes {
		b.points = append(b.points, point{float64(v % columns * spacing), float64(((b.Nodes-1)/columns - v/columns) * spacing)})
	}
}

// circle places the nodes clockwise from the top.
func (b *builder) circle() {
	radius := max(spacing, spacing*float64(b.Nodes)/(2*math.Pi))
	for v := range b.Nodes {
		sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(b.Nodes))
		b.points = append(b.points, point{math.Round(radius * (1 + sin)), math.Round(radius * (1 + cos))})
	}
}

// scatter throws points at a 3:2 rectangle and rejects those that would crowd another's label.
// The discs kept clear cover a third of the area, well below the 55% at which no more would fit.
func (b *builder) scatter() {
	const clearance = 0.65 * spacing
	height := spacing * math.Sqrt(float64(b.Nodes)/1.5)
	for len(b.points) < b.Nodes {
		p := point{math.Round(b.between(0, 1.5*height)), math.Round(b.between(0, height))}
		if !slices.ContainsFunc(b.points, func(q point) bool { return p.squared(q) < clearance*clearance }) {
			b.points = append(b.points, p)
		}
	}
}

// candidate is a pair of nodes that may become an edge. Lower ranks are taken first.
type candidate struct {
	ends    [2]int
	squared float64
	rank    int
}

const (
	spanning = iota // in a minimum spanning tree, which makes the graph connected
	gabriel         // no node lies in the disc on the pair, so no two such edges cross
	other
)

// neighbours joins near points: by rank, and within a rank the nearest first.
func (b *builder) neighbours() [][2]int {
	var near []candidate
	for radius := 2.5 * spacing; len(near) < b.Edges || !rankSpanning(b.Nodes, near); radius *= 1.3 {
		near = b.pairsWithin(radius)
	}
	slices.SortStableFunc(near, func(p, q candidate) int { return p.rank - q.rank })
	edges := make([][2]int, b.Edges)
	for i := range edges {
		edges[i] = near[i].ends
	}
	slices.SortFunc(edges, func(p, q [2]int) int { return slices.Compare(p[:], q[:]) })
	return edges
}

// pairsWithin lists the pairs no further apart than radius, nearest first and ties at random.
func (b *builder) pairsWithin(radius float64) (near []candidate) {
	around := make([][]point, b.Nodes)
	for u, p := range b.points {
		for v := u + 1; v < b.Nodes; v++ {
			if squared := p.squared(b.points[v]); squared <= radius*radius {
				near = append(near, candidate{[2]int{u, v}, squared, other})
				around[u], around[v] = append(around[u], b.points[v]), append(around[v], p)
			}
		}
	}
	for i, c := range near {
		p, q := b.points[c.ends[0]], b.points[c.ends[1]]
		if !slices.ContainsFunc(around[c.ends[0]], func(r point) bool { return r != q && r.squared(p)+r.squared(q) <= c.squared }) {
			near[i].rank = gabriel
		}
	}
	b.random.Shuffle(len(near), func(i, j int) { near[i], near[j] = near[j], near[i] })
	slices.SortStableFunc(near, func(p, q candidate) int { return cmp.Compare(p.squared, q.squared) })
	return near
}

// rankSpanning runs Kruskal's algorithm on sorted pairs and reports whether they connect all nodes.
func rankSpanning(nodes int, near []candidate) bool {
	components := graph.NewComponents(nodes)
	for i, c := range near {
		if components.Join(c.ends[0], c.ends[1]) {
			near[i].rank = spanning
			nodes--
		}
	}
	return nodes == 1
}

// ringAndChords lays the cycle, then gives each node in turn a chord to a random other.
func (b *builder) ringAndChords() [][2]int {
	var edges [][2]int
	joined := map[[2]int]bool{}
	add := func(u, v int) {
		if pair := [2]int{min(u, v), max(u, v)}; u != v && !joined[pair] && len(edges) < b.Edges {
			joined[pair], edges = true, append(edges, [2]int{u, v})
		}
	}
	for v := range b.Nodes {
		add(v, (v+1)%b.Nodes)
	}
	for len(edges) < b.Edges {
		order := b.random.Perm(b.Nodes)
		for i := 1; i < b.Nodes; i += 2 {
			add(order[i-1], order[i])
		}
	}
	return edges
}
