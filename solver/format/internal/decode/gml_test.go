package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

var gmlSamples = []readtest.Sample{
	{
		Name: "repeated edges and labels, with no multigraph flag",
		Text: `graph [ node [ id 0 label "None" ] node [ id 1 label "None" ]
			edge [ source 0 target 1 value 3 ] edge [ source 0 target 1 value 5 ] ]`,
		Nodes: "0=None 1=None", Edges: "0-1:3 0-1:5",
	},
	{Name: "entities and comments", Text: "# mine\ngraph\n[\nnode [id 1 label \"K&ouml;ln &#38; &#x42;onn & [co]\"]]", Nodes: "1=Köln & Bonn & [co]"},
	{
		Name: "yEd",
		Text: `Creator "yFiles" graph [ node [ id 0 graphics [ x 0 y 1 w 9 ] ] node [ id 1 graphics [ x 3 y 5 ] ]
			edge [ source 0 target 1 graphics [ width 2 ] edgeAnchor [ ySource 1.0 ] ] ]`,
		Nodes: "0@0,-1 1@3,-5", Edges: "0-1:5", Note: "straight-line",
	},
	{Name: "nested attributes", Text: `graph [ edge [ source 0 target 1 res [ bw 250 delay 2 ] ] ]`, Edges: "0-1:2", Note: `from "res.delay"`},
	{Name: "unclosed list", Text: "graph [\nnode [ id 1\n", Fault: `line 2: this "[" is never closed`},
	{Name: "unclosed text", Text: "graph [\nnode [ label \"a ] ]", Fault: "line 2: this text has no closing quote"},
	{Name: "no value", Text: "graph [\nnode [ id ] ]", Fault: `line 2: "id" has no value`},
	{Name: "negative weight", Text: "graph [ edge [ source 0 target 1\nweight -2 ] ]", Fault: `line 2: "weight" is "-2"`},
}

func TestGML(t *testing.T) { readtest.Check(t, "gml", gmlSamples) }

func FuzzGML(f *testing.F) { readtest.Fuzz(f, gmlSamples) }
