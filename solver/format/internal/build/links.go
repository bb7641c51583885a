package build

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// A file with no edges gets every pair as a candidate up to this many nodes, and defaultLinks above.
const (
	allPairsUpTo = 30
	defaultLinks = "nearest:6"
)

// addLinks adds candidate edges between placed nodes, where the files have none between them.
func (b *builder) addLinks() error {
	in := b.Instance
	if b.Links = b.opts.Links; b.Links == "" && len(in.Edges) == 0 && !b.base.Complete {
		if err := b.chooseLinks(); err != nil {
			return err
		}
	}
	if b.Links != "" {
		if err := b.proposeLinks(); err != nil {
			return err
		}
	} else if !b.base.Complete {
		b.noteIsolated()
	}
	return nil
}

// chooseLinks picks the rule for a file with no edges, in which every node needs a position.
func (b *builder) chooseLinks() error {
	nodes := b.tables(table.Nodes)
	if b.survey(); len(b.placed) == 0 && (len(nodes) == 0 || nodes[0].Table.Kind != "" && b.unplaced == nil) {
		return nil // a graph that has no edges
	}
	if b.unplaced != nil {
		return b.unplaced
	}
	if len(b.placed) == 0 {
		return nodes[0].File.Wrap(nodes[0].File.Errorf(nodes[0].At, `this is a list of nodes, with no positions and no edges; add the columns "latitude" and "longitude", or choose a source and a target%s`,
			input.Flag("--column source=NAME --column target=NAME")))
	}
	if b.Links = "all"; len(b.placed) > allPairsUpTo {
		b.Links = defaultLinks
	}
	return nil
}

// pairs applies a rule such as "nearest:6".
func pairs(rule string, index *proximity.Index) (links []proximity.Link, err error) {
	name, argument, _ := strings.Cut(rule, ":")
	x, isNumber := input.PlainNumber(strings.TrimSpace(strings.TrimSuffix(argument, "km")))
	var fits bool
	switch {
	case rule == "all":
		links, fits = index.All(network.MaxEdges)
	case name == "nearest" && isNumber && input.IsCount(x) && x > 0:
		links, fits = index.Nearest(int(x), network.MaxEdges)
	case name == "within" && isNumber && x >= 0:
		links, fits = index.Within(x, network.MaxEdges)
	default:
		return nil, fmt.Errorf("links %s: that is no rule; write all, nearest:K with K from 1, or within:DISTANCE", codec.Quote(rule))
	}
	if !fits {
		return nil, fmt.Errorf("links %s: that makes more than %d edges, which is the limit; use nearest:K with a small K", codec.Quote(rule), network.MaxEdges)
	}
	return links, nil
}

func (b *builder) proposeLinks() error {
	in := b.Instance
	b.survey()
	links, err := pairs(b.Links, proximity.NewIndex(b.space, b.placed))
	switch {
	case err != nil || b.offGlobe != nil:
		return cmp.Or(err, b.offGlobe)
	case b.unplaced != nil && len(in.Edges) == 0:
		return b.unplaced
	case len(b.placed) == 0:
		return fmt.Errorf("links %s: no node has a position; give the nodes' latitudes and longitudes%s", codec.Quote(b.Links), input.Flag("--nodes FILE"))
	}
	joined := make(map[[2]string]bool, len(in.Edges))
	for _, e := range in.Edges {
		joined[[2]string{min(e.Source, e.Target), max(e.Source, e.Target)}] = true
	}
	before, hasDelay := len(in.Edges), b.onGlobe && b.base.Space == nil || b.asksDelays() || b.onGlobe && b.limitsDelay()
	for _, l := range links {
		e := network.Edge{Source: in.Nodes[l[0]].ID, Target: in.Nodes[l[1]].ID, Cost: 1}
		if joined[[2]string{min(e.Source, e.Target), max(e.Source, e.Target)}] {
			continue
		}
		distance := b.space.Distance(l[0], l[1])
		if b.opts.Cost != mapping.Unit {
			e.Cost = times(distance, b.costRate())
		}
		if hasDelay {
			e.Delay = times(distance, b.delayRate())
		}
		in.Edges = append(in.Edges, e)
	}
	price, delay := "1", ""
	if b.opts.Cost != mapping.Unit {
		price = b.priceName(b.space.Name)
	}
	if hasDelay {
		delay = ", with a delay of " + codec.FormatNumber(b.delayRate()) + " per km"
	}
	b.Notef("Added %s by the rule %s%s. Each costs %s%s.", codec.Count(len(in.Edges)-before, "candidate link"), codec.Quote(b.Links), input.Flag("--links all, nearest:K or within:DISTANCE"), price, delay)
	if left := len(in.Nodes) - len(b.placed); left > 0 {
		b.Notef("No links were added at %s without a position.", codec.Count(left, "node"))
	}
	return input.CheckCounts(0, len(in.Edges), 0)
}

// noteIsolated points to candidate links where a list of placed nodes has some that no edge reaches.
func (b *builder) noteIsolated() {
	if !slices.ContainsFunc(b.tables(table.Nodes), func(m *mapping.Mapping) bool { return m.Typed() || len(b.docs) > 1 }) || !b.mostlyPlaced() {
		return
	}
	reached := map[string]bool{}
	for _, e := range b.Instance.Edges {
		reached[e.Source], reached[e.Target] = true, true
	}
	if i := slices.IndexFunc(b.Instance.Nodes, func(n network.Node) bool { return !reached[n.ID] }); i >= 0 {
		b.Notef("No edge reaches %s, such as %s. To let the solver join them, add candidate links%s.",
			codec.Count(len(b.Instance.Nodes)-len(reached), "node"), codec.Quote(b.Instance.Nodes[i].ID), input.Flag("--links "+defaultLinks))
	}
}
