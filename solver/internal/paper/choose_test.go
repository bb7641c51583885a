package paper

import (
	"reflect"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

func TestTheInstanceDecidesTheAlgorithm(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(b *builder)
		want    network.PaperAlgorithm
		refusal string
	}{
		"pairs":               {change: func(b *builder) { b.pair(2, 6) }, want: network.SteinerForest},
		"sets":                {change: func(b *builder) { b.pair(2, 6).Source = nodes(1, 2) }, want: network.SetConnectivity},
		"root at either end":  {change: func(b *builder) { b.K = new(3); b.pair(8, 2); b.pair(6, 8) }, want: network.SingleSource},
		"mixed k from a root": {change: func(b *builder) { b.pair(0, 2).K = new(3); b.pair(6, 0).K = new(2) }, want: network.SingleSource},
		"a root for each k": {change: func(b *builder) {
			b.pair(0, 2).K = new(3)
			b.pair(0, 6).K = new(3)
			b.pair(4, 1).K = new(4)
			b.pair(7, 4).K = new(4)
		}, want: network.SingleSource},
		"two sources": {change: func(b *builder) { b.K = new(2); b.pair(2, 6) }, want: network.Junctions},
		"sets beside k = 2": {change: func(b *builder) {
			b.pair(1, 7).Source = nodes(1, 3)
			b.pair(2, 6).K = new(2)
			b.pair(3, 5).K = new(2)
		}, want: network.Junctions},
		"two sources, k = 3": {change: func(b *builder) { b.K = new(3); b.pair(2, 6) }, refusal: "several sources with k ≥ 3"},
		"sets, k = 2":        {change: func(b *builder) { b.K = new(2); b.pair(2, 6).Source = nodes(1, 2) }, refusal: "demands[1] joins sets"},
		"delay limit":        {change: func(b *builder) { b.MaxDelay = new(5.0) }, refusal: "delay limits (demands[0] has maxDelay = 5)"},
		"disjoint paths":     {change: func(b *builder) { b.K, b.Protection = new(2), network.Disjoint }, refusal: `protection = "disjoint"`},
		"node failures":      {change: func(b *builder) { b.K, b.Failures = new(2), network.NodeFailures }, refusal: `failures = "nodes"`},
		"risk groups":        {change: func(b *builder) { b.K, b.Edges[0].Risks = new(2), []string{"duct"} }, refusal: "edges have risks"},
		"bulk, k = 2":        {change: func(b *builder) { b.Objective, b.K = network.BuyAtBulk, new(2) }, refusal: "buy-at-bulk with failures"},
		"bulk with hops":     {change: func(b *builder) { b.Objective, b.Hops = network.BuyAtBulk, new(3) }, refusal: "buy-at-bulk with hop limits"},
	} {
		t.Run(name, func(t *testing.T) {
			b := mesh(3, 3, 1)
			b.pair(0, 8)
			c.change(b)
			p := b.problem(t)
			if err := Covers(p); c.refusal != "" {
				if err == nil || !strings.Contains(err.Error(), c.refusal) || !strings.Contains(err.Error(), "method auto") {
					t.Errorf("got %v", err)
				}
				return
			}
			out := solve(t, p, 1, network.PaperOptions{})
			judge(t, p, out)
			if out.Report.Algorithm != c.want {
				t.Errorf("ran %s, not %s", out.Report.Algorithm, c.want)
			}
		})
	}
}

func TestGroupsHaveOneKAndSimilarLimits(t *testing.T) {
	b := mesh(4, 5, 1)
	for _, hops := range []int{4, 2, 5, 3, 100, 10} {
		b.pair(0, 6).Hops = new(hops)
	}
	d := b.pair(0, 6)
	d.Hops, d.K = new(2), new(2)
	if got, want := groups(b.problem(t)), [][]int{{0, 1, 3}, {2, 5}, {4}, {6}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
