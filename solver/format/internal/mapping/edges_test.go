package mapping_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

func TestPlanningColumns(t *testing.T) {
	readtest.Check(t, "csv", []readtest.Sample{
		{
			Name:  "status, delay and risks",
			Text:  "From,To,Cost,Status,Latency (ms),SRLG\nA,B,,Built,1.5,d1; Duct 2\nB,C,55,planned,2,duct 2\nA,C,3,forbidden,3,-",
			Edges: "A-B:0,built,delay=1.5,risks=d1+Duct 2 B-C:55,delay=2,risks=Duct 2 A-C:3,forbidden,delay=3",
		},
		{Name: "yes and no", Text: "From,To,Cost,Existing\nA,B,n/a,yes\nB,C,55,no\nA,C,3,", Edges: "A-B:0,built B-C:55 A-C:3", Note: "1 built, 0 required"},
		{Name: "1 and 0", Text: "From,To,Built\nA,B,1\nB,C,0", Edges: "A-B:1,built B-C:1"},
		{Name: "a question about another status", Text: "From,To,Cost,Forbidden\nA,B,4,x\nB,C,5,", Edges: "A-B:4,forbidden B-C:5"},
		{Name: "only a built edge needs no cost", Text: "From,To,Cost,Status\nA,B,4,built\nB,C,,required", Fault: `line 3: the edge from "B" to "C" has no "Cost"`},
		{Name: "someone else's status", Text: "From,To,Cost,Status\nA,B,40,existing\nB,C,55,retired", Edges: path, Note: `"retired" on line 3`},
		{Name: "someone else's delay", Text: "From,To,Cost,Delay\nA,B,40,3 weeks\nB,C,55,-2", Edges: path, Note: `No delays were taken from "Delay"`},
		{Name: "someone else's risk", Text: "From,To,Cost,Risk,Delay (days)\nA,B,40,high,3\nB,C,55,low,9", Edges: path, Note: `"Risk", "Delay (days)" were not used`},
		{Name: "a limit needs the delays", Text: "From,To,Cost,Delay\nA,B,4,2\nB,C,5,tbd", Opts: format.Options{MaxDelay: new(3.0)}, Fault: `line 3: "Delay" is "tbd"`},
		{Name: "a chosen status", Text: "From,To,Cost,Phase\nA,B,4,operational\nB,C,5,new", Opts: columns("status", "Phase"), Edges: "A-B:4,built B-C:5"},
		{Name: "a chosen status must read", Text: "From,To,Cost,Phase\nA,B,4,late", Opts: columns("status", "Phase"), Fault: `line 2: "Phase" is "late"; write built`},
		{Name: "cleared", Text: "From,To,Cost,Status,Delay\nA,B,40,built,1\nB,C,55,,2", Opts: columns("status", "", "delay", ""), Edges: path},
		{Name: "an export of version 1", Text: "record,source,target,cost,status,version\nedge,A,B,40,built\nedge,B,C,55\nnetwork,,,,,1", Edges: path, Note: "write version 2"},
	})
}
