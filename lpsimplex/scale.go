package lpsimplex

import "math"

// Scaling brings the matrix and the costs near 1, so that one set of tolerances suits them. Every
// factor is a power of two and so adds no rounding error. A row is scaled when it is added; columns
// and costs are scaled once, at the first solve.

const (
	// wellScaled is the ratio of largest to smallest entry below which columns are left alone.
	wellScaled = 64
	// scalingPasses is how often rows and columns are balanced against each other.
	scalingPasses = 4
)

// powerOfTwoNear returns the power of two p with size/p in [0.75, 1.5), or 1 for zero.
func powerOfTwoNear(size float64) float64 {
	if size == 0 || size >= 0.75 && size < 1.5 {
		return 1
	}
	_, exponent := math.Frexp(size / 0.75)
	return math.Ldexp(1, max(-500, min(500, exponent-1)))
}

// extremes returns the least and greatest size among the terms that are not zero.
func extremes(terms []Term) (least, greatest float64) {
	least = infinity
	for _, t := range terms {
		if size := math.Abs(t.Value); size > 0 {
			least, greatest = min(least, size), max(greatest, size)
		}
	}
	return least, greatest
}

func (lp *LP) rescale() {
	least, greatest := infinity, 0.0
	for _, row := range lp.rows {
		l, g := extremes(row[1:])
		least, greatest = min(least, l), max(greatest, g)
	}
	if greatest > wellScaled*least {
		for pass := range scalingPasses {
			lp.balance(pass == scalingPasses-1)
		}
		lp.factored, lp.primalFresh = false, false
	}

	// The largest cost sets the noise in the duals, and the typical one what a tolerance means.
	logs, count, largest := 0, 0, 0.0
	for _, j := range lp.colVar {
		if size := math.Abs(lp.vars[j].cost); size > 0 {
			_, exponent := math.Frexp(size)
			logs, count, largest = logs+exponent, count+1, max(largest, size)
		}
	}
	lp.costScale = 1
	if count > 0 {
		lp.costScale = powerOfTwoNear(max(math.Ldexp(0.5, logs/count), largest*1e-4))
	}
	for _, j := range lp.colVar {
		v := &lp.vars[j]
		v.cost /= lp.costScale
		v.workCost = v.cost
	}
	lp.dualFresh = false
}

// balance divides each row, then each column, by the geometric mean of its extreme entries; the
// last pass makes each column's largest entry about 1 instead.
func (lp *LP) balance(last bool) {
	for i, row := range lp.rows {
		if least, greatest := extremes(row[1:]); greatest > 0 {
			factor := powerOfTwoNear(math.Sqrt(least) * math.Sqrt(greatest))
			for k := 1; k < len(row); k++ {
				row[k].Value /= factor
			}
			lp.vars[lp.rowVar[i]].changeUnit(factor)
		}
	}
	lp.transpose(lp.rows, lp.cols)
	for _, j := range lp.colVar {
		col := lp.cols[j]
		if least, greatest := extremes(col); greatest > 0 {
			if last {
				least = greatest
			}
			factor := powerOfTwoNear(math.Sqrt(least) * math.Sqrt(greatest))
			for k := range col {
				col[k].Value /= factor
			}
			lp.vars[j].changeUnit(1 / factor)
		}
	}
	for i, j := range lp.rowVar {
		lp.rows[i] = append(lp.rows[i][:0], Term{j, -1})
	}
	for _, j := range lp.colVar {
		for _, t := range lp.cols[j] {
			lp.rows[t.Index] = append(lp.rows[t.Index], Term{j, t.Value})
		}
	}
}

// changeUnit makes one unit of the variable stand for factor of its former units.
func (v *variable) changeUnit(factor float64) {
	v.scale *= factor
	v.cost *= factor
	v.x, v.lower, v.upper = v.x/factor, v.lower/factor, v.upper/factor
	v.lo, v.up = v.lower, v.upper
}

// transpose refills the lists of to with the entries of from.
func (lp *LP) transpose(from, to [][]Term) {
	for j := range to {
		to[j] = to[j][:0]
	}
	for i, terms := range from {
		for _, t := range terms {
			to[t.Index] = append(to[t.Index], Term{i, t.Value})
		}
		lp.lu.work += 2 * len(terms)
	}
}
