package format

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

const oneEdge = `"edges": [{"source": "a", "target": "b", "cost": 4}]`

func withEdge(edge string) string { return "{\"demands\": [],\n\"edges\": [" + edge + "]}" }

var jsonSamples = []sample{
	{
		name: "every key",
		text: `{"version": 1, "name": "Ring", "objective": "buy-at-bulk", "hops": 3, "k": 1, "backupHops": 4.0,
			"nodes": [{"id": "a", "label": "D\u00e9pot \ud83d\ude00", "x": -1, "y": 0}],
			"edges": [{"source": "a", "target": "b", "cost": 4, "length": 1.5},
				{"source": "b", "target": "c", "cables": [{"cost": 1, "length": 2}, {"cost": 3, "capacity": 10}]}],
			"demands": [{"source": "a", "target": ["b", "c"], "amount": 2, "hops": 2, "k": 1, "backupHops": 3, "penalty": 5e1}]}`,
		nodes: "a=Dépot 😀@-1,0 b c", edges: "a-b:4/1.5 b-c:[{1 2 0} {3 0 10}]", demands: "a>b|c,amount=2,penalty=50,hops=2,k=1,backupHops=3",
	},
	{name: "numbers as ids", text: `{"edges": [{"source": 1, "target": "2", "cost": 0}], "demands": [{"source": "1", "target": 2.0}]}`, nodes: "1 2", demands: "1>2"},
	{name: "null is absent", text: `{` + oneEdge + `, "hops": null, "demands": [{"source": "a", "target": "b", "penalty": null}]}`, demands: "a>b"},
	{name: "no demands", text: `{` + oneEdge + `}`, note: "--demands"},
	{name: "unknown top key", text: `{"backup_hops": 2, ` + oneEdge + `}`, note: `"backup_hops" in the instance was ignored; the nearest known key is "backupHops"`},
	{name: "unknown edge key", text: withEdge(`{"source": 1, "target": 2, "cost": 1, "lenght": 2}`), note: `"lenght" in edges[0] was ignored; the nearest known key is "length"`},
	{name: "misspelt demands", text: `{"demand": [], ` + oneEdge + `}`, note: `nearest known key is "demands"`},
	{name: "cost beside cables", text: withEdge(`{"source": 1, "target": 2, "cost": 1, "cables": [{"cost": 2}]}`), note: "replace its own cost"},
	{name: "no edges key", text: `{"edge": [], "demands": []}`, fault: `has no "edges"; rename "edge"`},
	{name: "no cost", text: withEdge(`{"source": 1, "target": 2}`), fault: `line 2: edges[0] has no "cost"; add one`},
	{name: "negative cost", text: withEdge(`{"source": 1, "target": 2, "cost": -3}`), fault: "line 2: edges[0].cost is -3; it must not be negative"},
	{name: "quoted cost", text: withEdge(`{"source": 1, "target": 2, "cost": "3"}`), fault: "remove the quotes"},
	{name: "infinite cost", text: withEdge(`{"source": 1, "target": 2, "cost": 1e999}`), fault: "edges[0].cost is 1e999; write a finite number"},
	{name: "NaN", text: withEdge(`{"source": 1, "target": 2, "cost": NaN}`), fault: "edges[0].cost is NaN"},
	{name: "repeated key", text: withEdge(`{"source": 1, "target": 2, "cost": 3, "cost": 4}`), fault: "edges[0].cost is given twice"},
	{name: "empty cable", text: withEdge(`{"source": 1, "target": 2, "cables": [{"cost": 1, "capacity": 0}]}`), fault: "edges[0].cables[0].capacity is 0"},
	{name: "edge of the wrong type", text: withEdge(`7`), fault: "edges[0] is 7; write an object"},
	{name: "fractional hops", text: `{"hops": 2.5, ` + oneEdge + `}`, fault: "hops is 2.5; write a whole number"},
	{name: "huge k", text: `{"k": 1000, ` + oneEdge + `}`, fault: "k: 1000 is over the limit"},
	{name: "unknown node", text: `{` + oneEdge + `, "demands": [{"source": "a", "target": "z"}]}`, fault: "demands[0].target"},
	{name: "later version", text: `{"version": 3, "edges": "new"}`, fault: "update Hopnet"},
	{name: "trailing comma", text: "{\n" + oneEdge + ",\n}", fault: "line 3, column 1: JSON allows no comma"},
	{name: "comment", text: "// mine\n{}", fault: "JSON has no comments"},
	{name: "single quotes", text: "{'edges': []}", fault: "straight double quotes"},
	{name: "cut short", text: "{\n" + oneEdge, fault: "line 2: the JSON ends too soon"},
	{name: "a result", text: `{"status": "optimal", "lowerBound": 1, "edges": [0]}`, fault: "this is a result"},
}

func TestJSON(t *testing.T) { check(t, "json", jsonSamples) }

func FuzzJSON(f *testing.F) { fuzz(f, append(jsonSamples, nodeLinkSamples...)) }

// FuzzJSONScanner holds the scanner to encoding/json's idea of valid text.
func FuzzJSONScanner(f *testing.F) {
	for _, s := range jsonSamples {
		f.Add(s.text)
	}
	f.Add(`[01, -, 1., .5, 1e, -0.0e+1, "\x", tru]`)
	f.Fuzz(func(t *testing.T, text string) {
		if containsAny(text, "NaN", "Infinity", "\r") || !utf8.ValidString(text) || strings.Count(text, "[")+strings.Count(text, "{") > maxDepth {
			return
		}
		if _, err := (&reader{text: text}).scanJSON(); (err == nil) != json.Valid([]byte(text)) {
			t.Fatalf("encoding/json disagrees with %v", err)
		}
	})
}

func TestDecodeInstanceAgreesWithEncodingJSON(t *testing.T) {
	for seed := range uint64(300) {
		data := []byte(jsonText(testkit.Tiny(seed)))
		var want network.Instance
		if err := json.Unmarshal(data, &want); err != nil {
			t.Fatal(err)
		}
		if got, notes, err := DecodeInstance(data); err != nil || len(notes) > 0 || !reflect.DeepEqual(got, &want) {
			t.Fatalf("seed %d: got %v, %q, %v", seed, got, notes, err)
		}
	}
}

func TestNoDemandsDiffersFromAnEmptyList(t *testing.T) {
	if p := mustParse(t, `{`+oneEdge+`}`, Options{}); !p.NoDemands || p.Instance.Demands == nil {
		t.Errorf("without the key: %+v", p)
	}
	if p := mustParse(t, `{"edges": [], "demands": []}`, Options{}); p.NoDemands || len(p.Notes) > 0 {
		t.Errorf("with an empty list: %+v", p)
	}
	if _, _, err := DecodeInstance([]byte(`{` + oneEdge + `}`)); err == nil || !strings.Contains(err.Error(), `"demands"`) {
		t.Errorf("DecodeInstance gave %v", err)
	}
}

func TestDecodeResult(t *testing.T) {
	in := mustParse(t, `{`+oneEdge+`, "demands": [{"source": "a", "target": "b"}]}`, Options{}).Instance
	design := &network.Result{Version: 1, Status: network.Optimal, Objective: new(4.0), Edges: []int{0}, Skipped: []int{}, Routes: [][]int{{0}}}
	for _, text := range []string{"\ufeff" + jsonText(design), mustWrite(t, "json", in, design)} {
		if got, err := DecodeResult([]byte(text)); err != nil || !reflect.DeepEqual(got, design) {
			t.Errorf("got %+v, %v from %s", got, err, text)
		}
	}
	for text, fault := range map[string]string{
		mustWrite(t, "json", in, nil):     "not a result",
		"{\n\"edges\": [\"a\"]}":          `line 2: the result's "edges`,
		`{"version": 9, "status": "new"}`: "update Hopnet",
	} {
		if _, err := DecodeResult([]byte(text)); err == nil || !strings.Contains(err.Error(), fault) {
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
		if _, _, err := DecodeInstance(data); err != nil {
			b.Fatal(err)
		}
	}
}
