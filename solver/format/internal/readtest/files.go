package readtest

// Small files that the tests of several packages use.

// OneEdge is the key "edges" of an instance in JSON.
const OneEdge = `"edges": [{"source": "a", "target": "b", "cost": 4}]`

// WithEdge returns an instance in JSON with this edge on line 2.
func WithEdge(edge string) string { return "{\"demands\": [],\n\"edges\": [" + edge + "]}" }

// Triangle is an instance in JSON in which two nodes share a label.
const Triangle = `{"nodes": [{"id": "a", "label": "Köln"}, {"id": "b", "label": "Twin"}, {"id": "c", "label": "Twin"}],
	"edges": [{"source": "a", "target": "b", "cost": 1}, {"source": "b", "target": "c", "cost": 1}, {"source": "c", "target": "a", "cost": 1}],
	"demands": [{"source": "a", "target": "b", "hops": 1, "k": 2}]}`

// SNDlibNative is a network in SNDlib's native form.
const SNDlibNative = `?SNDlib native format; type: network; version: 1.0
META (
  origin = somewhere (or other)
)
NODES (
  a ( 10.0 50.0 ) # the hub
  b (11, 51)
  c ( 12.0 52.0 )
)
LINKS (
  L1 ( a b ) 0.00 0.00 1.00 5.00 ( 10.00 20.00 40.00 60.00 )
  L2 ( b c ) 7.00 3.00 0.00 0.00 ( 10.00 30.00 40.00 50.00 )
  L3 ( a c ) 0.00 0.00 2.00 9.00 ( )
)
DEMANDS (
  D1 ( a c ) 1 3.00 2
  D2 ( b c ) 1 4.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 L2 )
  )
)
`

// GraphML returns a file with these keys, and this body from line 3 on.
func GraphML(keys, body string) string {
	return "<graphml>" + keys + "\n<graph edgedefault=\"undirected\">\n" + body + "</graph></graphml>"
}

// STP returns a file of three nodes with these lines in its two sections.
func STP(graph, terminals string) string {
	return "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 3\n" + graph + "\nEND\nSECTION Terminals\n" + terminals + "\nEND\nEOF\n"
}

// STPPath is the edges of a path for STP.
const STPPath = "Edges 2\nE 1 2 3\nE 2 3 4.5"
