package decode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

func hasFigure(w row) bool {
	return slices.ContainsFunc(w.cells, func(cell string) bool { return input.IsFigure(cell) || isPosition(cell) })
}

func isData(w row) bool { return w.filled() >= 2 && hasFigure(w) }

// namesColumns reports whether a row reads like the header of edges, demands or nodes. A number
// other than a year marks a row as data, whatever its nodes are called.
func (r *reader) namesColumns(w row) bool {
	const firstYear, lastYear = 1990, 2100
	if len(w.cells) < 2 || len(w.cells) > maxColumns {
		return false
	}
	for _, cell := range w.cells {
		if input.IsFigure(cell) {
			if year, err := strconv.Atoi(cell); err != nil || year < firstYear || year > lastYear {
				return false
			}
		}
	}
	source, _, stem := heading.FindEnds(w.cells)
	if stem != "" && len(w.cells) == 3 && input.IsFigure(w.cells[2]) { // "Town A, Town B, 2050" is an edge
		return false
	}
	chosen := input.CountFunc(r.opts.Columns, func(name string) bool { return slices.Contains(w.cells, name) })
	return source >= 0 || chosen >= 2 || heading.NamesNodes(w.cells)
}

// isHeaderAt reports whether row i is a header, below the rows of the current one, if any. A row
// that only reads like one may be an edge between nodes such as "start" and "end".
func (g *grid) isHeaderAt(i int, current *header) bool {
	w := g.rows[i]
	joined := i > 0 && !w.afterGap && g.rows[i-1].filled() > 1
	// In a long list of names, only a change of shape is worth a closer look.
	if joined && current != nil && len(w.cells) <= len(current.cells) && !hasFigure(g.rows[i-1]) || !g.namesColumns(w) {
		return false
	}
	source, target, stem := heading.FindEnds(w.cells)
	if source < 0 {
		return true
	}
	if joined && isData(g.rows[i-1]) && !input.OneOf(input.FieldKey(w.cells[source]), "source from") {
		above := g.rows[i-1]
		if current != nil && current.source == source || current == nil && len(w.cells) > 2 && len(above.cells) == len(w.cells) && above.filled() == len(w.cells) {
			return false
		}
	}
	for j, cell := range w.cells {
		if i+1 < len(g.rows) && !input.IsNothing(cell) && input.IsFigure(g.rows[i+1].cell(j)) {
			return true
		}
	}
	if joined && stem != "" && g.rows[i-1].filled() == len(w.cells) {
		return false
	}
	near := g.rows[max(0, i-sampleRows):min(len(g.rows), i+sampleRows)]
	recurs := func(name string) bool {
		return slices.ContainsFunc(near, func(other row) bool {
			alike := func(cell string) bool {
				return cell == name || stem != "" && len(w.cells) == 2 && strings.HasPrefix(input.FieldKey(cell), stem)
			}
			return !slices.Equal(other.cells, w.cells) && slices.ContainsFunc(other.cells, alike) && (stem != "" || !g.namesColumns(other))
		})
	}
	return (!recurs(w.cells[source]) || !recurs(w.cells[target])) && (len(g.rows) > 1 || stem == "" || len(w.cells) > 2)
}

// header is a row of names, and the tables that the rows below it fill.
type header struct {
	row
	names []string
	// source and target are the columns that are surely named as ends, and record that in which an
	// export says what each row is. Each is -1 where there is none.
	source, target, record int
	headless               bool
	title                  string
	// tables holds one table, or one for each kind of record.
	tables map[string]*table.Table
}

// recordKinds are the values of an export's "record" column.
const recordKinds = "edge demand node network"

// newHeader reads the first of rows as names. Those missing or repeated are made distinct.
func (g *grid) newHeader(rows []row) (*header, error) {
	h := &header{row: rows[0], record: -1, title: g.name, tables: map[string]*table.Table{}}
	if err := checkColumns(len(h.cells)); err != nil {
		return nil, err
	}
	h.source, h.target, _ = heading.FindEnds(h.cells)
	taken := map[string]bool{}
	for i, name := range h.cells {
		if name = codec.TrimCell(name); name == "" {
			name = "column " + strconv.Itoa(i+1)
		}
		for taken[name] {
			name += " (column " + strconv.Itoa(i+1) + ")"
		}
		taken[name], h.names = true, append(h.names, name)
		isRecord := func(w row) bool { return input.OneOf(input.FieldKey(w.cell(i)), recordKinds) }
		if input.FieldKey(name) == "record" && h.source >= 0 && slices.ContainsFunc(rows[:min(len(rows), sampleRows)], isRecord) {
			h.record = i
		}
	}
	return h, nil
}

// guessHeader handles a table that starts with no known names. Its first row is a header if it has
// no figures and most others do, or if the caller named one of its cells. It returns the rows of data.
func (g *grid) guessHeader() (*header, []row, error) {
	first, data := g.rows[0], g.rows[1:]
	if len(data) == 0 && !hasFigure(first) && (g.opts.Purpose != table.Demands || len(first.cells) != 2) {
		return nil, nil, g.Errorf(first.at, unknownFormat)
	}
	chosen := slices.ContainsFunc(g.opts.Columns, func(name string) bool { return slices.Contains(first.cells, name) })
	if !hasFigure(first) && len(data) > 0 && (chosen || headsNames(first, data) || 2*input.CountFunc(data, hasFigure) > len(data) && len(first.cells) >= len(data[0].cells)) {
		h, err := g.newHeader(g.rows)
		return h, data, err
	}
	width := len(first.cells)
	isProse := g.delimiter == ' ' && width > 2 && !input.IsFigure(first.cells[2]) && (width != 4 || len(data) == 0 || !input.IsFigure(first.cells[3]))
	if isProse || 2*input.CountFunc(g.rows, func(w row) bool { return len(w.cells) == width }) <= len(g.rows) {
		return nil, nil, g.Errorf(first.at, unknownFormat)
	}
	h, err := g.newHeader([]row{{at: first.at, cells: make([]string, width)}})
	if err == nil {
		h.headless = true
	}
	return h, g.rows, err
}

// headsNames reports whether a row such as "u,v" or "City,Neighbour" heads a list with no figures.
// As an edge, it would join two nodes that occur nowhere else.
func headsNames(first row, data []row) bool {
	a, b := first.cell(0), first.cell(1)
	pair, stem := heading.Pair(heading.Ends(a), heading.Ends(b))
	// Among nodes called C and D, A and B are nodes too.
	isPair := pair > 0 && stem == "" && (len(data[0].cell(0)) > 1 && !strings.EqualFold(a, "a") || input.OneOf(a, "u i") || a == "A" && len(data[0].cell(0)) > 2)
	return (isPair || heading.Node(a) >= 3) && !slices.ContainsFunc(data, func(w row) bool { return slices.Contains(w.cells, a) || slices.Contains(w.cells, b) })
}

// expandDicts rewrites NetworkX's edge lists, "a b {'weight': 4}", as a table with a header.
func (g *grid) expandDicts() error {
	if !strings.HasPrefix(g.rows[0].cell(2), "{") || !strings.HasSuffix(g.rows[0].cells[len(g.rows[0].cells)-1], "}") {
		return nil
	}
	const most = 64 // columns; each widens every row
	names := row{at: g.rows[0].at, cells: []string{"source", "target"}}
	for i, w := range g.rows {
		ends := min(2, len(w.cells))
		cells := slices.Clone(w.cells[:ends])
		for entry := range strings.SplitSeq(strings.Trim(strings.Join(w.cells[ends:], string(g.delimiter)), "{}"), ",") {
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
		if g.rows[i].cells = cells; len(cells) > len(w.cells) {
			if err := g.Spend(len(cells) - len(w.cells)); err != nil {
				return err
			}
		}
	}
	g.rows, g.delimiter, g.name = slices.Insert(g.rows, 0, names), ' ', cmp.Or(g.name, "edges")
	g.hasDicts = true
	return nil
}
