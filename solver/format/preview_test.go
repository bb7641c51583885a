package format_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
)

func TestAnAmbiguousFileShowsItsTablesAndChoices(t *testing.T) {
	const text = "Town,Lat,Lon\nA,50,7\nB,51,7\n\nLinks\nFrom,To,Fibre,Copper\nA,B,3,5"
	_, err := format.Parse([]byte(text), format.Options{})
	failure, ok := errors.AsType[*format.MappingError](err)
	if !ok || len(failure.Tables) != 2 || codec.JSONText(failure.Choices) != `[{"links:cost":"Fibre"},{"links:cost":"Copper"}]` {
		t.Fatalf("got %#v", err)
	}
	const nodes = `{"name":"table","kind":"nodes","columns":["Town","Lat","Lon"],"rows":2,"sample":[["A","50","7"],["B","51","7"]],` +
		`"roles":["id","label","lat","lon","x","y"],"mapping":{"id":"Town","lat":"Lat","lon":"Lon"}}`
	if got := codec.JSONText(failure.Tables[0]); got != nodes {
		t.Errorf("got %s", got)
	}
	for i, want := range []string{"A-B:3", "A-B:5"} {
		p := readtest.Parse(t, text, format.Options{Columns: failure.Choices[i]})
		if got := readtest.Edges(p.Instance); got != want || p.Tables[1].Mapping["cost"] != failure.Choices[i]["links:cost"] {
			t.Errorf("choice %d gives %s by %v", i, got, p.Tables[1].Mapping)
		}
	}
}

func TestABadCellStillShowsTheTables(t *testing.T) {
	_, err := format.Parse([]byte("from,to,cost\na,b,tbd"), format.Options{})
	if failure, ok := errors.AsType[*format.MappingError](err); !ok || failure.Choices != nil || failure.Tables[0].Mapping["cost"] != "cost" {
		t.Errorf("got %#v", err)
	}
}

func TestFlagsAreNamedOnlyOnRequest(t *testing.T) {
	for _, flags := range []bool{false, true} {
		opts := format.Options{NameFlags: flags}
		_, err := format.Parse([]byte("from,to,Cost (a),Cost (b)\na,b,1,2"), opts)
		notes := strings.Join(readtest.Parse(t, "from,to,km,toll\na,b,1,2\nb,a,1,2", opts).Notes, " ")
		if strings.Contains(err.Error(), "(--column 'cost=Cost (a)', or") != flags || strings.Contains(notes, "--") != flags || strings.Contains(notes+err.Error(), "\x00") {
			t.Errorf("got %q and %q", err, notes)
		}
	}
}
