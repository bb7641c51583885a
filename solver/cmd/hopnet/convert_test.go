package main

import (
	"strings"
	"testing"
)

func TestBillAndMapFromTheCommandLine(t *testing.T) {
	files := map[string]string{
		"square.json": square,
		"edges.json":  `{"status": "feasible", "objective": 5, "edges": [3]}`,
		"placed.json": `{"nodes": [{"id": "a", "lat": 1, "lon": 2}, {"id": "b", "lat": 3, "lon": 4}],
			"edges": [{"source": "a", "target": "b", "cost": 1}], "demands": [{"source": "a", "target": "b"}]}`,
	}
	for line, want := range map[string]session{
		"solve square.json --to bom":                       {stdout: "c,d,new,,,,1,1,2\nTotal,,,,,,,3,\n"},
		"convert square.json --to bom --design edges.json": {stdout: "a,d,new,,,,1,5,3\nTotal,,,,,,,5,\n"},
		"convert square.json --to bom":                     {code: 2, stderr: "add --design RESULT"},
		"solve placed.json --to geojson":                   {stdout: `"cost":1,"bought":true,"traffic":1}`},
		"convert placed.json --to geojson":                 {stdout: `"coordinates":[[2,1],[4,3]]`},
		"convert square.json --to geojson":                 {code: 2, stderr: `node "a" has no latitude and longitude`},
	} {
		if got := hopnet(t, line, files); got.code != want.code || !strings.Contains(got.stdout, want.stdout) || !strings.Contains(got.stderr, want.stderr) {
			t.Errorf("%s gives %+v", line, got)
		}
	}
}
