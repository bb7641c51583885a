package build

import (
	"cmp"
	"errors"
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// readDemands returns the demands of the files that were given for that purpose, or nil if they
// have no list of them. Their nodes are matched to the network's by id or label.
func (b *builder) readDemands(purpose table.Kind) (all []network.Demand, err error) {
	finder := newNodeFinder(b.Instance.Nodes)
	add := func(demands []network.Demand, err error) error {
		if all == nil {
			all = demands
		} else {
			all = append(all, demands...)
		}
		return cmp.Or(err, input.CheckCounts(0, 0, len(all)))
	}
	for _, doc := range b.docs {
		if doc.Purpose != purpose {
			continue
		}
		switch {
		case doc.DemandList != tree.Value{}:
			err = add(schema.Demands(doc.File, doc.DemandList, finder.resolve))
		case doc == b.base:
			err = add(doc.Instance.Demands, nil)
		default:
			for _, d := range doc.Instance.Demands {
				if err = finder.resolve(d); err != nil {
					break
				}
			}
			err = add(doc.Instance.Demands, err)
		}
		for _, m := range b.tablesOf(doc, table.Demands) {
			if err == nil {
				err = add(b.tableDemands(m, finder))
			}
		}
		if err == nil && all == nil && purpose == table.Demands {
			err = errors.New(`it holds no demands; list one a line under the header "source,target"`)
		}
		if err != nil {
			return nil, doc.File.Wrap(err)
		}
	}
	return all, nil
}

func (b *builder) tableDemands(m *mapping.Mapping, finder *nodeFinder) ([]network.Demand, error) {
	ends := make([]string, 0, 2*len(m.Rows))
	for row := range m.Rows {
		if ends = append(ends, m.Roles[table.Source].Text(row), m.Roles[table.Target].Text(row)); slices.Contains(ends[2*row:], "") {
			return nil, m.Errorf(row, "this demand lacks a source or a target; name both, or remove it")
		}
	}
	first := 0
	if m.Matrix != nil && m.Headless {
		if err := numberMatrix(m, ends, finder); err != nil {
			return nil, err
		}
	} else if base, ok := finder.positionBase(ends, false); ok && !slices.ContainsFunc(ends, finder.knows) {
		finder.byPosition(ends, base)
		m.File.Notef("The demands' sources and targets were read as positions in the list of nodes, from %d.", base)
	} else if m.Headless && len(m.Rows) > 1 && !finder.knows(ends[0]) && !finder.knows(ends[1]) && finder.knows(ends[2]) && !input.IsFigure(m.Roles[table.Amount].Text(0)) {
		first = 1
		m.File.Notef("The row on %s names no node and was taken as the header.", m.File.Place(int(m.Rows[0])))
	}
	numbers, demands := b.numbers[m.Table], []network.Demand{}
	for row := first; row < len(m.Rows); row++ {
		d, err := numbers.Limits(m.Roles, row)
		var errs [4]error
		d.Source, errs[0] = finder.set(ends[2*row])
		d.Target, errs[1] = finder.set(ends[2*row+1])
		if err := cmp.Or(errs[0], errs[1]); err != nil {
			return nil, m.Errorf(row, "%v", err)
		}
		d.Amount, errs[2] = numbers.Quantity(m.Roles[table.Amount], row)
		d.Penalty, errs[3] = numbers.Limit(m.Roles[table.Penalty], row)
		if err := cmp.Or(errs[2], errs[3], err); err != nil {
			return nil, err
		}
		demands = append(demands, d)
	}
	if m.Matrix != nil {
		return foldSymmetric(m, demands), nil
	}
	if c := m.Roles[table.Amount]; c != nil && c.Key != "amount" && m.Chosen[table.Amount] == "" {
		m.File.Notef("The demands' amounts were taken from %s.", codec.Quote(c.Name))
	}
	return demands, nil
}
