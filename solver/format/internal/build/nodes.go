package build

import (
	"cmp"
	"errors"
	"fmt"
	"math"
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
	if slices.ContainsFunc(nodes, isOnGlobe) {
		for i, node := range in.Nodes {
			if !placed[i] && !isOnGlobe(node) {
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

// readPositions places a node for each row, from the columns that role gives for each axis. A
// position that cannot be used is no error until a distance depends on it.
func (b *builder) readPositions(m *mapping.Mapping, nodes []network.Node, role func(axis table.Role) table.Role) {
	read := func(first, second table.Role, row int) (x, y *float64) {
		columns := [2]*table.Column{m.Roles[role(first)], m.Roles[role(second)]}
		if columns[0] == nil || columns[1] == nil {
			return nil, nil
		}
		var point [2]float64
		for i, c := range columns {
			var ok bool
			if point[i], ok = input.Coordinate(c.Text(row)); !ok {
				if b.unplaced == nil {
					b.unplaced = m.File.Wrap(m.Errorf(row, "%s is %s, so node %s has no position; write a number such as 51.5, or remove the row",
						codec.Quote(c.Name), codec.Quote(c.Text(row)), codec.Quote(nodes[row].ID)))
				}
				return nil, nil
			}
		}
		return &point[0], &point[1]
	}
	for row := range nodes {
		node := &nodes[row]
		node.X, node.Y = read(table.X, table.Y, row)
		if node.Lon, node.Lat = read(table.Lon, table.Lat, row); m.OnScreen && node.Y != nil {
			node.Y = new(0 - *node.Y)
		}
		if node.Lat != nil && !m.Native && (m.Roles[role(table.X)] == nil || m.Roles[role(table.Y)] == nil) {
			node.X, node.Y = new(*node.Lon), new(*node.Lat)
		}
	}
	if m.OnScreen && m.Roles[role(table.Y)] != nil {
		m.File.Notef("The coordinates are screen positions, so y was flipped to keep the drawing upright.")
	}
	b.checkDegrees(m, nodes)
}

// checkDegrees takes latitudes and longitudes that are off the globe as a plain x and y. They may
// be those of a national grid, but where only some are off, or all are nearly right, they are a slip.
func (b *builder) checkDegrees(m *mapping.Mapping, nodes []network.Node) {
	const fullTurn = 360
	isOff := func(n network.Node) bool {
		return n.Lat != nil && (math.Abs(*n.Lat) > 90 || math.Abs(*n.Lon) > fullTurn)
	}
	row := slices.IndexFunc(nodes, isOff)
	if row >= 0 {
		const fix = "a latitude lies within ±90 and a longitude within ±180"
		n := nodes[row]
		isNear := func(n network.Node) bool {
			return n.Lat != nil && max(math.Abs(*n.Lat), math.Abs(*n.Lon)) <= fullTurn/2
		}
		if 2*input.CountFunc(nodes, isNear) >= input.CountFunc(nodes, isOnGlobe) {
			b.offGlobe = cmp.Or(b.offGlobe, m.File.Wrap(m.Errorf(row, "latitude %v and longitude %v are not on the globe; %s, so correct them, or swap the two columns%s",
				*n.Lat, *n.Lon, fix, input.Flag("--column lat=NAME --column lon=NAME"))))
		}
		m.File.NoteOnce("degrees", func() string {
			return fmt.Sprintf("The positions were read as a plain x and y, since that on %s is not on the globe: %s.", m.File.Place(int(m.Rows[row])), fix)
		})
	}
	for i, n := range nodes {
		if row >= 0 {
			nodes[i].Lat, nodes[i].Lon = nil, nil
		} else if n.Lon != nil && math.Abs(*n.Lon) > fullTurn/2 {
			nodes[i].Lon = new(codec.RoundTo(math.Remainder(*n.Lon, fullTurn), 12))
		}
	}
}

func isOnGlobe(n network.Node) bool { return n.Lat != nil && n.Lon != nil }
