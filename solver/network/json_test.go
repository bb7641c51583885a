package network

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestJSONRoundTrip(t *testing.T) {
	const given = `{"nodes":[{"id":1,"x":0}],
		"edges":[{"source":1.0,"target":"b","cost":0},{"source":"1","target":2,"cost":9,"length":3,"cables":[{"cost":1,"capacity":2}]}],
		"demands":[{"source":[1],"target":["b",2]}]}`
	const want = `{"nodes":[{"id":"1","x":0}],` +
		`"edges":[{"source":"1","target":"b","cost":0},{"source":"1","target":"2","cables":[{"cost":1,"capacity":2}]}],` +
		`"demands":[{"source":"1","target":["b","2"]}]}`
	var in Instance
	if err := json.Unmarshal([]byte(given), &in); err != nil {
		t.Fatal(err)
	}
	if got, err := json.Marshal(in); err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
	if got, _ := json.Marshal(&Instance{}); string(got) != `{"edges":[],"demands":[]}` {
		t.Errorf("an empty instance is %s", got)
	}
}

func TestNumericIDsReadAsJavaScriptPrintsThem(t *testing.T) {
	for text, want := range map[string]string{
		"7": "7", "7.0": "7", "7e0": "7", "-0": "0", "2.50": "2.5", "1e21": "1e+21", "1e-7": "1e-7", `"07"`: "07",
		"9007199254740993": "9007199254740993",
	} {
		var set NodeSet
		if err := json.Unmarshal([]byte(text), &set); err != nil || set[0] != want {
			t.Errorf("%s reads as %q, %v", text, set, err)
		}
	}
}

func TestJSONRefusals(t *testing.T) {
	for text, want := range map[string]string{
		`{"edges":[{"source":"a","target":"b"}]}`: `give it "cost" or "cables"`,
		`{"nodes":[{"id":true}]}`:                 "a string or a number",
		`{"demands":[{"source":[["a"]]}]}`:        "a string or a number",
	} {
		if err := json.Unmarshal([]byte(text), new(Instance)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
