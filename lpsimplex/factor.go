package lpsimplex

import (
	"math"
	"slices"
)

// The basis is held as R·L⁻¹·B = U. L comes from the factorisation, and R gains one row operation
// with each Forrest–Tomlin update. The basic variable at position i pivots in row i.
//
// U is stored by rows only. Each pivot has a slot, and U's entries name slots. An update retires
// the leaving column's slot and opens a new one, so it only ever appends: entries that name a
// retired slot are multiplied by zero, and a run of updates is undone by cutting the lists back.

// slot is a pivot of U and the rest of its row.
type slot struct {
	row     int
	inverse float64 // 1 / the pivot
	terms   []Term  // indices are slots later in the order
}

// eta is an elementary matrix: a pivot row and a range of a shared list of terms.
type eta struct{ row, from, to int }

type factor struct {
	slots  []slot
	order  []int // live slots, in the order that makes U upper triangular
	slotAt []int // by position

	lower, updates          []eta
	lowerTerms, updateTerms []Term

	size      int // entries of U
	buildWork int // what the last factorisation cost
	growth    int // entries added by updates since
	waste     int // work spent on those entries

	solution []pair    // by slot; zero at retired slots
	bySlot   []float64 // scratch
	byRow    []float64 // scratch; all zero between uses
	spike    []Term    // R·L⁻¹ times the entering column, from the last solve
	partial  []Term    // the leaving row of U⁻¹, from the last unitRow
	work     int       // not yet reported to the caller
	active   activeMatrix
}

// maxUpdates caps the updates between factorisations, to bound the loss of accuracy.
const maxUpdates = 120

// stale reports whether the updates have cost more than a new factorisation would.
func (f *factor) stale() bool { return len(f.updates) >= maxUpdates || f.waste > f.buildWork }

func (f *factor) newSlot(row int, pivot float64) int {
	s := len(f.slots)
	f.slots, f.solution, f.bySlot = resize(f.slots, s+1), resize(f.solution, s+1), resize(f.bySlot, s+1)
	f.slots[s] = slot{row: row, inverse: 1 / pivot, terms: f.slots[s].terms[:0]}
	return s
}

// addRow extends the basis by a new row and its logical, which pivots before all others.
func (f *factor) addRow(terms []Term, vars []variable) {
	s := f.newSlot(len(f.slotAt), -1)
	row := f.slots[s].terms
	for _, t := range terms {
		if p := vars[t.Index].position; p != nonbasic {
			row = append(row, Term{f.slotAt[p], t.Value})
		}
	}
	f.slots[s].terms = row
	f.size += len(row)
	f.slotAt = append(f.slotAt, s)
	f.byRow = resize(f.byRow, len(f.slotAt))
	f.order = slices.Insert(f.order, 0, s)
}

// solve returns the nonzeros of B⁻¹ times both vectors of rhs, appended to out[:0], and zeroes rhs.
// Only positions where the first vector is nonzero are listed.
func (f *factor) solve(rhs []pair, out []entry) []entry {
	for _, e := range f.lower {
		if v := rhs[e.row]; v.a != 0 || v.b != 0 {
			for _, t := range f.lowerTerms[e.from:e.to] {
				r := &rhs[t.Index]
				r.a -= t.Value * v.a
				r.b -= t.Value * v.b
			}
		}
	}
	for _, e := range f.updates {
		v := rhs[e.row]
		for _, t := range f.updateTerms[e.from:e.to] {
			r := &rhs[t.Index]
			v.a -= t.Value * r.a
			v.b -= t.Value * r.b
		}
		rhs[e.row] = v
	}
	out, spike, solution, slots, order := out[:0], f.spike[:0], f.solution, f.slots, f.order
	for k := len(order) - 1; k >= 0; k-- {
		id := order[k]
		s := &slots[id]
		a, b := rhs[s.row].a, rhs[s.row].b
		if math.Abs(a) > dropTolerance {
			spike = append(spike, Term{s.row, a})
		}
		terms := s.terms
		for ; len(terms) >= 2; terms = terms[2:] {
			p, q := &solution[terms[0].Index], &solution[terms[1].Index]
			a -= terms[0].Value*p.a + terms[1].Value*q.a
			b -= terms[0].Value*p.b + terms[1].Value*q.b
		}
		if len(terms) == 1 {
			p := &solution[terms[0].Index]
			a -= terms[0].Value * p.a
			b -= terms[0].Value * p.b
		}
		a, b = a*s.inverse, b*s.inverse
		solution[id] = pair{a, b}
		if math.Abs(a) > dropTolerance {
			out = append(out, entry{s.row, a, b})
		}
	}
	clear(rhs)
	f.spike = spike
	f.work += 2*len(order) + f.size + len(f.lowerTerms)/2 + len(f.updateTerms)
	return out
}

// unitRow returns the nonzeros of row p of B⁻¹, appended to out[:0].
func (f *factor) unitRow(p int, out []Term) []Term {
	clear(f.bySlot)
	f.bySlot[f.slotAt[p]] = 1
	return f.solveTransposed(out)
}

// solveTransposed returns the nonzeros of B⁻ᵀ times the vector in bySlot, appended to out[:0].
func (f *factor) solveTransposed(out []Term) []Term {
	bySlot, byRow, partial := f.bySlot, f.byRow, f.partial[:0]
	work := 2*len(f.order) + len(f.lowerTerms)
	for _, id := range f.order {
		if v := bySlot[id]; math.Abs(v) > dropTolerance {
			s := &f.slots[id]
			v *= s.inverse
			byRow[s.row] = v
			partial = append(partial, Term{s.row, v})
			scatter(bySlot, -v, s.terms)
			work += len(s.terms) + 2
		}
	}
	f.partial = partial
	for k := len(f.updates) - 1; k >= 0; k-- {
		if e := f.updates[k]; byRow[e.row] != 0 {
			scatter(byRow, -byRow[e.row], f.updateTerms[e.from:e.to])
			work += e.to - e.from
		}
	}
	for k := len(f.lower) - 1; k >= 0; k-- {
		e := f.lower[k]
		v := byRow[e.row]
		for _, t := range f.lowerTerms[e.from:e.to] {
			v -= t.Value * byRow[t.Index]
		}
		byRow[e.row] = v
	}
	out = out[:0]
	for i, v := range byRow {
		if math.Abs(v) > dropTolerance {
			out = append(out, Term{i, v})
		}
	}
	clear(byRow)
	f.work += work
	return out
}

// replace swaps the column at position p for the one last solved, whose entry there is pivot.
// The last transposed solve must have been unitRow(p).
func (f *factor) replace(p int, pivot float64) {
	old := f.slotAt[p]
	oldPivot := 1 / f.slots[old].inverse
	from := len(f.updateTerms)
	for _, t := range f.partial {
		if t.Index != p {
			f.updateTerms = append(f.updateTerms, Term{t.Index, -t.Value * oldPivot})
		}
	}
	f.updates = append(f.updates, eta{p, from, len(f.updateTerms)})

	s := f.newSlot(p, oldPivot*pivot)
	for _, t := range f.spike {
		if t.Index != p {
			row := &f.slots[f.slotAt[t.Index]]
			row.terms = append(row.terms, Term{s, t.Value})
		}
	}
	k := slices.Index(f.order, old)
	copy(f.order[k:], f.order[k+1:])
	f.order[len(f.order)-1] = s
	f.slotAt[p] = s
	f.solution[old] = pair{}

	f.size += len(f.spike) - len(f.slots[old].terms)
	f.growth += len(f.spike) + len(f.partial)
	f.waste += f.growth
	f.work += k/2 + 2*len(f.spike) + len(f.partial)
}

// factorMark is a state of the factors that later updates can be undone to.
type factorMark struct {
	order, slotAt, lengths                    []int
	updates, updateTerms, size, growth, waste int
}

func (f *factor) mark(m *factorMark) {
	m.order, m.slotAt = append(m.order[:0], f.order...), append(m.slotAt[:0], f.slotAt...)
	m.lengths = resize(m.lengths, len(f.slots))
	for s := range f.slots {
		m.lengths[s] = len(f.slots[s].terms)
	}
	m.updates, m.updateTerms = len(f.updates), len(f.updateTerms)
	m.size, m.growth, m.waste = f.size, f.growth, f.waste
}

func (f *factor) rewind(m *factorMark) {
	copy(f.order, m.order)
	copy(f.slotAt, m.slotAt)
	f.slots = f.slots[:len(m.lengths)]
	for s, length := range m.lengths {
		f.slots[s].terms = f.slots[s].terms[:length]
	}
	f.updates, f.updateTerms = f.updates[:m.updates], f.updateTerms[:m.updateTerms]
	f.size, f.growth, f.waste = m.size, m.growth, m.waste
}
