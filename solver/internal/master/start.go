package master

import "example.com/hopnet/lpsimplex"

// Start is a basis together with the cuts that are tight in it, to resume from later.
type Start struct {
	basis lpsimplex.Basis // the columns and the permanent rows
	tight []*cut
	size  int
}

// Save records the basis of the last solve.
func (m *Master) Save() *Start {
	m.lp.Basis(&m.basis)
	s := &Start{basis: lpsimplex.Basis{
		Columns: append([]lpsimplex.State(nil), m.basis.Columns...),
		Rows:    append([]lpsimplex.State(nil), m.basis.Rows[:len(m.permanent)]...),
	}}
	for i, c := range m.rows {
		if m.basis.Rows[len(m.permanent)+i] != lpsimplex.Basic {
			if s.tight = append(s.tight, c); !c.saved {
				c.saved, s.size = true, s.size+80+16*len(c.terms)
			}
		}
	}
	m.clock.Spend(2*len(m.columns) + 4*len(m.rows))
	return s
}

// Size returns about how many bytes the Start keeps alive. A cut counts for the first that holds it.
func (s *Start) Size() int { return s.size + len(s.basis.Columns) + len(s.basis.Rows) + 8*cap(s.tight) }

// Resume returns to a saved basis, bringing back its cuts. Other cuts that have been slack for
// age solves go to the pool.
func (m *Master) Resume(s *Start, age int) {
	for _, c := range s.tight {
		c.idle = -1
	}
	m.remove(func(c *cut) bool { return c.idle >= age })
	for _, c := range s.tight {
		m.queue(c)
	}
	m.flush()
	for _, c := range s.tight {
		c.idle = -1
	}
	m.basis.Columns = append(m.basis.Columns[:0], s.basis.Columns...)
	m.basis.Rows = append(m.basis.Rows[:0], s.basis.Rows...)
	for _, c := range m.rows {
		state := lpsimplex.Basic
		if c.idle < 0 {
			state, c.idle = lpsimplex.AtLower, 0
		} else {
			c.idle++
		}
		m.basis.Rows = append(m.basis.Rows, state)
	}
	m.lp.SetBasis(&m.basis)
	m.clock.Spend(6 * (len(m.columns) + len(m.rows)))
}

// Inherit takes over the tight cuts of a master whose columns are the first of m's, and the bounds of
// the columns that cost anything there. Free ones may have been fixed by a choice that m does not share.
func (m *Master) Inherit(from *Master, s *Start) {
	for col := range from.Lower {
		if from.Cost[col] > 0 {
			m.Fix(col, from.Lower[col], from.Upper[col])
		}
	}
	for _, c := range s.tight {
		m.Impose(c.terms, c.lower)
	}
}
