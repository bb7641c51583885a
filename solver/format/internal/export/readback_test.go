package export_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"example.com/hopnet/solver/format/internal/export"
	"example.com/hopnet/solver/network"
)

// record is a row, an edge or a feature as a reader other than Hopnet's finds it.
type record map[string]string

// number reads a missing value as 0.
func (r record) number(key string) float64 {
	x, _ := strconv.ParseFloat(r[key], 64)
	return x
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func decode[T any](t *testing.T, text string) *T {
	t.Helper()
	value := new(T)
	must(t, json.Unmarshal([]byte(text), value))
	return value
}

func write(t *testing.T, to string, in *network.Instance, res *network.Result) string {
	t.Helper()
	var out strings.Builder
	must(t, export.Write(&out, to, in, res))
	return out.String()
}

func wantRefusal(t *testing.T, to string, in *network.Instance, res *network.Result, fault string) {
	t.Helper()
	var out strings.Builder
	if err := export.Write(&out, to, in, res); err == nil || !strings.Contains(err.Error(), fault) || out.Len() > 0 {
		t.Errorf("%s: want %q and no output, got %v", to, fault, err)
	}
}

// tableRows returns the rows whose column "record" is kind. A bill has no such column.
func tableRows(t *testing.T, text, kind string) (records []record) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\ufeff"))).ReadAll()
	must(t, err)
	for _, cells := range rows[1:] {
		r := record{}
		for i, cell := range cells {
			r[rows[0][i]] = cell
		}
		if r["record"] == kind {
			records = append(records, r)
		}
	}
	return records
}

// edgeReaders holds a reader of the edges for each format that marks a design on them.
var edgeReaders = map[string]func(t *testing.T, text string) []record{
	"csv":     func(t *testing.T, text string) []record { return tableRows(t, text, "edge") },
	"graphml": graphmlEdges,
	"dot":     dotEdges,
	"geojson": geojsonEdges,
}

func graphmlEdges(t *testing.T, text string) (edges []record) {
	var file struct {
		Edges []struct {
			Data []struct {
				Key  string `xml:"key,attr"`
				Text string `xml:",chardata"`
			} `xml:"data"`
		} `xml:"graph>edge"`
	}
	must(t, xml.Unmarshal([]byte(text), &file))
	for _, e := range file.Edges {
		r := record{}
		for _, data := range e.Data {
			r[data.Key] = data.Text
		}
		edges = append(edges, r)
	}
	return edges
}

func dotEdges(t *testing.T, text string) (edges []record) {
	file, err := dot.ParseString(text)
	must(t, err)
	for _, statement := range file.Graphs[0].Stmts {
		if e, isEdge := statement.(*ast.EdgeStmt); isEdge {
			r := record{}
			for _, a := range e.Attrs {
				r[a.Key] = strings.Trim(a.Val, `"`)
			}
			edges = append(edges, r)
		}
	}
	return edges
}

type featureCollection struct {
	Type     string
	Features []struct {
		Geometry struct {
			Type        string
			Coordinates json.RawMessage
		}
		Properties map[string]any
	}
	Hopnet json.RawMessage
}

func geojsonEdges(t *testing.T, text string) (edges []record) {
	for _, f := range decode[featureCollection](t, text).Features {
		if f.Geometry.Type != "Point" {
			r := record{}
			for key, value := range f.Properties {
				r[key] = fmt.Sprint(value)
			}
			edges = append(edges, r)
		}
	}
	return edges
}
