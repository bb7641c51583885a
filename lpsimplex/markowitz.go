package lpsimplex

import "math"

// Gaussian elimination of the basis. Logicals pivot first, at no cost. Each later pivot is a
// singleton where there is one, and otherwise the entry of a shortest column that promises the
// least fill (Markowitz) among those not much smaller than the column's largest.

const (
	// stabilityThreshold is the least size of a pivot, relative to the largest in its column.
	stabilityThreshold = 0.1
	// singularTolerance is the size below which a column counts as dependent on the others.
	singularTolerance = 1e-10
	// columnsSearched is how many of the shortest columns compete for a pivot.
	columnsSearched = 2
)

const none = -1

// activeMatrix is the part of the basis not yet eliminated. Its columns are positions.
type activeMatrix struct {
	rows    [][]Term
	cols    [][]int // the rows of each column; may list rows already eliminated
	count   []int   // the live rows of each column
	rowDone []bool
	singles []int // rows that had one entry when last touched

	// Columns with the same count form a doubly linked list.
	first, next, prev []int
	shortest          int // no column has fewer entries

	place    []int // by column: 1 + its place in the pivot row, else 0
	seen     []int // by place in the pivot row: the last row that had that column
	values   []Term
	slotOf   []int // by column
	variable []int // by slot
}

func (a *activeMatrix) link(c int) {
	n := a.count[c]
	a.prev[c], a.next[c] = none, a.first[n]
	if a.first[n] != none {
		a.prev[a.first[n]] = c
	}
	a.first[n] = c
	a.shortest = min(a.shortest, n)
}

func (a *activeMatrix) unlink(c int) {
	if a.prev[c] == none {
		a.first[a.count[c]] = a.next[c]
	} else {
		a.next[a.prev[c]] = a.next[c]
	}
	if a.next[c] != none {
		a.prev[a.next[c]] = a.prev[c]
	}
}

// factorise rebuilds the factors and reorders the basis to match them. It swaps each dependent
// column for the logical of a row left without a pivot.
func (lp *LP) factorise() {
	f, a := &lp.lu, &lp.lu.active
	before := f.work
	for left := lp.loadBasis(); left > 0; left-- {
		i, c := f.choosePivot()
		if i == none {
			a.unlink(c)
			for _, r := range a.cols[c] {
				if !a.rowDone[r] {
					a.take(r, c)
				}
			}
			lp.vars[lp.head[c]].position = nonbasic
			lp.park(lp.head[c])
			lp.primalFresh, lp.dualFresh = false, false
			continue
		}
		f.eliminate(i, c)
		a.variable = append(a.variable, lp.head[c])
	}
	for i, done := range a.rowDone {
		if !done {
			f.newSlot(i, -1)
			a.variable = append(a.variable, lp.rowVar[i])
		}
	}
	f.size = 0
	for s := range f.slots {
		sl := &f.slots[s]
		kept := sl.terms[:0]
		for _, t := range sl.terms {
			if id := a.slotOf[t.Index]; id != none {
				kept = append(kept, Term{id, t.Value})
			}
		}
		sl.terms = kept
		f.size += len(kept)
		j := a.variable[s]
		f.order[s], f.slotAt[sl.row], lp.head[sl.row] = s, s, j
		lp.vars[j].position, lp.dir[j] = sl.row, 0
	}
	f.work += 3*f.size + 12*len(f.slots)
	f.buildWork = f.work - before
	lp.factored = true
}

// loadBasis pivots on the basic logicals, loads the rest into the active matrix, and returns how
// many columns that has.
func (lp *LP) loadBasis() (columns int) {
	f, a, m := &lp.lu, &lp.lu.active, len(lp.rows)
	f.slots, f.lower, f.updates = f.slots[:0], f.lower[:0], f.updates[:0]
	f.lowerTerms, f.updateTerms = f.lowerTerms[:0], f.updateTerms[:0]
	f.order, f.slotAt, f.byRow = resize(f.order, m), resize(f.slotAt, m), resize(f.byRow, m)
	f.growth, f.waste = 0, 0
	a.rows, a.cols, a.rowDone = resize(a.rows, m), resize(a.cols, m), resize(a.rowDone, m)
	a.count, a.next, a.prev, a.first = resize(a.count, m), resize(a.next, m), resize(a.prev, m), resize(a.first, m+1)
	a.place, a.seen, a.slotOf = resize(a.place, m), resize(a.seen, m), resize(a.slotOf, m)
	a.singles, a.variable, a.shortest = a.singles[:0], a.variable[:0], m
	a.first[m] = none
	for i := range m {
		a.rows[i], a.first[i], a.slotOf[i] = a.rows[i][:0], none, none
		a.rowDone[i] = lp.vars[lp.rowVar[i]].position != nonbasic
	}
	for c, j := range lp.head {
		col := lp.cols[j]
		if len(col) == 1 && lp.rowVar[col[0].Index] == j {
			a.slotOf[c] = f.newSlot(col[0].Index, -1)
			a.variable = append(a.variable, j)
			continue
		}
		live := a.cols[c][:0]
		for _, t := range col {
			a.rows[t.Index] = append(a.rows[t.Index], Term{c, t.Value})
			if !a.rowDone[t.Index] {
				live = append(live, t.Index)
			}
		}
		a.cols[c], a.count[c] = live, len(live)
		a.link(c)
		f.work += 2 * len(col)
		columns++
	}
	for s := range f.slots {
		f.slots[s].terms = append(f.slots[s].terms, a.rows[f.slots[s].row]...)
	}
	for i, row := range a.rows {
		if len(row) == 1 && !a.rowDone[i] {
			a.singles = append(a.singles, i)
		}
	}
	return columns
}

// choosePivot returns the next pivot, or none and a column that is dependent.
func (f *factor) choosePivot() (row, col int) {
	a := &f.active
	for a.first[a.shortest] == none {
		a.shortest++
	}
	for a.shortest > 1 && len(a.singles) > 0 {
		i := a.singles[len(a.singles)-1]
		a.singles = a.singles[:len(a.singles)-1]
		// A row singleton changes no other entry, so it needs no test against its column.
		if !a.rowDone[i] && len(a.rows[i]) == 1 && math.Abs(a.rows[i][0].Value) > 1e-4 {
			return i, a.rows[i][0].Index
		}
	}
	leastFill, searched := math.MaxInt, 0
	for n := a.shortest; n < len(a.first); n++ {
		for c := a.first[n]; c != none; c = a.next[c] {
			largest := 0.0
			a.values = a.values[:0]
			for _, i := range a.cols[c] {
				if !a.rowDone[i] {
					size := math.Abs(a.rows[i][find(a.rows[i], c)].Value)
					a.values = append(a.values, Term{i, size})
					if size > largest {
						largest = size
					}
					f.work += 2 + len(a.rows[i])/2
				}
			}
			if largest < singularTolerance {
				return none, c
			}
			for _, t := range a.values {
				if fill := (n - 1) * (len(a.rows[t.Index]) - 1); fill < leastFill && t.Value >= stabilityThreshold*largest {
					leastFill, row, col = fill, t.Index, c
				}
			}
			if searched++; searched == columnsSearched || leastFill <= 2 {
				return row, col
			}
		}
	}
	return row, col
}

// take removes the entry (i, c) from its row and returns it.
func (a *activeMatrix) take(i, c int) float64 {
	row := a.rows[i]
	k, last := find(row, c), len(row)-1
	value := row[k].Value
	row[k] = row[last]
	a.rows[i] = row[:last]
	return value
}

// eliminate pivots on (p, c): row p joins U, and the multipliers that clear column c join L.
func (f *factor) eliminate(p, c int) {
	a := &f.active
	pivot := a.take(p, c)
	pivotRow := a.rows[p]
	a.rowDone[p] = true
	a.unlink(c)
	s := f.newSlot(p, pivot)
	f.slots[s].terms = append(f.slots[s].terms, pivotRow...)
	a.slotOf[c] = s
	for k, t := range pivotRow {
		a.unlink(t.Index)
		a.count[t.Index]--
		a.place[t.Index], a.seen[k] = k+1, none
	}
	from := len(f.lowerTerms)
	for _, i := range a.cols[c] {
		if a.rowDone[i] {
			continue
		}
		multiplier := a.take(i, c) / pivot
		if math.Abs(multiplier) > dropTolerance {
			f.lowerTerms = append(f.lowerTerms, Term{i, multiplier})
			a.subtract(i, multiplier, pivotRow)
		}
		if len(a.rows[i]) == 1 {
			a.singles = append(a.singles, i)
		}
		f.work += 4 + 2*len(a.rows[i]) + len(pivotRow)
	}
	if len(f.lowerTerms) > from {
		f.lower = append(f.lower, eta{p, from, len(f.lowerTerms)})
	}
	for _, t := range pivotRow {
		a.place[t.Index] = 0
		a.link(t.Index)
	}
	f.work += 10 + 6*len(pivotRow)
}

// subtract takes multiplier times the pivot row from row i.
func (a *activeMatrix) subtract(i int, multiplier float64, pivotRow []Term) {
	if len(pivotRow) == 0 {
		return
	}
	row := a.rows[i]
	for k := range row {
		if place := a.place[row[k].Index]; place != 0 {
			row[k].Value -= multiplier * pivotRow[place-1].Value
			a.seen[place-1] = i
		}
	}
	for k, t := range pivotRow {
		if a.seen[k] != i {
			row = append(row, Term{t.Index, -multiplier * t.Value})
			a.cols[t.Index] = append(a.cols[t.Index], i)
			a.count[t.Index]++
		}
	}
	a.rows[i] = row
}
