package master

import (
	"math"
	"slices"
)

// cut is the inequality terms·x ≥ lower.
type cut struct {
	terms  []Term
	lower  float64
	key    uint64
	idle   int  // solves for which it has been slack in the LP, or scans it has passed in the pool
	inLP   bool // or waiting to enter it
	pooled bool // listed in the pool, which it leaves at the next scan if it is inLP
	saved  bool // in some Start
}

// Violation returns by how much Point falls short of terms·x ≥ lower.
func (m *Master) Violation(terms []Term, lower float64) float64 {
	point := m.Point
	for ; len(terms) >= 4; terms = terms[4:] {
		lower -= terms[0].Value*point[terms[0].Index] + terms[1].Value*point[terms[1].Index] +
			terms[2].Value*point[terms[2].Index] + terms[3].Value*point[terms[3].Index]
	}
	for _, t := range terms {
		lower -= t.Value * point[t.Index]
	}
	return lower
}

// Cut queues terms·x ≥ lower for the next solve if Point violates it and the LP lacks it, and
// reports whether it did. The terms are copied.
func (m *Master) Cut(terms []Term, lower float64) bool {
	return m.Violation(terms, lower) > m.Tolerance && m.Impose(terms, lower)
}

// Impose is Cut without the test for violation. Neither takes a cut once the clock has expired,
// since it may come from a search that was cut short.
func (m *Master) Impose(terms []Term, lower float64) bool {
	if !m.clock.Spend(20 + 8*len(terms)) {
		return false
	}
	key, live := mix(0, lower), 0
	for _, t := range terms {
		if !m.vanishes(t.Index) {
			key += mix(t.Index+1, t.Value) // A sum, so that the order of the terms does not matter.
			live++
		}
	}
	c := m.known[key]
	if c == nil {
		c = &cut{terms: make([]Term, 0, live), lower: lower, key: key}
		for _, t := range terms {
			if !m.vanishes(t.Index) {
				c.terms = append(c.terms, t)
			}
		}
		m.known[key] = c
		m.Added++
	}
	return m.queue(c)
}

func (m *Master) vanishes(col int) bool { return m.Upper[col] == 0 && m.Lower[col] == 0 }

// mix hashes an index and a value, ignoring the value's last twelve bits.
func mix(index int, value float64) uint64 {
	h := (math.Float64bits(value)+1<<11)>>12 ^ uint64(index)*0x9e3779b97f4a7c15
	h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>29) * 0x94d049bb133111eb
	return h ^ h>>32
}

func (m *Master) queue(c *cut) bool {
	if c.inLP {
		return false
	}
	c.inLP, c.idle = true, 0
	m.pending = append(m.pending, c)
	return true
}

// Pending returns the number of cuts queued since the last solve.
func (m *Master) Pending() int { return len(m.pending) }

// Purge moves the cuts that have been slack for age solves to the pool. Since that costs a new
// factorisation, it waits until they make up a fair share of the rows.
func (m *Master) Purge(age int) {
	stale := 0
	for _, c := range m.rows {
		if c.idle >= age {
			stale++
		}
	}
	if stale >= 8+(len(m.permanent)+len(m.rows))/6 {
		m.remove(func(c *cut) bool { return c.idle >= age })
	}
}

// remove moves the slack cuts that drop selects to the pool.
func (m *Master) remove(drop func(*cut) bool) {
	m.lp.RemoveRows(func(row int) bool {
		if row < len(m.permanent) || !drop(m.rows[row-len(m.permanent)]) {
			return false
		}
		m.rows[row-len(m.permanent)].inLP = false
		return true
	})
	m.rows = slices.DeleteFunc(m.rows, func(c *cut) bool {
		if !c.inLP {
			if c.idle = 0; !c.pooled {
				c.pooled, m.pool = true, append(m.pool, c)
			}
		}
		return !c.inLP
	})
}

// Recall queues the pooled cuts that Point violates, and forgets those that have passed
// patience such scans. It returns how many it queued.
func (m *Master) Recall(patience int) int {
	before, work := len(m.pending), 0
	m.pool = slices.DeleteFunc(m.pool, func(c *cut) bool {
		if !c.inLP {
			work += 8 + len(c.terms)
			if m.Violation(c.terms, c.lower) > m.Tolerance {
				m.queue(c)
			} else if c.idle++; c.idle <= patience {
				return false
			} else if m.known[c.key] == c {
				delete(m.known, c.key)
			}
		}
		c.pooled = false
		return true
	})
	m.clock.Spend(work)
	return len(m.pending) - before
}
