package master

import "slices"

// dropped is the place of a column that has left the LP.
const dropped = -1

// Shrink takes the columns fixed at zero out of the LP, if there are enough to make pivots faster.
// Every Start saved before is void.
func (m *Master) Shrink() {
	idle := 0
	for _, col := range m.columns {
		if m.vanishes(col) {
			idle++
		}
	}
	if idle*8 < len(m.columns) {
		return
	}
	m.lp.RemoveColumns(func(j int) bool {
		if m.vanishes(m.columns[j]) {
			m.place[m.columns[j]], m.Point[m.columns[j]] = dropped, 0
		}
		return m.place[m.columns[j]] == dropped
	})
	m.columns = slices.DeleteFunc(m.columns, func(col int) bool { return m.place[col] == dropped })
	for j, col := range m.columns {
		m.place[col] = j
	}
	var emptied []int
	m.lp.RemoveRows(func(row int) bool {
		empty := row < len(m.permanent) && !slices.ContainsFunc(m.permanent[row], func(t Term) bool { return !m.vanishes(t.Index) })
		if empty {
			emptied = append(emptied, row)
		}
		return empty
	})
	for _, row := range slices.Backward(emptied) {
		m.permanent = slices.Delete(m.permanent, row, row+1)
	}
}
