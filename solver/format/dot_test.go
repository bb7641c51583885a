package format

import (
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"example.com/hopnet/solver/internal/testkit"
)

var dotSamples = []sample{
	{name: "chain", text: "/* mine */ graph G { rankdir=LR; a -- b -- \"c d\" [weight=2] // two\n }", edges: "a-b:2 b-c d:2"},
	{name: "subgraphs as ends", text: "graph { {a b a} -- subgraph s {c; d} }", edges: "a-c:1 a-d:1 b-c:1 b-d:1"},
	{name: "scoped defaults", text: "graph { edge [cost=1]; a -- b; { edge [cost=2] b -- c } c -- d; d -- e [cost=3][penwidth=4] }", edges: "a-b:1 b-c:2 c-d:1 d-e:3"},
	{name: "strict", text: "strict graph { a -- b [len=1]; b -- a [len=2] }", edges: "a-b:2", note: "strict"},
	{name: "digraph with ports", text: "DiGraph { a:n -> b:p:s [label=\"7\"]; 1->-2.5 [label=1e-3] }", edges: "a-b:7 1--2.5:0.001", note: "directed"},
	{
		name:  "labels and positions",
		text:  `graph { node [label="\N"]; a [pos="0,0!"]; b [pos="3,4", label=<<b>R &amp; D</b>>]; a -- b [pos="e,1,1 2,2"]; a [label="say \"" + "hi\""] }`,
		nodes: `a=say "hi"@0,0 b=R & D@3,4`, edges: "a-b:5",
	},
	{name: "Graphviz's own K", text: "graph { K=0.6; a -- b }", edges: "a-b:1", note: "no demands"},
	{name: "unquoted name", text: "graph {\n a -- b$c }", fault: `line 2: found "$" where DOT needs a name`},
	{name: "cut short", text: "graph {\n a -- b", fault: "line 2: the graph ends too soon"},
	{name: "unclosed text", text: "graph {\n a -- \"b }", fault: "line 2: this text has no closing quote"},
}

func TestDOT(t *testing.T) { check(t, "dot", dotSamples) }

func FuzzDOT(f *testing.F) { fuzz(f, dotSamples) }

func TestGonumReadsExportedDOT(t *testing.T) {
	for seed := range uint64(40) {
		in := withAwkwardNames(testkit.Tiny(seed), seed)
		file, err := dot.ParseString(mustWrite(t, "dot", in, nil))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		edges := countFunc(file.Graphs[0].Stmts, func(s ast.Stmt) bool { _, ok := s.(*ast.EdgeStmt); return ok })
		if all := len(file.Graphs[0].Stmts); edges != len(in.Edges) || all != 1+len(in.Nodes)+edges {
			t.Fatalf("seed %d: %d edges in %d statements", seed, edges, all)
		}
	}
}
