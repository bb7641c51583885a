package decode_test

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

func TestKnownFormatsAreRefusedByName(t *testing.T) {
	var samples []readtest.Sample
	for name, text := range map[string]string{
		"OpenDocument": archive("content.xml", "<a/>"), "zip archive": archive("a.csv", "a,b,1"), "KMZ": archive("doc.kml", "<kml/>"),
		".xls": "\xd0\xcf\x11\xe0\xa1", "shapefile": "\x00\x00\x27\x0a\x00", "GeoPackage": "SQLite format 3\x00", "xz archive": "\xfd7zXZ\x00",
		"tar archive": gzipped("a.csv" + strings.Repeat("\x00", 252) + "ustar"), "KML": `<?xml version="1.0"?><kml><Document/></kml>`,
		"web page": "<!DOCTYPE html><html><p>", "TopoJSON": `{"type": "Topology", "arcs": []}`, "GNPy": `{"elements": [], "connections": []}`,
		"GDF": "nodedef>name VARCHAR\na\nedgedef>node1,node2", "BRITE": "Topology: ( 2 Nodes, 1 Edges )", "Mermaid": "flowchart LR\na --> b",
		"type TOUR": "TYPE : TOUR\nDIMENSION : 1\nTOUR_SECTION\n1\n-1", "dense": "%%MatrixMarket matrix array real general\n1 1\n0",
	} {
		samples = append(samples, readtest.Sample{Name: name, Text: text, Fault: name})
	}
	readtest.Check(t, "", samples)
}
