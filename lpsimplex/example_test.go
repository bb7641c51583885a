package lpsimplex_test

import (
	"fmt"
	"math"

	"example.com/hopnet/lpsimplex"
)

func Example() {
	var lp lpsimplex.LP
	x := lp.AddColumn(2, 0, 10, nil)
	y := lp.AddColumn(3, 0, 10, nil)
	row := lp.AddRow(4, math.Inf(1), []lpsimplex.Term{{Index: x, Value: 1}, {Index: y, Value: 1}})
	fmt.Println(lp.Solve(lpsimplex.Limits{}), lp.Objective(), lp.Dual(row))

	lp.SetBounds(x, 0, 1) // The next solve starts from the last basis.
	fmt.Println(lp.Solve(lpsimplex.Limits{}), lp.Value(x), lp.Value(y))
	// Output:
	// optimal 8 2
	// optimal 1 3
}
