package branchcut

// pseudocost is the mean gain in bound per unit of change, for one direction of one column.
type pseudocost struct{ sum, count float64 }

// pseudocosts holds them by column and by the value, 0 or 1, that it was fixed to.
type pseudocosts struct {
	byColumn [][2]pseudocost
	overall  [2]pseudocost
}

func newPseudocosts(columns int) pseudocosts {
	return pseudocosts{byColumn: make([][2]pseudocost, columns)}
}

func (p *pseudocosts) observe(col, side int, gain, distance float64) {
	for _, c := range [2]*pseudocost{&p.byColumn[col][side], &p.overall[side]} {
		c.sum += max(gain, 0) / distance
		c.count++
	}
}

// known reports whether both directions of a column have been observed.
func (p *pseudocosts) known(col int) bool {
	return p.byColumn[col][0].count > 0 && p.byColumn[col][1].count > 0
}

// expected returns the gain from moving a column by distance. The mean of all stands in for one
// that has not been observed.
func (p *pseudocosts) expected(col, side int, distance float64) float64 {
	for _, c := range [2]pseudocost{p.byColumn[col][side], p.overall[side]} {
		if c.count > 0 {
			return distance * c.sum / c.count
		}
	}
	return distance
}
