package solver_test

import (
	"context"
	"fmt"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/network"
)

// square has a cheap way from a to d in three hops and a dear one in one.
func square() *network.Instance {
	return &network.Instance{
		Edges: []network.Edge{
			{Source: "a", Target: "b", Cost: 1},
			{Source: "b", Target: "c", Cost: 1},
			{Source: "c", Target: "d", Cost: 1},
			{Source: "a", Target: "d", Cost: 5},
		},
		Demands: []network.Demand{{Source: network.NodeSet{"a"}, Target: network.NodeSet{"d"}}},
	}
}

func ExampleSolve() {
	in := square()
	for _, hops := range []int{3, 2} {
		in.Hops = &hops
		res, err := solver.Solve(context.Background(), in, solver.Options{})
		if err != nil {
			panic(err)
		}
		fmt.Println(hops, "hops:", res.Status, *res.Objective, res.Edges)
	}
	// Output:
	// 3 hops: optimal 3 [0 1 2]
	// 2 hops: optimal 5 [3]
}

func ExampleVerify() {
	in := square()
	in.K = new(2)
	report, err := solver.Verify(in, &network.Result{Edges: []int{3}})
	if err != nil {
		panic(err)
	}
	fmt.Println(report.Valid, report.Problems)
	// Output: false [demand 0 (a to d) has no path when edge 3 fails]
}

func ExampleReroute() {
	design := &network.Result{Edges: []int{0, 1, 2, 3}}
	report, err := solver.Reroute(square(), design, []int{3})
	if err != nil {
		panic(err)
	}
	fmt.Println(report.Routes[0], report.Traffic)
	// Output: [0 1 2] [1 1 1 0]
}
