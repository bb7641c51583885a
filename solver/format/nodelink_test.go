package format

import "testing"

var nodeLinkSamples = []sample{
	{
		name: "NetworkX links",
		text: `{"directed": false, "multigraph": true, "graph": {}, "nodes": [{"id": 0, "name": "Ulm", "pos": [1, 2]}, {"id": 1, "pos": [3, 4]}],
			"links": [{"source": 0, "target": 1, "key": 0, "weight": 2}, {"source": 0, "target": 1, "key": 1, "weight": 3, "note": NaN}]}`,
		nodes: "0=Ulm@1,2 1@3,4", edges: "0-1:2 0-1:3", note: `from "weight"`,
	},
	{name: "NetworkX edges", text: `{"directed": true, "edges": [{"source": "a", "target": "b", "cost": 2}]}`, edges: "a-b:2", note: "directed"},
	{name: "tuples", text: `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0,1]}]}`, edges: "[0,0]-[0,1]:1"},
	{name: "D3 positions", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0, "value": 5}]}`, edges: "b-a:5", note: "positions in the list"},
	{name: "vis", text: `{"nodes": [{"id": 1, "label": "a"}], "edges": [{"from": 1, "to": 2, "cost": 3}]}`, nodes: "1=a 2", edges: "1-2:3", note: "they were added"},
	{
		name:  "Cytoscape",
		text:  `{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 0, "y": 0}}, {"data": {"id": "b"}, "position": {"x": 3, "y": 4}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}`,
		nodes: "a@0,0 b@3,-4", edges: "a-b:5",
	},
	{name: "bare list", text: `[["a", "b", 2], ["b", "c", {"weight": 3}]]`, edges: "a-b:2 b-c:3"},
	{
		name:  "Hopnet's with weights",
		text:  `{"hops": 2, "edges": [{"source": "a", "target": "b", "weight": 7, "length": 2}], "demands": [{"source": "a", "target": "b"}]}`,
		edges: "a-b:7/2", demands: "a>b", note: `from "weight"`,
	},
	{name: "another cost field", text: withEdge(`{"source": 1, "target": 2, "cost": 1, "toll": 9}`), opts: Options{CostField: "toll"}, edges: "1-2:9"},
	{name: "TopoHub demands", text: `{"graph": {"demands": {"a": {"b": 5}}}, "links": [{"source": "a", "target": "b"}]}`, demands: "a>b,amount=5"},
	{name: "no target", text: "{\"links\": [\n{\"source\": 1}]}", fault: "line 2: this edge lacks a source or a target"},
	{name: "adjacency", text: `{"nodes": [], "adjacency": []}`, fault: "node_link_data"},
}

func TestNodeLink(t *testing.T) { check(t, "node-link", nodeLinkSamples) }
