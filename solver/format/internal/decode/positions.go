package decode

import (
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// splitPosition reads a position in one cell: "x,y" as Graphviz writes it, "51.5, -0.12", or WKT's "POINT (x y)".
func splitPosition(text string) (first, second string, isWKT, ok bool) {
	const wkt = "POINT"
	separator := ","
	if isWKT = len(text) > len(wkt) && strings.EqualFold(text[:len(wkt)], wkt); isWKT {
		text, separator = strings.TrimLeft(text[len(wkt):], " Zz"), " "
	}
	first, second, _ = strings.Cut(strings.Trim(text, "!()[] "), separator)
	second, _, _ = strings.Cut(second, separator) // a height
	_, okFirst := input.Coordinate(first)
	_, okSecond := input.Coordinate(second)
	return first, second, isWKT, okFirst && okSecond
}

// isPosition is stricter, for a cell whose column does not say that it holds positions.
func isPosition(text string) bool {
	if len(text) < len("0.0,0.0") || !strings.ContainsAny(text, ",(") {
		return false
	}
	first, second, isWKT, ok := splitPosition(text)
	return ok && (isWKT || strings.ContainsAny(first, ".°") && strings.ContainsAny(second, ".°") && strings.Count(text, ",") == 1)
}

// splitPositions adds two columns for each that holds whole positions. Where neither the notation
// nor the name gives their order, the new names do not either.
func splitPositions(t *table.Table) {
	if t.Kind == table.Edges || t.Native {
		return
	}
	for _, c := range t.Columns {
		if len(c.Cells) == 0 || c.Role != "" || c.Key != "pos" && (!isPosition(c.Cells[0].Text) || heading.Ends(c.Name) != nil) {
			continue
		}
		_, _, isWKT, _ := splitPosition(c.Cells[0].Text)
		names := [2]string{"first of " + c.Name, "second of " + c.Name}
		switch lat, lon := strings.Index(c.Key+strings.ToLower(c.Name), "lat"), strings.Index(c.Key+strings.ToLower(c.Name), "lon"); {
		case c.Key == "pos":
			names = [2]string{"pos.0", "pos.1"}
		case isWKT || lon >= 0 && lat > lon:
			names = [2]string{"point longitude", "point latitude"}
		case lat >= 0 && (lon > lat || strings.Contains(c.Key, "lng")):
			names = [2]string{"point latitude", "point longitude"}
		}
		for _, cell := range c.Cells {
			if first, second, _, ok := splitPosition(cell.Text); ok {
				t.Column(names[0]).Set(int(cell.Row), strings.TrimSpace(first), int(cell.At))
				t.Column(names[1]).Set(int(cell.Row), strings.TrimSpace(second), int(cell.At))
				c.Incidental, c.Derived = true, true
			}
		}
	}
	t.Sort()
}
