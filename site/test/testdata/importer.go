// Command importer uses Hopnet from another module. See package.test.mjs.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"example.com/hopnet/lpsimplex"
	"example.com/hopnet/solver"
	"example.com/hopnet/solver/network"
)

func main() {
	res, err := solver.Solve(context.Background(), &network.Instance{
		Edges:   []network.Edge{{Source: "a", Target: "b", Cost: 4}},
		Demands: []network.Demand{{Source: network.NodeSet{"a"}, Target: network.NodeSet{"b"}}},
	}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}

	var lp lpsimplex.LP
	x := lp.AddColumn(2, 0, 10, nil)
	lp.AddRow(3, math.Inf(1), []lpsimplex.Term{{Index: x, Value: 1}})
	lp.Solve(lpsimplex.Limits{})
	fmt.Printf("%.6g %.6g\n", *res.Objective, lp.Objective())
}
