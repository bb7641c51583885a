package mip

import (
	"encoding/json"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

// This pins the form of a model, of which other tests check the optimum.
func TestModelOfAPathWithAShortcut(t *testing.T) {
	var in network.Instance
	err := json.Unmarshal([]byte(`{"objective": "buy-at-bulk", "hops": 2,
		"edges": [{"source": "a", "target": "b", "cost": 1, "length": 2}, {"source": "b", "target": "c", "cost": 1},
			{"source": "a", "target": "c", "cables": [{"cost": 6, "capacity": 4}]}, {"source": "b", "target": "dead end", "cost": 1}],
		"demands": [{"source": "a", "target": "c", "amount": 3, "penalty": 50}]}`), &in)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Build(&in)
	if err != nil {
		t.Fatal(err)
	}
	want := `\ ` + legend[0] + "\n" + `\ ` + legend[1] + `
Minimize
 cost: + 1 x0 + 1 x1 + 6 x2_c0 + 1 x3 + 50 z0 + 0 zero
   + 6 f0 + 4.5 f2
Subject To
 r0: + zero = 0
 r1: + f0 - x0 <= 0
 r2: + f1 - x1 <= 0
 r3: + f2 - x2_c0 <= 0
 r4: + f0 - f1 = 0
 r5: + z0 + f0 + f2 = 1
Binary
 x0 x1 x2_c0 x3 z0 zero
End
`
	var got strings.Builder
	if err := p.WriteLP(&got); err != nil || got.String() != want {
		t.Errorf("got %v and\n%s", err, &got)
	}
}
