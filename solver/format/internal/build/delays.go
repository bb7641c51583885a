package build

import (
	"slices"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// limitsDelay reports whether any delay limit is in force.
func (b *builder) limitsDelay() bool {
	in := b.Instance
	return in.MaxDelay != nil || in.BackupDelay != nil || slices.ContainsFunc(in.Demands, func(d network.Demand) bool { return d.MaxDelay != nil || d.BackupDelay != nil })
}

// asksDelays reports whether the caller asked for delays by distance.
func (b *builder) asksDelays() bool {
	return b.opts.DelayPerKm != nil || b.opts.Delay == mapping.ByDistance
}

// setDelays reads the delays from a column. An edge with none gets one from its distance where the
// caller asks for that, or where a delay of 0 would mislead: under a limit, or beside candidate links.
func (b *builder) setDelays() error {
	stated := b.statedEdges()
	hasDelay := func(e network.Edge) bool { return e.Delay != 0 }
	if b.opts.Delay == mapping.ByDistance || !slices.ContainsFunc(stated, hasDelay) {
		if err := b.workOutDelays(nil, stated, b.opts.Links != ""); err != nil {
			return err
		}
	}
	for _, s := range b.spans {
		edges := b.edgesOf(s)
		if err := b.readDelays(s.Mapping, edges); err != nil {
			return s.File.Wrap(err)
		}
		if chosen, ok := s.Chosen[table.Delay]; ok && chosen == "" && b.opts.DelayPerKm == nil || s.Native && s.Roles[table.Delay] != nil {
			continue
		}
		if err := b.workOutDelays(s.Mapping, edges, b.opts.Links != "" || !s.Native && (b.limitsDelay() || s.Roles[table.Delay] != nil)); err != nil {
			return err
		}
	}
	return nil
}

// readDelays sets aside a column that nobody chose and no limit needs if it cannot be read, since it
// may mean something else.
func (b *builder) readDelays(m *mapping.Mapping, edges []network.Edge) error {
	c := m.Roles[table.Delay]
	if c == nil {
		return nil
	}
	delays := make([]float64, len(edges))
	for row := range edges {
		delay, err := b.numbers[m.Table].Quantity(c, row)
		if err != nil && input.OneOf(input.FieldKey(c.Text(row)), "na null none nan") {
			continue
		}
		if err != nil && (m.Native || m.Chosen[table.Delay] != "" || b.limitsDelay()) {
			return err
		}
		if err != nil {
			m.File.Notef("No delays were taken from %s: %v.", codec.Quote(c.Name), err)
			delete(m.Roles, table.Delay)
			return nil
		}
		if delay != nil {
			delays[row] = *delay
		}
	}
	for row := range edges {
		edges[row].Delay = delays[row]
	}
	if !m.Native && c.Key != "delay" && m.Chosen[table.Delay] == "" {
		m.File.Notef("Delays were taken from %s.", codec.Quote(c.Name))
	}
	return nil
}

// workOutDelays fills in the delays that are missing, if the caller asks or if they are needed and
// there are km to go by. m is nil for the edges that a file states.
func (b *builder) workOutDelays(m *mapping.Mapping, edges []network.Edge, needed bool) error {
	var missing []int
	for row := range edges {
		if m == nil || !input.IsFigure(m.Roles[table.Delay].Text(row)) {
			missing = append(missing, row)
		}
	}
	if len(missing) == 0 || !needed && !b.asksDelays() {
		return nil
	}
	hasKm := b.mostlyPlaced() && b.onGlobe
	stated := m != nil && m.Roles[table.Distance] != nil && (b.unitOf(m) > 0 || m.Chosen[table.Distance] != "" || !hasKm && b.asksDelays())
	// A column's own unit may be any, so its gaps are filled unasked only where that is the default's.
	hasGaps := len(missing) < len(edges)
	if !b.asksDelays() && (!hasKm && !stated || hasGaps && !slices.Contains(heading.Words(m.Roles[table.Delay].Name), "ms")) {
		if hasGaps {
			noteGaps(m, len(missing))
		}
		return nil
	}
	lengths := make([]float64, len(missing))
	for i, row := range missing {
		var err error
		if lengths[i], err = b.lengthOf(m, row, edges[row], stated); err != nil && hasGaps && !b.asksDelays() && !b.limitsDelay() {
			noteGaps(m, len(missing))
			return nil
		} else if err != nil {
			return err
		}
	}
	for i, row := range missing {
		edges[row].Delay = times(lengths[i], b.delayRate())
	}
	b.Notef("The delay of %s is %s times the %s.", codec.Count(len(missing), "edge"), codec.FormatNumber(b.delayRate()), b.lengthName(m, stated))
	return nil
}

func noteGaps(m *mapping.Mapping, gaps int) {
	m.File.Notef("%s is missing on %s, where the delay is 0. To fill it in by distance, give a delay per km%s.",
		codec.Quote(m.Roles[table.Delay].Name), codec.Count(gaps, "edge"), input.Flag("--delay-per-km"))
}
