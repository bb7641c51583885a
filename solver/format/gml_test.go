package format

import "testing"

var gmlSamples = []sample{
	{
		name: "repeated edges and labels, with no multigraph flag",
		text: `graph [ node [ id 0 label "None" ] node [ id 1 label "None" ]
			edge [ source 0 target 1 value 3 ] edge [ source 0 target 1 value 5 ] ]`,
		nodes: "0=None 1=None", edges: "0-1:3 0-1:5",
	},
	{name: "entities and comments", text: "# mine\ngraph\n[\nnode [id 1 label \"K&ouml;ln &#38; &#x42;onn & [co]\"]]", nodes: "1=Köln & Bonn & [co]"},
	{
		name: "yEd",
		text: `Creator "yFiles" graph [ node [ id 0 graphics [ x 0 y 1 w 9 ] ] node [ id 1 graphics [ x 3 y 5 ] ]
			edge [ source 0 target 1 graphics [ width 2 ] edgeAnchor [ ySource 1.0 ] ] ]`,
		nodes: "0@0,-1 1@3,-5", edges: "0-1:5", note: "straight-line",
	},
	{name: "nested attributes", text: `graph [ edge [ source 0 target 1 res [ bw 250 delay 2 ] ] ]`, edges: "0-1:2", note: `from "res.delay"`},
	{name: "unclosed list", text: "graph [\nnode [ id 1\n", fault: `line 2: this "[" is never closed`},
	{name: "unclosed text", text: "graph [\nnode [ label \"a ] ]", fault: "line 2: this text has no closing quote"},
	{name: "no value", text: "graph [\nnode [ id ] ]", fault: `line 2: "id" has no value`},
	{name: "negative weight", text: "graph [ edge [ source 0 target 1\nweight -2 ] ]", fault: `line 2: "weight" is "-2"`},
}

func TestGML(t *testing.T) { check(t, "gml", gmlSamples) }

func FuzzGML(f *testing.F) { fuzz(f, gmlSamples) }
