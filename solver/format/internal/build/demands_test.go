package build_test

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

func demandFile(text string) format.Options {
	return format.Options{Demands: "d.txt", DemandData: []byte(text)}
}

var demandSamples = []readtest.Sample{
	{Name: "all pairs", Opts: format.Options{Demands: "all-pairs"}, Demands: "a>b a>c b>c", Note: "replace the file's 1"},
	{Name: "from an id", Opts: format.Options{Demands: "from:b"}, Demands: "b>a b>c"},
	{Name: "from a label", Opts: format.Options{Demands: "from:ko\u0308ln"}, Demands: "a>b a>c"},
	{Name: "to either of two", Opts: format.Options{Demands: "to:Köln|c"}, Demands: "b>a|c"},
	{Name: "to an unknown node", Opts: format.Options{Demands: "to:a|z"}, Fault: `no node "z"`},
	{Name: "every random pair", Opts: format.Options{Demands: "random:3"}, Demands: "a>b a>c b>c"},
	{Name: "from a repeated label", Opts: format.Options{Demands: "from:Twin"}, Fault: `use one of their ids: "b", "c"`},
	{Name: "from a slip", Opts: format.Options{Demands: "from:Kölln"}, Fault: `did you mean "Köln"`},
	{Name: "too many pairs", Opts: format.Options{Demands: "random:4"}, Fault: "N from 1 to 3"},
	{Name: "unknown form", Opts: format.Options{Demands: "all"}, Fault: "write all-pairs"},

	{Name: "list", Opts: demandFile("From;To;Traffic;Max hops;K;Penalty\nKöln;b|c;2,5;unlimited;2;9\nb;\"[\"\"c\"\"]\";;1"), Demands: "a>b|c,amount=2.5,penalty=9,k=2 b>c,hops=1", Note: `from "Traffic"`},
	{Name: "bare pair", Opts: demandFile("a c"), Demands: "a>c"},
	{Name: "pairs under an unknown header", Opts: demandFile("x,y\na,c"), Demands: "a>c"},
	{Name: "bare amounts", Opts: demandFile("a,c,2\nb,c,3"), Demands: "a>c,amount=2 b>c,amount=3"},
	{Name: "unknown column", Opts: demandFile("source,target,penality\na,c,2"), Demands: "a>c", Note: `did you mean "penalty"`},
	{Name: "a unit as the name", Opts: demandFile("a end,z end,Mbit/s,priority,Max delay\na,c,40,1,x\na,b,2,2,-"), Demands: "a>c,amount=40 a>b,amount=2"},
	{Name: "two amounts", Opts: demandFile("from,to,am,pm\na,c,4,7"), Fault: `whether "am" is the amount, or "pm"`},
	{Name: "a matrix without names", Opts: demandFile("0 0 5\n0 0 0\n5 0 0"), Fault: "put the nodes' names above it"},
	{Name: "TNTP trips by position", Opts: demandFile("<NUMBER OF ZONES> 3\n<END OF METADATA>\nOrigin 1\n1 : 0.0; 2 : 0; 3 : 100.0;"), Demands: "a>c,amount=100"},
	{Name: "matrix", Opts: demandFile(",a,b,c\na,0,2,0\nb,3,0,\nc,,,"), Demands: "a>b,amount=2 b>a,amount=3"},
	{Name: "symmetric matrix", Opts: demandFile(",a,b\na,0,2\nb,2,0"), Demands: "a>b,amount=2", Note: "symmetric"},
	{Name: "JSON list", Opts: demandFile(`[{"source": "Köln", "target": ["b", "c"]}]`), Demands: "a>b|c"},
	{Name: "JSON instance", Opts: demandFile(readtest.Triangle), Demands: "a>b,hops=1,k=2"},
	{Name: "SNDlib", Opts: demandFile(readtest.SNDlibNative), Demands: "a>c,amount=3,hops=2 b>c,amount=4"},
	{Name: "unknown node", Opts: demandFile("source,target\na,b\na,zed"), Fault: `demand file d.txt: line 3: the network has no node "zed"`},
	{Name: "bad amount", Opts: demandFile("source,target,amount\na,b,n/a"), Fault: `line 2: "amount" is "n/a"`},
	{Name: "no demands", Opts: demandFile("graph { a -- b }"), Fault: "it holds no demands"},

	{Name: "limits replace the demands' own", Opts: format.Options{Hops: new(2), K: new(1)}, Demands: "a>b", Note: "hop limit of 2 replaces"},
	{Name: "bulk with no lengths", Opts: format.Options{Objective: network.BuyAtBulk}, Note: "routing is free"},
	{Name: "bad objective", Opts: format.Options{Objective: "cheap"}, Fault: "objective"},
}

func TestDemandsAndLimitsFromOptions(t *testing.T) {
	for i := range demandSamples {
		demandSamples[i].Text = readtest.Triangle
	}
	readtest.Check(t, "json", demandSamples)

	opts := demandFile("source,target,hops\na,b,1\nb,c,")
	opts.Hops, opts.K, opts.BackupHops = new(2), new(3), new(4)
	if in := readtest.Parse(t, readtest.Triangle, opts).Instance; *in.Hops != 2 || *in.K != 3 || *in.BackupHops != 4 || readtest.Demands(in) != "a>b,hops=1 b>c" {
		t.Errorf("got %s", codec.JSONText(in))
	}
}

func TestRandomDemandsAreDistinctAndSeeded(t *testing.T) {
	draw := func(seed uint64) string {
		return readtest.Demands(readtest.Parse(t, "p tw 30 0", format.Options{Demands: "random:400", Seed: seed}).Instance)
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
		f.Add(s.Opts.DemandData)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := format.Parse([]byte(readtest.Triangle), format.Options{DemandData: data, NoLayout: true}); err == nil {
			readtest.CheckRoundTrips(t, p.Instance, nil)
		}
	})
}
