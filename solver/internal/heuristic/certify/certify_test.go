package certify

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/pathfind"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/heuristic/random"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
)

// eachNetwork calls f with certifiers for tiny and medium problems, in which random edges are free.
func eachNetwork(t *testing.T, f func(seed int, c *Certifier, free []int)) {
	problems := slices.Repeat(fixture.Medium(t, Supports), 2)
	for _, in := range testkit.TinyInstances(800) {
		if p := testkit.Problem(t, in); p != nil {
			problems = append(problems, p)
		}
	}
	for seed, p := range problems {
		clock, rng := budget.Unlimited(), random.New(uint64(seed))
		x := index.New(p, clock)
		net := priced.NewNetwork(x, clock)
		var free []int
		for e := range p.M() {
			if rng.Chance(0.75) {
				free = append(free, e)
				net.Open(e, 0)
			}
		}
		f(seed, New(x, net, pathfind.NewFinder(x, net, clock), clock), free)
	}
}

// judge fails the test unless Result serves demand i, and returns its true charge.
func judge(t *testing.T, seed int, c *Certifier, i int) float64 {
	t.Helper()
	alone := *c.index.Problem
	alone.Demands, alone.Cost = alone.Demands[i:i+1], make([]float64, alone.M())
	design := model.Design{Edges: slices.Sorted(slices.Values(c.Result.Edges)), Paths: make([][][]int, 1)}
	for k := range c.Result.Ends {
		design.Paths[0] = append(design.Paths[0], c.Result.Path(k))
	}
	charge, err := testkit.Judge(&alone, design)
	if err != nil || c.Result.Charge < charge*(1-1e-9) {
		t.Fatalf("seed %d, demand %d: %+v is judged %v, %v", seed, i, c.Result, charge, err)
	}
	return charge
}

func TestBoughtCertificatesAreValidAndLeaveThePrices(t *testing.T) {
	eachNetwork(t, func(seed int, c *Certifier, _ []int) {
		prices := slices.Clone(c.net.Price)
		for i := range c.index.Demands {
			previous := &Certificate{}
			for strategy := range Strategies {
				if !c.Certify(&c.index.Demands[i], inf, previous, Options{Buy: true, Strategy: strategy, Thorough: true}) {
					t.Fatalf("seed %d: strategy %d does not serve demand %d", seed, strategy, i)
				}
				judge(t, seed, c, i)
				previous = &Certificate{Edges: slices.Clone(c.Result.Edges), Ends: slices.Clone(c.Result.Ends)}
			}
		}
		if !slices.Equal(c.net.Price, prices) {
			t.Fatalf("seed %d: the prices changed from %v to %v", seed, prices, c.net.Price)
		}
	})
}

func TestWithoutBuyingItAgreesWithTheChecker(t *testing.T) {
	eachNetwork(t, func(seed int, c *Certifier, free []int) {
		p := c.index.Problem
		checker := model.NewChecker(&p.Network, budget.Unlimited())
		for e := range p.M() {
			checker.Include(e, slices.Contains(free, e))
		}
		for i := range p.Demands {
			want, _ := checker.RoutingCost(&p.Demands[i], inf)
			found := c.Certify(&c.index.Demands[i], inf, &Certificate{}, Options{Strategy: Joint, Thorough: true})
			if found != (want < inf) || found && !(testkit.Close(judge(t, seed, c, i), want) && testkit.Close(c.Result.Charge, want)) {
				t.Fatalf("seed %d, demand %d: got %v, %+v; want %v", seed, i, found, c.Result, want)
			}
		}
	})
}

func TestFallbackIsValid(t *testing.T) {
	eachNetwork(t, func(seed int, c *Certifier, _ []int) {
		for i := range c.index.Demands {
			if !c.Fallback(i) {
				t.Fatalf("seed %d: no fallback for demand %d", seed, i)
			}
			judge(t, seed, c, i)
		}
	})
}

func TestShortenNeedsNoEnumeration(t *testing.T) {
	shortened := 0
	eachNetwork(t, func(seed int, c *Certifier, _ []int) {
		for i := range c.index.Demands {
			d := &c.index.Demands[i]
			if d.K < 3 || d.Disjoint || d.Amount == 0 {
				continue
			}
			c.Fallback(i)
			present, least := Certificate{Edges: slices.Clone(c.Result.Edges)}, c.Result.Charge
			c.ration.maxWork = 1
			if !c.Shorten(d, 2*least+1, &present, Options{}) || !testkit.Close(judge(t, seed, c, i), c.Result.Charge) {
				t.Fatalf("seed %d, demand %d: got %+v, want a charge of %v", seed, i, c.Result, least)
			}
			if c.backups.gaveUp {
				shortened++
			}
		}
	})
	if shortened == 0 && !testing.Short() {
		t.Error("no enumeration reached its cap")
	}
}
