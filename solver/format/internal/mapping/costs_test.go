package mapping_test

import (
	"math"
	"slices"
	"strings"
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
		{Name: "prices or serial numbers", Text: "from,to,d\na,b,1\na,c,2\na,d,3\na,e,4\na,f,5", Fault: `whether "d" is the cost, or no column is`},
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

func TestATotalBeatsItsParts(t *testing.T) {
	var samples []readtest.Sample
	for header, rows := range map[string]string{
		"Cost per km,km":                   "A,B,4,10\nB,C,5.5,10",
		"EUR/m,Route (km)":                 "A,B,4,0.01\nB,C,0.5,0.11",
		"Unit cost,Quantity,Total":         "A,B,4,10,40\nB,C,5,11,55",
		"Cost/km,km,Cost":                  "A,B,1,2,40\nB,C,3,4,55",
		"Fibre cost,Civil cost,Total cost": "A,B,10,30,40\nB,C,5,50,55",
		"Cost centre,Amount":               "A,B,4711,40\nB,C,4712,55",
		"km,Budget":                        "A,B,3,€40\nB,C,4,€55",
		"Distance (km),Distance (mi)":      "A,B,40,24.9\nB,C,55,34.2",
	} {
		samples = append(samples, readtest.Sample{Name: header, Text: "From,To," + header + "\n" + rows, Edges: path})
	}
	readtest.Check(t, "csv", append(samples, readtest.Sample{Name: "a rate alone", Text: "From,To,Cost per km\nA,B,4", Fault: "is a price per km, but"}))
}

func TestAnIDADateOrACoordinateIsNeverACost(t *testing.T) {
	for header, rows := range map[string]string{
		"FID": "7|9|4", "Link no": "7|9|4", "line": "1|1|2", "Thing": "101|102|103", "Opened": "1987|2021|1999", "Survey": "20190301|20210101|20200505",
		"Seen": "1082040961|1082155839|1082414391", "When": "2026-03-01|2026-03-02|2026-04-01", "Lat,Lon": "50.1,7.2|51.1,7.9|50,8", "Aerial": "0|1|0",
	} {
		cells := strings.Split(rows, "|")
		p := readtest.Parse(t, "From,To,"+header+"\nA,B,"+cells[0]+"\nB,C,"+cells[1]+"\nC,D,"+cells[2], format.Options{})
		if got := readtest.Edges(p.Instance); got != "A-B:1 B-C:1 C-D:1" || !readtest.HasNote(p.Notes, "not used") || readtest.HasNote(p.Notes, "no costs") {
			t.Errorf("%s: got %s with %q", header, got, p.Notes)
		}
	}
}

func TestDOTLabelsRivalWeights(t *testing.T) {
	readtest.Check(t, "dot", []readtest.Sample{
		{Name: "both complete", Text: "graph { a -- b [label=7, weight=100]; b -- c [label=3, weight=1] }", Fault: "it is not clear whether"},
		{Name: "a rounded label", Text: "graph { a -- b [weight=7.04, label=7]; b -- c [weight=3, label=3] }", Edges: "a-b:7.04 b-c:3"},
	})
}

func TestAFigureOfOneEndIsNeverACost(t *testing.T) {
	readtest.Check(t, "csv", []readtest.Sample{
		{Name: "postcodes", Text: "origin,destination,zip_from,zip_to\na,b,10115,20095\nb,c,20095,80331", Edges: "a-b:1 b-c:1"},
		{Name: "chainage", Text: "source,target,start_km,toll\na,b,12.5,3\nb,c,40.5,4", Edges: "a-b:3 b-c:4"},
	})
}
