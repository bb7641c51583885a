package branchcut

import (
	"testing"

	"example.com/hopnet/solver/internal/master"
)

func TestFullOpenNodesTurnDepthFirst(t *testing.T) {
	var open openNodes
	push := func(bounds ...float64) {
		for _, bound := range bounds {
			open.push(&node{bound: bound, start: &master.Start{}})
		}
	}
	push(3, 2)
	open.bytes += maxOpenBytes
	push(1, 5)
	for _, want := range [][2]float64{{1, 5}, {1, 1}, {2, 2}, {3, 3}} {
		if lowest, next := open.lowest(), open.pop().bound; lowest != want[0] || next != want[1] {
			t.Errorf("lowest %g and next %g, want %v", lowest, next, want)
		}
	}
}
