package build

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/decode"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// setDemands sets the demands, and the objective and limits that the caller asked for.
func (b *builder) setDemands() (err error) {
	in := b.Instance
	if in.Demands, err = b.readDemands(""); err != nil {
		return err
	}
	hasFile := slices.ContainsFunc(b.docs, func(doc *decode.Document) bool { return doc.Purpose == table.Demands })
	if hasFile || b.opts.Demands != "" {
		if len(in.Demands) > 0 {
			b.Notef("The demands asked for replace the file's %d.", len(in.Demands))
		}
		in.Demands = nil
	}
	b.applyLimits()
	if hasFile {
		in.Demands, err = b.readDemands(table.Demands)
	} else if b.opts.Demands != "" {
		in.Demands, err = b.makeDemands(b.opts.Demands)
	}
	if in.Demands == nil {
		in.Demands, b.NoDemands = []network.Demand{}, true
		b.Notef("There are no demands. Before solving, say which nodes to connect%s.", input.Flag("--demands all-pairs, from:NODE, to:A|B, random:N or a file"))
	}
	return err
}

func (b *builder) applyLimits() {
	in := b.Instance
	override(b, "hop limit", b.opts.Hops, &in.Hops, func(d *network.Demand) **int { return &d.Hops })
	override(b, "k", b.opts.K, &in.K, func(d *network.Demand) **int { return &d.K })
	override(b, "backup hop limit", b.opts.BackupHops, &in.BackupHops, func(d *network.Demand) **int { return &d.BackupHops })
	override(b, "delay limit", b.opts.MaxDelay, &in.MaxDelay, func(d *network.Demand) **float64 { return &d.MaxDelay })
	override(b, "backup delay limit", b.opts.BackupDelay, &in.BackupDelay, func(d *network.Demand) **float64 { return &d.BackupDelay })
	if given := b.opts.Protection; given != "" {
		in.Protection = given
		changed := input.CountFunc(in.Demands, func(d network.Demand) bool { return d.Protection != "" && d.Protection != given })
		for i := range in.Demands {
			in.Demands[i].Protection = ""
		}
		if changed > 0 {
			b.Notef("The protection %s replaces the one that the file gives for %s.", codec.Quote(string(given)), codec.Count(changed, "demand"))
		}
	}
	in.Objective, in.Failures = cmp.Or(b.opts.Objective, in.Objective), cmp.Or(b.opts.Failures, in.Failures)
}

// override makes a limit hold for every demand: it sets the default and clears the exceptions.
func override[T comparable](b *builder, what string, given *T, fallback **T, own func(*network.Demand) **T) {
	if given == nil {
		return
	}
	*fallback = new(*given)
	changed := 0
	for i := range b.Instance.Demands {
		limit := own(&b.Instance.Demands[i])
		if *limit != nil && **limit != *given {
			changed++
		}
		*limit = nil
	}
	if changed > 0 {
		b.Notef("The %s of %v replaces the one that the file gives for %s.", what, *given, codec.Count(changed, "demand"))
	}
}

// makeDemands builds the demands of a form such as "from:Berlin".
func (b *builder) makeDemands(form string) ([]network.Demand, error) {
	nodes := b.Instance.Nodes
	name, argument, _ := strings.Cut(form, ":")
	demands := []network.Demand{}
	switch {
	case form == "all-pairs":
		if len(nodes)*(len(nodes)-1)/2 > network.MaxDemands {
			return nil, fmt.Errorf("all-pairs on %d nodes makes more than %d demands, which is the limit; use from:NODE or random:N", len(nodes), network.MaxDemands)
		}
		for i, a := range nodes {
			for _, z := range nodes[i+1:] {
				demands = append(demands, codec.Pair(a.ID, z.ID))
			}
		}
	case name == "from":
		root, err := newNodeFinder(nodes).find(argument)
		if err != nil {
			return nil, fmt.Errorf("demands %s: %w", codec.Quote(form), err)
		}
		demands = codec.RootedDemands(nodes, root)
	case name == "to":
		centres, err := newNodeFinder(nodes).set(argument)
		if err != nil {
			return nil, fmt.Errorf("demands %s: %w", codec.Quote(form), err)
		}
		if len(centres)*len(nodes) > input.MaxFields {
			return nil, input.TooMany("ends of demands", input.MaxFields)
		}
		for _, node := range nodes {
			if !slices.Contains(centres, node.ID) {
				demands = append(demands, network.Demand{Source: network.NodeSet{node.ID}, Target: slices.Clone(centres)})
			}
		}
	case name == "random":
		n, err := strconv.Atoi(argument)
		if most := min(len(nodes)*(len(nodes)-1)/2, network.MaxDemands); err != nil || n < 1 || n > most {
			return nil, fmt.Errorf("demands %s: write random:N with N from 1 to %d", codec.Quote(form), most)
		}
		demands = randomDemands(nodes, n, b.opts.Seed)
	default:
		return nil, fmt.Errorf("demands %s: write all-pairs, from:NODE, to:A|B or random:N, or give a file of demands", codec.Quote(form))
	}
	return demands, nil
}

// randomDemands draws n distinct pairs of nodes, in the order of the nodes. Floyd's sampling
// takes n draws however nearly n exhausts the pairs.
func randomDemands(nodes []network.Node, n int, seed uint64) []network.Demand {
	rng := rand.New(rand.NewPCG(seed, 0))
	pairs := len(nodes) * (len(nodes) - 1) / 2
	taken := make(map[int]bool, n)
	ranks := make([]int, 0, n)
	for top := pairs - n; top < pairs; top++ {
		rank := rng.IntN(top + 1)
		if taken[rank] {
			rank = top
		}
		taken[rank] = true
		ranks = append(ranks, rank)
	}
	slices.Sort(ranks)
	demands := make([]network.Demand, n)
	source, first := 0, 0 // first is the rank of the pair (source, source+1)
	for i, rank := range ranks {
		for ; rank-first >= len(nodes)-1-source; source++ {
			first += len(nodes) - 1 - source
		}
		demands[i] = codec.Pair(nodes[source].ID, nodes[source+1+rank-first].ID)
	}
	return demands
}
