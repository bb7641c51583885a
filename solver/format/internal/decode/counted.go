package decode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// Lists with no header often start with a line of counts, which must not become an edge.

// wholeCells returns a row's cells as whole numbers, or nil unless all are.
func wholeCells(w row) []int {
	counts := make([]int, len(w.cells))
	for i, cell := range w.cells {
		n, err := strconv.ParseUint(cell, 10, 31)
		if err != nil {
			return nil
		}
		counts[i] = int(n)
	}
	return counts
}

// readCounted reads a headless list that starts with counts or with its nodes, and reports whether it is one.
func (g *grid) readCounted() (bool, error) {
	counts, rest := wholeCells(g.rows[0]), g.rows[1:]
	if len(counts) != 2 && len(counts) != 3 || len(rest) == 0 {
		return g.readNodesThenEdges(g.rows, 0)
	}
	n, m, width := counts[0], counts[1], len(rest[0].cells)
	wider := len(counts) == 2 && width > 2
	switch {
	case g.delimiter == ' ' && isMETIS(rest, n, m):
		return true, foreign{name: "a METIS graph, with each node's neighbours on a line", fix: asTables}.refusal()
	case m == len(rest) && (wider || numbersNodes(rest, n) && (m > n || g.delimiter == ' ' && len(counts) == 2)):
		g.noteCounts()
		g.rows = rest
		return true, g.gather(false)
	case len(counts) == 2 && n+m == len(rest) && m > 0:
		if done, err := g.readNodesThenEdges(rest, n); done {
			g.noteCounts()
			return true, err
		}
	case wider && m < len(rest) && len(rest[m].cells) == 1 && width == 3 && wholeCells(rest[m]) != nil:
		return true, g.readSteiner(n, rest[:m], rest[m:])
	}
	if wider {
		return true, g.Errorf(g.rows[0].at, "this line seems to promise %d nodes and %d edges, but is followed by %s; correct the counts, or remove the line", n, m, codec.Count(len(rest), "row"))
	}
	return g.readNodesThenEdges(g.rows, 0)
}

func (g *grid) noteCounts() {
	g.Notef("The numbers on %s were read as the counts of nodes and edges.", g.Place(g.rows[0].at))
}

// numbersNodes reports whether each row starts with two of the numbers from 0 to n.
func numbersNodes(rows []row, n int) bool {
	return !slices.ContainsFunc(rows, func(w row) bool {
		ends := wholeCells(row{cells: []string{w.cell(0), w.cell(1)}})
		return ends == nil || max(ends[0], ends[1]) > n
	})
}

// isMETIS reports whether rows list the neighbours of the nodes 1 to n, and so each of m edges twice.
func isMETIS(rows []row, n, m int) bool {
	if len(rows) != n || n > network.MaxNodes {
		return false
	}
	arcs, balance := 0, map[[2]int]int{}
	for i, w := range rows {
		for _, j := range wholeCells(w) {
			if arcs++; arcs > min(2*m, 2*network.MaxEdges) {
				return false
			}
			ends := [2]int{min(i+1, j), max(i+1, j)}
			if balance[ends] += cmp.Compare(i+1, j); balance[ends] == 0 && i+1 != j {
				delete(balance, ends)
			}
		}
	}
	return arcs == 2*m && len(balance) == 0
}

// readNodesThenEdges reads n rows "ID X Y" followed by edges between those ids. Where no count
// gives n, a blank line or a lone count ends the nodes.
func (g *grid) readNodesThenEdges(rows []row, n int) (bool, error) {
	counted := n > 0
	if !counted {
		n = 1 + slices.IndexFunc(rows[1:], func(w row) bool { return w.afterGap || len(w.cells) == 1 })
	}
	if n < 2 || n > network.MaxNodes {
		return false, nil
	}
	nodes, edges, ids := rows[:n], rows[n:], map[string]bool{}
	if len(edges[0].cells) == 1 {
		edges = edges[1:]
	}
	for _, w := range nodes {
		if len(w.cells) != 3 || ids[w.cells[0]] || !input.IsFigure(w.cells[1]) || !input.IsFigure(w.cells[2]) {
			return false, nil
		}
		ids[w.cells[0]] = true
	}
	strays := func(w row) bool { return !ids[w.cell(0)] || !ids[w.cell(1)] }
	if len(edges) == 0 || slices.ContainsFunc(edges, strays) || !counted && 2*input.CountFunc(nodes, strays) <= n {
		return false, nil
	}
	g.Notef("The first %d rows were read as nodes, each with its x and y, and the others as edges.", n)
	g.rows, g.name = append([]row{{at: nodes[0].at, cells: []string{"id", "x", "y"}}}, nodes...), "nodes"
	if err := g.gather(true); err != nil {
		return true, err
	}
	g.rows, g.name = edges, "edges"
	return true, g.gather(false)
}

// readSteiner reads a Steiner problem of OR-Library: after the edges come the number of terminals, and those.
func (g *grid) readSteiner(n int, edges, terminals []row) error {
	g.Format, g.Complete = "orlib", true
	if err := cmp.Or(g.numberNodes(g.rows[0].at, n), input.CheckCounts(0, len(edges), 0)); err != nil {
		return err
	}
	for _, w := range edges {
		e, err := g.numberedEdge(w.at, []string{w.cell(0), w.cell(1), w.cell(2)})
		if err != nil {
			return err
		}
		g.Instance.Edges = append(g.Instance.Edges, e)
	}
	var nodes []network.Node
	for _, w := range terminals[1:] {
		for _, cell := range w.cells {
			node, err := g.numberedNode(w.at, cell)
			if err = cmp.Or(err, input.CheckCounts(len(nodes), 0, 0)); err != nil {
				return err
			}
			nodes = append(nodes, *node)
		}
	}
	if promised := wholeCells(terminals[0])[0]; promised != len(nodes) || promised == 0 {
		return g.Errorf(terminals[0].at, "the file promises %d terminals but lists %d; correct the count, or check that the file is whole", promised, len(nodes))
	}
	g.Instance.Demands = codec.RootedDemands(nodes, nodes[0].ID)
	g.Notef("This was read as a Steiner problem of OR-Library. The demands run from the first terminal, node %s.", nodes[0].ID)
	return nil
}

// readMatrixMarket reads a sparse matrix in the Matrix Market format, with an edge for each entry off the diagonal.
func (r *reader) readMatrixMarket() error {
	r.Format = "matrix-market"
	banner := strings.ToLower(r.Text[:input.LineEnd(r.Text, 0)])
	if !strings.Contains(banner, "coordinate") || strings.Contains(banner, "complex") {
		return foreign{name: "a dense or complex Matrix Market file", fix: "write it in coordinate form with real entries, or as CSV"}.refusal()
	}
	rows, err := r.splitRows(0, ' ', input.MaxRows+1)
	if err != nil {
		return err
	}
	var size []int
	if len(rows) > 0 {
		size = wholeCells(rows[0])
	}
	if len(size) != 3 || size[0] != size[1] || size[2] != len(rows)-1 {
		return r.Errorf(0, "the matrix must be square, with as many entries as its line of sizes says; correct that line, or check that the file is whole")
	}
	if err := r.numberNodes(rows[0].at, size[0]); err != nil {
		return err
	}
	g := graph{edges: r.newTable(table.Edges, rows[0].at)}
	for _, w := range rows[1:] {
		if _, err := r.numberedEdge(w.at, []string{w.cell(0), w.cell(1)}); err != nil {
			return err
		}
		if w.cells[0] != w.cells[1] {
			r.set(g.edges, r.addEdge(g, w.cells[0], w.cells[1], w.at), "value", w.cell(2), w.at)
		}
	}
	return nil
}
