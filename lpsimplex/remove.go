package lpsimplex

// RemoveRows offers each slack row (one whose State is Basic) to drop, in order, and removes those
// for which it returns true. Later rows move up to fill the gaps. The solution stays as it is.
// The function must not call the LP's methods.
func (lp *LP) RemoveRows(drop func(row int) bool) {
	lp.remove(lp.rowVar, true, drop)
}

// RemoveColumns offers each column whose State is not Basic to drop, in order, and removes those
// for which it returns true. Later columns move up to fill the gaps. The basis stays as it is.
// The function must not call the LP's methods.
func (lp *LP) RemoveColumns(drop func(col int) bool) {
	lp.remove(lp.colVar, false, drop)
}

func (lp *LP) remove(candidates []int, basic bool, drop func(int) bool) {
	remap := resize(lp.scratch.remap, len(lp.vars))
	lp.scratch.remap = remap
	clear(remap)
	removed := false
	for k, j := range candidates {
		if v := &lp.vars[j]; (v.position != nonbasic) == basic && drop(k) {
			remap[j], removed = none, true
			lp.primalFresh = lp.primalFresh && (basic || v.x == 0)
		}
	}
	if !removed {
		return
	}

	n := 0
	for j := range lp.vars {
		if remap[j] != none {
			remap[j] = n
			lp.vars[n], lp.d[n], lp.dir[n] = lp.vars[j], lp.d[j], lp.dir[j]
			n++
		}
	}
	lp.vars, lp.d, lp.dir, lp.cols = lp.vars[:n], lp.d[:n], lp.dir[:n], lp.cols[:n]

	m := 0
	for i, row := range lp.rows {
		if remap[lp.rowVar[i]] == none {
			continue
		}
		kept := row[:0]
		for _, t := range row {
			if j := remap[t.Index]; j != none {
				kept = append(kept, Term{j, t.Value})
			}
		}
		lp.rows[i] = lp.rows[m] // A swap, so that no two lists share memory.
		lp.rows[m], lp.y[m] = kept, lp.y[i]
		m++
	}
	lp.rows, lp.y = lp.rows[:m], lp.y[:m]
	lp.transpose(lp.rows, lp.cols)
	lp.rowVar, lp.colVar, lp.head = renumber(lp.rowVar, remap), renumber(lp.colVar, remap), renumber(lp.head, remap)
	for p, j := range lp.head {
		lp.vars[j].position = p
	}
	lp.factored = lp.factored && !basic
	lp.disproved = false
}

func renumber(list, remap []int) []int {
	kept := list[:0]
	for _, j := range list {
		if remap[j] != none {
			kept = append(kept, remap[j])
		}
	}
	return kept
}
