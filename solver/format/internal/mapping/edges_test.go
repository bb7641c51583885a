package mapping_test

import (
	"math"
	"slices"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
)

func TestCostColumnIsFoundAndNamed(t *testing.T) {
	for _, name := range []string{"weight", "Value", "dist", "Price (USD)", "length", "toll"} {
		p := readtest.Parse(t, "id,source,target,capacity,"+name+",remark\n7,a,b,100,3,new\n8,b,c,100,4,old", format.Options{})
		if p.CostField != name || p.Instance.Edges[1].Cost != 4 || !readtest.HasNote(p.Notes, "from "+codec.Quote(name)) || !slices.Equal(p.CostFields, []string{"capacity", name}) {
			t.Errorf("%s: got %+v", name, p)
		}
	}
}

func TestCostColumnCanBeChosen(t *testing.T) {
	const text = "source,target,fibre,copper\na,b,3,5"
	readtest.Check(t, "csv", []readtest.Sample{
		{Name: "ambiguous", Text: text, Fault: `line 1: it is not clear whether "fibre" is the cost, or "copper"`},
		{Name: "chosen", Text: text, Opts: format.Options{CostField: "Copper"}, Edges: "a-b:5"},
		{Name: "unknown", Text: text, Opts: format.Options{CostField: "gold"}, Fault: `choose one of "fibre", "copper"`},
		{Name: "cost comes first", Text: "source,target,weight,cost\na,b,3,5", Edges: "a-b:5"},
		{Name: "two costs", Text: "source,target,cost (EUR),cost (USD)\na,b,3,5", Fault: `or "cost (USD)" is the cost`},
		{Name: "capacity is only offered", Text: "source,target,capacity\na,b,3", Edges: "a-b:1", Note: `choose a column: "capacity"`},
	})
}

func TestGreatCircleCosts(t *testing.T) {
	p := readtest.Parse(t, `graph [
		node [ id 0 Longitude 0 Latitude 0 ] node [ id 1 Longitude 0 Latitude 90 ]
		node [ id 2 Longitude 179.5 Latitude 0 ] node [ id 3 Longitude -179.5 Latitude 0 ] node [ id 4 ]
		edge [ source 0 target 1 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]`, format.Options{NoLayout: true})
	// A degree of a great circle is 111.195 km.
	for i, degrees := range []float64{90, 1} {
		if got := p.Instance.Edges[i].Cost; math.Abs(got/degrees-111.195) > 1e-3 {
			t.Errorf("edge %d costs %v", i, got)
		}
	}
	if p.Instance.Edges[2].Cost <= 0 || !readtest.HasNote(p.Notes, "great-circle") || !readtest.HasNote(p.Notes, "rest on their estimated positions") {
		t.Errorf("got %s with %q", readtest.Edges(p.Instance), p.Notes)
	}
}
