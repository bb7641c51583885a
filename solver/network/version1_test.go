package network

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestVersion1PassesOverPlanningKeys(t *testing.T) {
	const given = `{"version":1,"hops":2,"maxDelay":"soon","failures":7,"protection":"disjoint",
		"nodes":[{"id":1,"lat":"north","lon":3},{"id":2,"lat":91,"lon":3},{"id":3,"lat":50,"lon":7}],
		"edges":[{"source":1,"target":2,"cost":4,"status":"built","delay":"5 ms","risks":{}}],
		"demands":[{"source":1,"target":[2,3],"k":2,"maxDelay":3,"backupDelay":[],"protection":true}]}`
	const want = `{"version":1,"hops":2,"nodes":[{"id":"1"},{"id":"2"},{"id":"3","lat":50,"lon":7}],` +
		`"edges":[{"source":"1","target":"2","cost":4}],"demands":[{"source":"1","target":["2","3"],"k":2}]}`
	var in Instance
	if err := json.Unmarshal([]byte(given), &in); err != nil {
		t.Fatal(err)
	}
	if got, err := json.Marshal(in); err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestABuiltEdgeNeedsNoCostUnlessInVersion1(t *testing.T) {
	for version, ok := range map[string]bool{``: true, `"version":2,`: true, `"version":1,`: false} {
		var in Instance
		err := json.Unmarshal([]byte(`{`+version+`"edges":[{"source":1,"target":2,"status":"built"}]}`), &in)
		if ok && (err != nil || in.Edges[0].Status != Built) || !ok && (err == nil || !strings.Contains(err.Error(), "no price")) {
			t.Errorf("%s: got %+v, %v", version, in, err)
		}
	}
}
