package format

import (
	"strings"
	"testing"
)

func TestFiguresInEveryStyle(t *testing.T) {
	table := func(delimiter string, costs ...string) string {
		return strings.ReplaceAll("from~to~cost\na~b~"+strings.Join(costs, "\na~b~"), "~", delimiter)
	}
	check(t, "csv", []sample{
		{name: "German", text: table(";", "1.234,5 €", "1.200"), edges: "a-b:1234.5 a-b:1200"},
		{name: "American", text: table(",", `"$1,234.50"`, `"1,200"`), edges: "a-b:1234.5 a-b:1200"},
		{name: "French, Swiss and Indian", text: table(";", "1\u202f234,5", "1'200", "12,34,567"), edges: "a-b:1234.5 a-b:1200 a-b:1234567"},
		{name: "exponents, units and width", text: table("\t", "1,5E+03", "12 km", "１２"), edges: "a-b:1500 a-b:12 a-b:12"},
		{name: "thousands by the delimiter", text: table(",", `"1,200"`), edges: "a-b:1200", note: "read as 1200, not 1.2"},
		{name: "decimals by the delimiter", text: table(";", "1,200"), edges: "a-b:1.2", note: "read as 1.2, not 1200"},
		{name: "decimals by another column", text: "from;to;cost;length\na;b;1.200;0,5", edges: "a-b:1200/0.5", note: "read as 1200"},
		{name: "a pasted point", text: table("\t", "1.200"), edges: "a-b:1.2", note: "read as 1.2, not 1200"},
		{name: "a point among semicolons", text: table(";", "1.200", "15"), fault: `line 2: "cost" is "1.200", which could mean 1.2 or 1200`},
		{name: "a pasted comma", text: table("\t", "15", "1,200"), fault: `line 3: "cost" is "1,200", which could mean 1200 or 1.2`},
		{name: "both marks", text: table(";", "1.5", "2,5", "1,200"), fault: "line 4"},
		{name: "two currencies", text: table(",", "$1", "2 EUR"), fault: "use one unit"},
		{name: "a multiplier", text: table(",", "1.5k"), fault: "write a number"},
		{name: "a date", text: table(";", "1.2.2026"), fault: "write a number"},
		{name: "hexadecimal", text: table(",", "0x10"), fault: "write a number"},
		{name: "true minus", text: table(",", "−3"), fault: "must not be negative"},
	})
}
