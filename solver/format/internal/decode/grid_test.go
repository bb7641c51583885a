package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

const abc = "a-b:1.5 b-c:2"

var tableSamples = []readtest.Sample{
	{Name: "plain", Text: "source,target,cost,length\na,b,1.5,3\nb,c,2,\n", Edges: "a-b:1.5/3 b-c:2"},
	{Name: "header case and order", Text: " COST (EUR) ,To Node,From Node\n1.5,b,a\n2,c,b", Edges: abc},
	{Name: "semicolons and decimal commas", Text: "Von;Nach;Kosten\na;b;1,5\nb;c;2", Edges: abc, Note: `from "Kosten"`},
	{Name: "Excel's hint", Text: "sep=|\nfrom|to|cost\na|b|1.5\nb|c|2", Edges: abc},
	{Name: "pasted cells with a margin", Text: "\t\t\t\n\tCity 1\tCity 2\tkm\n\ta\tb\t1.5\n\tb\tc\t2\n", Edges: abc},
	{Name: "titles, blanks and a total", Text: "Links, 2026;;\nfrom A to Z;;\n\nsource;target;cost\n;;\na;b;1,5\n\nb;c;2\nTotal;;3,5\n\nExported today", Edges: abc, Note: `"Total  3,5", on line 9`},
	{Name: "units and a repeated header", Text: "source,target,cost\n,,EUR\na,b,1.5\nsource,target,cost\nb,c,2", Edges: abc},
	{Name: "quotes", Text: "source, target, cost\n\"a, \"\"x\"\"\" , 5\" pipe ,1\n=\"007\",\"b\nc\",2", Edges: "a, \"x\"-5\" pipe:1 007-b\nc:2"},
	{Name: "Markdown", Text: "```\n| from | to | cost |\n|---|---|--:|\n| a | b | 1.5 |\n| b | c | 2 |\n```\n", Edges: abc},
	{Name: "no header", Text: "a,b,1.5\nb,c,2", Edges: abc, Note: "no header"},
	{Name: "one row", Text: "a,b,4", Edges: "a-b:4"},
	{Name: "no header, numbers only", Text: "1,2,3\n2,3,4\n3,1,5", Edges: "1-2:3 2-3:4 3-1:5"},
	{Name: "no header, no costs", Text: "a\tb\nb\tc", Edges: "a-b:1 b-c:1", Note: "every edge costs 1"},
	{Name: "no header, semicolons", Text: "My links\na;b;1,5\nb;c;2", Edges: abc},
	{Name: "nodes named like columns", Text: "start,end,4\nend,b,2", Edges: "start-end:4 end-b:2"},
	{Name: "a later row named like columns", Text: "a,b,4\nb,start,2\n\nstart,end,1", Edges: "a-b:4 b-start:2 start-end:1"},
	{Name: "a row of ends named like columns", Text: "a,b\nb,start\nstart,end\nend,a", Edges: "a-b:1 b-start:1 start-end:1 end-a:1"},
	{Name: "unknown header", Text: "u,v,toll\na,b,1.5\nb,c,2", Edges: abc, Note: `"u" and "v" were taken`},
	{Name: "unknown header over numbers", Text: "u,v\n1,2\n2,3", Edges: "1-2:1 2-3:1"},
	{Name: "pandas index", Text: ",u,v,weight\n0,1,2,1.5\n1,2,3,2", Edges: "1-2:1.5 2-3:2"},
	{Name: "spaces", Text: "% a comment\na  b 1,5\n# another\nb c\t2\n", Edges: abc},
	{Name: "counts first", Text: "3 2\n1 2 5\n2 3 6", Edges: "1-2:5 2-3:6", Note: "counts of nodes and edges"},
	{Name: "SNAP", Text: "# Nodes: 3, Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2", Edges: "0-1:1 1-2:1"},
	{Name: "NetworkX", Text: "a b {'weight': 1.5, 'k': 1}\nb c {'weight': 2}", Edges: abc},
	{Name: "NetworkX with a number for a key", Text: "a b {0: 5}", Edges: "a-b:5"},
	{Name: "nodes that start like other formats", Text: "#1,<b>,1\n[x],{y},2\ngraph,p,3", Edges: "#1-<b>:1 [x]-{y}:2 graph-p:3"},
	{Name: "markup first", Text: "<img src=x onerror=alert(1)>,=1+1,2\n", Edges: "<img src=x onerror=alert(1)>-=1+1:2"},
	{Name: "lookalikes", Text: "from,to\nKöln,b\nko\u0308ln,c", Note: "different nodes"},
	{Name: "lookalikes but for a full stop", Text: "from,to\nLeeds.,b\nLeeds,c", Note: "different nodes"},
	{
		Name:  "three tables",
		Text:  "id,label,x,y\na,Depot,0,0\nb,,3,4\n\nLinks\nsource,target\na,b\n\nsource,target,amount\nDepot,b,2",
		Nodes: "a=Depot@0,0 b@3,4", Edges: "a-b:5", Demands: "a>b,amount=2",
	},
	{Name: "coordinates on edges", Text: "from,to,x1,y1,x2,y2\na,b,0,0,3,4", Nodes: "a@0,0 b@3,4", Edges: "a-b:5"},
	{Name: "counts and no costs", Text: "4,5\n1,2\n2,3\n3,4\n1,4\n2,4", Edges: "1-2:1 2-3:1 3-4:1 1-4:1 2-4:1"},
	{Name: "wrong counts", Text: "3 5\n1 2 5\n2 3 6", Fault: "line 1: this line seems to promise 3 nodes and 5 edges"},
	{Name: "nodes, a gap, edges", Text: "a 0 0\nb 3 4\nc 6 8\n\na b\nb c", Edges: "a-b:5 b-c:5"},
	{Name: "METIS", Text: "4 4\n2 4\n1 3\n2 4\n1 3", Fault: "METIS"},
	{Name: "commas in names", Text: "Paris,FR Lyon,FR 4\nLyon,FR Nice 5", Edges: "Paris,FR-Lyon,FR:4 Lyon,FR-Nice:5"},
	{Name: "dictionaries in quotes", Text: "a,b,\"{'weight': 1.5, 'c': 2}\"\nb,c,{'weight': 2}", Edges: abc},
	{Name: "side by side", Text: "name,x,y,,from,to\na,0,0,,a,b\nb,3,4\nc,1,1", Nodes: "a@0,0 b@3,4 c@1,1", Edges: "a-b:5"},
	{Name: "side by side with no gap", Text: "from,to,cost,from,to,amount\na,b,1.5,a,c,5\nb,c,2", Edges: abc, Demands: "a>c,amount=5"},
	{Name: "no gap above demands", Text: "from,to,cost\na,b,1.5\nb,c,2\nfrom,to,amount\na,c,5", Edges: abc, Demands: "a>c,amount=5"},
	{Name: "an unknown header over names", Text: "u,v\nUlm,Bonn", Edges: "Ulm-Bonn:1"},
	{Name: "a cost like a year", Text: "Site,Peer,km\nTown A,Town B,2050\nTown B,Town C,3", Edges: "Town A-Town B:2050 Town B-Town C:3"},
	{Name: "a header of two ordinals", Text: "Node A,Node B\nUlm,Bonn", Edges: "Ulm-Bonn:1"},
	{Name: "nodes like that header", Text: "Node A,Node B\nNode B,Node C", Edges: "Node A-Node B:1 Node B-Node C:1"},
	{Name: "bad cell", Text: "from,to,price\na,b,1\nb,c,2\nc,d,tbd", Fault: `line 4: "price" is "tbd"; write a number`},
	{Name: "bad cell in a short table", Text: "from,to,price\na,b,1\nc,d,tbd", Fault: `line 3: "price" is "tbd"`},
	{Name: "empty cost", Text: "from,to,weight\na,b,1\nb,c,", Fault: `line 3: the edge from "b" to "c" has no "weight"`},
	{Name: "unquoted decimal comma", Text: "from,to,cost\na,b,1,5", Fault: "line 2: this row has 4 cells, but line 1 has 3"},
	{Name: "unclosed quote", Text: "from,to,cost\na,b,1\n\"b,c,2\nc,d,3", Fault: "line 3: a quote opens here"},
	{Name: "NetworkX with no names", Text: "a b {}\n\"\" \"\" {}", Fault: "line 2: this edge lacks"},
	{Name: "no target", Text: "from,to,cost\na,,1", Fault: "line 2: this edge lacks"},
	{Name: "spreadsheet error", Text: "from,to\na,#REF!", Fault: "line 2: a node's name is the spreadsheet error"},
	{Name: "demands alone", Text: "source,target,penalty\na,b,1", Fault: "list of demands"},
	{Name: "header alone", Text: "source,target,cost\n", Fault: "no rows"},
	{Name: "not a network", Text: "name,age\nAda,36\nAlan,41", Fault: `call two of them "source" and "target"`},
	{Name: "prose", Text: "This is not a network.\nNor is this one, really.", Fault: "no format that Hopnet knows"},
}

var matrixSamples = []readtest.Sample{
	{Name: "named", Text: ",a,b,c\na,0,1.5,-\nb,1.5,0,2\nc,inf,2,0", Nodes: "a b c", Edges: abc},
	{Name: "pasted with a title and totals", Text: "Costs\nkm\ta\tb\tc\tSum\na\t\t1,5\t\t1,5\nb\t\t\t2\t2\nc\nTotal\t\t1,5\t2", Nodes: "a b c", Edges: abc},
	{Name: "lower triangle", Text: ";A;B;C\na;0\nb;1,5;0\nc;;2;0", Nodes: "a b c", Edges: abc},
	{Name: "columns in another order", Text: ",c,a,b\na,,,1.5\nb,2,,\nc,,,", Edges: abc},
	{Name: "names on the right", Text: "a,b,c,\n0,1.5,,a\n1.5,0,2,b\n,2,0,c", Edges: abc},
	{Name: "no corner", Text: "a b c\na 0 1.5 0\nb 1.5 0 2\nc 0 2 0", Edges: abc, Note: "read as no edge"},
	{Name: "no row names", Text: "a,b,c\n0,1.5,\n1.5,0,2\n,2,0", Edges: abc},
	{Name: "no names", Text: "0 1 2\n1 0 3\n2 3 0", Edges: "1-2:1 1-3:2 2-3:3", Note: "numbered from 1"},
	{Name: "numbers as names", Text: ",1,2\n1,0,5\n2,5,0", Edges: "1-2:5"},
	{Name: "depots and customers", Text: ",x,y\na,1,2\nb,3,4", Edges: "a-x:1 a-y:2 b-x:3 b-y:4"},
	{Name: "names like a header", Text: ",From,To,x\nFrom,0,1,\nTo,1,0,2\nx,,2,0", Edges: "From-To:1 To-x:2"},
	{Name: "numbers above only", Text: "10,20,30,40\n0,4,0,1\n4,0,0,0\n0,0,0,3\n1,0,3,0", Edges: "10-20:4 10-40:1 30-40:3"},
	{Name: "names on the left only", Text: "a 0\nb 1.5 0\nc 0 2 0", Edges: abc},
	{Name: "flush left with no diagonal", Text: "a b c d\na 1 2 3\nb 4 5\nc 6", Edges: "a-b:1 a-c:2 a-d:3 b-c:4 b-d:5 c-d:6"},
	{Name: "a star is no triangle", Text: ",a,b,c\na,0,1,2\nb,1,0\nc,2", Edges: "a-b:1 a-c:2"},
	{Name: "a lower triangle without names", Text: "0\n1 0\n2 3 0", Edges: "1-2:1 1-3:2 2-3:3"},
	{Name: "a line of sizes", Text: "4 4\n0 1 0 2\n1 0 3 0\n0 3 0 4\n2 0 4 0", Edges: "1-2:1 1-4:2 2-3:3 3-4:4"},
	{Name: "JSON", Text: `[[0, 4, null], [4, 0, 6], [null, 6, 0]]`, Edges: "1-2:4 2-3:6"},
	{Name: "asymmetric", Text: ",a,b\na,0,5\nb,3,0", Edges: "a-b:3", Note: "for 1 pair the two entries differ, by up to 2"},
	{Name: "only a row of totals", Text: ",a,a\nSum,1,2", Fault: "empty or repeated"},
	{Name: "bad entry", Text: ",a,b,c\na,0,1,2\nb,1,0,two\nc,2,2,0", Fault: `line 3: "entry" is "two"`},
	{Name: "repeated name", Text: ",a,b,a\na,0,1,2\nb,1,0,2\nc,2,2,0", Fault: "empty or repeated"},
}

var orlibSamples = []readtest.Sample{
	{Name: "wrapped rows", Text: "tiny\n 2\n 1000 4 7 5\n 1000 6 7 6 1000\n", Edges: "1-2:4 1-3:7 2-3:6", Demands: "3>1 3>2", Note: "not symmetric"},
	{Name: "columns run together", Text: "   3\n1000  31  20  40\n  311000  50  60\n  20  501000  70\n  40  60  701000", Edges: "1-2:31 1-3:20 1-4:40 2-3:50 2-4:60 3-4:70"},
	{Name: "no root", Text: "4\n0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0", Nodes: "1 2 3 4", Note: "no demands"},
	{Name: "cut short", Text: "3\n1000 1 2 3\n1 1000", Fault: "line 2: a matrix for size 3 has 4 × 4 numbers, but 6 follow"},
}

func TestTable(t *testing.T) { readtest.Check(t, "csv", tableSamples) }

func TestMatrix(t *testing.T) { readtest.Check(t, "matrix", matrixSamples) }

func TestORLibrary(t *testing.T) { readtest.Check(t, "orlib", orlibSamples) }

func FuzzTable(f *testing.F) { readtest.Fuzz(f, append(tableSamples, matrixSamples...)) }

func FuzzORLibrary(f *testing.F) { readtest.Fuzz(f, orlibSamples) }
