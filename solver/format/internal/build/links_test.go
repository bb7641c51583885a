package build_test

import (
	"fmt"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

const line = "name,x,y\na,0,0\nb,1,0\nc,3,0\nd,10,0\ne,11,0"

func TestCandidateLinks(t *testing.T) {
	links := func(rule string) format.Options { return format.Options{Links: rule} }
	readtest.Check(t, "", []readtest.Sample{
		{Name: "nearest, joined by a tree", Text: line, Opts: links("nearest:1"), Edges: "a-b:1 b-c:2 c-d:7 d-e:1"},
		{Name: "within", Text: line, Opts: links("within:3"), Edges: "a-b:1 a-c:3 b-c:2 d-e:1"},
		{Name: "only where there is none", Text: line + "\n\nfrom,to,cost\nb,a,9", Opts: links("within:2"), Edges: "b-a:9 b-c:2 d-e:1"},
		{Name: "no such rule", Text: line, Opts: links("nearest:0"), Fault: "write all, nearest:K"},
		{Name: "no positions", Text: "a,b,4", Opts: links("all"), Fault: "no node has a position"},
		{Name: "across the antimeridian", Text: "name,lat,lon\na,0,179.5\nb,0,-179.5\nc,0,170", Opts: links("within:112"), Edges: "a-b:111.1951,delay=0.5559755"},
	})
}

func TestAFileWithNoEdgesGetsLinksByItsSize(t *testing.T) {
	text := "name,x,y"
	for i := 1; i <= 31; i++ {
		text += fmt.Sprintf("\nt%d,%d,%d", i, i, i*i%17)
		if p := readtest.Parse(t, text, format.Options{}); i == 30 && (p.Links != "all" || len(p.Instance.Edges) != 435) || i == 31 && (p.Links != "nearest:6" || len(p.Instance.Edges) > 31*7) {
			t.Errorf("%d nodes get %d edges by %q", i, len(p.Instance.Edges), p.Links)
		}
	}
	if p := readtest.Parse(t, `{"nodes": [{"id": 1, "x": 0, "y": 0}, {"id": 2, "x": 1, "y": 0}], "edges": []}`, format.Options{}); len(p.Instance.Edges) > 0 {
		t.Error("an instance that says it has no edges got some")
	}
}
