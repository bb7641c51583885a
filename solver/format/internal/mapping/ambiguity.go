package mapping

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats/scalar"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// Ambiguity is the error for a file that can be read in several ways.
type Ambiguity struct {
	message string
	// Choices holds, for each way, the entries of Request.Columns that choose it. The proposal comes first.
	Choices []map[string]string
}

func (a *Ambiguity) Error() string { return a.message }

// maxChoices is how many ways an error offers.
const maxChoices = 4

// ambiguity returns an error where readings close to the best would give another network.
func (m *Mapping) ambiguity(readings []reading, qualify bool) error {
	rivals := readings[:1:1]
	for _, r := range readings[1:] {
		if readings[0].score-r.score < margin && len(rivals) < maxChoices && !slices.ContainsFunc(rivals, func(other reading) bool { return m.same(r, other) }) {
			rivals = append(rivals, r)
		}
	}
	if len(rivals) == 1 {
		return nil
	}
	open := slices.DeleteFunc(m.Kind.Roles(), func(role table.Role) bool {
		return !slices.Contains(decisive, role) || !slices.ContainsFunc(rivals, func(r reading) bool { return r.roles[role] != rivals[0].roles[role] })
	})
	a := &Ambiguity{}
	var ways, flags []string
	for _, r := range rivals {
		choice := map[string]string{}
		var way, flag []string
		for _, role := range open {
			if p := r.roles[role]; p != nil {
				choice[m.key(role, qualify)] = p.Name
				way, flag = append(way, codec.Quote(p.Name)+" is the "+string(role)), append(flag, input.ColumnFlag(m.key(role, qualify), p.Name))
			}
		}
		if way == nil {
			choice[m.key(open[0], qualify)] = ""
			way, flag = []string{"no column is the " + string(open[0])}, []string{input.ColumnFlag(m.key(open[0], qualify), "")}
		}
		a.Choices, ways, flags = append(a.Choices, choice), append(ways, strings.Join(way, " and ")), append(flags, strings.Join(flag, " "))
	}
	a.message = m.File.Errorf(m.place(), "it is not clear whether %s; choose one%s", strings.Join(ways, ", or "), input.Flag(strings.Join(flags, ", or "))).Error()
	return a
}

// decisive are the roles with several options. All others follow from these.
var decisive = []table.Role{table.Source, table.Target, table.Cost, table.CostPerKm, table.Amount, table.Lat, table.Lon, table.X, table.Y}

// same reports whether two readings give the same network, but for the names of its nodes or the unit of its costs.
func (m *Mapping) same(a, b reading) bool {
	for _, role := range decisive[2:] {
		if p, q := a.roles[role], b.roles[role]; p != q && (p == nil || q == nil || !sameFigures(p, q)) {
			return false
		}
	}
	there, back := map[string]string{}, map[string]string{}
	for _, role := range decisive[:2] {
		p, q := a.roles[role], b.roles[role]
		if p == nil || q == nil {
			return p == q
		}
		for row := range m.Rows {
			x, y := p.Text(row), q.Text(row)
			if cmp.Or(there[x], y) != y || cmp.Or(back[y], x) != x {
				return false
			}
			there[x], back[y] = y, x
		}
	}
	return true
}

// sameFigures reports whether two columns are equal, or one quantity in two units, such as km and miles.
func sameFigures(p, q *profile) bool {
	const rounding = 0.02 // relative; a converted or displayed figure is often rounded
	ratio, tolerance := 1.0, 0.0
	if (p.Key == q.Key || p.meaning == heading.Distance && q.meaning == heading.Distance) && len(p.Cells) > 1 && q.high > 0 {
		ratio, tolerance = p.high/q.high, rounding
	} else if p.meaning == heading.Label || q.meaning == heading.Label {
		tolerance = rounding
	}
	return slices.EqualFunc(p.Cells, q.Cells, func(a, b table.Cell) bool {
		x, _ := input.Figure(a.Text)
		y, _ := input.Figure(b.Text)
		return a.Row == b.Row && scalar.EqualWithinRel(x, y*ratio, tolerance)
	})
}

// place is that of the header, or of the first row where the format has none.
func (m *Mapping) place() int {
	if m.At == 0 && !m.Typed() && len(m.Rows) > 0 {
		return int(m.Rows[0])
	}
	return m.At
}

func (m *Mapping) noEnds(qualify bool) error {
	flags := input.Flag("--column " + m.key(table.Source, qualify) + "=NAME --column " + m.key(table.Target, qualify) + "=NAME")
	return m.File.Errorf(m.place(), `it is not clear which of the columns %s name the nodes; choose a source and a target%s, or call two of them "source" and "target"`,
		input.QuoteAll(table.Names(m.Columns)), flags)
}
