package verify

import (
	"encoding/json"
	"errors"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func verifier(in *network.Instance) *Verifier { return New(in, func(int64) bool { return false }) }

// randomDesign returns a tiny instance without cables and most of its edges as a design.
func randomDesign(seed uint64) (*network.Instance, *network.Result) {
	return randomDesignFor(testkit.Tiny(seed), seed)
}

func randomPlanningDesign(seed uint64) (*network.Instance, *network.Result) {
	return randomDesignFor(testkit.TinyPlanning(seed), seed)
}

func randomDesignFor(in *network.Instance, seed uint64) (*network.Instance, *network.Result) {
	random := rand.New(rand.NewPCG(seed, 1))
	res := &network.Result{Edges: []int{}}
	for e, edge := range in.Edges {
		if len(edge.Cables) > 0 {
			in.Edges[e].Cost, in.Edges[e].Cables = edge.Cables[0].Cost, nil
		}
		if edge.Status != network.Forbidden && (edge.Status != "" || random.IntN(5) > 0) {
			res.Edges = append(res.Edges, e)
		}
	}
	for i, d := range in.Demands {
		if d.Penalty != nil && random.IntN(3) == 0 {
			res.Skipped = append(res.Skipped, i)
		}
	}
	return in, res
}

func maskOf(edges []int) (mask uint) {
	for _, e := range edges {
		mask |= 1 << e
	}
	return mask
}

// fewest returns the least hops among the paths that keep to the set, or +Inf.
func fewest(paths []testkit.Path, set uint) float64 {
	hops := math.Inf(1)
	for _, p := range paths {
		if p.Links&^set == 0 {
			hops = min(hops, float64(p.Hops()))
		}
	}
	return hops
}

// stretchByEnumeration tries every failure on every path. It is +Inf where a demand is cut off.
func stretchByEnumeration(in *network.Instance, res *network.Result) (stretch float64) {
	bought := maskOf(res.Edges)
	for i, d := range in.Demands {
		terms, paths := testkit.TermsOf(in, d), testkit.Paths(testkit.Links(in), d)
		for failed := uint(0); failed <= bought && !slices.Contains(res.Skipped, i); failed++ {
			if bits.OnesCount(failed) >= terms.K {
				continue
			}
			hops, limit := fewest(paths, bought&^failed), terms.BackupHops
			if failed == 0 {
				limit = terms.Hops
			}
			if limit != math.MaxInt || math.IsInf(hops, 1) {
				stretch = max(stretch, hops/float64(limit))
			}
		}
	}
	return stretch
}

func TestStretchAndVerdictAgreeWithEnumeration(t *testing.T) {
	for seed := range testkit.Seeds(4000) {
		in, res := randomDesign(seed)
		want := stretchByEnumeration(in, res)
		strict, _ := verifier(in).Price(res, 1)
		loose, _ := verifier(in).Price(res, math.Inf(1))
		if strict.Valid != (want <= 1) || loose.Valid == math.IsInf(want, 1) {
			t.Fatalf("%s: stretch is %v, but the problems are %q and %q", in.Name, want, strict.Problems, loose.Problems)
		}
		if loose.Valid && (strict.HopStretch != want || loose.HopStretch != want) {
			t.Fatalf("%s: stretch %v and %v, want %v", in.Name, strict.HopStretch, loose.HopStretch, want)
		}
	}
}

// The yardstick's judge reads a result's hopStretch as its licence to exceed the limits.
const yardstickScript = `
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
const { judge } = await import(pathToFileURL(process.env.CHECK).href);
const verdict = ({ instance, result }) => {
  try { return judge(instance, result, Math.max(1, result.hopStretch)); } catch { return null; }
};
console.log(JSON.stringify(JSON.parse(readFileSync(process.env.CASES, "utf8")).map(verdict)));`

func TestAgreesWithTheYardstick(t *testing.T) {
	script := testkit.Shared(t, "yardstick/check.mjs")
	node, err := exec.LookPath("node")
	if err != nil || runtime.GOOS == "js" {
		t.Skip("cannot run node")
	}
	type trial struct {
		Instance *network.Instance `json:"instance"`
		Result   *network.Result   `json:"result"`
	}
	var trials []trial
	add := func(in *network.Instance, res *network.Result) {
		loose, _ := verifier(in).Price(res, math.Inf(1))
		for _, stretch := range []float64{0, loose.HopStretch * 0.99, loose.HopStretch, loose.HopStretch + 0.7} {
			claim := &network.Result{Edges: res.Edges, Skipped: res.Skipped}
			if stretch > 1 {
				claim.Status, claim.HopStretch = network.Relaxed, stretch
			}
			trials = append(trials, trial{in, claim})
		}
	}
	for seed := range testkit.Seeds(1000) {
		add(randomDesign(seed))
	}
	for seed := range testkit.Seeds(600) {
		in, res := randomPlanningDesign(seed)
		found, _ := verifier(in).Price(res, 1)
		res.Paths = found.Paths
		trials = append(trials, trial{in, res})
	}
	for _, name := range testkit.SuiteNames(t) {
		in, _ := testkit.Suite(t, name)
		add(in, &network.Result{Edges: slices.DeleteFunc(everything(in), func(e int) bool { return e%13 == 5 })})
	}

	file := filepath.Join(t.TempDir(), "cases.json")
	data, _ := json.Marshal(trials)
	if err := os.WriteFile(file, data, 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(node, "--input-type=module", "-e", yardstickScript)
	cmd.Env, cmd.Stderr = append(os.Environ(), "CHECK="+script, "CASES="+file), os.Stderr
	var verdicts []*float64
	if out, err := cmd.Output(); err != nil || json.Unmarshal(out, &verdicts) != nil || len(verdicts) != len(trials) {
		t.Fatalf("running the yardstick: %v", err)
	}
	for i, c := range trials {
		report, _ := verifier(c.Instance).Check(c.Result)
		if want := verdicts[i]; report.Valid != (want != nil) || (want != nil && !testkit.Close(report.Objective, *want)) {
			t.Fatalf("%s at stretch %v: objective %v with problems %q; the yardstick accepts: %v",
				c.Instance.Name, c.Result.HopStretch, report.Objective, report.Problems, want != nil)
		}
	}
}

func everything(in *network.Instance) (edges []int) {
	for e := range in.Edges {
		edges = append(edges, e)
	}
	return edges
}

// bundles is a path whose every step is a bundle of one direct edge and many two-hop detours, so
// that each failure costs at most one hop and there are very many ways to fail.
func bundles(length, detours int) *network.Instance {
	in := &network.Instance{Demands: []network.Demand{{Source: network.NodeSet{"0"}, Target: network.NodeSet{strconv.Itoa(length)}}}}
	for v := range length {
		from, to := strconv.Itoa(v), strconv.Itoa(v+1)
		in.Edges = append(in.Edges, network.Edge{Source: from, Target: to})
		for i := range detours {
			via := from + "/" + strconv.Itoa(i)
			in.Edges = append(in.Edges, network.Edge{Source: from, Target: via}, network.Edge{Source: via, Target: to})
		}
	}
	return in
}

func TestAHardStretchIsBoundedAndAHardVerdictGivenUp(t *testing.T) {
	in := bundles(40, 16)
	in.K, in.Hops = new(16), new(80)
	limited := func(steps int64) bool { return steps > 2*exactSteps }
	account, err := New(in, limited).Price(&network.Result{Edges: everything(in)}, 1)
	if err != nil || !account.Valid || !account.StretchIsBound || account.HopStretch != 1 {
		t.Errorf("with room to spare: %+v, %v", account, err)
	}
	in.Hops = new(55)
	if _, err := New(in, limited).Price(&network.Result{Edges: everything(in)}, 1); !errors.Is(err, ErrStopped) {
		t.Errorf("with none: %v", err)
	}
}
