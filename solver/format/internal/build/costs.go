package build

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// setCosts prices the edges of each table, and those that a file states if the caller asks for other prices.
func (b *builder) setCosts() error {
	edges := b.statedEdges()
	if mapping.IsPrice(table.Cost, b.opts.Cost) && len(edges) > 0 {
		for i := range edges {
			edges[i].Cables = nil
		}
		if err := b.workOutCosts(nil, edges, b.opts.Cost == mapping.ByDistance, "As asked,"); err != nil {
			return err
		}
	} else if len(b.mappings) == 0 && b.opts.Cost != "" && b.opts.Cost != string(table.Cost) && !mapping.IsPrice(table.Cost, b.opts.Cost) {
		b.Notef("The cost field %s was not used: this format has only one kind of cost.", codec.Quote(b.opts.Cost))
	}
	for _, s := range b.spans {
		if err := b.priceTable(s.Mapping, b.edgesOf(s)); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) priceTable(m *mapping.Mapping, edges []network.Edge) error {
	switch chosen := m.Chosen[table.Cost]; {
	case m.Roles[table.Cost] != nil:
		return m.File.Wrap(b.readCosts(m, edges))
	case m.Roles[table.CostPerKm] != nil:
		return b.readRates(m, edges)
	case mapping.IsPrice(table.Cost, chosen):
		return b.workOutCosts(m, edges, chosen == mapping.ByDistance, "As asked,")
	case !slices.ContainsFunc(edges, func(e network.Edge) bool { return e.Cables == nil && (e.Status != network.Built || !m.Native) }):
		return nil
	}
	why := "The file gives no costs, so"
	if len(m.Unused()) > 0 || len(m.CostColumns) > 0 {
		why = "No column was taken as the cost, so"
	}
	_, cleared := m.Chosen[table.Cost]
	if err := b.workOutCosts(m, edges, b.mostlyPlaced() || m.Roles[table.Distance] != nil && !cleared && m.Chosen[table.Distance] != "", why); err != nil {
		return err
	}
	if len(m.CostColumns) > 0 {
		m.File.Notef("To take the costs from the file, choose a column%s: %s.", input.Flag("--column cost=NAME"), input.QuoteAll(table.Names(m.CostColumns)))
	}
	for _, c := range m.Unused() {
		figures := input.CountFunc(c.Cells, func(cell table.Cell) bool { return input.IsFigure(cell.Text) })
		if heading.Of(c.Name) <= heading.Label && 2*figures > len(c.Cells) && figures < len(edges) {
			m.File.Notef("%s was not taken as the cost, since only %d of the %d edges have a number there.", codec.Quote(c.Name), figures, len(edges))
			break
		}
	}
	return nil
}

// readCosts takes the costs from a column. Where that is one of distances, a price per km applies to it.
func (b *builder) readCosts(m *mapping.Mapping, edges []network.Edge) error {
	c, numbers := m.Roles[table.Cost], b.numbers[m.Table]
	perKm := b.opts.CostPerKm != nil && (c == m.Roles[table.Distance] || m.Matrix != nil)
	unweighted := 0
	for row := range edges {
		e := &edges[row]
		if e.Cables != nil || e.Status == network.Built && input.IsNothing(c.Text(row)) {
			continue
		}
		cost, err := numbers.Quantity(c, row)
		switch {
		case err != nil:
			return err
		case cost != nil && perKm:
			e.Cost = times(*cost, cmp.Or(b.unitOf(m), 1)*b.costRate())
		case cost != nil:
			e.Cost = *cost
		case !m.Typed() && heading.Of(c.Name) == heading.Weight && c.Cell(row) == nil: // graph tools leave out a weight of 1
			e.Cost = 1
			unweighted++
		default:
			return noPrice(m, row, *e, c)
		}
	}
	others := slices.DeleteFunc(slices.Clone(m.CostColumns), func(other *table.Column) bool { return other == c })
	switch rival := slices.ContainsFunc(others, func(other *table.Column) bool { return other.Key == c.Key }); {
	case perKm:
		m.File.Notef("Costs were taken from %s, at %s per km.", codec.Quote(c.Name), codec.FormatNumber(b.costRate()))
	case m.Chosen[table.Cost] != "" || m.Matrix != nil || heading.Of(c.Name) == heading.Cost && !rival:
	case len(others) > 0:
		m.File.Notef("Costs were taken from %s. The cost%s could also be %s.", codec.Quote(c.Name), input.Flag("--column cost=NAME"), input.QuoteAll(table.Names(others)))
	default:
		m.File.Notef("Costs were taken from %s.", codec.Quote(c.Name))
	}
	if unweighted > 0 {
		m.File.Notef("%s is missing on %s, where the cost is 1.", codec.Quote(c.Name), codec.Count(unweighted, "edge"))
	}
	return nil
}

func noPrice(m *mapping.Mapping, row int, e network.Edge, c *table.Column) error {
	return m.Errorf(row, "the edge from %s to %s has no %s; fill it in, or remove the edge", codec.Quote(e.Source), codec.Quote(e.Target), codec.Quote(c.Name))
}

// readRates prices each edge at its own price per km, or per whatever unit the column's name states.
func (b *builder) readRates(m *mapping.Mapping, edges []network.Edge) error {
	c, distances := m.Roles[table.CostPerKm], m.Roles[table.Distance]
	perUnit := cmp.Or(heading.RatePer(c.Name), 1)
	if distances != nil && b.unitOf(m) == 0 { // then it is the rate's
		perUnit = 1
	}
	for row := range edges {
		e := &edges[row]
		if e.Cables != nil || e.Status == network.Built && input.IsNothing(c.Text(row)) {
			continue
		}
		rate, err := b.numbers[m.Table].Quantity(c, row)
		if err == nil && rate == nil {
			err = noPrice(m, row, *e, c)
		}
		if err != nil {
			return m.File.Wrap(err)
		}
		km, err := b.lengthOf(m, row, *e, distances != nil)
		if err != nil && distances == nil {
			return fmt.Errorf("%s is a price per km, but %w", codec.Quote(c.Name), err)
		} else if err != nil {
			return err
		}
		e.Cost = times(km, *rate/perUnit)
	}
	m.File.Notef("Each edge costs its %s times its %s.", codec.Quote(c.Name), b.lengthName(m, distances != nil))
	return nil
}

// lengthOf returns an edge's stated distance, if that is wanted and given, and else that between its ends.
func (b *builder) lengthOf(m *mapping.Mapping, row int, e network.Edge, stated bool) (float64, error) {
	if stated {
		if km, err := b.stated(m, row); err != nil {
			return 0, err
		} else if km != nil {
			return *km, nil
		} else if !b.mostlyPlaced() {
			return 0, m.File.Wrap(noPrice(m, row, e, m.Roles[table.Distance]))
		}
	}
	return b.between(e)
}

func (b *builder) lengthName(m *mapping.Mapping, stated bool) string {
	if stated {
		return codec.Quote(m.Roles[table.Distance].Name)
	}
	b.survey()
	return b.space.Name
}

// workOutCosts prices edges by distance or at 1. m is nil for those that a file states.
func (b *builder) workOutCosts(m *mapping.Mapping, edges []network.Edge, byDistance bool, why string) error {
	stated := m != nil && m.Roles[table.Distance] != nil && (!b.mostlyPlaced() || m.Chosen[table.Distance] != "")
	costs := slices.Repeat([]float64{1}, len(edges)) // apart from the edges, whose costs would bend an estimate of positions
	for row := 0; byDistance && row < len(edges); row++ {
		km, err := b.lengthOf(m, row, edges[row], stated)
		if err != nil {
			return err
		}
		costs[row] = times(km, b.costRate())
	}
	for row := range edges {
		if edges[row].Cables == nil {
			edges[row].Cost = costs[row]
		}
	}
	notes := &b.Notes
	if m != nil {
		notes = m.File.Notes
	}
	if byDistance {
		notes.Notef("%s each edge costs %s.", why, b.priceName(b.lengthName(m, stated)))
	} else {
		notes.Notef("%s every edge costs 1.", why)
	}
	return nil
}

// priceName describes a cost by distance.
func (b *builder) priceName(distance string) string {
	if rate := b.costRate(); rate != defaultCostPerKm {
		return codec.FormatNumber(rate) + " times its " + distance
	}
	return "its " + distance
}
