package format_test

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

var jsonSamples = []readtest.Sample{
	{
		Name: "every key",
		Text: `{"version": 1, "name": "Ring", "objective": "buy-at-bulk", "hops": 3, "k": 1, "backupHops": 4.0,
			"nodes": [{"id": "a", "label": "D\u00e9pot \ud83d\ude00", "x": -1, "y": 0}],
			"edges": [{"source": "a", "target": "b", "cost": 4, "length": 1.5},
				{"source": "b", "target": "c", "cables": [{"cost": 1, "length": 2}, {"cost": 3, "capacity": 10}]}],
			"demands": [{"source": "a", "target": ["b", "c"], "amount": 2, "hops": 2, "k": 1, "backupHops": 3, "penalty": 5e1}]}`,
		Nodes: "a=Dépot 😀@-1,0 b c", Edges: "a-b:4/1.5 b-c:[{1 2 0} {3 0 10}]", Demands: "a>b|c,amount=2,penalty=50,hops=2,k=1,backupHops=3",
	},
	{Name: "numbers as ids", Text: `{"edges": [{"source": 1, "target": "2", "cost": 0}], "demands": [{"source": "1", "target": 2.0}]}`, Nodes: "1 2", Demands: "1>2"},
	{Name: "null is absent", Text: `{` + readtest.OneEdge + `, "hops": null, "demands": [{"source": "a", "target": "b", "penalty": null}]}`, Demands: "a>b"},
	{Name: "no demands", Text: `{` + readtest.OneEdge + `}`, Note: "There are no demands"},
	{Name: "unknown top key", Text: `{"backup_hops": 2, ` + readtest.OneEdge + `}`, Note: `"backup_hops" in the instance was ignored; the nearest known key is "backupHops"`},
	{Name: "unknown edge key", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": 1, "lenght": 2}`), Note: `"lenght" in edges[0] was ignored; the nearest known key is "length"`},
	{Name: "misspelt demands", Text: `{"demand": [], ` + readtest.OneEdge + `}`, Note: `nearest known key is "demands"`},
	{Name: "cost beside cables", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": 1, "cables": [{"cost": 2}]}`), Note: "replace its own cost"},
	{Name: "no edges key", Text: `{"edge": [], "demands": []}`, Fault: `has no "edges"; rename "edge"`},
	{Name: "no cost", Text: readtest.WithEdge(`{"source": 1, "target": 2}`), Fault: `line 2: edges[0] has no "cost"; add one`},
	{Name: "negative cost", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": -3}`), Fault: "line 2: edges[0].cost is -3; it must not be negative"},
	{Name: "quoted cost", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": "3"}`), Fault: "remove the quotes"},
	{Name: "infinite cost", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": 1e999}`), Fault: "edges[0].cost is 1e999; write a finite number"},
	{Name: "NaN", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": NaN}`), Fault: "edges[0].cost is NaN"},
	{Name: "repeated key", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": 3, "cost": 4}`), Fault: "edges[0].cost is given twice"},
	{Name: "empty cable", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cables": [{"cost": 1, "capacity": 0}]}`), Fault: "edges[0].cables[0].capacity is 0"},
	{Name: "edge of the wrong type", Text: readtest.WithEdge(`7`), Fault: "edges[0] is 7; write an object"},
	{Name: "fractional hops", Text: `{"hops": 2.5, ` + readtest.OneEdge + `}`, Fault: "hops is 2.5; write a whole number"},
	{Name: "huge k", Text: `{"k": 1000, ` + readtest.OneEdge + `}`, Fault: "k: 1000 is over the limit"},
	{Name: "unknown node", Text: `{` + readtest.OneEdge + `, "demands": [{"source": "a", "target": "z"}]}`, Fault: "demands[0].target"},
	{Name: "later version", Text: `{"version": 3, "edges": "new"}`, Fault: "update Hopnet"},
	{Name: "trailing comma", Text: "{\n" + readtest.OneEdge + ",\n}", Fault: "line 3, column 1: JSON allows no comma"},
	{Name: "comment", Text: "// mine\n{}", Fault: "JSON has no comments"},
	{Name: "single quotes", Text: "{'edges': []}", Fault: "straight double quotes"},
	{Name: "cut short", Text: "{\n" + readtest.OneEdge, Fault: "line 2: the JSON ends too soon"},
	{Name: "a result", Text: `{"status": "optimal", "lowerBound": 1, "edges": [0]}`, Fault: "this is a result"},
}

func TestJSON(t *testing.T) { readtest.Check(t, "json", jsonSamples) }

func FuzzJSON(f *testing.F) { readtest.Fuzz(f, jsonSamples) }

// FuzzJSONScanner holds the scanner to encoding/json's idea of valid text.
func FuzzJSONScanner(f *testing.F) {
	for _, s := range jsonSamples {
		f.Add(s.Text)
	}
	f.Add(`[01, -, 1., .5, 1e, -0.0e+1, "\x", tru]`)
	f.Fuzz(func(t *testing.T, text string) {
		if input.ContainsAny(text, "NaN", "Infinity", "\r") || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > input.MaxDepth {
			return
		}
		if _, err := tree.ScanJSON(input.New(text)); (err == nil) != json.Valid([]byte(text)) {
			t.Fatalf("encoding/json disagrees with %v", err)
		}
	})
}

func TestDecodeInstanceAgreesWithEncodingJSON(t *testing.T) {
	for seed := range uint64(300) {
		data := []byte(codec.JSONText(testkit.Tiny(seed)))
		var want network.Instance
		if err := json.Unmarshal(data, &want); err != nil {
			t.Fatal(err)
		}
		if got, notes, err := format.DecodeInstance(data); err != nil || len(notes) > 0 || !reflect.DeepEqual(got, &want) {
			t.Fatalf("seed %d: got %v, %q, %v", seed, got, notes, err)
		}
	}
}

func TestNoDemandsDiffersFromAnEmptyList(t *testing.T) {
	if p := readtest.Parse(t, `{`+readtest.OneEdge+`}`, format.Options{}); !p.NoDemands || p.Instance.Demands == nil {
		t.Errorf("without the key: %+v", p)
	}
	if p := readtest.Parse(t, `{"edges": [], "demands": []}`, format.Options{}); p.NoDemands || len(p.Notes) > 0 {
		t.Errorf("with an empty list: %+v", p)
	}
	if _, _, err := format.DecodeInstance([]byte(`{` + readtest.OneEdge + `}`)); err == nil || !strings.Contains(err.Error(), `"demands"`) {
		t.Errorf("DecodeInstance gave %v", err)
	}
}

func TestDecodeResult(t *testing.T) {
	in := readtest.Parse(t, `{`+readtest.OneEdge+`, "demands": [{"source": "a", "target": "b"}]}`, format.Options{}).Instance
	design := &network.Result{Version: 1, Status: network.Optimal, Objective: new(4.0), Edges: []int{0}, Skipped: []int{}, Routes: [][]int{{0}}}
	for _, text := range []string{"\ufeff" + codec.JSONText(design), readtest.Write(t, "json", in, design)} {
		if got, err := format.DecodeResult([]byte(text)); err != nil || !reflect.DeepEqual(got, design) {
			t.Errorf("got %+v, %v from %s", got, err, text)
		}
	}
	for text, fault := range map[string]string{
		readtest.Write(t, "json", in, nil): "not a result",
		"{\n\"edges\": [\"a\"]}":           `line 2: the result's "edges`,
		`{"version": 9, "status": "new"}`:  "update Hopnet",
	} {
		if _, err := format.DecodeResult([]byte(text)); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("want %q, got %v", fault, err)
		}
	}
}

func BenchmarkDecodeInstance(b *testing.B) {
	data, err := os.ReadFile(testkit.Shared(b, "suite/forest-geo100.json"))
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, _, err := format.DecodeInstance(data); err != nil {
			b.Fatal(err)
		}
	}
}
