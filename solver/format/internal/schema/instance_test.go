package schema_test

import (
	"encoding/json"
	"reflect"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

const everyPlanningKey = `{"version":2,"maxDelay":8,"backupDelay":9.5,"protection":"disjoint","failures":"nodes",
	"nodes":[{"id":"a","x":1,"y":2,"lat":50,"lon":-7},{"id":"b"}],
	"edges":[{"source":"a","target":"b","cost":0,"status":"built","delay":1.5,"risks":["duct; east","7"]}],
	"demands":[{"source":"a","target":"b","maxDelay":2,"backupDelay":3,"protection":"reroute"}]}`

func TestPlanningKeysAreRead(t *testing.T) {
	for _, text := range []string{
		everyPlanningKey, readtest.Edit(everyPlanningKey, `"version":2,`, ""), readtest.Edit(everyPlanningKey, `"cost":0,`, ""), readtest.Edit(everyPlanningKey, `"7"`, `7`),
		`record,source,target,status,delay,risks,maxDelay,backupDelay,protection,id,x,y,lat,lon,version,failures,cost
			edge,a,b,built,1.5,duct\; east;7,,,,,,,,,,,0
			demand,a,b,,,,2,3,reroute
			node,,,,,,,,,a,1,2,50,-7
			node,,,,,,,,,b
			network,,,,,,8,9.5,disjoint,,,,,,2,nodes`,
	} {
		if p := readtest.Parse(t, text, format.Options{NoLayout: true}); !readtest.SameJSON(t, p.Instance, []byte(everyPlanningKey)) || p.Instance.Version != 2 || len(p.Notes) > 0 {
			t.Errorf("got %s with %q", codec.JSONText(p.Instance), p.Notes)
		}
	}
	if p := readtest.Parse(t, `{"version": 2, `+readtest.OneEdge+`}`, format.Options{}); p.Instance.Version != 1 {
		t.Errorf("an instance with no planning key has version %d", p.Instance.Version)
	}
}

func TestBadPlanningValuesAreNamed(t *testing.T) {
	with := func(from, to string) string { return readtest.Edit(everyPlanningKey, from, to) }
	readtest.Check(t, "json", []readtest.Sample{
		{Name: "status", Text: with(`"built"`, `"old"`), Fault: `line 3: edges[0].status is the text "old"; write one of "built", "required", "forbidden"`},
		{Name: "delay", Text: with(`1.5`, `-1`), Fault: "edges[0].delay is -1"},
		{Name: "risks", Text: with(`["duct; east","7"]`, `"duct"`), Fault: `edges[0].risks is the text "duct"; write a list of names`},
		{Name: "a risk", Text: with(`"7"`, `""`), Fault: "edges[0].risks[1] is"},
		{Name: "failures", Text: with(`"nodes",`, `true,`), Fault: "line 1: failures is true"},
		{Name: "protection", Text: with(`"reroute"`, `"1+1"`), Fault: "line 4: demands[0].protection"},
		{Name: "latitude", Text: with(`50`, `95`), Fault: "nodes[0].lat is 95; write degrees as a number from -90 to 90"},
		{Name: "a required edge needs a cost", Text: with(`"cost":0,"status":"built"`, `"status":"required"`), Fault: `edges[0] has no "cost"`},
	})
}

func TestVersion1ReadsAsItAlwaysDid(t *testing.T) {
	const text = `{"maxDelay": "soon", "failures": "nodes", "nodes": [{"id": "a", "lat": "north", "lon": 3}, {"id": "b", "lat": 1, "lon": 2}],
		"edges": [{"source": "a", "target": "b", "cost": 4, "status": "built", "delay": [], "risks": 1}],
		"demands": [{"source": "a", "target": "b", "protection": 1, "backupDelay": 2}], "version": 1}`
	var plain network.Instance
	if err := json.Unmarshal([]byte(text), &plain); err != nil {
		t.Fatal(err)
	}
	in, notes, err := format.DecodeInstance([]byte(text))
	if err != nil || in.LeastVersion() != 1 || !reflect.DeepEqual(in, &plain) || !readtest.HasNote(notes, `edges[0].status was ignored`) || !readtest.HasNote(notes, `write "version": 2`) {
		t.Errorf("got %s, %q, %v", codec.JSONText(in), notes, err)
	}
}

func TestPlanningOptionsReplaceTheFiles(t *testing.T) {
	p := readtest.Parse(t, everyPlanningKey, format.Options{MaxDelay: new(4.0), BackupDelay: new(5.0), Protection: network.Disjoint, Failures: network.EdgeFailures})
	if in := p.Instance; *in.MaxDelay != 4 || *in.BackupDelay != 5 || in.Failures != network.EdgeFailures || codec.JSONText(in.Demands) != `[{"source":"a","target":"b"}]` ||
		!readtest.HasNote(p.Notes, "delay limit of 4 replaces") || !readtest.HasNote(p.Notes, `protection "disjoint" replaces`) {
		t.Errorf("got %s with %q", codec.JSONText(in), p.Notes)
	}
	if in := readtest.Parse(t, `{"version": 1, `+readtest.OneEdge+`}`, format.Options{MaxDelay: new(4.0)}).Instance; in.Version != 2 {
		t.Errorf("got %s", codec.JSONText(in))
	}
}
