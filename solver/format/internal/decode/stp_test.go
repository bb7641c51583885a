package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

var stpSamples = []readtest.Sample{
	{Name: "terminals", Text: readtest.STP(readtest.STPPath, "Terminals 2\nT 3\nT 1"), Nodes: "1 2 3", Edges: "1-2:3 2-3:4.5", Demands: "3>1", Note: "first terminal, node 3"},
	{Name: "root", Text: readtest.STP(readtest.STPPath, "Terminals 2\nRoot 2\nT 3\nT 1"), Demands: "2>3 2>1"},
	{Name: "rooted prizes", Text: readtest.STP(readtest.STPPath, "Terminals 3\nRootP 1\nTP 2 5\nTP 3 0.5"), Demands: "1>2,penalty=5 1>3,penalty=0.5", Note: "Each prize is the penalty"},
	{Name: "a terminal roots prizes", Text: readtest.STP(readtest.STPPath, "TP 2 5\nT 3"), Demands: "3>2,penalty=5"},
	{Name: "prizes with no root", Text: readtest.STP(readtest.STPPath, "TP 2 5\nTP 3 1"), Note: "prizes with no root"},
	{Name: "budget", Text: readtest.STP("Root 1\nBudget 9\n"+readtest.STPPath, "PV 3 7"), Demands: "1>3,penalty=7", Note: "has no budget"},
	{Name: "node weights", Text: readtest.STP(readtest.STPPath+"\nNW 4", "T 1"), Note: "Node weights"},
	{Name: "degrees", Text: readtest.Edit(readtest.STP(readtest.STPPath, "T 1"), "EOF", "SECTION MaximumDegrees\nMD 2\nEND"), Note: `section "maximumdegrees"`},
	{Name: "coordinates", Text: readtest.Edit(readtest.STP(readtest.STPPath, "T 1"), "EOF", "Section Coordinates\nDD 2 5 -6\nEnd"), Nodes: "1 2@5,-6 3"},
	{Name: "PACE", Text: "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 7\nEND\n\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF", Edges: "1-2:7", Demands: "1>2"},
	{Name: "opposite arcs", Text: readtest.STP("Arcs 2\nA 1 2 3\nA 2 1 3", "T 1"), Edges: "1-2:3", Note: "opposite arcs"},
	{Name: "directed arc", Text: readtest.STP("Arcs 2\nA 1 2 3\nA 2 1 4", "T 1"), Fault: "line 5: this directed arc"},
	{Name: "node out of range", Text: readtest.STP("E 1 4 2", "T 1"), Fault: `line 4: node "4" is not a number from 1 to 3`},
	{Name: "no cost", Text: readtest.STP("E 1 2", "T 1"), Fault: "line 4: found \"E 1 2\"; write E NODE NODE COST"},
	{Name: "wrong count", Text: readtest.STP("Edges 3\nE 1 2 1", "T 1"), Fault: "line 4: the file promises 3 edges but lists 1"},
	{Name: "cut short", Text: "SECTION Graph\nNodes 2\nE 1 2 1", Fault: "line 1: section \"graph\" has no END"},
}

var dimacsSamples = []readtest.Sample{
	{Name: "treewidth", Text: "c a comment\np tw 3 2\n1 2\n2 3\n", Edges: "1-2:1 2-3:1", Note: "no cost for 2 edges"},
	{Name: "shortest paths", Text: "p sp 2 2\na 1 2 7\na 2 1 7\n", Edges: "1-2:7 2-1:7", Note: "twin links"},
	{Name: "wrong count", Text: "p edge 2 2\ne 1 2\n", Fault: "line 1: the file promises 2 edges"},
}

func TestSTP(t *testing.T) { readtest.Check(t, "stp", stpSamples) }

func TestDIMACS(t *testing.T) { readtest.Check(t, "dimacs", dimacsSamples) }

func TestSTPHopLimitAndName(t *testing.T) {
	text := readtest.Edit(readtest.STP("HopLimit 2\n"+readtest.STPPath, "T 1\nT 3"), "SECTION Graph", "SECTION Comment\nName \"A path\"\nEND\nSECTION Graph")
	if in := readtest.Parse(t, text, format.Options{Filename: "x.stp"}).Instance; *in.Hops != 2 || in.Name != "A path" {
		t.Errorf("got %+v", in)
	}
}

func FuzzSTP(f *testing.F) { readtest.Fuzz(f, append(stpSamples, dimacsSamples...)) }
