package build

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// readEnds returns the source and the target of each row, one after the other, as ids of nodes.
func (b *builder) readEnds(m *mapping.Mapping) ([]string, error) {
	positions := b.endPositions(m)
	if positions != nil && m.Roles[table.Source] == nil && m.Roles[table.Target] == nil {
		return b.endsByPosition(m, positions)
	}
	ends := make([]string, 0, 2*len(m.Rows))
	for row := range m.Rows {
		for _, role := range [...]table.Role{table.Source, table.Target} {
			name := m.Roles[role].Text(row)
			if name == "" {
				return nil, m.Errorf(row, "this edge lacks a source or a target; name both of its nodes, or remove it")
			}
			if err := checkName(m, row, name); err != nil {
				return nil, err
			}
			ends = append(ends, name)
		}
	}
	if err := b.matchEnds(m, ends); err != nil {
		return nil, err
	}
	b.addMissing(m, ends, positions)
	return ends, nil
}

// endPositions returns the ends of each row as nodes with only a position, or nil where the table gives none.
func (b *builder) endPositions(m *mapping.Mapping) []network.Node {
	if m.Roles[table.Lat.Of(table.Source)] == nil && m.Roles[table.X.Of(table.Source)] == nil {
		return nil
	}
	all := make([]network.Node, 2*len(m.Rows))
	unplaced := b.unplaced // another row may place the same node
	for i, end := range [...]table.Role{table.Source, table.Target} {
		nodes := make([]network.Node, len(m.Rows))
		b.readPositions(m, nodes, func(axis table.Role) table.Role { return axis.Of(end) })
		for row, node := range nodes {
			all[2*row+i] = node
		}
	}
	b.unplaced = unplaced
	return all
}

// matchEnds replaces the names of listed nodes by their ids. People name a node by its label or
// in another case, and some programs by its place in the list.
func (b *builder) matchEnds(m *mapping.Mapping, ends []string) error {
	finder := newNodeFinder(b.Instance.Nodes)
	isID := func(name string) bool { _, ok := finder.byID[name]; return ok }
	if len(finder.nodes) == 0 || m.Native || input.CountFunc(ends, isID) == len(ends) {
		return nil
	}
	loose := m.Typed() || len(b.docs) > 1
	noneKnown := !slices.ContainsFunc(ends, finder.knows)
	if m.ByPosition || loose && noneKnown {
		if base, ok := finder.positionBase(ends, m.ByPosition); ok {
			finder.byPosition(ends, base)
			m.File.Notef("The links' sources and targets were read as positions in the list of nodes, from %d.", base)
			return nil
		}
	}
	if len(b.docs) > 1 && noneKnown && m.Roles[table.Lat.Of(table.Source)] == nil && len(b.spans) == 0 && len(b.Instance.Edges) == 0 {
		return m.Errorf(0, "the edges name none of the listed nodes: one is from %s, but the list starts with %s; choose the column of nodes that the edges use%s",
			codec.Quote(ends[0]), codec.Quote(finder.nodes[0].ID), input.Flag("--column id=NAME"))
	}
	for i, name := range ends {
		if id, ok := finder.unique(name); loose && ok && id != name {
			ends[i] = id
			m.File.NoteOnce("matched", func() string {
				return fmt.Sprintf("The edges' %s was read as the node %s, and other names likewise by their label or spelling.", codec.Quote(name), codec.Quote(id))
			})
		}
	}
	return nil
}

// addMissing adds the nodes that only edges name, and gives any node without a position that of its first end.
func (b *builder) addMissing(m *mapping.Mapping, ends []string, positions []network.Node) {
	in := b.Instance
	listed, index := len(in.Nodes), codec.NodeIndex(in.Nodes)
	for _, name := range m.Matrix {
		if _, known := index[name]; !known && listed == 0 {
			index[name], in.Nodes = len(in.Nodes), append(in.Nodes, network.Node{ID: name})
		}
	}
	for i, id := range ends {
		at, known := index[id]
		if !known {
			at, index[id], in.Nodes = len(in.Nodes), len(in.Nodes), append(in.Nodes, network.Node{ID: id})
		}
		if node := &in.Nodes[at]; positions != nil && !codec.IsPlaced(*node) && !codec.IsOnGlobe(*node) {
			node.X, node.Y, node.Lat, node.Lon = positions[i].X, positions[i].Y, positions[i].Lat, positions[i].Lon
		}
	}
	if added := in.Nodes[listed:]; len(added) > 0 && listed > 0 && len(b.spans) == 0 {
		m.File.Notef("Edges name %s that the file does not list, such as %s; they were added.", codec.Count(len(added), "node"), codec.Quote(added[0].ID))
	}
}

// snapKm is how far from a listed node a line may end and still end there.
const snapKm = 0.1

// endsByPosition ends each line at the listed node nearest to it, or else at a node named by its position.
func (b *builder) endsByPosition(m *mapping.Mapping, positions []network.Node) ([]string, error) {
	if i := slices.IndexFunc(positions, func(n network.Node) bool { return !codec.IsPlaced(n) }); i >= 0 {
		return nil, m.Errorf(i/2, "this edge has neither names nor positions for its ends; add them, or remove it")
	}
	in, onGlobe := b.Instance, codec.IsOnGlobe(positions[0])
	listed := len(in.Nodes)
	space, placed := spaceOf(slices.Concat(in.Nodes, positions), onGlobe)
	index := proximity.NewIndex(space, slices.DeleteFunc(placed, func(i int) bool { return i >= listed }))
	// The unit of a national grid is the metre.
	const metresPerKm = 1000
	reach := snapKm
	if !onGlobe && m.Roles[table.Lat.Of(table.Source)] != nil {
		reach *= metresPerKm
	} else if !onGlobe {
		reach = 0
	}
	ends := make([]string, len(positions))
	for i, p := range positions {
		if near := index.Closest(listed+i, 1); len(near) > 0 && space.Distance(near[0], listed+i) <= reach {
			ends[i] = in.Nodes[near[0]].ID
			continue
		}
		const scale = 1e6 // six decimals of a degree are a tenth of a metre
		ends[i] = codec.FormatNumber(math.Round(*p.Y*scale)/scale+0) + " " + codec.FormatNumber(math.Round(*p.X*scale)/scale+0)
	}
	b.addMissing(m, ends, positions)
	m.File.Notef("The lines do not name their ends, so each ends at the point that lies there, or else at a node named by its position.")
	return ends, nil
}

// noteLookalikes warns of typed names that were probably meant to be one node.
func (b *builder) noteLookalikes() {
	spellings := make(map[string]string, len(b.Instance.Nodes))
	for _, node := range b.Instance.Nodes {
		loose := input.LooseName(strings.TrimRight(node.ID, ".,;:"))
		if other, ok := spellings[loose]; ok {
			b.Notef("%s and %s were read as different nodes. If they are one, spell them alike.", codec.Quote(other), codec.Quote(node.ID))
			return
		}
		spellings[loose] = node.ID
	}
}
