package verify

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// stretchWithinDelay tries every failure set on every path of a demand that reroutes.
func stretchWithinDelay(in *network.Instance, d network.Demand, bought uint) float64 {
	terms, paths := testkit.TermsOf(in, d), testkit.Paths(testkit.Links(in), d)
	share := func(paths []testkit.Path, up uint, limit int) float64 {
		if limit == math.MaxInt {
			return 0
		}
		return fewest(paths, up) / float64(limit)
	}
	stretch := share(terms.Working(paths), bought, terms.Hops)
	for _, down := range testkit.FailureSets(in, d) {
		stretch = max(stretch, share(terms.Backups(paths), bought&^down, terms.BackupHops))
	}
	return stretch
}

func TestPlanningDesignsAgreeWithBruteForce(t *testing.T) {
	valid := 0
	seeds := testkit.Seeds(1000)
	for seed := range seeds {
		in, res := randomPlanningDesign(seed)
		v, links := verifier(in), testkit.Links(in)
		lengths := make([][]float64, len(in.Demands))
		for i, d := range in.Demands {
			lengths[i] = testkit.RoutedLengths(in, d)
		}
		allowed := slices.DeleteFunc(everything(in), func(e int) bool { return links[e].Status == network.Forbidden })
		// Dropping edges while the design stays valid leads to the minimal designs, where verdicts are close.
		edges := allowed
		for _, drop := range append([]int{-1}, rand.New(rand.NewPCG(seed, 2)).Perm(len(links))...) {
			res.Edges = slices.DeleteFunc(slices.Clone(edges), func(e int) bool { return e == drop && links[e].Status == "" })
			res.Paths = nil
			want, stretch, disjoint := 0.0, 0.0, false
			for _, e := range res.Edges {
				want += links[e].Cost
			}
			for i, d := range in.Demands {
				switch terms, length := testkit.TermsOf(in, d), lengths[i][maskOf(res.Edges)]; {
				case slices.Contains(res.Skipped, i):
					want += terms.Penalty
				case math.IsInf(length, 1):
					want = length
				default:
					want, disjoint = want+terms.Amount*length, disjoint || terms.Disjoint
					if drop%4 == 0 {
						stretch = max(stretch, stretchWithinDelay(in, d, maskOf(res.Edges)))
					}
				}
			}
			got, err := v.Price(res, 1)
			if err != nil || got.Valid == math.IsInf(want, 1) || (got.Valid && !testkit.Close(got.Objective, want)) {
				t.Fatalf("%s with %v: want %v, got %+v, %v", in.Name, res.Edges, want, got, err)
			}
			if !got.Valid {
				continue
			}
			if (got.Paths != nil) != disjoint || (drop%4 == 0 && !disjoint && got.HopStretch != stretch) {
				t.Fatalf("%s with %v: paths %v and stretch %v, want %v", in.Name, res.Edges, got.Paths, got.HopStretch, stretch)
			}
			claim := *res
			claim.Paths, claim.Routes, claim.Objective, claim.HopStretch = got.Paths, got.Routes, &got.Objective, got.HopStretch
			if report, err := v.Check(&claim); err != nil || !report.Valid {
				t.Fatalf("%s with %v: its own account is refused: %q, %v", in.Name, res.Edges, report.Problems, err)
			}
			edges = res.Edges
			valid++
		}
	}
	if valid < 5*int(seeds) {
		t.Errorf("only %d designs were valid", valid)
	}
}

// randomOutage draws count edges, nodes and groups, and returns the edges that they take down.
func randomOutage(in *network.Instance, random *rand.Rand, count int) (o network.Outage, down uint) {
	for range count {
		e := random.IntN(len(in.Edges))
		switch edge, kind := in.Edges[e], random.IntN(3); {
		case kind == 0 && len(edge.Risks) > 0 && !slices.Contains(o.Risks, edge.Risks[0]):
			o.Risks = append(o.Risks, edge.Risks[0])
		case kind == 1 && !slices.Contains(o.Nodes, edge.Source):
			o.Nodes = append(o.Nodes, edge.Source)
		case !slices.Contains(o.Edges, e):
			o.Edges = append(o.Edges, e)
		}
	}
	return o, downIn(in, o)
}

func downIn(in *network.Instance, o network.Outage) uint {
	down := maskOf(o.Edges)
	for e, edge := range in.Edges {
		if slices.Contains(o.Nodes, edge.Source) || slices.Contains(o.Nodes, edge.Target) ||
			slices.ContainsFunc(edge.Risks, func(name string) bool { return slices.Contains(o.Risks, name) }) {
			down |= 1 << e
		}
	}
	return down
}

func excusedBy(o network.Outage, d network.Demand) bool {
	up := func(id string) bool { return !slices.Contains(o.Nodes, id) }
	return !slices.ContainsFunc(d.Source, up) || !slices.ContainsFunc(d.Target, up)
}

func TestAReasonIsConfirmedExactlyWhenItHolds(t *testing.T) {
	confirmed := 0
	for seed := range testkit.Seeds(2000) {
		in, _ := randomPlanningDesign(seed)
		random := rand.New(rand.NewPCG(seed, 3))
		for range 1 + seed%4 {
			in.Edges[random.IntN(len(in.Edges))].Status = network.Forbidden
		}
		for i, d := range in.Demands {
			terms, paths := testkit.TermsOf(in, d), testkit.Paths(testkit.Links(in), d)
			for count := range terms.K + 1 {
				o, down := randomOutage(in, random, count)
				listed := len(o.Edges) + len(o.Nodes) + len(o.Risks)
				want := len(terms.Working(paths)) == 0 || (terms.Disjoint && !testkit.Servable(in, d))
				if listed > 0 {
					want = listed < terms.K && !excusedBy(o, d) && (o.Nodes == nil || in.Failures == network.NodeFailures) &&
						math.IsInf(fewest(terms.Backups(paths), ^down), 1)
				}
				want = want && d.Penalty == nil
				reason := &network.Reason{Demand: i, Failed: o.Edges, FailedNodes: o.Nodes, FailedRisks: o.Risks}
				report, err := verifier(in).Check(&network.Result{Status: network.Infeasible, Reason: reason})
				if err != nil || report.Valid != want {
					t.Fatalf("%s: %+v should be confirmed: %v; got %q, %v", in.Name, reason, want, report.Problems, err)
				}
				if want {
					confirmed++
				}
			}
		}
	}
	if confirmed < int(testkit.Seeds(400)) {
		t.Errorf("only %d reasons held", confirmed)
	}
}

func TestRerouteAfterNodesAndGroups(t *testing.T) {
	for seed := range testkit.Seeds(2000) {
		in, res := randomPlanningDesign(seed)
		v := verifier(in)
		before, _ := v.Check(res)
		if !before.Valid {
			continue
		}
		o, down := randomOutage(in, rand.New(rand.NewPCG(seed, 4)), 1+int(seed%2))
		after, err := v.Reroute(res, o)
		if err != nil {
			t.Fatal(err)
		}
		up, holds := maskOf(res.Edges)&^down, true
		for i, d := range in.Demands {
			terms, paths := testkit.TermsOf(in, d), testkit.Paths(testkit.Links(in), d)
			route, served := after.Routes[i], !slices.Contains(res.Skipped, i)
			right := slices.Contains(after.Excused, i) == (served && excusedBy(o, d)) && maskOf(route)&^up == 0
			switch {
			case !served || excusedBy(o, d):
				right = right && route == nil
			case terms.Disjoint:
				left := slices.DeleteFunc(before.Paths[i], func(p []int) bool { return maskOf(p)&down != 0 })
				holds = holds && len(left) > 0
				right = right && slices.EqualFunc(after.Paths[i], left, slices.Equal) && slices.Equal(route, append(left, nil)[0])
			case maskOf(before.Routes[i])&down == 0:
				right = right && slices.Equal(route, before.Routes[i])
			default:
				short := terms.Backups(paths)
				possible := !math.IsInf(fewest(short, up), 1)
				holds = holds && possible
				right = right && (route == nil) == math.IsInf(fewest(paths, up), 1) &&
					possible == slices.ContainsFunc(short, func(p testkit.Path) bool { return p.Links == maskOf(route) })
			}
			if !right {
				t.Fatalf("%s without %+v: demand %d moves from %v to %v", in.Name, o, i, before.Routes[i], route)
			}
		}
		if after.Valid != holds {
			t.Fatalf("%s without %+v: problems %q", in.Name, o, after.Problems)
		}
	}
}

func TestNoFailureComesCloserToALimitThanTheWorst(t *testing.T) {
	for seed := range testkit.Seeds(2000) {
		in, res := randomPlanningDesign(seed)
		in.Demands, res.Skipped = in.Demands[:1], nil
		d, bought := in.Demands[0], maskOf(res.Edges)
		terms := testkit.TermsOf(in, d)
		report, _ := verifier(in).Check(res)
		w := report.Worst
		if !report.Valid || terms.K == 1 || w == nil {
			continue
		}
		o := network.Outage{Edges: w.Edges, Nodes: w.Nodes, Risks: w.Risks}
		after, _ := verifier(in).Reroute(res, o)
		if w.Hops == nil || !after.Valid || after.Excused != nil || len(o.Edges)+len(o.Nodes)+len(o.Risks) >= terms.K {
			t.Fatalf("%s: the worst failure %+v is not one that a valid design survives", in.Name, w)
		}
		if terms.Disjoint {
			if len(after.Routes[0]) != *w.Hops {
				t.Fatalf("%s: the worst failure %+v leaves %v", in.Name, w, after.Routes[0])
			}
			continue
		}
		backups := terms.Backups(testkit.Paths(testkit.Links(in), d))
		needs := func(down uint) (hops, delay float64) {
			delay = math.Inf(1)
			for _, p := range backups {
				if p.Links&^(bought&^down) == 0 {
					delay = min(delay, p.Delay)
				}
			}
			return fewest(backups, bought&^down), delay
		}
		share := func(hops, delay float64) float64 {
			return max(hops/float64(terms.BackupHops), delay/(terms.BackupDelay+1e-300))
		}
		hops, delay := needs(downIn(in, o))
		if hops != float64(*w.Hops) || (delay > 0 && !testkit.Close(delay, *w.Delay)) {
			t.Fatalf("%s: after %+v the demand needs %v hops and a delay of %v", in.Name, w, hops, delay)
		}
		for _, down := range testkit.FailureSets(in, d) {
			if share(needs(down)) > share(hops, delay)+1e-9 {
				t.Fatalf("%s: losing edges %b is worse than %+v", in.Name, down, w)
			}
		}
	}
}
