package build

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// foldMatrix leaves one row for each pair of nodes with an entry on either side of the diagonal,
// with the smaller entry.
func (b *builder) foldMatrix(m *mapping.Mapping) error {
	numbers, entries := b.numbers[m.Table], m.Find("entry")
	place := make(map[string]int, len(m.Matrix))
	for i, name := range m.Matrix {
		place[name] = i
	}
	folded := &table.Table{File: m.File, Name: m.Name, At: m.At, Matrix: m.Matrix, Headless: m.Headless, Delimiter: m.Delimiter}
	var costs []float64
	var gap table.Asymmetry
	rowOf := make(map[[2]int]int, len(m.Rows)/2)
	for row, at := range m.Rows {
		x, err := numbers.Quantity(entries, row)
		if err != nil {
			return err
		}
		i, j := place[m.Columns[0].Text(row)], place[m.Columns[1].Text(row)]
		ends := [2]int{min(i, j), max(i, j)}
		if earlier, known := rowOf[ends]; known {
			costs[earlier] = gap.Smaller(costs[earlier], *x)
			continue
		}
		rowOf[ends], costs = folded.AddRow(int(at)), append(costs, *x)
		folded.Fixed(table.Source).Set(len(costs)-1, m.Matrix[ends[0]], int(at))
		folded.Fixed(table.Target).Set(len(costs)-1, m.Matrix[ends[1]], int(at))
	}
	folded.Exact = map[string]bool{}
	for row, x := range costs {
		text := codec.FormatNumber(x)
		folded.Column(entries.Name).Set(row, text, int(folded.Rows[row]))
		folded.Exact[text] = true
	}
	for role, c := range m.Roles {
		m.Roles[role] = folded.Column(c.Name)
	}
	*m.Table = *folded
	b.numbers[m.Table] = table.NewNumbers(m.Table)[m.Table]
	m.CostColumns = nil
	if m.Headless {
		m.File.Notef("The table was read as a matrix of costs without names, so its nodes are numbered from 1.")
	} else {
		m.File.Notef("The table was read as a matrix of costs.")
	}
	gap.Note(m.File.Notes)
	return nil
}

// numberMatrix names the ends of a matrix without names, where the network's nodes are numbered in
// just one way that fits it.
func numberMatrix(m *mapping.Mapping, ends []string, finder *nodeFinder) error {
	n := len(m.Matrix)
	fromZero, fromOne := finder.knows("0"), finder.knows(strconv.Itoa(n))
	if fromZero == fromOne {
		return m.Errorf(0, "the matrix has no names, and the network's nodes are not numbered just from 0 to %d or from 1 to %d; put the nodes' names above it and to its left", n-1, n)
	}
	if fromZero {
		for i, end := range ends {
			number, _ := strconv.Atoi(end)
			ends[i] = strconv.Itoa(number - 1)
		}
	}
	m.File.Notef("The matrix has no names, so its rows were matched to the nodes by their numbers.")
	return nil
}

// foldSymmetric keeps one demand for each pair of a symmetric matrix.
func foldSymmetric(m *mapping.Mapping, demands []network.Demand) []network.Demand {
	amounts := make(map[[2]string]float64, len(demands))
	amountOf := func(d network.Demand) float64 { return *cmp.Or(d.Amount, new(1.0)) }
	for _, d := range demands {
		amounts[[2]string{d.Source[0], d.Target[0]}] = amountOf(d)
	}
	if slices.ContainsFunc(demands, func(d network.Demand) bool { return amounts[[2]string{d.Target[0], d.Source[0]}] != amountOf(d) }) {
		m.File.Notef("Each entry of the matrix above 0 is a demand of that amount.")
		return demands
	}
	m.File.Notef("The matrix is symmetric, so each pair above 0 is one demand of that amount.")
	return slices.DeleteFunc(demands, func(d network.Demand) bool {
		_, first := amounts[[2]string{d.Source[0], d.Target[0]}]
		delete(amounts, [2]string{d.Target[0], d.Source[0]})
		return !first
	})
}
