package format

import (
	"slices"
	"strings"
)

// liftAttributeDicts rewrites NetworkX's edge lists, "a b {'weight': 4}", as a table with a header.
func (t *table) liftAttributeDicts() {
	if t.delimiter != ' ' || !strings.HasPrefix(t.rows[0].cell(2), "{") {
		return
	}
	const most = 64 // columns; each widens every row
	names := row{at: t.rows[0].at, cells: []string{"source", "target"}}
	for i, w := range t.rows {
		ends := min(2, len(w.cells))
		cells := slices.Clone(w.cells[:ends])
		for entry := range strings.SplitSeq(strings.Trim(strings.Join(w.cells[ends:], " "), "{}"), ",") {
			name, text, ok := strings.Cut(entry, ":")
			name = strings.Trim(name, ` '"`)
			j := slices.Index(names.cells, name)
			if ok && j < 0 && len(names.cells) < most {
				j, names.cells = len(names.cells), append(names.cells, name)
			}
			if ok && j >= 2 {
				cells = append(cells, make([]string, max(0, j+1-len(cells)))...)
				cells[j] = strings.Trim(strings.TrimPrefix(strings.TrimSpace(text), "np.float64"), ` '"()`)
			}
		}
		if t.spend(len(cells)) == nil { // else useSketch reports it
			t.rows[i].cells = cells
		}
	}
	t.rows, t.named = slices.Insert(t.rows, 0, names), true
}

// liftCoordinates moves columns such as "source_lat" and "x2" from the edges to their nodes.
func (t *table) liftCoordinates() {
	type place struct {
		end  int
		axis *column
	}
	places := map[*column]place{}
	for _, axis := range slices.Concat(longitudeKeys, latitudeKeys, []string{"x", "y"}) {
		to := t.column(axis)
		for _, c := range t.columns {
			for end, names := range []string{sourceNames, targetNames} {
				if rest := strings.TrimSuffix(strings.TrimPrefix(c.key, axis), axis); rest != c.key && oneOf(rest, names) && !oneOf(rest, "a b de") {
					places[c] = place{end, to}
				}
			}
		}
	}
	if len(places) < 4 || len(t.nodes) > 0 {
		return
	}
	index := map[string]int{}
	for i := range t.edges {
		e := &t.edges[i]
		ends := [2]string{e.source, e.target}
		for _, id := range ends {
			if _, known := index[id]; !known && id != "" {
				index[id] = len(t.nodes)
				t.nodes = append(t.nodes, sketchNode{record{at: e.at}, id})
			}
		}
		e.fields = slices.DeleteFunc(e.fields, func(f field) bool {
			p, moves := places[f.column]
			if n, known := index[ends[p.end]]; moves && known && t.nodes[n].in(p.axis) == nil {
				t.nodes[n].fields = append(t.nodes[n].fields, field{p.axis, f.text, f.at})
			}
			return moves
		})
	}
}
