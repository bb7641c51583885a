package lpsimplex

import "math"

// The dual ratio test. As the dual step grows, reduced costs reach zero one after another. A boxed
// variable whose turn comes can flip to its other bound, which uses up some of the leaving
// variable's infeasibility; the step ends where none is left. Breakpoints are taken in groups that
// lie within the dual tolerance of each other (Harris), and the group's largest pivot enters.

// candidate is a nonbasic variable that can move the leaving one towards its bound.
type candidate struct {
	variable int
	alpha    float64 // its entry in the pivot row
	size     float64 // |alpha|
	ratio    float64 // the step at which its reduced cost reaches zero
	reach    float64 // the same, with the tolerance
}

// dualRatioTest returns the entering variable, if any, and those that flip. The leaving variable
// is above its upper bound (sign 1) or below its lower one (sign −1) by infeasibility.
func (lp *LP) dualRatioTest(sign, infeasibility float64) (entering candidate, flips []candidate) {
	list, limit := lp.scratch.candidates[:0], infinity
	for _, t := range lp.scratch.row {
		dir := lp.dir[t.Index]
		size := sign * t.Value * dir
		if size < -pivotTolerance && dir > 0 && lp.vars[t.Index].lo == -infinity {
			size, dir = -size, -1 // A free variable moves either way.
		}
		if size > pivotTolerance {
			slack, inverse := lp.d[t.Index]*dir, 1/size
			reach := (slack + dualTolerance) * inverse
			list = append(list, candidate{t.Index, t.Value, size, slack * inverse, reach})
			if reach < limit {
				limit = reach
			}
		}
	}
	lp.scratch.candidates = list

	entering.variable = none
	for passed, flipped := 0, 0; passed < len(list); {
		start, best, next := passed, candidate{}, infinity
		for k := start; k < len(list); k++ {
			c := &list[k]
			if c.ratio > limit {
				if c.reach < next {
					next = c.reach
				}
				continue
			}
			v := &lp.vars[c.variable]
			infeasibility -= c.size * (v.up - v.lo)
			if c.size > best.size {
				best = *c
			}
			list[k], list[passed] = list[passed], list[k]
			passed++
		}
		lp.lu.work += len(list) - start
		if passed == start {
			break // Only a NaN keeps the group empty.
		}
		// A longer step is not worth a much smaller pivot.
		if best.size >= 0.05*math.Min(entering.size, 1) {
			entering, flipped = best, start
		}
		if infeasibility <= primalTolerance {
			return entering, list[:flipped]
		}
		limit = next
	}
	return candidate{variable: none}, nil
}

// primalRatioTest returns the position that first meets a bound as the entering variable moves in
// direction dir, and the step there, or none where it can move by span without meeting one.
// Among the positions within the tolerance of being first, it takes the largest pivot (Harris).
func (lp *LP) primalRatioTest(dir, span float64) (leaving entry, step float64) {
	column, limit := lp.scratch.column, infinity
	for k := range column {
		e := &column[k]
		v, size := &lp.vars[lp.head[e.index]], math.Abs(e.a)
		room := v.up - v.x
		if dir*e.a > 0 {
			room = v.x - v.lo
		}
		e.b = infinity
		if size > pivotTolerance {
			e.b = room / size
			if reach := (room + primalTolerance) / size; reach < limit {
				limit = reach
			}
		}
	}
	leaving.index = none
	if span <= limit {
		return leaving, span
	}
	for _, e := range column {
		if e.b <= limit && math.Abs(e.a) > math.Abs(leaving.a) {
			leaving = e
		}
	}
	lp.lu.work += 4 * len(column)
	return leaving, leaving.b
}
