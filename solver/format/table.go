package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// table is a file of delimited text: CSV, TSV, or cells pasted from a spreadsheet. It holds a
// matrix, or lists of edges, demands and nodes, each under its header.
type table struct {
	*reader
	sketch
	rows []row
	// named is true where the first row is a header that isHeader knows.
	named bool
	// onlyDemands is true for a demand file with a single list, whatever its columns are called.
	onlyDemands bool
}

// scanTable splits the text into rows, and drops the titles above the table.
func (r *reader) scanTable() (*table, error) {
	delimiter, start := r.findDelimiter()
	rows, err := r.splitRows(start, delimiter, maxFields)
	if err != nil {
		return nil, err
	}
	first := slices.IndexFunc(rows[:min(len(rows), sampleRows)], isHeader)
	named := first >= 0 && !isEdgeAfterAll(rows, first)
	if !named {
		first = firstTableRow(rows)
	}
	if first == len(rows) {
		return nil, errors.New("line 1: this is no format that Hopnet knows; give a table with an edge a line, such as a,b,4, or a JSON, GraphML, GML, DOT, SNDlib or STP file")
	}
	if first > 0 {
		r.notef("The table starts on line %d; what is above it was skipped.", r.line(rows[first].at))
	}
	rows = rows[first:]
	// The table may start in any column of the sheet.
	margin := maxFields
	for _, w := range rows {
		margin = min(margin, slices.IndexFunc(w.cells, func(s string) bool { return s != "" }))
	}
	for i := range rows {
		rows[i].cells = rows[i].cells[margin:]
	}
	return &table{reader: r, sketch: sketch{delimiter: delimiter}, rows: rows, named: named}, nil
}

// isEdgeAfterAll reports whether rows[i], which reads like a header, joins nodes such as "start" and "end".
func isEdgeAfterAll(rows []row, i int) bool {
	w := rows[i]
	if i > 0 && !w.afterGap && isData(rows[i-1]) && len(rows[i-1].cells) > 2 && len(rows[i-1].cells) == len(w.cells) && rows[i-1].filled() == len(w.cells) {
		return true
	}
	recurs := func(name string) bool {
		return slices.ContainsFunc(rows, func(other row) bool { return slices.Contains(other.cells, name) && !isHeader(other) })
	}
	return len(w.cells) == 2 && recurs(w.cells[0]) && recurs(w.cells[1])
}

func isData(w row) bool { return w.filled() >= 2 && slices.ContainsFunc(w.cells, isFigure) }

// firstTableRow skips the titles of a table with no known header: lone cells, and, above rows
// with numbers, all but the last row with none.
func firstTableRow(rows []row) int {
	first := 0
	for first < len(rows) && rows[first].filled() < 2 {
		first++
	}
	if data := slices.IndexFunc(rows, isData); data > first && 2*countFunc(rows, isData) >= len(rows)-first {
		return data - min(1, rows[data-1].filled()-1)
	}
	return first
}

// readTable reads a table as a network.
func (r *reader) readTable() error {
	t, err := r.scanTable()
	if err != nil {
		return err
	}
	if m := t.asMatrix(); m != nil {
		return r.useCostMatrix(m)
	}
	r.Format = "csv"
	if err := t.gather(); err != nil {
		return err
	}
	switch at := t.rows[0].at; {
	case len(t.edges) > 0 || t.hasSettings:
		return r.useSketch(&t.sketch)
	case len(t.demands) > 0:
		return r.errorf(at, `this is a list of demands, with no edges; open the network and give this file as its demands (--demands), or add a "cost" column`)
	case len(t.nodes) > 0:
		return r.errorf(at, `this is a list of nodes, with no edges; add those below it, under the header "source,target,cost"`)
	default:
		return r.errorf(at, "the table has a header but no rows; add an edge a line below it")
	}
}

// gather sorts the rows into the sketch.
func (t *table) gather() (err error) {
	t.liftAttributeDicts()
	var h *header
	rows := t.rows
	if !t.named {
		if h, rows, err = t.guessHeader(rows, t.delimiter); err != nil {
			return err
		}
	}
	kind := t.kindOfRows(h)
	for i, w := range rows {
		switch {
		case h != nil && slices.Equal(w.cells, h.cells): // repeated on each page
		case h == nil || h.kind < 0 && startsTable(rows, i):
			h = t.newHeader(w)
			kind = t.kindOfRows(h)
			if h.kind >= 0 && !slices.ContainsFunc(rows[i:min(i+sampleRows, len(rows))], func(w row) bool { return oneOf(fieldKey(w.cell(h.kind)), recordKinds) }) {
				h.kind = -1 // someone else's column of that name
			}
		case isUnits(h, w, rows[max(i-1, 0)]) || t.isAside(h, rows[i:]):
			t.noteOnce("row "+strconv.Itoa(i), func() string {
				return fmt.Sprintf("Line %d, %s, is not a row of the table and was skipped.", t.line(w.at), quote(strings.TrimSpace(strings.Join(w.cells, " "))))
			})
		default:
			if err := t.addRow(h, kind, w); err != nil {
				return err
			}
		}
	}
	t.liftCoordinates()
	return nil
}

// startsTable reports whether rows[i] is the header of a further table, below a gap or a title.
func startsTable(rows []row, i int) bool {
	return i > 0 && (rows[i].afterGap || rows[i-1].filled() == 1) && isHeader(rows[i])
}

// recordKinds are the values of an export's "record" column.
const recordKinds = "edge demand node network"

func (t *table) kindOfRows(h *header) string {
	switch {
	case h == nil:
		return ""
	case h.source < 0:
		return "node"
	case t.onlyDemands:
		return "demand"
	case t.opts.CostField != "" && len(t.edges) == 0:
		return "edge"
	case h.describesDemands(len(t.edges) > 0):
		return "demand"
	}
	return "edge"
}

func isTotal(cell string) bool {
	return oneOf(fieldKey(cell), "total totals grandtotal subtotal sum summe gesamt")
}

// isUnits reports whether w, right below the header, only gives the columns' units.
func isUnits(h *header, w, above row) bool {
	blank := func(cell string) bool { return oneOf(cell, " - – —") || cell[0] == '[' || cell[0] == '(' }
	return above.at == h.at && w.at != h.at && h.source >= 0 && blank(w.cell(h.kind)) && len(w.cells) > 2 &&
		!slices.ContainsFunc(w.cells, isFigure) && blank(w.cell(h.source)) && blank(w.cell(h.target))
}

// isAside reports whether the first of rows is a total, a footnote, or the title of another table.
func (t *table) isAside(h *header, rows []row) bool {
	w := rows[0]
	lead := cmp.Or(w.cells...)
	hasEnds := h.source >= 0 && w.cell(h.source) != "" && w.cell(h.target) != ""
	if (!hasEnds || len(rows) == 1 && isFigure(w.cell(h.target)) && !isFigure(lead)) && isTotal(lead) {
		return true
	}
	if hasEnds || w.filled() > 1 || h.kind >= 0 && oneOf(lead, recordKinds) {
		return false
	}
	if len(rows) > 1 && isHeader(rows[1]) {
		return true
	}
	return h.source >= 0 && (w.afterGap || strings.Contains(lead, " ")) && (len(rows) == 1 || rows[1].filled() == 1)
}

func (t *table) addRow(h *header, kind string, w row) error {
	if len(w.cells) > len(h.columns) {
		fix := "name every column in the header"
		switch t.delimiter {
		case ' ':
			fix = "put names with spaces in double quotes"
		case ',':
			fix = "put names and numbers that hold a comma in double quotes, and " + fix
		}
		return t.errorf(w.at, "this row has %d cells, but line %d has %d; %s", len(w.cells), t.line(h.at), len(h.columns), fix)
	}
	cell := func(i int) string {
		if h.kind >= 0 { // an export quotes the spaces that belong to a name
			return unguardFormula(w.cell(i))
		}
		return unguardFormula(trimCell(w.cell(i)))
	}
	for _, i := range [2]int{h.source, h.target} {
		if end := w.cell(i); h.kind < 0 && strings.HasPrefix(end, "#") && oneOf(end, "#N/A #REF! #NAME? #VALUE! #DIV/0! #NUM! #NULL!") {
			return t.errorf(w.at, "a node's name is the spreadsheet error %s; correct its formula", end)
		}
	}
	rec := record{at: w.at}
	for i := range w.cells {
		if text := cell(i); text != "" && i != h.source && i != h.target && i != h.id && i != h.kind {
			rec.fields = append(rec.fields, field{h.columns[i], text, w.at})
		}
	}
	if h.kind >= 0 {
		kind = fieldKey(w.cell(h.kind))
	}
	switch kind {
	case "edge":
		t.edges = append(t.edges, sketchEdge{rec, cell(h.source), cell(h.target)})
	case "demand":
		t.demands = append(t.demands, sketchEdge{rec, cell(h.source), cell(h.target)})
	case "node":
		t.nodes = append(t.nodes, sketchNode{rec, cell(h.id)})
	case "network":
		t.settings, t.hasSettings = rec, true
	default:
		return t.errorf(w.at, "the record is %s; write edge, demand, node or network", quote(w.cell(h.kind)))
	}
	return checkCounts(len(t.nodes), len(t.edges), len(t.demands))
}
