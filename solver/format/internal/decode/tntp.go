package decode

import (
	"cmp"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
)

// readTNTP reads a file of the Transportation Networks collection: lines of <METADATA>, and then
// either links under a header that starts with "~", or trips by origin.
func (r *reader) readTNTP() error {
	r.Format = "tntp"
	const end = "<END OF METADATA>"
	start := strings.Index(r.Text, end)
	if start < 0 {
		return r.Errorf(0, "the TNTP file has no line %s; check that it is whole", end)
	}
	start += len(end)
	g := &grid{reader: r, delimiter: ',', rows: []row{{at: start}}}
	origin := ""
	for at, line := range input.Lines(r.Text[start:]) {
		at += start
		switch rest, isOrigin := strings.CutPrefix(line, "Origin"); {
		case isOrigin:
			origin, g.name, g.rows[0].cells = strings.TrimSpace(rest), "trips", []string{"origin", "destination", "demand"}
		case line[0] == '~':
			if len(g.rows) == 1 && origin == "" {
				g.rows[0] = row{at: at, cells: tntpCells(line[1:], strings.Count(line, "\t") > 1)}
			}
		case origin != "":
			for entry := range strings.SplitSeq(line, ";") {
				target, amount, _ := strings.Cut(entry, ":")
				target, amount = strings.TrimSpace(target), strings.TrimSpace(amount)
				if x, ok := input.PlainNumber(amount); target != "" && target != origin && (!ok || x != 0) && len(g.rows) <= input.MaxRows {
					g.rows = append(g.rows, row{at: at, cells: []string{origin, target, amount}})
				}
			}
		default:
			g.rows = append(g.rows, row{at: at, cells: tntpCells(line, false)})
			r.err = r.Spend(len(g.rows[len(g.rows)-1].cells))
		}
		if err := cmp.Or(r.err, checkRows(len(g.rows))); err != nil {
			return err
		}
	}
	if len(g.rows[0].cells) < 2 {
		return r.Errorf(start, `the TNTP file has no header; add one such as "~ init_node term_node capacity length"`)
	}
	return g.gather(true)
}

// tntpCells splits a line that ends with ";". Older headers have spaces in their names.
func tntpCells(line string, atTabs bool) (cells []string) {
	for cell := range strings.FieldsFuncSeq(strings.TrimSuffix(line, ";"), func(c rune) bool { return c == '\t' || c == ' ' && !atTabs }) {
		if cell = strings.TrimSpace(cell); cell != "" && len(cells) <= maxColumns {
			cells = append(cells, cell)
		}
	}
	return cells
}
