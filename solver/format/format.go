// Package format reads networks from the files people have, and writes instances, designs and
// integer programs for other tools. docs/formats.md describes each format.
//
// Parse decodes the bytes to text, recognises the format by content, runs that format's reader,
// and then applies what all formats share: merging twins, demands and limits from the options,
// validation and layout. Whatever it had to guess or leave out, it reports in a note.
package format

import (
	"path"
	"strings"

	"example.com/hopnet/solver/network"
)

// Options adjusts how Parse reads a file. The zero value takes the file as it is.
type Options struct {
	// Filename names the instance where the file does not. It never decides the format.
	Filename string
	// CostField names the column or attribute that holds the costs.
	CostField string
	// Demands replaces the file's demands: "all-pairs", "from:NODE" or "random:N".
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
}

// Parsed is a valid instance and an account of how it was read.
type Parsed struct {
	// Instance lists every node that an edge names.
	Instance *network.Instance
	// Notes holds one sentence or two for each guess made and each thing left out.
	// Notes and errors name a flag of the command only in the form " (--flag …)", which a page may cut.
	Notes []string
	// Format is json, node-link, sndlib, sndlib-xml, stp, dimacs, orlib, graphml, gml, dot, csv or matrix.
	Format string
	// CostFields lists the numeric columns or attributes that Options.CostField may name.
	CostFields []string
	// CostField is the one that was used, if any was.
	CostField string
	// Twins counts the pairs of links in opposite directions that are left in Instance.
	Twins int
	// NoDemands is true where neither the file nor the options gave demands, not even an empty list.
	NoDemands bool
}

// Parse reads a network in any supported format. Its errors give the line or key, and the fix.
func Parse(data []byte, opts Options) (*Parsed, error) {
	r, err := newReader(data, opts)
	if err != nil {
		return nil, err
	}
	if err := r.readAs(sniff(r.text)); err != nil {
		return nil, err
	}
	if err := r.finish(); err != nil {
		return nil, err
	}
	return &r.Parsed, nil
}

// finish applies the steps that follow every format's reader.
func (r *reader) finish() error {
	in := r.Instance
	if in.Name == "" && r.Format != "json" && r.opts.Filename != "-" {
		base := r.opts.Filename[strings.LastIndexAny(r.opts.Filename, `/\`)+1:]
		in.Name = strings.TrimSuffix(base, path.Ext(base))
	}
	in.Nodes = allNodes(in)
	if err := checkCounts(len(in.Nodes), len(in.Edges), len(in.Demands)); err != nil {
		return err
	}
	if in.Edges == nil {
		in.Edges = []network.Edge{}
	}
	if r.opts.CostField != "" && r.CostField == "" {
		r.notef("The cost field %s was not used: this format has only one kind of cost.", quote(r.opts.CostField))
	}
	r.handleTwins()
	if err := r.applyOptions(); err != nil {
		return err
	}
	in.Version = in.LeastVersion()
	if err := in.Validate(); err != nil {
		return err
	}
	if !r.opts.NoLayout {
		r.placeNodes()
	}
	return nil
}
