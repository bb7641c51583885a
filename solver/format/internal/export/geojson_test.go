package export_test

import (
	"testing"

	"example.com/hopnet/solver/network"
)

func TestGeoJSONHoldsTheWholeInstance(t *testing.T) {
	in := decode[network.Instance](t, `{"maxDelay": 8, "failures": "nodes",
		"nodes": [{"id": "a", "label": "<b>", "lat": 50.9, "lon": 7}, {"id": 2, "x": 1, "y": 2, "lat": -1, "lon": -3}],
		"edges": [{"source": "a", "target": 2, "cables": [{"cost": 4, "capacity": 2}], "status": "required", "delay": 1.5, "risks": ["duct;1", "bridge"]}],
		"demands": [{"source": "a", "target": 2, "protection": "disjoint"}]}`)
	const want = `{
  "type": "FeatureCollection",
  "features": [
    {"type":"Feature","geometry":{"type":"Point","coordinates":[7,50.9]},"properties":{"id":"a","label":"\u003cb\u003e"}},
    {"type":"Feature","geometry":{"type":"Point","coordinates":[-3,-1]},"properties":{"id":"2","x":1,"y":2}},
    {"type":"Feature","geometry":{"type":"LineString","coordinates":[[7,50.9],[-3,-1]]},"properties":{"source":"a","target":"2",` +
		`"cables":[{"cost":4,"capacity":2}],"status":"required","delay":1.5,"risks":["duct;1","bridge"]}}
  ],
  "hopnet": {
    "version": 2,
    "maxDelay": 8,
    "failures": "nodes",
    "demands": [
      {"source":"a","target":"2","protection":"disjoint"}
    ]
  }
}
`
	if got := write(t, "geojson", in, nil); got != want {
		t.Errorf("got\n%s", got)
	}
	in.Nodes[1].Lat = nil
	wantRefusal(t, "geojson", in, nil, `node "2" has no latitude and longitude`)
}

func TestLinesGoTheShortWayRound(t *testing.T) {
	for lons, want := range map[[2]float64]string{
		{170, -150}: "MultiLineString [[[170,10],[180,15]],[[-180,15],[-150,30]]]",
		{-150, 170}: "MultiLineString [[[-150,10],[-180,25]],[[180,25],[170,30]]]",
		{90, -90}:   "LineString [[90,10],[-90,30]]",
		{180, -170}: "LineString [[-180,10],[-170,30]]",
		{170, -180}: "LineString [[170,10],[180,30]]",
		{180, -180}: "LineString [[-180,10],[-180,30]]",
	} {
		in := &network.Instance{
			Nodes: []network.Node{{ID: "a", Lat: new(10.0), Lon: &lons[0]}, {ID: "b", Lat: new(30.0), Lon: &lons[1]}},
			Edges: []network.Edge{{Source: "a", Target: "b"}},
		}
		line := decode[featureCollection](t, write(t, "geojson", in, nil)).Features[2].Geometry
		if got := line.Type + " " + string(line.Coordinates); got != want {
			t.Errorf("%v gives %s", lons, got)
		}
	}
}
