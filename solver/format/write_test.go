package format_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

var awkwardNames = []string{
	"<img src=x onerror=alert(1)>", "=1+1", "+1", "-2", "@SUM(A1)", "'=1", "''", "\t=1", " =1", "a;=1+1", "a,b", `say "hi"`, `back\`, `\N`,
	"two\nlines", " padded ", "]]>&amp;", "</script>", "a|b", `["a"]`, "#REF!", "node", "Total", "---", "007", "1.0", "Łódź 東京 😀", "＝1",
	"from|to|", "a\nSECTION Graph\nb",
}

// withAwkwardNames renames the nodes, and labels and places them.
func withAwkwardNames(in *network.Instance, seed uint64) *network.Instance {
	in.Nodes = slices.Clone(codec.AllNodes(in))
	index := codec.NodeIndex(in.Nodes)
	name := func(id string) string { return awkwardNames[(index[id]+int(seed))%len(awkwardNames)] }
	for i, e := range in.Edges {
		in.Edges[i].Source, in.Edges[i].Target = name(e.Source), name(e.Target)
		for j := range e.Risks {
			e.Risks[j] = awkwardNames[(i+j+int(seed))%len(awkwardNames)]
		}
	}
	for _, d := range in.Demands {
		for _, set := range []network.NodeSet{d.Source, d.Target} {
			for i := range set {
				set[i] = name(set[i])
			}
		}
	}
	for i, n := range in.Nodes {
		in.Nodes[i] = network.Node{ID: name(n.ID), Label: awkwardNames[(i*7+int(seed))%len(awkwardNames)], X: new(-1.125 * float64(i+1)), Y: new(1e-9)}
	}
	in.Name = awkwardNames[int(seed)%len(awkwardNames)]
	return in
}

// buyEverything stands in for a result; exports do not judge it.
func buyEverything(in *network.Instance) *network.Result {
	res := &network.Result{Status: network.Feasible, Routes: make([][]int, len(in.Demands))}
	for i := range in.Edges {
		res.Edges = append(res.Edges, i)
		if i < len(res.Routes) {
			res.Routes[i] = []int{i}
		}
	}
	return res
}

func TestExportsRoundTrip(t *testing.T) {
	readtest.CheckRoundTrips(t, &network.Instance{}, nil)
	for seed := range uint64(200) {
		in := testkit.Tiny(seed)
		readtest.CheckRoundTrips(t, in, nil)
		readtest.CheckRoundTrips(t, withAwkwardNames(in, seed), buyEverything(in))
	}
}

func TestPlanningExportsRoundTrip(t *testing.T) {
	for seed := range uint64(200) {
		in := withAwkwardNames(testkit.TinyPlanning(seed), seed)
		for i := range in.Nodes {
			in.Nodes[i].Lat, in.Nodes[i].Lon = new(0.1*float64(i+1)), new(float64((350+5*i)%360-180))
		}
		in.Version = in.LeastVersion()
		for _, to := range []string{"json", "csv", "graphml", "dot", "geojson"} {
			text := readtest.Write(t, to, in, buyEverything(in))
			if got, want := codec.JSONText(readtest.Parse(t, text, format.Options{}).Instance), codec.JSONText(in); got != want {
				t.Fatalf("%s comes back as\n%s\nnot\n%s\nfrom\n%s", to, got, want, text)
			}
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	for seed := range uint64(len(awkwardNames)) {
		in := withAwkwardNames(testkit.TinyPlanning(seed), seed)
		design := buyEverything(in)
		rows, err := csv.NewReader(strings.NewReader(readtest.Write(t, "csv", in, design))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range rows {
			for i, cell := range w {
				if rows[0][i] != "x" && strings.IndexAny(strings.TrimLeft(cell, " "), "=+-@\t＝") == 0 {
					t.Errorf("a spreadsheet would run %q", cell)
				}
			}
		}
		for _, to := range []string{"json", "graphml", "lp", "mps"} {
			if text := readtest.Write(t, to, in, design); input.ContainsAny(text, "<img", "</script") {
				t.Errorf("%s holds markup:\n%s", to, text)
			}
		}
		if text := readtest.Write(t, "dot", in, design); strings.Contains(text, "=<") || strings.Contains(text, " <img") {
			t.Errorf("dot holds an HTML label:\n%s", text)
		}
	}
}

func TestDesignAsCSV(t *testing.T) {
	in := readtest.Parse(t, `{"objective": "buy-at-bulk",
		"edges": [{"source": "b", "target": "a", "cost": 1}, {"source": "b", "target": "c", "cables": [{"cost": 2, "capacity": 2}]}, {"source": "a", "target": "c", "cost": 9}],
		"demands": [{"source": "a", "target": "c", "amount": 3}, {"source": "a", "target": "b", "penalty": 0}]}`, format.Options{NoLayout: true}).Instance
	design := &network.Result{Edges: []int{0, 1}, Skipped: []int{1}, Routes: [][]int{{0, 1}, nil}, Cables: []network.CableChoice{{Edge: 1, Count: 2, Price: 4}}}
	const want = `record,source,target,cost,cables,bought,traffic,cable,cableCount,cablePrice,amount,penalty,served,route,id,version,objective
edge,b,a,1,,true,3,,,,,,,,,,
edge,b,c,,"[{""cost"":2,""capacity"":2}]",true,3,0,2,4,,,,,,,
edge,a,c,9,,false,,,,,,,,,,,
demand,a,c,,,,,,,,3,,true,a > b > c,,,
demand,a,b,,,,,,,,,0,false,,,,
node,,,,,,,,,,,,,,b,,
node,,,,,,,,,,,,,,a,,
node,,,,,,,,,,,,,,c,,
network,,,,,,,,,,,,,,,1,buy-at-bulk
`
	if got := readtest.Write(t, "csv", in, design); got != want {
		t.Errorf("got\n%s", got)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteRefusesCleanly(t *testing.T) {
	in := readtest.Parse(t, readtest.Triangle, format.Options{}).Instance
	bell := &network.Instance{Nodes: []network.Node{{ID: "\a"}}}
	risky := &network.Instance{Edges: []network.Edge{{Source: "a", Target: "b", Risks: []string{"duct", "\a"}}}}
	var out bytes.Buffer
	for fault, err := range map[string]error{
		"edges[0].risks[1]": format.Write(&out, "csv", risky, nil),
		"choose json, csv":  format.Write(&out, "xlsx", in, nil),
		"does not fit":      format.Write(&out, "csv", in, &network.Result{Edges: []int{3}}),
		"edges[0].source":   format.Write(&out, "lp", &network.Instance{Edges: make([]network.Edge, 1)}, nil),
		"nodes[0].id: \"\\": format.Write(&out, "graphml", bell, nil),
	} {
		if err == nil || !strings.Contains(err.Error(), fault) || out.Len() > 0 {
			t.Errorf("want %q and no output, got %v", fault, err)
		}
	}
	if err := format.Write(fullDisk{}, "dot", in, nil); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("a failed write gave %v", err)
	}
}

func TestGonumReadsExportedDOT(t *testing.T) {
	for seed := range uint64(40) {
		in := withAwkwardNames(testkit.Tiny(seed), seed)
		file, err := dot.ParseString(readtest.Write(t, "dot", in, nil))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		edges := input.CountFunc(file.Graphs[0].Stmts, func(s ast.Stmt) bool { _, ok := s.(*ast.EdgeStmt); return ok })
		if all := len(file.Graphs[0].Stmts); edges != len(in.Edges) || all != 1+len(in.Nodes)+edges {
			t.Fatalf("seed %d: %d edges in %d statements", seed, edges, all)
		}
	}
}
