package build

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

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
				if !input.IsNothing(c.Text(row)) {
					m.File.NoteOnce("position", func() string {
						return fmt.Sprintf("%s on %s is no coordinate, so that node has no position; nor has any other like it.", codec.Quote(c.Text(row)), m.File.Place(int(m.Rows[row])))
					})
				}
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
		if 2*input.CountFunc(nodes, isNear) >= input.CountFunc(nodes, codec.IsOnGlobe) {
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
