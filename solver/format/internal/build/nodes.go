package build

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// addNodes adds the nodes of each table, and those that further files state. A node that is there
// already takes the later position and label.
func (b *builder) addNodes() error {
	for _, doc := range b.docs {
		found := doc != b.base && doc.Purpose != table.Demands && len(doc.Instance.Nodes) > 0
		if found {
			b.merge(doc.Instance.Nodes)
		}
		for _, m := range b.tablesOf(doc, table.Nodes) {
			nodes, err := b.readNodes(m)
			if err != nil {
				return m.File.Wrap(err)
			}
			b.merge(nodes)
			found = true
		}
		if doc.Purpose == table.Nodes && !found {
			return doc.File.Wrap(errors.New(`it lists no nodes; give one a line under a header such as "id,latitude,longitude"`))
		}
		if err := input.CheckCounts(len(b.Instance.Nodes), 0, 0); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) merge(nodes []network.Node) {
	in := b.Instance
	if len(in.Nodes) == 0 {
		in.Nodes = nodes
		return
	}
	finder, placed := newNodeFinder(in.Nodes), map[int]bool{}
	for _, node := range nodes {
		i := len(in.Nodes)
		if id, ok := finder.unique(node.ID); ok {
			i = finder.byID[id]
		} else {
			in.Nodes = append(in.Nodes, network.Node{ID: node.ID})
		}
		old := &in.Nodes[i]
		if old.Label = cmp.Or(node.Label, old.Label); codec.IsPlaced(node) || node.Lat != nil {
			old.X, old.Y, old.Lat, old.Lon, placed[i] = node.X, node.Y, node.Lat, node.Lon, true
		}
	}
	// A drawing's positions are never mixed with those on a map.
	if slices.ContainsFunc(nodes, codec.IsOnGlobe) {
		for i, node := range in.Nodes {
			if !placed[i] && !codec.IsOnGlobe(node) {
				in.Nodes[i].X, in.Nodes[i].Y = nil, nil
			}
		}
	}
}

func (b *builder) readNodes(m *mapping.Mapping) ([]network.Node, error) {
	if err := input.CheckCounts(len(m.Rows), 0, 0); err != nil {
		return nil, err
	}
	nodes, first := make([]network.Node, len(m.Rows)), make(map[string]int, len(m.Rows))
	ids := m.Roles[table.ID]
	if ids == nil && (m.Table.Kind == "" || m.Roles[table.Lat] != nil) {
		m.File.Notef("No column names the nodes, so they are numbered from 1.")
	}
	for row := range m.Rows {
		id := ids.Text(row)
		if ids == nil && (m.Table.Kind == "" || m.Roles[table.Lat] != nil) {
			id = strconv.Itoa(row + 1)
		}
		if id == "" {
			return nil, m.Errorf(row, "this node has no %s; add the name by which edges know it", codec.Quote(cmp.Or(ids, &table.Column{Name: "id"}).Name))
		}
		if err := checkName(m, row, id); err != nil {
			return nil, err
		}
		if earlier, repeated := first[id]; repeated {
			return nil, m.Errorf(row, "node %s is already on %s; rename or remove one", codec.Quote(id), m.File.Place(int(m.Rows[earlier])))
		}
		first[id], nodes[row] = row, network.Node{ID: id, Label: m.Roles[table.Label].Text(row)}
	}
	b.readPositions(m, nodes, func(axis table.Role) table.Role { return axis })
	// An editor's graph before any layout has all its nodes in one place.
	apart := func(n network.Node) bool { return n.X == nil || *n.X != *nodes[0].X || *n.Y != *nodes[0].Y }
	if len(nodes) > 2 && !m.Native && !slices.ContainsFunc(nodes, apart) {
		for i, node := range nodes {
			nodes[i] = network.Node{ID: node.ID, Label: node.Label}
		}
	}
	return nodes, nil
}

func checkName(m *mapping.Mapping, row int, name string) error {
	if name[0] == '#' && m.Typed() && !m.Native && input.OneOf(name, "#N/A #REF! #NAME? #VALUE! #DIV/0! #NUM! #NULL! #SPILL!") {
		return m.Errorf(row, "a node's name is the spreadsheet error %s; correct its formula", name)
	}
	return nil
}
