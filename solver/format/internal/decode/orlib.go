package decode

import (
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// orlibStart recognises OR-Library's matrices: perhaps a name, the size n alone on a line, and
// then lines of numbers too wide for an edge list. It returns n and the offset of the next line.
func orlibStart(text string) (n, start int, ok bool) {
	seen := 0
	for at, line := range input.Lines(text) {
		if n > 0 {
			onlyDigits := strings.Trim(line, "0123456789. \t") == ""
			return n, at, onlyDigits && len(strings.Fields(line)) > 3
		}
		if seen++; seen > 2 {
			break
		}
		n, _ = strconv.Atoi(line) // 0 where it is the name
	}
	return 0, 0, false
}

// readORLibrary reads the (n+1) × (n+1) costs of a tree problem whose root is the last node.
// Rows wrap freely. A matrix of n × n is taken as a plain cost matrix, with no root.
func (r *reader) readORLibrary() error {
	n, start, _ := orlibStart(r.Text)
	r.Format = "orlib"
	if err := input.CheckCounts(n, 0, 0); err != nil {
		return err
	}
	if err := input.CheckCounts(0, n*(n-1)/2, 0); err != nil {
		return err
	}
	costs, err := r.orlibNumbers(start, (n+1)*(n+1))
	if err != nil {
		return err
	}
	size := n + 1
	if len(costs) == n*n {
		return r.readPlainMatrix(n, start, costs)
	} else if len(costs) != size*size {
		return r.Errorf(start, "a matrix for size %d has %d × %d numbers, but %d follow; correct the size, and keep one whole problem to a file", n, size, size, len(costs))
	}
	if err := r.numberNodes(0, size); err != nil {
		return err
	}
	r.completeGraph(costs)
	r.Instance.Demands = codec.RootedDemands(r.Instance.Nodes, r.Instance.Nodes[n].ID)
	r.Notef("This was read as an OR-Library matrix: the last node, %d, is the root, with a demand to every other. No limit on the size of subtrees applies.", size)
	return nil
}

// readPlainMatrix reads n × n entries like any matrix without names.
func (r *reader) readPlainMatrix(n, at int, entries []float64) error {
	m := unnamedMatrix(make([]row, n))
	for i, x := range entries {
		w := &m.rows[i/n]
		w.at, w.cells = at, append(w.cells, codec.FormatNumber(x))
	}
	return (&grid{reader: r}).readMatrix(m)
}

// orlibColumn is the width of a number in the library's own files, where 31 and 1000 run together
// as "  311000".
const orlibColumn = 4

// orlibNumbers reads the numbers from start on: split at spaces, or in fixed columns if only that
// gives as many as wanted.
func (r *reader) orlibNumbers(start, wanted int) ([]float64, error) {
	var spaced, fixed []float64
	aligned := true
	for at, trimmed := range input.Lines(r.Text[start:]) {
		at += start
		for word := range strings.FieldsSeq(trimmed) {
			x, err := r.Quantity(at, "a cost", word)
			if err != nil {
				return nil, err
			}
			if spaced = append(spaced, x); len(spaced) > input.MaxFields {
				return nil, r.Spend(len(spaced))
			}
		}
		line := strings.TrimRight(r.Text[at:input.LineEnd(r.Text, at)], " \t")
		for aligned = aligned && len(line)%orlibColumn == 0; aligned && line != ""; line = line[orlibColumn:] {
			var x float64
			x, aligned = input.PlainNumber(strings.TrimSpace(line[:orlibColumn]))
			fixed = append(fixed, x)
		}
	}
	if aligned && len(spaced) != wanted && len(fixed) == wanted {
		return fixed, nil
	}
	return spaced, nil
}
