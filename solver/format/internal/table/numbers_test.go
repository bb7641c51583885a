package table_test

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

func TestFiguresInEveryStyle(t *testing.T) {
	table := func(delimiter string, costs ...string) string {
		return strings.ReplaceAll("from~to~cost\na~b~"+strings.Join(costs, "\na~b~"), "~", delimiter)
	}
	readtest.Check(t, "csv", []readtest.Sample{
		{Name: "German", Text: table(";", "1.234,5 €", "1.200"), Edges: "a-b:1234.5 a-b:1200"},
		{Name: "American", Text: table(",", `"$1,234.50"`, `"1,200"`), Edges: "a-b:1234.5 a-b:1200"},
		{Name: "French, Swiss and Indian", Text: table(";", "1\u202f234,5", "1'200", "12,34,567"), Edges: "a-b:1234.5 a-b:1200 a-b:1234567"},
		{Name: "exponents, units and width", Text: table("\t", "1,5E+03", "12 km", "１２"), Edges: "a-b:1500 a-b:12 a-b:12"},
		{Name: "thousands by the delimiter", Text: table(",", `"1,200"`), Edges: "a-b:1200", Note: "read as 1200, not 1.2"},
		{Name: "decimals by the delimiter", Text: table(";", "1,200"), Edges: "a-b:1.2", Note: "read as 1.2, not 1200"},
		{Name: "decimals by another column", Text: "from;to;cost;length\na;b;1.200;0,5", Edges: "a-b:1200/0.5", Note: "read as 1200"},
		{Name: "a pasted point", Text: table("\t", "1.200"), Edges: "a-b:1.2", Note: "read as 1.2, not 1200"},
		{Name: "a point among semicolons", Text: table(";", "1.200", "15"), Fault: `line 2: "cost" is "1.200", which could mean 1.2 or 1200`},
		{Name: "a pasted comma", Text: table("\t", "15", "1,200"), Fault: `line 3: "cost" is "1,200", which could mean 1200 or 1.2`},
		{Name: "both marks", Text: table(";", "1.5", "2,5", "1,200"), Fault: "line 4"},
		{Name: "two currencies", Text: table(",", "$1", "2 EUR"), Fault: "use one unit"},
		{Name: "a multiplier", Text: table(",", "1.5k"), Fault: "write a number"},
		{Name: "a date", Text: table(";", "1.2.2026"), Fault: "write a number"},
		{Name: "hexadecimal", Text: table(",", "0x10"), Fault: "write a number"},
		{Name: "true minus", Text: table(",", "−3"), Fault: "must not be negative"},
	})
}
