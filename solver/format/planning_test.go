package format

import (
	"encoding/json"
	"reflect"
	"testing"

	"example.com/hopnet/solver/network"
)

const everyPlanningKey = `{"version":2,"maxDelay":8,"backupDelay":9.5,"protection":"disjoint","failures":"nodes",
	"nodes":[{"id":"a","x":1,"y":2,"lat":50,"lon":-7},{"id":"b"}],
	"edges":[{"source":"a","target":"b","cost":0,"status":"built","delay":1.5,"risks":["duct; east","7"]}],
	"demands":[{"source":"a","target":"b","maxDelay":2,"backupDelay":3,"protection":"reroute"}]}`

func TestPlanningKeysAreRead(t *testing.T) {
	for _, text := range []string{
		everyPlanningKey, edit(everyPlanningKey, `"version":2,`, ""), edit(everyPlanningKey, `"cost":0,`, ""), edit(everyPlanningKey, `"7"`, `7`),
		`record,source,target,status,delay,risks,maxDelay,backupDelay,protection,id,x,y,lat,lon,version,failures,cost
			edge,a,b,built,1.5,duct\; east;7,,,,,,,,,,,0
			demand,a,b,,,,2,3,reroute
			node,,,,,,,,,a,1,2,50,-7
			node,,,,,,,,,b
			network,,,,,,8,9.5,disjoint,,,,,,2,nodes`,
	} {
		if p := mustParse(t, text, Options{NoLayout: true}); !sameJSON(t, p.Instance, []byte(everyPlanningKey)) || p.Instance.Version != 2 || len(p.Notes) > 0 {
			t.Errorf("got %s with %q", jsonText(p.Instance), p.Notes)
		}
	}
	if p := mustParse(t, `{"version": 2, `+oneEdge+`}`, Options{}); p.Instance.Version != 1 {
		t.Errorf("an instance with no planning key has version %d", p.Instance.Version)
	}
}

func TestBadPlanningValuesAreNamed(t *testing.T) {
	with := func(from, to string) string { return edit(everyPlanningKey, from, to) }
	check(t, "json", []sample{
		{name: "status", text: with(`"built"`, `"old"`), fault: `line 3: edges[0].status is the text "old"; write one of "built", "required", "forbidden"`},
		{name: "delay", text: with(`1.5`, `-1`), fault: "edges[0].delay is -1"},
		{name: "risks", text: with(`["duct; east","7"]`, `"duct"`), fault: `edges[0].risks is the text "duct"; write a list of names`},
		{name: "a risk", text: with(`"7"`, `""`), fault: "edges[0].risks[1] is"},
		{name: "failures", text: with(`"nodes",`, `true,`), fault: "line 1: failures is true"},
		{name: "protection", text: with(`"reroute"`, `"1+1"`), fault: "line 4: demands[0].protection"},
		{name: "latitude", text: with(`50`, `95`), fault: "nodes[0].lat is 95; write degrees as a number from -90 to 90"},
		{name: "a required edge needs a cost", text: with(`"cost":0,"status":"built"`, `"status":"required"`), fault: `edges[0] has no "cost"`},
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
	in, notes, err := DecodeInstance([]byte(text))
	if err != nil || in.LeastVersion() != 1 || !reflect.DeepEqual(in, &plain) || !hasNote(notes, `edges[0].status was ignored`) || !hasNote(notes, `write "version": 2`) {
		t.Errorf("got %s, %q, %v", jsonText(in), notes, err)
	}
}

func TestPlanningOptionsReplaceTheFiles(t *testing.T) {
	p := mustParse(t, everyPlanningKey, Options{MaxDelay: new(4.0), BackupDelay: new(5.0), Protection: network.Disjoint, Failures: network.EdgeFailures})
	if in := p.Instance; *in.MaxDelay != 4 || *in.BackupDelay != 5 || in.Failures != network.EdgeFailures || jsonText(in.Demands) != `[{"source":"a","target":"b"}]` ||
		!hasNote(p.Notes, "delay limit of 4 replaces") || !hasNote(p.Notes, `protection "disjoint" replaces`) {
		t.Errorf("got %s with %q", jsonText(in), p.Notes)
	}
	if in := mustParse(t, `{"version": 1, `+oneEdge+`}`, Options{MaxDelay: new(4.0)}).Instance; in.Version != 2 {
		t.Errorf("got %s", jsonText(in))
	}
}
