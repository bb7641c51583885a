package format

import (
	"slices"
	"strconv"
	"strings"
)

const (
	sourceNames = "source from src origin start tail 1 a von quelle de origen origem départ"
	targetNames = "target to dst dest destination end head sink 2 b nach ziel à vers destino arrivée"
)

// endOf reports whether a column's key names an end of a link by one of names: on its own, as in
// "from", or with a word for a node, as in "fromnodeid" and "city1".
func endOf(key, names string) bool {
	word := key
	for _, filler := range [...]string{"id", "name", "label", "endpoint", "node", "vertex", "city", "site", "station", "location", "router"} {
		word = strings.TrimSuffix(strings.TrimPrefix(word, filler), filler)
	}
	return oneOf(word, names) && len(key) > 1
}

// endColumns finds the columns named like a source and a target, or gives -1 for both.
func endColumns(cells []string) (source, target int) {
	find := func(names string) int {
		best, _, _ := strings.Cut(names, " ")
		if i := slices.IndexFunc(cells, func(s string) bool { return fieldKey(s) == best }); i >= 0 {
			return i
		}
		return slices.IndexFunc(cells, func(s string) bool { return endOf(fieldKey(s), names) })
	}
	if source = find(sourceNames); source >= 0 {
		if target = find(targetNames); target >= 0 {
			// "node1" and "node2" name columns, but also nodes; only a further name tells.
			if key := fieldKey(cells[source]); len(cells) > 2 || !strings.HasSuffix(key, "1") && !strings.HasSuffix(key, "a") {
				return source, target
			}
		}
	}
	return -1, -1
}

// idColumn finds the id column in the header of a table of nodes, or gives -1.
func idColumn(cells []string) int {
	has := func(keys ...string) int {
		for _, key := range keys {
			if i := slices.IndexFunc(cells, func(s string) bool { return fieldKey(s) == key }); i >= 0 {
				return i
			}
		}
		return -1
	}
	if (has("x") < 0 || has("y") < 0) && (has(longitudeKeys...) < 0 || has(latitudeKeys...) < 0) {
		return -1
	}
	return has("id", "node", "nodeid", "name", "city", "site", "label")
}

// isHeader reports whether a row names the columns of edges, demands or nodes. A number other than
// a year marks a row as data, whatever its nodes are called.
func isHeader(w row) bool {
	for _, cell := range w.cells {
		if isFigure(cell) {
			if year, err := strconv.Atoi(cell); err != nil || year < 1990 || year > 2100 {
				return false
			}
		}
	}
	source, _ := endColumns(w.cells)
	return source >= 0 || idColumn(w.cells) >= 0
}

// header says what each column of a table holds.
type header struct {
	row
	columns []*column
	// source and target are the columns of the ends, id that of a node's name, and kind that in
	// which an export says what each row is. Each is -1 where there is none.
	source, target, id, kind int
}

// newHeader reads a row of names. Those missing or repeated are made distinct.
func (r *reader) newHeader(names row) *header {
	h := &header{row: names, id: -1, kind: -1}
	h.source, h.target = endColumns(names.cells)
	taken := map[string]bool{}
	for i, name := range names.cells {
		if name = trimCell(name); name == "" && i > 0 {
			name = "column " + strconv.Itoa(i+1)
		} else if taken[name] {
			name += " (column " + strconv.Itoa(i+1) + ")"
		}
		taken[name] = true
		c := r.column(name)
		h.columns = append(h.columns, c)
		switch {
		case c.key == "record" && h.source >= 0:
			h.kind = i
		case c.key == "id":
			h.id = i
		}
	}
	if h.source < 0 {
		h.id = idColumn(names.cells)
	}
	return h
}

// describesDemands reports whether the columns are those of demands rather than of edges.
// A table that may as well be either, as with just an "amount", is of demands if it follows edges.
func (h *header) describesDemands(afterEdges bool) bool {
	telling := false
	for _, c := range h.columns {
		if rank := rankAsCost(c.key); rank <= namedDistance && (rank != namedWeight || !afterEdges) {
			return false
		}
		telling = telling || oneOf(c.key, "demand penalty hops maxhops hoplimit backuphops k")
	}
	return telling || afterEdges
}

// guessHeader handles a table with no row that isHeader knows: its first two columns are taken as
// the ends. It returns the rows of data.
func (r *reader) guessHeader(rows []row, delimiter byte) (*header, []row, error) {
	hasFigure := func(w row) bool { return slices.ContainsFunc(w.cells, isFigure) }
	unknown := r.errorf(rows[0].at, `this is no format that Hopnet knows; a table needs columns called "source" and "target", and JSON, GraphML, GML, DOT, SNDlib and STP files are read too`)
	if len(rows) == 1 && !hasFigure(rows[0]) {
		return nil, nil, unknown
	}
	first, data := rows[0], rows[1:]
	if len(first.cells) == 2 && len(data) > 0 && len(data[0].cells) == 3 && first.cells[1] == strconv.Itoa(len(data)) {
		r.notef("Line %d was read as the counts of nodes and edges.", r.line(first.at))
		first, data, rows = data[0], data[1:], data
	}
	named := !hasFigure(first) && 2*countFunc(data, hasFigure) > len(data) && len(first.cells) >= len(data[0].cells)
	if named {
		h := r.newHeader(first)
		h.source, h.target, h.id = 0, 1, -1
		if len(h.columns) > 2 && (rankAsCost(h.columns[0].key) == notOffered || h.columns[0].key == "name") {
			h.source, h.target = 1, 2
		}
		numbered := func(i int) bool {
			return 2*countFunc(data, func(w row) bool { return isFigure(w.cell(i)) }) > len(data)
		}
		if len(h.columns) > h.target+3 || numbered(h.source) != numbered(h.target) || rankAsCost(h.columns[h.target].key) <= namedDistance {
			return nil, nil, r.errorf(first.at, `it is not clear which of the columns %s name the nodes; call two of them "source" and "target"`, quoteAll(first.cells))
		}
		r.notef("The columns %s and %s were taken as source and target.", quote(h.columns[h.source].name), quote(h.columns[h.target].name))
		return h, data, nil
	}
	width := len(first.cells)
	if delimiter == ' ' && width > 2 && !isFigure(first.cells[2]) || 2*countFunc(rows, func(w row) bool { return len(w.cells) == width }) <= len(rows) {
		return nil, nil, unknown
	}
	r.notef("The table has no header, so its first two columns were taken as source and target.")
	h := r.newHeader(row{at: first.at, cells: make([]string, width)})
	h.source, h.target = 0, 1
	return h, rows, nil
}
