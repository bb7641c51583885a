package export_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// onGlobe places the nodes on both sides of the antimeridian.
func onGlobe(in *network.Instance) *network.Instance {
	in.Nodes = codec.AllNodes(in)
	for i := range in.Nodes {
		in.Nodes[i].Lat, in.Nodes[i].Lon = new(float64(7*i%80)), new(float64((350+5*i)%360-180))
	}
	return in
}

// results returns what each method gives, what auto reports on the way, and a run that has no time.
func results(t *testing.T, in *network.Instance) (all []*network.Result) {
	t.Helper()
	for _, opts := range []solver.Options{
		{OnProgress: func(res *network.Result) { all = append(all, res) }},
		{Method: solver.LP},
		{Method: solver.Paper},
		{TimeLimit: time.Nanosecond},
	} {
		res, err := solver.Solve(t.Context(), in, opts)
		if err != nil && opts.Method == solver.Paper {
			continue // it has no algorithm for some mixtures
		}
		must(t, err)
		all = append(all, res)
	}
	return all
}

func TestEveryExportShowsWhatTheResultHolds(t *testing.T) {
	seen := map[network.Status]bool{}
	designsWithX, designsWithPaths := 0, 0
	for seed := range uint64(50) {
		for _, in := range []*network.Instance{onGlobe(testkit.Tiny(seed)), onGlobe(testkit.TinyPlanning(seed))} {
			for _, res := range results(t, in) {
				seen[res.Status] = true
				if res.Costs == nil {
					checkNoDesign(t, in, res)
					continue
				}
				designsWithX, designsWithPaths = designsWithX+min(1, len(res.X)), designsWithPaths+min(1, len(res.Paths))
				checkDesign(t, in, res)
			}
		}
	}
	if len(seen) < 5 || designsWithX == 0 || designsWithPaths == 0 {
		t.Errorf("met only %v, %d designs with x and %d with paths", seen, designsWithX, designsWithPaths)
	}
}

// Method paper seldom breaks a limit on a tiny instance, so this result is written out.
func TestARelaxedDesignIsADesign(t *testing.T) {
	in := decode[network.Instance](t, `{"hops": 1, "demands": [{"source": "a", "target": "c"}],
		"edges": [{"source": "a", "target": "b", "cost": 1}, {"source": "b", "target": "c", "cost": 1}, {"source": "a", "target": "c", "cost": 5}]}`)
	checkDesign(t, onGlobe(in), decode[network.Result](t, `{"status": "relaxed", "objective": 2, "hopStretch": 2, "edges": [0, 1], "routes": [[0, 1]], "x": [0, 0, 1]}`))
}

func checkDesign(t *testing.T, in *network.Instance, res *network.Result) {
	t.Helper()
	report, err := solver.Verify(in, res)
	must(t, err)
	checkEdges(t, in, res, report)
	checkDemands(t, in, res)
	checkBill(t, in, res, report)
}

func checkNoDesign(t *testing.T, in *network.Instance, res *network.Result) {
	t.Helper()
	for to, read := range edgeReaders {
		text := write(t, to, in, res)
		if strings.Contains(text, "served") && to == "csv" {
			t.Fatalf("%s, %s: demands are marked in\n%s", in.Name, res.Status, text)
		}
		for e, got := range read(t, text) {
			hasShare := len(res.X) > 0
			if got["bought"] != "" || (got["share"] != "") != hasShare || hasShare && got.number("share") != res.X[e] {
				t.Fatalf("%s, %s as %s: edge %d is %v", in.Name, res.Status, to, e, got)
			}
		}
	}
	wantRefusal(t, "bom", in, res, "needs a design")
}

func checkEdges(t *testing.T, in *network.Instance, res *network.Result, report *network.Report) {
	t.Helper()
	for to, read := range edgeReaders {
		edges := read(t, write(t, to, in, res))
		if len(edges) != len(in.Edges) {
			t.Fatalf("%s as %s: %d edges", in.Name, to, len(edges))
		}
		var cables []network.CableChoice
		for e, got := range edges {
			bought := slices.Contains(res.Edges, e)
			if got["bought"] != strconv.FormatBool(bought) || got["share"] != "" || !testkit.Close(got.number("traffic"), report.Traffic[e]) ||
				to == "dot" && (got["style"] == "bold") != bought {
				t.Fatalf("%s, %s by %s as %s: edge %d is %v, with traffic %v in %v", in.Name, res.Status, res.Method, to, e, got, report.Traffic[e], res.Edges)
			}
			if got["cable"] != "" {
				cables = append(cables, network.CableChoice{Edge: e, Cable: int(got.number("cable")), Count: int(got.number("cableCount")), Price: got.number("cablePrice")})
			}
		}
		if !slices.Equal(cables, res.Cables) {
			t.Fatalf("%s as %s: cables %v, not %v", in.Name, to, cables, res.Cables)
		}
	}
	type withResult struct{ Result network.Result }
	want := codec.JSONText(res)
	for _, text := range []string{write(t, "json", in, res), string(decode[featureCollection](t, write(t, "geojson", in, res)).Hopnet)} {
		if got := codec.JSONText(decode[withResult](t, text).Result); got != want {
			t.Fatalf("%s: the result is\n%s\nnot\n%s", in.Name, got, want)
		}
	}
}

func checkDemands(t *testing.T, in *network.Instance, res *network.Result) {
	t.Helper()
	for i, got := range tableRows(t, write(t, "csv", in, res), "demand") {
		texts, paths := []string{got["route"]}, [][]int{res.Routes[i]}
		if got["paths"] != "" {
			texts = append(texts, strings.Split(got["paths"], " | ")...)
		}
		if res.Paths != nil && len(res.Routes[i]) > 0 {
			paths = append(paths, res.Paths[i]...)
		}
		spells := func(text string, path []int) bool { return spellsPath(in, in.Demands[i], text, path) }
		if got["served"] != strconv.FormatBool(!slices.Contains(res.Skipped, i)) || !slices.EqualFunc(texts, paths, spells) {
			t.Fatalf("%s: demand %d is %v, with the paths %v", in.Name, i, got, paths)
		}
	}
}

func spellsPath(in *network.Instance, d network.Demand, text string, path []int) bool {
	if len(path) == 0 {
		return text == ""
	}
	stops := strings.Split(text, " > ")
	if len(stops) != len(path)+1 {
		return false
	}
	for i, e := range path {
		if ends := [2]string{in.Edges[e].Source, in.Edges[e].Target}; ends != [2]string{stops[i], stops[i+1]} && ends != [2]string{stops[i+1], stops[i]} {
			return false
		}
	}
	return slices.Contains(d.Source, stops[0]) && slices.Contains(d.Target, stops[len(path)])
}

const twoWays = `{"k": 2, "protection": "disjoint", "objective": "buy-at-bulk",
	"edges": [{"source": "a", "target": "b", "cost": 1}, {"source": "b", "target": "a", "cables": [{"cost": 2, "length": 1}]}],
	"demands": [{"source": "a", "target": "b"}]}`

func TestGraphFormatsCarryThePaths(t *testing.T) {
	in := decode[network.Instance](t, twoWays)
	res := &network.Result{Status: network.Feasible, Edges: []int{0, 1}, Routes: [][]int{{0}}, Paths: [][][]int{{{0}, {1}}}}
	for to, want := range map[string]string{"graphml": `<data key="paths">[[[0],[1]]]</data>`, "dot": `paths="[[[0],[1]]]"`, "json": `"result": {"version":2,`} {
		if text := write(t, to, in, res); !strings.Contains(text, want) {
			t.Errorf("no %s in\n%s", want, text)
		}
	}
}

func TestTrafficIsLeftOutWhereThereAreNoRoutes(t *testing.T) {
	in := decode[network.Instance](t, twoWays)
	if got := tableRows(t, write(t, "csv", in, &network.Result{Edges: []int{0}}), "edge")[0]; got["bought"] != "true" || got["traffic"] != "" {
		t.Errorf("got %v", got)
	}
}

func TestAResultOfAnotherInstanceIsRefused(t *testing.T) {
	in := decode[network.Instance](t, twoWays)
	for _, res := range []string{
		`{"edges": [2]}`, `{"skipped": [-1]}`, `{"routes": [[2]]}`, `{"routes": [[0], [1]]}`, `{"x": [1]}`,
		`{"paths": [[[0], [2]]]}`, `{"paths": [null, null]}`, `{"cables": [{"edge": 2}]}`, `{"cables": [{"edge": 1, "cable": 1}]}`,
	} {
		wantRefusal(t, "bom", in, decode[network.Result](t, res), "does not fit")
	}
}
