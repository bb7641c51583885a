package format

import (
	"strconv"
	"strings"

	"example.com/hopnet/solver/network"
)

// orlibStart recognises OR-Library's matrices: perhaps a name, the size n alone on a line, and
// then lines of numbers too wide for an edge list. It returns n and the offset of the next line.
func orlibStart(text string) (n, start int, ok bool) {
	seen := 0
	for at, line := range lines(text) {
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
func (r *reader) readORLibrary(n, start int) error {
	r.Format = "orlib"
	if err := checkCounts(n, 0, 0); err != nil {
		return err
	}
	if err := checkCounts(0, n*(n-1)/2, 0); err != nil {
		return err
	}
	costs, err := r.orlibNumbers(start, (n+1)*(n+1))
	if err != nil {
		return err
	}
	size := n + 1
	if len(costs) == n*n {
		size = n
	} else if len(costs) != size*size {
		return r.errorf(start, "a matrix for size %d has %d × %d numbers, but %d follow; correct the size, and keep one whole problem to a file", n, size, size, len(costs))
	}
	if err := r.numberNodes(0, size); err != nil {
		return err
	}
	in := r.Instance
	var gap asymmetry
	for i, a := range in.Nodes {
		for j := i + 1; j < size; j++ {
			in.Edges = append(in.Edges, network.Edge{Source: a.ID, Target: in.Nodes[j].ID, Cost: gap.cheaper(costs[i*size+j], costs[j*size+i])})
		}
	}
	gap.note(r)
	if size > n {
		in.Demands = rootedDemands(in.Nodes, in.Nodes[n].ID)
		r.notef("This was read as an OR-Library matrix: the last node, %d, is the root, with a demand to every other. No limit on the size of subtrees applies.", size)
	}
	return nil
}

// orlibColumn is the width of a number in the library's own files, where 31 and 1000 run together
// as "  311000".
const orlibColumn = 4

// orlibNumbers reads the numbers from start on: split at spaces, or in fixed columns if only that
// gives as many as wanted.
func (r *reader) orlibNumbers(start, wanted int) ([]float64, error) {
	var spaced, fixed []float64
	aligned := true
	for at, trimmed := range lines(r.text[start:]) {
		at += start
		for word := range strings.FieldsSeq(trimmed) {
			x, err := r.quantity(at, "a cost", word)
			if err != nil {
				return nil, err
			}
			if spaced = append(spaced, x); len(spaced) > maxFields {
				return nil, r.spend(len(spaced))
			}
		}
		line := strings.TrimRight(r.text[at:lineEnd(r.text, at)], " \t")
		for aligned = aligned && len(line)%orlibColumn == 0; aligned && line != ""; line = line[orlibColumn:] {
			var x float64
			x, aligned = plainNumber(strings.TrimSpace(line[:orlibColumn]))
			fixed = append(fixed, x)
		}
	}
	if aligned && len(spaced) != wanted && len(fixed) == wanted {
		return fixed, nil
	}
	return spaced, nil
}
