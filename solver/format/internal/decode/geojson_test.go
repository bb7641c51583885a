package decode_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

// features takes the type, the coordinates and the properties of each feature in turn.
func features(parts ...string) string {
	var all []string
	for f := range slices.Chunk(parts, 3) {
		all = append(all, fmt.Sprintf(`{"type": "Feature", "geometry": {"type": %q, "coordinates": %s}, "properties": {%s}}`, f[0], f[1], f[2]))
	}
	return `{"type": "FeatureCollection", "features": [` + strings.Join(all, ",\n") + "]}"
}

// A degree of a great circle is 111.1951 km.
var geoJSONSamples = []readtest.Sample{
	{Name: "points", Text: features("Point", "[7, 50]", `"name": "a"`, "Point", "[7, 51, 300]", `"name": "b"`, "Polygon", "[]", ""), Edges: "a-b:111.1951,delay=0.5559755", Note: "1 other feature"},
	{
		Name:  "lines end at points",
		Text:  features("Point", "[0.0001, 0]", `"name": "a"`, "LineString", "[[0, 0], [1, 0], [1, 1]]", `"osm_id": 7, "owner": "x"`, "LineString", "[[1, 1], [1, 2]]", `"osm_id": 9, "owner": "y"`),
		Nodes: "a@0.0001,0 1 1@1,1 2 1@1,2", Edges: "a-1 1:222.3902 1 1-2 1:111.1951",
	},
	{Name: "named ends", Text: features("LineString", "[[7, 50], [7, 51]]", `"start": {"id": "a"}, "end": {"id": "b"}, "km": 130`), Nodes: "a@7,50 b@7,51", Edges: "a-b:130"},
	{Name: "parts that join", Text: features("MultiLineString", "[[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]]", `"from": "a", "to": "b"`), Edges: "a-b:222.3902"},
	{Name: "parts that do not", Text: features("MultiLineString", "[[[0, 0], [1, 0]], [[5, 0], [6, 0]]]", ""), Fault: "does not start where the last one ends"},
	{Name: "a national grid", Text: features("LineString", "[[400000, 300000], [400300, 300400]]", `"from": "a", "to": "b"`), Edges: "a-b:500", Note: "plain x and y"},
	{Name: "nothing", Text: features(), Fault: "no points and no lines"},
}

func TestGeoJSON(t *testing.T) { readtest.Check(t, "geojson", geoJSONSamples) }

func FuzzGeoJSON(f *testing.F) { readtest.Fuzz(f, geoJSONSamples) }
