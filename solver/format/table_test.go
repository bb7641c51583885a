package format

import "testing"

const abc = "a-b:1.5 b-c:2"

var tableSamples = []sample{
	{name: "plain", text: "source,target,cost,length\na,b,1.5,3\nb,c,2,\n", edges: "a-b:1.5/3 b-c:2"},
	{name: "header case and order", text: " COST (EUR) ,To Node,From Node\n1.5,b,a\n2,c,b", edges: abc},
	{name: "semicolons and decimal commas", text: "Von;Nach;Kosten\na;b;1,5\nb;c;2", edges: abc, note: `from "Kosten"`},
	{name: "Excel's hint", text: "sep=|\nfrom|to|cost\na|b|1.5\nb|c|2", edges: abc},
	{name: "pasted cells with a margin", text: "\t\t\t\n\tCity 1\tCity 2\tkm\n\ta\tb\t1.5\n\tb\tc\t2\n", edges: abc},
	{name: "titles, blanks and a total", text: "Links, 2026;;\nfrom A to Z;;\n\nsource;target;cost\n;;\na;b;1,5\n\nb;c;2\nTotal;;3,5\n\nExported today", edges: abc, note: `Line 9, "Total  3,5"`},
	{name: "units and a repeated header", text: "source,target,cost\n,,EUR\na,b,1.5\nsource,target,cost\nb,c,2", edges: abc},
	{name: "quotes", text: "source, target, cost\n\"a, \"\"x\"\"\" , 5\" pipe ,1\n=\"007\",\"b\nc\",2", edges: "a, \"x\"-5\" pipe:1 007-b\nc:2"},
	{name: "Markdown", text: "```\n| from | to | cost |\n|---|---|--:|\n| a | b | 1.5 |\n| b | c | 2 |\n```\n", edges: abc},
	{name: "no header", text: "a,b,1.5\nb,c,2", edges: abc, note: "no header"},
	{name: "one row", text: "a,b,4", edges: "a-b:4"},
	{name: "no header, numbers only", text: "1,2,3\n2,3,4\n3,1,5", edges: "1-2:3 2-3:4 3-1:5"},
	{name: "no header, no costs", text: "a\tb\nb\tc", edges: "a-b:1 b-c:1", note: "every edge costs 1"},
	{name: "no header, semicolons", text: "My links\na;b;1,5\nb;c;2", edges: abc},
	{name: "nodes named like columns", text: "start,end,4\nend,b,2", edges: "start-end:4 end-b:2"},
	{name: "a later row named like columns", text: "a,b,4\nb,start,2\n\nstart,end,1", edges: "a-b:4 b-start:2 start-end:1"},
	{name: "a row of ends named like columns", text: "a,b\nb,start\nstart,end\nend,a", edges: "a-b:1 b-start:1 start-end:1 end-a:1"},
	{name: "unknown header", text: "u,v,toll\na,b,1.5\nb,c,2", edges: abc, note: `"u" and "v" were taken`},
	{name: "unknown header over numbers", text: "u,v\n1,2\n2,3", edges: "1-2:1 2-3:1"},
	{name: "pandas index", text: ",u,v,weight\n0,1,2,1.5\n1,2,3,2", edges: "1-2:1.5 2-3:2"},
	{name: "spaces", text: "% a comment\na  b 1,5\n# another\nb c\t2\n", edges: abc},
	{name: "counts first", text: "3 2\n1 2 5\n2 3 6", edges: "1-2:5 2-3:6", note: "counts of nodes and edges"},
	{name: "SNAP", text: "# Nodes: 3, Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2", edges: "0-1:1 1-2:1"},
	{name: "NetworkX", text: "a b {'weight': 1.5, 'k': 1}\nb c {'weight': 2}", edges: abc},
	{name: "NetworkX with a number for a key", text: "a b {0: 5}", edges: "a-b:5"},
	{name: "nodes that start like other formats", text: "#1,<b>,1\n[x],{y},2\ngraph,p,3", edges: "#1-<b>:1 [x]-{y}:2 graph-p:3"},
	{name: "markup first", text: "<img src=x onerror=alert(1)>,=1+1,2\n", edges: "<img src=x onerror=alert(1)>-=1+1:2"},
	{name: "lookalikes", text: "from,to\nKöln,b\nko\u0308ln,c", note: "different nodes"},
	{
		name:  "three tables",
		text:  "id,label,x,y\na,Depot,0,0\nb,,3,4\n\nLinks\nsource,target\na,b\n\nsource,target,amount\nDepot,b,2",
		nodes: "a=Depot@0,0 b@3,4", edges: "a-b:5", demands: "a>b,amount=2",
	},
	{name: "coordinates on edges", text: "from,to,x1,y1,x2,y2\na,b,0,0,3,4", nodes: "a@0,0 b@3,4", edges: "a-b:5"},
	{name: "bad cell", text: "from,to,price\na,b,1\nb,c,2\nc,d,tbd", fault: `line 4: "price" is "tbd"; write a number`},
	{name: "bad cell in a short table", text: "from,to,price\na,b,1\nc,d,tbd", fault: `line 3: "price" is "tbd"`},
	{name: "empty cost", text: "from,to,weight\na,b,1\nb,c,", fault: `line 3: the edge from "b" to "c" has no "weight"`},
	{name: "unquoted decimal comma", text: "from,to,cost\na,b,1,5", fault: "line 2: this row has 4 cells, but line 1 has 3"},
	{name: "unclosed quote", text: "from,to,cost\na,b,1\n\"b,c,2\nc,d,3", fault: "line 3: a quote opens here"},
	{name: "NetworkX with no names", text: "a b {}\n\"\" \"\" {}", fault: "line 2: this edge lacks"},
	{name: "no target", text: "from,to,cost\na,,1", fault: "line 2: this edge lacks"},
	{name: "spreadsheet error", text: "from,to\na,#REF!", fault: "line 2: a node's name is the spreadsheet error"},
	{name: "demands alone", text: "source,target,penalty\na,b,1", fault: "list of demands"},
	{name: "header alone", text: "source,target,cost\n", fault: "no rows"},
	{name: "not a network", text: "name,age\nAda,36\nAlan,41", fault: `call two of them "source" and "target"`},
	{name: "prose", text: "This is not a network.\nNor is this one, really.", fault: "no format that Hopnet knows"},
}

var matrixSamples = []sample{
	{name: "named", text: ",a,b,c\na,0,1.5,-\nb,1.5,0,2\nc,inf,2,0", nodes: "a b c", edges: abc},
	{name: "pasted with a title and totals", text: "Costs\nkm\ta\tb\tc\tSum\na\t\t1,5\t\t1,5\nb\t\t\t2\t2\nc\nTotal\t\t1,5\t2", nodes: "a b c", edges: abc},
	{name: "lower triangle", text: ";A;B;C\na;0\nb;1,5;0\nc;;2;0", nodes: "a b c", edges: abc},
	{name: "columns in another order", text: ",c,a,b\na,,,1.5\nb,2,,\nc,,,", edges: abc},
	{name: "names on the right", text: "a,b,c,\n0,1.5,,a\n1.5,0,2,b\n,2,0,c", edges: abc},
	{name: "no corner", text: "a b c\na 0 1.5 0\nb 1.5 0 2\nc 0 2 0", edges: abc, note: "read as no edge"},
	{name: "no row names", text: "a,b,c\n0,1.5,\n1.5,0,2\n,2,0", edges: abc},
	{name: "no names", text: "0 1 2\n1 0 3\n2 3 0", edges: "1-2:1 1-3:2 2-3:3", note: "numbered from 1"},
	{name: "numbers as names", text: ",1,2\n1,0,5\n2,5,0", edges: "1-2:5"},
	{name: "depots and customers", text: ",x,y\na,1,2\nb,3,4", edges: "a-x:1 a-y:2 b-x:3 b-y:4"},
	{name: "asymmetric", text: ",a,b\na,0,5\nb,3,0", edges: "a-b:3", note: "for 1 pair the two entries differ, by up to 2"},
	{name: "only a row of totals", text: ",a,a\nSum,1,2", fault: "empty or repeated"},
	{name: "bad entry", text: ",a,b,c\na,0,1,2\nb,1,0,two\nc,2,2,0", fault: `line 3: "entry" is "two"`},
	{name: "repeated name", text: ",a,b,a\na,0,1,2\nb,1,0,2\nc,2,2,0", fault: "empty or repeated"},
}

var orlibSamples = []sample{
	{name: "wrapped rows", text: "tiny\n 2\n 1000 4 7 5\n 1000 6 7 6 1000\n", edges: "1-2:4 1-3:7 2-3:6", demands: "3>1 3>2", note: "not symmetric"},
	{name: "columns run together", text: "   3\n1000  31  20  40\n  311000  50  60\n  20  501000  70\n  40  60  701000", edges: "1-2:31 1-3:20 1-4:40 2-3:50 2-4:60 3-4:70"},
	{name: "no root", text: "4\n0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0", nodes: "1 2 3 4", note: "no demands"},
	{name: "cut short", text: "3\n1000 1 2 3\n1 1000", fault: "line 2: a matrix for size 3 has 4 × 4 numbers, but 6 follow"},
}

func TestTable(t *testing.T) { check(t, "csv", tableSamples) }

func TestMatrix(t *testing.T) { check(t, "matrix", matrixSamples) }

func TestORLibrary(t *testing.T) { check(t, "orlib", orlibSamples) }

func FuzzTable(f *testing.F) { fuzz(f, append(tableSamples, matrixSamples...)) }

func FuzzORLibrary(f *testing.F) { fuzz(f, orlibSamples) }
