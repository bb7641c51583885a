// Package build is the third step of reading: it makes an instance of decoded files and the
// mappings of their tables, and applies the caller's options. It guesses no column.
package build

import (
	"fmt"
	"slices"

	"example.com/hopnet/solver/format/internal/decode"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// Options are those of format.Options that building applies, with the same meanings.
type Options struct {
	// Cost and Delay are the caller's choices for all edges: mapping.ByDistance, mapping.Unit or a column.
	Cost, Delay           string
	Links                 string
	CostPerKm, DelayPerKm *float64
	Demands               string
	Hops, K, BackupHops   *int
	MaxDelay, BackupDelay *float64
	Protection            network.Protection
	Objective             network.Objective
	Failures              network.Failures
	MergeTwins, NoLayout  bool
	Seed                  uint64
}

// Result is a valid instance, with what format.Parsed says of it.
type Result struct {
	Instance *network.Instance
	// Notes are those that concern no single file.
	input.Notes
	Links     string
	Twins     int
	NoDemands bool
}

type builder struct {
	Result
	opts     Options
	docs     []*decode.Document
	mappings []*mapping.Mapping
	numbers  map[*table.Table]*table.Numbers
	// base is the document that states the network outright, or else the first.
	base *decode.Document
	// spans says where each table's edges lie in the instance.
	spans []span
	ruler
}

// span is the edges of a table, one for each row, from the index start on.
type span struct {
	*mapping.Mapping
	start int
}

// Instance builds and validates the instance. The first document is the network's own.
func Instance(docs []*decode.Document, mappings []*mapping.Mapping, opts Options) (*Result, error) {
	b := &builder{opts: opts, docs: docs, mappings: mappings}
	var tables []*table.Table
	for _, m := range mappings {
		tables = append(tables, m.Table)
	}
	b.numbers = table.NewNumbers(tables...)
	steps := []func() error{
		b.checkRates, b.start, b.addNodes, b.addEdges, b.setCosts, b.setDemands, b.setDelays, b.handleTwins, b.addLinks,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	b.noteTables()
	b.noteIdleOptions()
	in := b.Instance
	if in.Version = in.LeastVersion(); in.Edges == nil {
		in.Edges = []network.Edge{}
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	if !opts.NoLayout {
		b.placeNodes()
	}
	return &b.Result, nil
}

// start takes over what the files state outright.
func (b *builder) start() error {
	b.base = b.docs[0]
	for _, doc := range b.docs[1:] {
		switch states := func(d *decode.Document) bool {
			return d.Space != nil || len(d.Instance.Edges) > 0 || d.Complete && len(d.Tables) > 0
		}; {
		case doc.Purpose != "":
		case states(doc) && states(b.base):
			return fmt.Errorf("%s and %s each hold a whole network; open one, or give the other for its nodes or its demands alone%s",
				codec.Quote(b.base.Name), codec.Quote(doc.Name), input.Flag("--nodes, --demands"))
		case states(doc):
			b.base = doc
		}
	}
	b.Instance = b.base.Instance
	b.Instance.Nodes = codec.AllNodes(b.Instance)
	return input.CheckCounts(len(b.Instance.Nodes), len(b.Instance.Edges), len(b.Instance.Demands))
}

// statedEdges returns the edges that come from no table.
func (b *builder) statedEdges() []network.Edge {
	if len(b.spans) == 0 {
		return b.Instance.Edges
	}
	return b.Instance.Edges[:b.spans[0].start]
}

func (b *builder) edgesOf(s span) []network.Edge {
	return b.Instance.Edges[s.start : s.start+len(s.Rows)]
}

// tables returns the mappings of one kind.
func (b *builder) tables(kind table.Kind) []*mapping.Mapping {
	return slices.DeleteFunc(slices.Clone(b.mappings), func(m *mapping.Mapping) bool { return m.Kind != kind })
}

// tablesOf returns the mappings of a document's tables: those of one kind, or all for "".
func (b *builder) tablesOf(doc *decode.Document, kind table.Kind) []*mapping.Mapping {
	return slices.DeleteFunc(slices.Clone(b.mappings), func(m *mapping.Mapping) bool { return m.Document != doc || kind != "" && m.Kind != kind })
}
