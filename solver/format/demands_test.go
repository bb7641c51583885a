package format

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

const triangle = `{"nodes": [{"id": "a", "label": "Köln"}, {"id": "b", "label": "Twin"}, {"id": "c", "label": "Twin"}],
	"edges": [{"source": "a", "target": "b", "cost": 1}, {"source": "b", "target": "c", "cost": 1}, {"source": "c", "target": "a", "cost": 1}],
	"demands": [{"source": "a", "target": "b", "hops": 1, "k": 2}]}`

func demandFile(text string) Options { return Options{Demands: "d.txt", DemandData: []byte(text)} }

var demandSamples = []sample{
	{name: "all pairs", opts: Options{Demands: "all-pairs"}, demands: "a>b a>c b>c", note: "replace the file's 1"},
	{name: "from an id", opts: Options{Demands: "from:b"}, demands: "b>a b>c"},
	{name: "from a label", opts: Options{Demands: "from:ko\u0308ln"}, demands: "a>b a>c"},
	{name: "every random pair", opts: Options{Demands: "random:3"}, demands: "a>b a>c b>c"},
	{name: "from a repeated label", opts: Options{Demands: "from:Twin"}, fault: `use one of their ids: "b", "c"`},
	{name: "from a slip", opts: Options{Demands: "from:Kölln"}, fault: `did you mean "Köln"`},
	{name: "too many pairs", opts: Options{Demands: "random:4"}, fault: "N from 1 to 3"},
	{name: "unknown form", opts: Options{Demands: "all"}, fault: "write all-pairs"},

	{name: "list", opts: demandFile("From;To;Traffic;Max hops;K;Penalty\nKöln;b|c;2,5;unlimited;2;9\nb;\"[\"\"c\"\"]\";;1"), demands: "a>b|c,amount=2.5,penalty=9,k=2 b>c,hops=1", note: `from "Traffic"`},
	{name: "bare pair", opts: demandFile("a c"), demands: "a>c"},
	{name: "pairs under an unknown header", opts: demandFile("x,y\na,c"), demands: "a>c"},
	{name: "bare amounts", opts: demandFile("a,c,2\nb,c,3"), demands: "a>c,amount=2 b>c,amount=3"},
	{name: "unknown column", opts: demandFile("source,target,penality\na,c,2"), demands: "a>c", note: `did you mean "penalty"`},
	{name: "matrix", opts: demandFile(",a,b,c\na,0,2,0\nb,3,0,\nc,,,"), demands: "a>b,amount=2 b>a,amount=3"},
	{name: "symmetric matrix", opts: demandFile(",a,b\na,0,2\nb,2,0"), demands: "a>b,amount=2", note: "symmetric"},
	{name: "JSON list", opts: demandFile(`[{"source": "Köln", "target": ["b", "c"]}]`), demands: "a>b|c"},
	{name: "JSON instance", opts: demandFile(triangle), demands: "a>b,hops=1,k=2"},
	{name: "SNDlib", opts: demandFile(sndlibNative), demands: "a>c,amount=3,hops=2 b>c,amount=4"},
	{name: "unknown node", opts: demandFile("source,target\na,b\na,zed"), fault: `demand file d.txt: line 3: the network has no node "zed"`},
	{name: "bad amount", opts: demandFile("source,target,amount\na,b,n/a"), fault: `line 2: "amount" is "n/a"`},
	{name: "no demands", opts: demandFile("graph { a -- b }"), fault: "it holds no demands"},

	{name: "limits replace the demands' own", opts: Options{Hops: new(2), K: new(1)}, demands: "a>b", note: "hop limit of 2 replaces"},
	{name: "bulk with no lengths", opts: Options{Objective: network.BuyAtBulk}, note: "routing is free"},
	{name: "bad objective", opts: Options{Objective: "cheap"}, fault: "objective"},
}

func TestDemandsAndLimitsFromOptions(t *testing.T) {
	for i := range demandSamples {
		demandSamples[i].text = triangle
	}
	check(t, "json", demandSamples)

	opts := demandFile("source,target,hops\na,b,1\nb,c,")
	opts.Hops, opts.K, opts.BackupHops = new(2), new(3), new(4)
	if in := mustParse(t, triangle, opts).Instance; *in.Hops != 2 || *in.K != 3 || *in.BackupHops != 4 || demandsOf(in) != "a>b,hops=1 b>c" {
		t.Errorf("got %s", jsonText(in))
	}
}

func TestRandomDemandsAreDistinctAndSeeded(t *testing.T) {
	draw := func(seed uint64) string {
		return demandsOf(mustParse(t, "p tw 30 0", Options{Demands: "random:400", Seed: seed}).Instance)
	}
	distinct := map[string]bool{}
	for d := range strings.FieldsSeq(draw(1)) {
		source, target, _ := strings.Cut(d, ">")
		distinct[min(source, target)+" "+max(source, target)] = source != target
	}
	if first, again := draw(1), draw(1); len(distinct) != 400 || first != again || first == draw(2) {
		t.Errorf("%d distinct pairs in %s", len(distinct), first)
	}
}

func FuzzDemandFile(f *testing.F) {
	for _, s := range demandSamples {
		f.Add(s.opts.DemandData)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := Parse([]byte(triangle), Options{DemandData: data, NoLayout: true}); err == nil {
			checkRoundTrips(t, p.Instance, nil)
		}
	})
}
