package master

// None stands for a column that does not exist.
const None = -1

// Affine is the expression Constant + Factor × the value of Column.
type Affine struct {
	Constant, Factor float64
	Column           int
}

// One is the constant 1.
var One = Affine{Constant: 1, Column: None}

// Complement returns 1 − the value of a column.
func Complement(column int) Affine { return Affine{Constant: 1, Factor: -1, Column: column} }

// At returns the expression's value at a point.
func (a Affine) At(point []float64) float64 {
	if a.Column == None {
		return a.Constant
	}
	return a.Constant + a.Factor*point[a.Column]
}

// AtMost returns the inequality times × a ≤ terms·x, in the form that Cut takes.
func (a Affine) AtMost(terms []Term, times float64) ([]Term, float64) {
	if a.Column != None {
		terms = append(terms, Term{Index: a.Column, Value: -times * a.Factor})
	}
	return terms, times * a.Constant
}
