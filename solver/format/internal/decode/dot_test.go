package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

var dotSamples = []readtest.Sample{
	{Name: "chain", Text: "/* mine */ graph G { rankdir=LR; a -- b -- \"c d\" [weight=2] // two\n }", Edges: "a-b:2 b-c d:2"},
	{Name: "subgraphs as ends", Text: "graph { {a b a} -- subgraph s {c; d} }", Edges: "a-c:1 a-d:1 b-c:1 b-d:1"},
	{Name: "scoped defaults", Text: "graph { edge [cost=1]; a -- b; { edge [cost=2] b -- c } c -- d; d -- e [cost=3][penwidth=4] }", Edges: "a-b:1 b-c:2 c-d:1 d-e:3"},
	{Name: "a subgraph opened again", Text: "graph { subgraph s {a} subgraph s {b} h -- subgraph s }", Edges: "h-a:1 h-b:1"},
	{Name: "strict", Text: "strict graph { a -- b [len=1]; b -- a [len=2] }", Edges: "a-b:2", Note: "strict"},
	{Name: "digraph with ports", Text: "DiGraph { a:n -> b:p:s [label=\"7\"]; 1->-2.5 [label=1e-3] }", Edges: "a-b:7 1--2.5:0.001", Note: "directed"},
	{
		Name:  "labels and positions",
		Text:  `graph { node [label="\N"]; a [pos="0,0!"]; b [pos="3,4", label=<<b>R &amp; D</b>>]; a -- b [pos="e,1,1 2,2"]; a [label="say \"" + "hi\""] }`,
		Nodes: `a=say "hi"@0,0 b=R & D@3,4`, Edges: "a-b:5",
	},
	{Name: "Graphviz's own K", Text: "graph { K=0.6; a -- b }", Edges: "a-b:1", Note: "no demands"},
	{Name: "unquoted name", Text: "graph {\n a -- b$c }", Fault: `line 2: found "$" where DOT needs a name`},
	{Name: "cut short", Text: "graph {\n a -- b", Fault: "line 2: the graph ends too soon"},
	{Name: "unclosed text", Text: "graph {\n a -- \"b }", Fault: "line 2: this text has no closing quote"},
}

func TestDOT(t *testing.T) { readtest.Check(t, "dot", dotSamples) }

func FuzzDOT(f *testing.F) { readtest.Fuzz(f, dotSamples) }
