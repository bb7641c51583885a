package mapping_test

import (
	"slices"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

const path = "A-B:40 B-C:55"

func TestEndsAreFoundByNamesAndCells(t *testing.T) {
	var samples []readtest.Sample
	for header, rows := range map[string]string{
		"Source,From,To,Cost":                   "survey,A,B,40\nquote,B,C,55",
		"From,To,Cost,Target":                   "A,B,40,2026\nB,C,55,2027",
		"Town 1,Town 2,Cost,Source":             "A,B,40,x\nB,C,55,y",
		"Site A,Site B,Cost,Start,End":          "A,B,40,2026-01-01,2026-05-01\nB,C,55,2026-05-01,2026-07-01",
		"Circuit ID,A-End Site,B-End Site,Cost": "C1,A,B,40\nC2,B,C,55",
		"Circuit,Carrier,Loc A,Loc Z,Cost":      "C1,BT,A,B,40\nC2,BT,B,C,55",
		"Circuit,Carrier,Here,There,Cost":       "C1,BT,A,B,40\nC2,KPN,B,C,55",
		"gid,FNODE_,TNODE_,LPOLY_,Shape_Leng":   "1,A,B,0,40\n2,B,C,0,55",
		"from_id,from_name,to_id,to_name,cost":  "A,Alder,B,Birch,40\nB,Birch,C,Cedar,55",
		"e1,A,B,40":                             "e2,B,C,55",
		"1,A,B,40":                              "2,B,C,55",
	} {
		samples = append(samples, readtest.Sample{Name: header, Text: header + "\n" + rows, Edges: path})
	}
	readtest.Check(t, "csv", append(samples, []readtest.Sample{
		{Name: "a star shares no values", Text: "Circuit,Here,There,Cost\nC1,Hub,B,40\nC2,Hub,C,55", Edges: "Hub-B:40 Hub-C:55"},
		{Name: "numbered rows", Text: "1 1 2 50\n2 2 3 60\n3 1 3 70\n4 3 4 20", Edges: "1-2:50 2-3:60 1-3:70 3-4:20"},
		{Name: "nodes like fractions", Text: "1.2,1.3,8\n1.1,1.2,7\n1.1,1.3,9", Edges: "1.2-1.3:8 1.1-1.2:7 1.1-1.3:9"},
		{Name: "nodes like years", Text: "i,j,c\n2000,2001,4\n2000,2002,3", Edges: "2000-2001:4 2000-2002:3"},
		{Name: "an id among numbered nodes", Text: "id,node1,node2\n1,2,3\n2,3,1\n3,1,4", Edges: "2-3:1 3-1:1 1-4:1"},
		{Name: "likewise with unknown names", Text: "id,Site,Peer\n1,2,3\n2,3,1\n3,1,4", Edges: "2-3:1 3-1:1 1-4:1"},
		{Name: "x and y as ends", Text: "x,y,fee\n0,1,7\n1,2,6", Edges: "0-1:7 1-2:6"},
		{Name: "each town's neighbour", Text: "City,Neighbour\n2,1\n3,1", Edges: "2-1:1 3-1:1"},
		{Name: "two good pairs", Text: "Origin,Destination,Price,Source,Target\nA,B,40,x,Q1\nB,C,55,y,Q2\nA,C,9,x,Q1", Fault: `or "Origin" is the source and "Destination" is the target`},
		{Name: "chosen", Text: "p,q,r,s\nx,y,A,B\ny,z,B,C", Opts: columns("source", "r", "target", "s"), Edges: "A-B:1 B-C:1", Note: `"p", "q" were not used`},
		{Name: "cleared", Text: "from,to\nA,B", Opts: columns("source", ""), Fault: "choose a source and a target"},
		{Name: "no such role", Text: "from,to\nA,B", Opts: columns("cots", "to"), Fault: `did you mean "cost"`},
		{Name: "no such table", Text: "from,to\nA,B", Opts: columns("Links:cost", "to"), Fault: `there is no table "Links"; name one of these: "table"`},
	}...))
}

// columns takes roles and names in turn.
func columns(pairs ...string) format.Options {
	opts := format.Options{Columns: map[string]string{}}
	for pair := range slices.Chunk(pairs, 2) {
		opts.Columns[pair[0]] = pair[1]
	}
	return opts
}
