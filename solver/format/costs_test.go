package format

import (
	"math"
	"slices"
	"testing"
)

func TestCostColumnIsFoundAndNamed(t *testing.T) {
	for _, name := range []string{"weight", "Value", "dist", "Price (USD)", "length", "toll"} {
		p := mustParse(t, "id,source,target,capacity,"+name+",remark\n7,a,b,100,3,new\n8,b,c,100,4,old", Options{})
		if p.CostField != name || p.Instance.Edges[1].Cost != 4 || !hasNote(p.Notes, "from "+quote(name)) || !slices.Equal(p.CostFields, []string{"capacity", name}) {
			t.Errorf("%s: got %+v", name, p)
		}
	}
}

func TestCostColumnCanBeChosen(t *testing.T) {
	const text = "source,target,fibre,copper\na,b,3,5"
	check(t, "csv", []sample{
		{name: "ambiguous", text: text, edges: "a-b:3", note: `could also be "copper"`},
		{name: "chosen", text: text, opts: Options{CostField: "Copper"}, edges: "a-b:5"},
		{name: "unknown", text: text, opts: Options{CostField: "gold"}, fault: `choose one of "fibre", "copper"`},
		{name: "cost comes first", text: "source,target,weight,cost\na,b,3,5", edges: "a-b:5"},
		{name: "two costs", text: "source,target,cost (EUR),cost (USD)\na,b,3,5", edges: "a-b:3", note: `could also be "cost (USD)"`},
		{name: "capacity is only offered", text: "source,target,capacity\na,b,3", edges: "a-b:1", note: `(--cost-field): "capacity"`},
	})
}

func TestGreatCircleCosts(t *testing.T) {
	p := mustParse(t, `graph [
		node [ id 0 Longitude 0 Latitude 0 ] node [ id 1 Longitude 0 Latitude 90 ]
		node [ id 2 Longitude 179.5 Latitude 0 ] node [ id 3 Longitude -179.5 Latitude 0 ] node [ id 4 ]
		edge [ source 0 target 1 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]`, Options{NoLayout: true})
	// A degree of a great circle is 111.195 km.
	for i, degrees := range []float64{90, 1} {
		if got := p.Instance.Edges[i].Cost; math.Abs(got/degrees-111.195) > 1e-3 {
			t.Errorf("edge %d costs %v", i, got)
		}
	}
	if p.Instance.Edges[2].Cost <= 0 || !hasNote(p.Notes, "great-circle") || !hasNote(p.Notes, "rest on their estimated positions") {
		t.Errorf("got %s with %q", edgesOf(p.Instance), p.Notes)
	}
}
