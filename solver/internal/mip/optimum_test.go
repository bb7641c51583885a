package mip

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// infeasible stands for the optimum of a model that has none.
const infeasible = -1.0

type modelFile struct {
	Format string `json:"format"`
	Data   string `json:"data"`
}

func fileOf(t *testing.T, in *network.Instance, format string) modelFile {
	t.Helper()
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	p, err := Build(in)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	write := p.WriteLP
	if format == "mps" {
		write = p.WriteMPS
	}
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return modelFile{format, text.String()}
}

// solveAll has HiGHS, which is a package of npm, read and solve the files.
func solveAll(t *testing.T, files []modelFile) []float64 {
	t.Helper()
	if _, err := os.Stat("../../../node_modules/highs"); err != nil || runtime.GOOS == "js" {
		t.Skip("HiGHS cannot be run; that takes npm ci, and a native build")
	}
	node := exec.CommandContext(t.Context(), "node", "testdata/highs.mjs")
	node.Stdin, node.Stderr = strings.NewReader(codec.JSONText(files)), t.Output()
	out, err := node.Output()
	if err != nil {
		t.Fatal(err)
	}
	var optima []float64
	if err := json.Unmarshal([]byte(strings.ReplaceAll(string(out), "null", fmt.Sprint(infeasible))), &optima); err != nil || len(optima) != len(files) {
		t.Fatalf("%v in %s", err, out)
	}
	return optima
}

// checkOptima compares HiGHS with brute force. The instances take turns at the two formats.
func checkOptima(t *testing.T, instances []*network.Instance) {
	t.Helper()
	var files []modelFile
	for i, in := range instances {
		files = append(files, fileOf(t, in, []string{"lp", "mps"}[i%2]))
	}
	for i, got := range solveAll(t, files) {
		want, feasible := testkit.BruteForce(instances[i])
		if !feasible {
			want = infeasible
		}
		// HiGHS takes costs that differ by less than about 1e-6 as equal.
		if !testkit.Close(got, want) && math.Abs(got-want) > 1e-5 {
			t.Errorf("%s gives %v, not %v, for %s", files[i].Format, got, want, codec.JSONText(instances[i]))
		}
	}
}

func TestOptimaAgreeWithBruteForce(t *testing.T) {
	var instances []*network.Instance
	// The few larger models would take most of the time.
	const mostColumns = 200
	for seed := range uint64(400) {
		in := testkit.TinyPlanning(seed)
		if seed%8 == 0 {
			in = testkit.Tiny(seed)
		}
		if p, err := Build(in); err != nil || len(p.cost) <= mostColumns {
			instances = append(instances, in)
		}
	}
	if len(instances) < 250 {
		t.Errorf("only %d models are small enough", len(instances))
	}
	checkOptima(t, instances)
}

// sketch makes an instance from its other keys and edges such as "ab", or "ab:duct" in a risk group.
// Edge i costs 2^i, so that the optimum tells the design.
func sketch(t *testing.T, edges, keys string) *network.Instance {
	t.Helper()
	in := new(network.Instance)
	if err := json.Unmarshal([]byte("{"+keys+"}"), in); err != nil {
		t.Fatal(err)
	}
	for i, text := range strings.Fields(edges) {
		in.Edges = append(in.Edges, network.Edge{Source: text[:1], Target: text[1:2], Cost: math.Ldexp(1, i), Risks: strings.Split(text, ":")[1:]})
	}
	return in
}

// Random instances seldom turn on these.
func TestOptimaWhereAShortcutWouldBeWrong(t *testing.T) {
	const st = `"demands": [{"source": "s", "target": "t"}]`
	withDelays := func(unit, limit float64) *network.Instance {
		in := sketch(t, "sa at sa at st", st)
		for i, delay := range []float64{2, 2, 1, 1, 1} {
			in.Edges[i].Delay = delay * unit
		}
		in.MaxDelay = &limit
		return in
	}
	var instances []*network.Instance
	for _, in := range []*network.Instance{
		// No failure takes the three cheap edges, and yet no two of them are disjoint.
		sketch(t, "st:x:y st:y:z st:z:x st", `"k": 2, `+st),
		sketch(t, "st:x:y st:y:z st:z:x st", `"k": 2, "protection": "disjoint", `+st),
		// Both paths may not start at one of several sources, nor end at one of several targets.
		sketch(t, "sa sa sb", `"k": 2, "failures": "nodes", "demands": [{"source": ["a", "b"], "target": "s"}]`),
		sketch(t, "sa sa sb", `"k": 2, "failures": "nodes", "protection": "disjoint", "demands": [{"source": "s", "target": ["a", "b"]}]`),
		// Two centres survive any two failures but their own, and cannot end three disjoint paths.
		sketch(t, "sa sa sb sb", `"k": 3, "failures": "nodes", "demands": [{"source": "s", "target": ["a", "b"]}]`),
		sketch(t, "sa sa sb sb", `"k": 3, "failures": "nodes", "demands": [{"source": ["a", "b"], "target": "s"}]`),
		sketch(t, "sa sa sb sb", `"k": 3, "failures": "nodes", "protection": "disjoint", "demands": [{"source": "s", "target": ["a", "b"]}]`),
		// One group takes every edge down, with failures to spare.
		sketch(t, "st:x st:y st:x:y:z", `"k": 4, `+st),
		// The cheapest path is too slow, in any unit and by any margin.
		withDelays(1, 3.5), withDelays(1e-9, 3.5e-9), withDelays(1e12, 3.5e12), withDelays(0.1, 0.3), withDelays(1, 3.9999), withDelays(1, 0),
	} {
		instances = append(instances, in, in)
	}
	checkOptima(t, instances)
}

func TestLargeKIsListedOrRefusedQuickly(t *testing.T) {
	// Of the 2^32 sets of these edges, 32 are maximal.
	in := sketch(t, strings.Repeat("st ", 32)+"sa ab bc", `"k": 32, "hops": 1, "demands": [{"source": "s", "target": "t"}]`)
	p, err := Build(in)
	if err != nil {
		t.Fatal(err)
	}
	if flows := len(p.cost) - len(p.names); flows != 32 {
		t.Errorf("%d flows", flows)
	}
	for range 20 {
		in.Edges = append(in.Edges, in.Edges[0])
	}
	if _, err := Build(in); err == nil || !strings.Contains(err.Error(), "too large: by demands[0]") {
		t.Errorf("got %v", err)
	}
}
