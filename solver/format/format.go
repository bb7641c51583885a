// Package format reads networks from the files people have, and writes instances, designs and
// integer programs for other tools. docs/formats.md describes each format.
//
// Parse takes three steps, each a package under internal. It decodes each file into tables,
// proposes a mapping of their columns to roles, and builds the instance from that mapping.
// Whatever it had to guess or leave out, it reports in a note; where a guess would be a toss-up,
// it returns a MappingError.
package format

import (
	"cmp"
	"errors"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/build"
	"example.com/hopnet/solver/format/internal/decode"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/network"
)

// Options adjusts how Parse reads a file. The zero value takes the file as it is.
type Options struct {
	// Filename names the instance where the file does not. It never decides the format.
	Filename string
	// Files are further parts of the same network, such as its nodes or its demands, in any order.
	Files []File
	// NodeData is the content of a file that is read for its nodes alone, and Nodes is its name.
	Nodes    string
	NodeData []byte

	// Columns says which column plays a role, as in "cost": "Price". A key of the form "TABLE:ROLE"
	// holds for that table alone, and "TABLE:kind" takes "edges", "nodes", "demands" or "unused".
	// An empty name leaves the role to no column. Where no column has that name, "distance" asks
	// for costs or delays by distance, and "1" for costs of 1.
	Columns map[string]string
	// CostField is the same as Columns["cost"].
	CostField string

	// Links adds candidate edges between placed nodes: "all", "nearest:K" or "within:DISTANCE".
	Links string
	// CostPerKm and DelayPerKm apply where a cost or a delay comes from a distance. They default to 1 and 0.005.
	CostPerKm, DelayPerKm *float64

	// Demands replaces the file's demands: "all-pairs", "from:NODE", "to:A|B" or "random:N".
	// Where DemandData is given, it is that file's name, for messages.
	Demands string
	// DemandData is the content of a file whose demands replace the network file's.
	DemandData []byte
	// Hops, K and BackupHops replace the network file's limits, those of single demands too.
	Hops, K, BackupHops *int
	// MaxDelay, BackupDelay and Protection do likewise.
	MaxDelay, BackupDelay *float64
	Protection            network.Protection
	// Objective and Failures replace the file's.
	Objective network.Objective
	Failures  network.Failures

	// MergeTwins keeps only the cheaper of two links that join the same nodes in opposite directions.
	MergeTwins bool
	// Seed drives "random:N".
	Seed uint64
	// NoLayout leaves nodes without coordinates as they are, for callers that draw nothing.
	NoLayout bool
	// NameFlags makes notes and errors name the flags of the hopnet command that apply.
	NameFlags bool
}

// File is a file's name and content.
type File struct {
	Name string
	Data []byte
}

// Parsed is a valid instance and an account of how it was read.
type Parsed struct {
	// Instance lists every node that an edge names.
	Instance *network.Instance
	// Notes holds one sentence or two for each guess made and each thing left out.
	Notes []string
	// Format is that of the first file: json, node-link, geojson, csv, matrix, xlsx, graphml, gml,
	// dot, sndlib, sndlib-xml, stp, dimacs, orlib, tsplib, tntp or matrix-market.
	Format string
	// Tables shows the tables that the files hold, and how each was read. A format such as STP has none.
	Tables []Table
	// CostFields lists the numeric columns or attributes that Options.CostField may name.
	CostFields []string
	// CostField is the one that was used, if any was.
	CostField string
	// Links is the rule by which candidate edges were added, if any were: that of the options, or the default.
	Links string
	// Twins counts the pairs of links in opposite directions that are left in Instance.
	Twins int
	// NoDemands is true where neither the file nor the options gave demands, not even an empty list.
	NoDemands bool
}

// Parse reads a network in any supported format. Its errors give the line or key, and the fix.
// Once it has found tables, any error is a *MappingError.
func Parse(data []byte, opts Options) (*Parsed, error) {
	columns := opts.columns()
	docs, err := opts.decodeAll(data, columns)
	if err != nil {
		return nil, opts.fail(err, nil)
	}
	mappings, err := mapping.Propose(mapping.Request{Documents: docs, Columns: columns})
	tables := preview(mappings)
	if err != nil {
		return nil, opts.fail(err, tables)
	}
	built, err := build.Instance(docs, mappings, build.Options{
		Cost: columns[string(table.Cost)], Delay: columns[string(table.Delay)], Links: opts.Links, CostPerKm: opts.CostPerKm, DelayPerKm: opts.DelayPerKm,
		Demands: opts.Demands, Hops: opts.Hops, K: opts.K, BackupHops: opts.BackupHops, MaxDelay: opts.MaxDelay, BackupDelay: opts.BackupDelay,
		Protection: opts.Protection, Objective: opts.Objective, Failures: opts.Failures, MergeTwins: opts.MergeTwins, NoLayout: opts.NoLayout, Seed: opts.Seed,
	})
	if err != nil {
		return nil, opts.fail(err, tables)
	}
	p := &Parsed{
		Instance: built.Instance, Notes: opts.notes(docs, built.List), Format: docs[0].Format, Tables: tables,
		Links: built.Links, Twins: built.Twins, NoDemands: built.NoDemands,
	}
	for i, m := range mappings {
		tables[i].Mapping = namesOf(m) // building may have set a column aside
		if m.Kind == table.Edges && m.Matrix == nil && p.CostField == "" {
			p.CostFields, p.CostField = append(p.CostFields, table.Names(m.CostColumns)...), tables[i].Mapping[string(table.Cost)]
		}
	}
	if name := strings.TrimSuffix(docs[0].Name, ".gz"); p.Instance.Name == "" && p.Format != "json" && name != "-" {
		p.Instance.Name = strings.TrimSuffix(name, path.Ext(name))
	}
	return p, nil
}

// columns returns the choices of columns, with each role for all tables spelled in one way.
func (opts *Options) columns() map[string]string {
	columns := map[string]string{}
	if opts.CostField != "" {
		columns[string(table.Cost)] = opts.CostField
	}
	for _, key := range slices.Sorted(maps.Keys(opts.Columns)) {
		if role := mapping.ParseRole(key); role != "" && !strings.Contains(key, ":") {
			columns[string(role)] = opts.Columns[key]
		} else {
			columns[key] = opts.Columns[key]
		}
	}
	return columns
}

// decodeAll decodes the network's files, and then those for its nodes and its demands.
func (opts *Options) decodeAll(data []byte, columns map[string]string) (docs []*decode.Document, err error) {
	shared := decode.Options{Objective: opts.Objective, K: opts.K}
	for key, name := range columns {
		if name != "" && !strings.HasSuffix(key, "kind") {
			shared.Columns = append(shared.Columns, name)
		}
	}
	slices.Sort(shared.Columns)
	shared.Columns = slices.Compact(shared.Columns)
	add := func(name, label string, data []byte, purpose table.Kind) {
		if err == nil {
			own := shared
			own.Name, own.Label, own.Purpose = name[strings.LastIndexAny(name, `/\`)+1:], strings.TrimSpace(label), purpose
			docs = append(docs, nil)
			docs[len(docs)-1], err = decode.File(data, own)
		}
	}
	if len(opts.Files) == 0 {
		add(opts.Filename, "", data, "")
	} else {
		for i, file := range slices.Concat([]File{{opts.Filename, data}}, opts.Files) {
			add(file.Name, cmp.Or(file.Name, "file "+strconv.Itoa(i+1)), file.Data, "")
		}
	}
	if opts.NodeData != nil {
		add(opts.Nodes, "node file "+opts.Nodes, opts.NodeData, table.Nodes)
	}
	if opts.DemandData != nil {
		add(opts.Demands, "demand file "+opts.Demands, opts.DemandData, table.Demands)
	}
	return docs, err
}

// notes lists the notes on each file, and then those on the whole network.
func (opts *Options) notes(docs []*decode.Document, general []string) []string {
	notes := []string{}
	for _, doc := range docs {
		for _, note := range doc.File.List {
			if doc.File.Label != "" {
				note = "In " + doc.File.Label + ": " + note
			}
			notes = append(notes, note)
		}
	}
	notes = append(notes, general...)
	for i, note := range notes {
		notes[i] = input.Finish(note, opts.NameFlags)
	}
	return notes
}

func (opts *Options) fail(err error, tables []Table) error {
	message := input.Finish(err.Error(), opts.NameFlags)
	if len(tables) == 0 {
		return errors.New(message)
	}
	failure := &MappingError{message: message, Tables: tables}
	if ambiguity, ok := errors.AsType[*mapping.Ambiguity](err); ok {
		failure.Choices = ambiguity.Choices
	}
	return failure
}
