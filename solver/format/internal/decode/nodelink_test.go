package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

var nodeLinkSamples = []readtest.Sample{
	{
		Name: "NetworkX links",
		Text: `{"directed": false, "multigraph": true, "graph": {}, "nodes": [{"id": 0, "name": "Ulm", "pos": [1, 2]}, {"id": 1, "pos": [3, 4]}],
			"links": [{"source": 0, "target": 1, "key": 0, "weight": 2}, {"source": 0, "target": 1, "key": 1, "weight": 3, "note": NaN}]}`,
		Nodes: "0=Ulm@1,2 1@3,4", Edges: "0-1:2 0-1:3", Note: `from "weight"`,
	},
	{Name: "NetworkX edges", Text: `{"directed": true, "edges": [{"source": "a", "target": "b", "cost": 2}]}`, Edges: "a-b:2", Note: "directed"},
	{Name: "tuples", Text: `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0,1]}]}`, Edges: "[0,0]-[0,1]:1"},
	{Name: "D3 positions", Text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 5}]}`, Edges: "b-a:5", Note: "positions in the list"},
	{Name: "vis", Text: `{"nodes": [{"id": 1, "label": "a"}], "edges": [{"from": 1, "to": 2, "cost": 3}]}`, Nodes: "1=a 2", Edges: "1-2:3", Note: "they were added"},
	{
		Name:  "Cytoscape",
		Text:  `{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 0, "y": 0}}, {"data": {"id": "b"}, "position": {"x": 3, "y": 4}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}`,
		Nodes: "a@0,0 b@3,-4", Edges: "a-b:5",
	},
	{Name: "bare list", Text: `[["a", "b", 2], ["b", "c", {"weight": 3}]]`, Edges: "a-b:2 b-c:3"},
	{
		Name:  "Hopnet's with weights",
		Text:  `{"hops": 2, "edges": [{"source": "a", "target": "b", "weight": 7, "length": 2}], "demands": [{"source": "a", "target": "b"}]}`,
		Edges: "a-b:7/2", Demands: "a>b", Note: `from "weight"`,
	},
	{Name: "another cost field", Text: readtest.WithEdge(`{"source": 1, "target": 2, "cost": 1, "toll": 9}`), Opts: format.Options{CostField: "toll"}, Edges: "1-2:9"},
	{Name: "TopoHub demands", Text: `{"graph": {"demands": {"a": {"b": 5}}}, "links": [{"source": "a", "target": "b"}]}`, Demands: "a>b,amount=5"},
	{Name: "no target", Text: "{\"links\": [\n{\"source\": 1}]}", Fault: "line 2: this edge lacks a source or a target"},
	{Name: "adjacency", Text: `{"nodes": [], "adjacency": []}`, Fault: "node_link_data"},
}

func TestNodeLink(t *testing.T) { readtest.Check(t, "node-link", nodeLinkSamples) }

func FuzzNodeLink(f *testing.F) { readtest.Fuzz(f, nodeLinkSamples) }
