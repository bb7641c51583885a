package decode

import (
	"cmp"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// row is a line of a table that is not blank. Its cells are trimmed, unless they were quoted.
type row struct {
	at    int
	cells []string
	// afterGap is true where a blank row or a comment comes before it.
	afterGap bool
}

func (w row) cell(i int) string {
	if i < 0 || i >= len(w.cells) {
		return ""
	}
	return w.cells[i]
}

// filled counts the cells that are not empty.
func (w row) filled() int { return input.CountFunc(w.cells, func(s string) bool { return s != "" }) }

// splitRows splits text from the offset at into at most limit rows. The delimiter ' ' stands for
// any run of blanks. It is more forgiving than encoding/csv where that is safe, with spaces
// around quotes and quotes inside words, and unlike its lazy mode it refuses an unclosed quote.
func (r *reader) splitRows(at int, delimiter byte, limit int) ([]row, error) {
	var rows []row
	src, cells, gap := r.Text, 0, false
	for ; at < len(src) && len(rows) < limit; at++ {
		w := row{at: at, afterGap: gap}
		if end := input.LineEnd(src, at); isComment(src[at:end], delimiter) {
			w.cells, at = commentedHeader(src[at:end], delimiter), end
		} else {
			for more := true; more; cells++ {
				cell, end, err := r.scanCell(at, delimiter)
				if err != nil {
					return rows, err
				}
				if cells > input.MaxFields {
					return rows, input.TooMany("cells", input.MaxFields)
				}
				if err := checkColumns(len(w.cells)); err != nil {
					return rows, err
				}
				w.cells, at = append(w.cells, cell), end
				if more = at < len(src) && src[at] != '\n'; more {
					at++
				}
			}
		}
		w.cells = trimRow(w.cells)
		isRule := !slices.ContainsFunc(w.cells, func(s string) bool { return s != "" && (len(s) < 3 || strings.Trim(s, "-:= ") != "") })
		if gap = isRule; !gap {
			rows = append(rows, w)
		}
	}
	return rows, nil
}

// trimRow drops the empty cells at the end of a row, and the semicolon that ends a row of TNTP.
func trimRow(cells []string) []string {
	for len(cells) > 0 && (strings.TrimSpace(cells[len(cells)-1]) == "" || cells[len(cells)-1] == ";") {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isComment spares a row that starts with a node such as "#1" or with a column called "#".
func isComment(line string, delimiter byte) bool {
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false
	}
	return delimiter == ' ' || !strings.Contains(line, string(delimiter)) ||
		line[1] == ' ' && strings.TrimLeft(line[1:], " ")[0] != delimiter
}

// commentedHeader returns the cells of a comment that names the columns, as NumPy and SNAP write it.
func commentedHeader(line string, delimiter byte) []string {
	cells := strings.Fields(line[1:])
	if delimiter != ' ' {
		cells = strings.Split(line[1:], string(delimiter))
	}
	source, target, _ := heading.FindEnds(cells)
	if source < 0 && (delimiter == ' ' && len(cells) > 4 || !heading.NamesNodes(cells)) || source >= 0 && delimiter == ' ' && (source != 0 || target != 1) {
		return nil
	}
	return cells
}

// scanCell reads the cell that starts at at, and returns the offset of what ends it.
func (r *reader) scanCell(at int, delimiter byte) (cell string, end int, err error) {
	src := r.Text
	isBlank := func(c byte) bool { return c == ' ' || c == '\t' && delimiter != '\t' }
	ends := func(i int) bool {
		return i == len(src) || src[i] == '\n' || src[i] == delimiter || delimiter == ' ' && src[i] == '\t'
	}
	for at < len(src) && isBlank(src[at]) {
		at++
	}
	if strings.HasPrefix(src[at:], `="`) { // how Excel is told to keep 007 as text
		at++
	}
	if end = at; at == len(src) || src[at] != '"' {
		for !ends(end) {
			end++
		}
		return codec.TrimCell(src[at:end]), end, nil
	}
	for {
		i := strings.IndexByte(src[end+1:], '"')
		if i < 0 {
			return "", 0, r.Errorf(at, "a quote opens here and is never closed; close it, or remove it")
		}
		if end += i + 2; end == len(src) || src[end] != '"' {
			break
		}
	}
	cell = strings.ReplaceAll(src[at+1:end-1], `""`, `"`)
	for !ends(end) && isBlank(src[end]) {
		end++
	}
	if !ends(end) {
		return "", 0, r.Errorf(at, `a quoted cell goes on after its closing quote; close each quote, and write one inside a cell as ""`)
	}
	return cell, end, nil
}

// sampleRows is how many rows decide the delimiter, and how far down a header may stand.
const sampleRows = 60

// findDelimiter returns the table's delimiter and the offset of its first row.
func (r *reader) findDelimiter() (delimiter byte, start int) {
	first := strings.Trim(r.Text[:input.LineEnd(r.Text, 0)], `"`)
	if len(first) >= 5 && strings.EqualFold(first[:4], "sep=") && strings.Contains(",;|\t", first[4:5]) { // Excel's hint
		return first[4], input.LineEnd(r.Text, 0)
	}
	spaced, _ := r.splitRows(0, ' ', sampleRows) // a fault is reported once the delimiter is known
	delimiter, best := ' ', 0
	headerAt, named := len(r.Text), byte(0) // the first header under any delimiter decides
	for _, d := range []byte("\t;|,") {
		rows, err := r.splitRows(0, d, sampleRows)
		if i := slices.IndexFunc(rows, r.namesColumns); i >= 0 && rows[i].at < headerAt {
			headerAt, named = rows[i].at, d
		}
		split := input.CountFunc(rows, func(w row) bool { return len(w.cells) > 1 })
		if split > best && 2*split >= len(rows) || best == 0 && len(rows) == 0 && err != nil && d == ',' {
			delimiter, best = d, split
			// In "a b 1,5" and "a b {'w': 1, 'h': 2}", the commas separate no columns, and nor does a stray tab.
			if edges := input.CountFunc(spaced, isSpacedEdge); edges > split || d == ',' && max(edges, commasInNames(spaced, rows)) >= max(1, split) {
				delimiter = ' '
			}
		}
	}
	return cmp.Or(named, delimiter), 0
}

// commasInNames counts the rows such as "Perth,AU Darwin,AU 2", which have a number only when split at spaces.
func commasInNames(spaced, atCommas []row) int {
	if slices.ContainsFunc(atCommas, hasFigure) || !slices.ContainsFunc(atCommas, func(w row) bool { return len(w.cells) > 2 }) {
		return 0
	}
	return input.CountFunc(spaced, func(w row) bool {
		before, _, _ := strings.Cut(w.cell(1), ",")
		return len(w.cells) == 3 && input.IsFigure(w.cells[2]) && !input.IsFigure(before)
	})
}

func isSpacedEdge(w row) bool {
	return !strings.ContainsAny(w.cell(0)+w.cell(1), ",;|") && (input.IsFigure(w.cell(2)) && len(w.cells) == 3 || strings.HasPrefix(w.cell(2), "{"))
}
