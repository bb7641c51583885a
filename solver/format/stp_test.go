package format

import "testing"

func stp(graph, terminals string) string {
	return "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 3\n" + graph + "\nEND\nSECTION Terminals\n" + terminals + "\nEND\nEOF\n"
}

const stpPath = "Edges 2\nE 1 2 3\nE 2 3 4.5"

var stpSamples = []sample{
	{name: "terminals", text: stp(stpPath, "Terminals 2\nT 3\nT 1"), nodes: "1 2 3", edges: "1-2:3 2-3:4.5", demands: "3>1", note: "first terminal, node 3"},
	{name: "root", text: stp(stpPath, "Terminals 2\nRoot 2\nT 3\nT 1"), demands: "2>3 2>1"},
	{name: "rooted prizes", text: stp(stpPath, "Terminals 3\nRootP 1\nTP 2 5\nTP 3 0.5"), demands: "1>2,penalty=5 1>3,penalty=0.5", note: "Each prize is the penalty"},
	{name: "a terminal roots prizes", text: stp(stpPath, "TP 2 5\nT 3"), demands: "3>2,penalty=5"},
	{name: "prizes with no root", text: stp(stpPath, "TP 2 5\nTP 3 1"), note: "prizes with no root"},
	{name: "budget", text: stp("Root 1\nBudget 9\n"+stpPath, "PV 3 7"), demands: "1>3,penalty=7", note: "has no budget"},
	{name: "node weights", text: stp(stpPath+"\nNW 4", "T 1"), note: "Node weights"},
	{name: "degrees", text: edit(stp(stpPath, "T 1"), "EOF", "SECTION MaximumDegrees\nMD 2\nEND"), note: `section "maximumdegrees"`},
	{name: "coordinates", text: edit(stp(stpPath, "T 1"), "EOF", "Section Coordinates\nDD 2 5 -6\nEnd"), nodes: "1 2@5,-6 3"},
	{name: "PACE", text: "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 7\nEND\n\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF", edges: "1-2:7", demands: "1>2"},
	{name: "opposite arcs", text: stp("Arcs 2\nA 1 2 3\nA 2 1 3", "T 1"), edges: "1-2:3", note: "opposite arcs"},
	{name: "directed arc", text: stp("Arcs 2\nA 1 2 3\nA 2 1 4", "T 1"), fault: "line 5: this directed arc"},
	{name: "node out of range", text: stp("E 1 4 2", "T 1"), fault: `line 4: node "4" is not a number from 1 to 3`},
	{name: "no cost", text: stp("E 1 2", "T 1"), fault: "line 4: found \"E 1 2\"; write E NODE NODE COST"},
	{name: "wrong count", text: stp("Edges 3\nE 1 2 1", "T 1"), fault: "line 4: the file promises 3 edges but lists 1"},
	{name: "cut short", text: "SECTION Graph\nNodes 2\nE 1 2 1", fault: "line 1: section \"graph\" has no END"},
}

var dimacsSamples = []sample{
	{name: "treewidth", text: "c a comment\np tw 3 2\n1 2\n2 3\n", edges: "1-2:1 2-3:1", note: "no cost for 2 edges"},
	{name: "shortest paths", text: "p sp 2 2\na 1 2 7\na 2 1 7\n", edges: "1-2:7 2-1:7", note: "twin links"},
	{name: "wrong count", text: "p edge 2 2\ne 1 2\n", fault: "line 1: the file promises 2 edges"},
}

func TestSTP(t *testing.T) { check(t, "stp", stpSamples) }

func TestDIMACS(t *testing.T) { check(t, "dimacs", dimacsSamples) }

func TestSTPHopLimitAndName(t *testing.T) {
	text := edit(stp("HopLimit 2\n"+stpPath, "T 1\nT 3"), "SECTION Graph", "SECTION Comment\nName \"A path\"\nEND\nSECTION Graph")
	if in := mustParse(t, text, Options{Filename: "x.stp"}).Instance; *in.Hops != 2 || in.Name != "A path" {
		t.Errorf("got %+v", in)
	}
}

func FuzzSTP(f *testing.F) { fuzz(f, append(stpSamples, dimacsSamples...)) }
