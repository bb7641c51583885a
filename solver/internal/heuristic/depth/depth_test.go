package depth

import (
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/heuristic/solution"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

func TestTheValueCoversTheTree(t *testing.T) {
	trees, snapshot := 0, solution.Snapshot{}
	for i, p := range fixture.Medium(t, Supports) {
		clock := budget.Unlimited()
		n := New(index.New(p, clock), random.New(1), clock)
		if n == nil {
			continue
		}
		trees++
		n.Start(graph.Identity(p.M()))
		fixture.Anneal(t, p, n, func() {
			for v, at := range n.tree.nodes {
				if at.parent.Edge >= 0 && n.tree.nodes[at.parent.To].depth >= at.depth {
					t.Fatalf("problem %d: node %d is no deeper than its parent", i, v)
				}
			}
			// A node may be nearer to the root than its depth says, and so be spared its penalty.
			n.Save(&snapshot)
			exact := fixture.ExactValue(p, snapshot.Edges)
			if !testkit.Close(exact, n.Value()) && (exact > n.Value() || !p.Features().Has(model.Penalties)) {
				t.Fatalf("problem %d: a tree worth %v has value %v", i, exact, n.Value())
			}
		})
	}
	if trees != 2 {
		t.Errorf("%d problems were taken for trees, want the 2 with one source", trees)
	}
}
