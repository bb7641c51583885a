package build_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

func TestPricesByDistance(t *testing.T) {
	const towns = "Town,Lat,Lon\nA,50,7\nB,51,7\n\n"
	rates := format.Options{CostPerKm: new(10.0), DelayPerKm: new(0.01)}
	choose := func(role, name string) format.Options { return format.Options{Columns: map[string]string{role: name}} }
	readtest.Check(t, "", []readtest.Sample{
		{Name: "candidates", Text: towns, Opts: rates, Edges: "A-B:1111.951,delay=1.111951"},
		{Name: "a column of km", Text: "from,to,km\nA,B,20", Opts: rates, Edges: "A-B:200,delay=0.2"},
		{Name: "a column of miles", Text: "from,to,miles\nA,B,1", Opts: rates, Edges: "A-B:16.09344,delay=0.01609344"},
		{Name: "a column of costs", Text: "from,to,cost,km\nA,B,7,20", Opts: rates, Edges: "A-B:7,delay=0.2", Note: "The cost per km was not used"},
		{Name: "no delays unless needed", Text: towns + "from,to\nA,B", Edges: "A-B:111.1951"},
		{Name: "a limit needs them", Text: towns + "from,to,cost\nA,B,7", Opts: format.Options{MaxDelay: new(1.0)}, Edges: "A-B:7,delay=0.5559755"},
		{Name: "so do candidates beside them", Text: towns + "from,to,built\nA,B,yes", Opts: format.Options{Links: "all"}, Edges: "A-B:111.1951,built,delay=0.5559755"},
		{Name: "a limit with nothing to go by", Text: "a,b,4", Opts: format.Options{MaxDelay: new(1.0)}, Note: "the delay limits have no effect"},
		{Name: "cost=distance", Text: towns + "from,to,cost\nA,B,7", Opts: choose("cost", "distance"), Edges: "A-B:111.1951"},
		{Name: "a column of that name comes first", Text: towns + "from,to,cost,Distance\nA,B,7,130", Opts: choose("cost", "distance"), Edges: "A-B:130"},
		{Name: "cost=1", Text: readtest.SNDlibNative, Opts: choose("cost", "1"), Edges: "a-b:1/3 b-c:1/3 a-c:1/2"},
		{Name: "delay=distance", Text: towns + "from,to,cost,delay\nA,B,7,9", Opts: choose("delay", "distance"), Edges: "A-B:7,delay=0.5559755"},
		{Name: "no distances", Text: "a,b,4", Opts: choose("cost", "distance"), Fault: `node "a" has no position`},
		{Name: "a bad rate", Text: towns, Opts: format.Options{CostPerKm: new(-1.0)}, Fault: "the cost per km is -1"},
	})
}
