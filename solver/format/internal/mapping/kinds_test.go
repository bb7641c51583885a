package mapping_test

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

func with(opts format.Options, files ...string) format.Options {
	opts.Filename = "a.csv"
	for file := range slices.Chunk(files, 2) {
		opts.Files = append(opts.Files, format.File{Name: file[0], Data: []byte(file[1])})
	}
	return opts
}

func TestSeveralFiles(t *testing.T) {
	const links, towns, trips, bare = "from,to,cost\nA,B,40\nB,C,55", "Town,Lat,Lon\nC,52,7\nB,51,7\nA,50,7", "from,to,Gbps\nA,C,3", "from,to,value\nA,B,40\nB,C,55"
	none := format.Options{}
	readtest.Check(t, "", []readtest.Sample{
		{Name: "in any order", Text: trips, Opts: with(none, "b.csv", towns, "c.csv", links), Nodes: "C@7,52 B@7,51 A@7,50", Edges: path, Demands: "A>C,amount=3"},
		{Name: "two lists of edges", Text: links, Opts: with(none, "b.csv", "from,to,price\nC,D,1"), Edges: path + " C-D:1"},
		{Name: "a toss-up", Text: bare, Opts: with(none, "b.csv", "from,to,value\nA,C,3"), Fault: `which of the tables "a.csv" and "b.csv" lists edges`},
		{Name: "settled by a name", Text: bare, Opts: with(none, "traffic.csv", "from,to,value\nA,C,3"), Edges: path, Demands: "A>C,amount=3"},
		{Name: "settled by a choice", Text: bare, Opts: with(columns("b.csv:kind", "unused"), "b.csv", "from,to,value\nA,C,3"), Edges: path, Note: `"b.csv", with the columns "from", "to", "value", was not used`},
		{Name: "a fault names its file", Text: towns, Opts: with(none, "b.csv", "from,to,cost\nA,B,x"), Fault: `b.csv: line 2: "cost" is "x"`},
		{Name: "demands in JSON", Text: links, Opts: with(none, "b.json", `{"demands": [{"source": "A", "target": ["B", "C"]}]}`), Demands: "A>B|C"},
		{Name: "two networks", Text: readtest.Triangle, Opts: with(none, "b.json", readtest.Triangle), Fault: "each hold a whole network"},
		{Name: "a file of nodes", Text: "from,to\nA,b", Opts: format.Options{NodeData: []byte(towns)}, Edges: "A-B:111.1951", Note: `No edge reaches 1 node, such as "C"`},
		{Name: "nodes for a stated network", Text: readtest.Triangle, Opts: format.Options{NodeData: []byte("name,x,y\nKöln,1,2")}, Nodes: "a=Köln@1,2 b=Twin c=Twin"},
		{Name: "Gephi's pair of tables", Text: "Id,Label\n1,Alder\n2,Birch", Opts: with(none, "b.csv", "Source,Target,Weight\n1,2,4"), Nodes: "1=Alder 2=Birch", Edges: "1-2:4"},
		{Name: "the wrong nodes", Text: "from,to\nP,Q", Opts: format.Options{NodeData: []byte(towns)}, Fault: "the edges name none of the listed nodes"},
		{Name: "no nodes", Text: links, Opts: format.Options{Nodes: "n.gml", NodeData: []byte("graph [ ]")}, Fault: "node file n.gml: it lists no nodes"},
	})
}
