package format

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/network"
)

// applyOptions sets the objective, limits and demands that the caller asked for.
func (r *reader) applyOptions() error {
	in := r.Instance
	if r.opts.Objective != "" {
		in.Objective = r.opts.Objective
	}
	if r.opts.Demands != "" || r.opts.DemandData != nil {
		if len(in.Demands) > 0 {
			r.notef("The demands asked for replace the file's %d.", len(in.Demands))
		}
		in.Demands = nil
	}
	override(r, "hop limit", r.opts.Hops, &in.Hops, func(d *network.Demand) **int { return &d.Hops })
	override(r, "k", r.opts.K, &in.K, func(d *network.Demand) **int { return &d.K })
	override(r, "backup hop limit", r.opts.BackupHops, &in.BackupHops, func(d *network.Demand) **int { return &d.BackupHops })
	override(r, "delay limit", r.opts.MaxDelay, &in.MaxDelay, func(d *network.Demand) **float64 { return &d.MaxDelay })
	override(r, "backup delay limit", r.opts.BackupDelay, &in.BackupDelay, func(d *network.Demand) **float64 { return &d.BackupDelay })
	if given := r.opts.Protection; given != "" {
		in.Protection = given
		changed := countFunc(in.Demands, func(d network.Demand) bool { return d.Protection != "" && d.Protection != given })
		for i := range in.Demands {
			in.Demands[i].Protection = ""
		}
		if changed > 0 {
			r.notef("The protection %s replaces the one that the file gives for %s.", quote(string(given)), count(changed, "demand"))
		}
	}
	in.Failures = cmp.Or(r.opts.Failures, in.Failures)

	var err error
	if r.opts.DemandData != nil {
		if in.Demands, err = r.readDemandFile(); err != nil {
			return fmt.Errorf("%s: %w", strings.TrimSpace("demand file "+r.opts.Demands), err)
		}
	} else if r.opts.Demands != "" {
		if in.Demands, err = r.makeDemands(r.opts.Demands); err != nil {
			return err
		}
	}
	if in.Demands == nil {
		in.Demands, r.NoDemands = []network.Demand{}, true
		r.notef("There are no demands. Before solving, say which nodes to connect (--demands all-pairs, from:NODE, random:N or a file).")
	}
	hasLength := func(e network.Edge) bool { return e.Length > 0 || len(e.Cables) > 0 }
	if r.opts.Objective == network.BuyAtBulk && !slices.ContainsFunc(in.Edges, hasLength) {
		r.notef(`No edge has a "length", so under buy-at-bulk routing is free and only building costs count.`)
	}
	return nil
}

// override makes a limit hold for every demand: it sets the default and clears the exceptions.
func override[T comparable](r *reader, what string, given *T, fallback **T, own func(*network.Demand) **T) {
	if given == nil {
		return
	}
	*fallback = new(*given)
	changed := 0
	for i := range r.Instance.Demands {
		limit := own(&r.Instance.Demands[i])
		if *limit != nil && **limit != *given {
			changed++
		}
		*limit = nil
	}
	if changed > 0 {
		r.notef("The %s of %v replaces the one that the file gives for %s.", what, *given, count(changed, "demand"))
	}
}

// makeDemands builds the demands of a form such as "from:Berlin".
func (r *reader) makeDemands(form string) ([]network.Demand, error) {
	nodes := r.Instance.Nodes
	name, argument, _ := strings.Cut(form, ":")
	demands := []network.Demand{}
	switch {
	case form == "all-pairs":
		if len(nodes)*(len(nodes)-1)/2 > maxDemands {
			return nil, fmt.Errorf("all-pairs on %d nodes makes more than %d demands, which is the limit; use from:NODE or random:N", len(nodes), maxDemands)
		}
		for i, a := range nodes {
			for _, b := range nodes[i+1:] {
				demands = append(demands, pair(a.ID, b.ID))
			}
		}
	case name == "from":
		root, err := newNodeFinder(nodes).find(argument)
		if err != nil {
			return nil, fmt.Errorf("demands %s: %w", quote(form), err)
		}
		demands = rootedDemands(nodes, root)
	case name == "random":
		n, err := strconv.Atoi(argument)
		if most := min(len(nodes)*(len(nodes)-1)/2, maxDemands); err != nil || n < 1 || n > most {
			return nil, fmt.Errorf("demands %s: write random:N with N from 1 to %d", quote(form), most)
		}
		demands = randomDemands(nodes, n, r.opts.Seed)
	default:
		return nil, fmt.Errorf("demands %s: write all-pairs, from:NODE or random:N, or give a file of demands", quote(form))
	}
	return demands, nil
}

func rootedDemands(nodes []network.Node, root string) []network.Demand {
	demands := []network.Demand{}
	for _, node := range nodes {
		if node.ID != root {
			demands = append(demands, pair(root, node.ID))
		}
	}
	return demands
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
		demands[i] = pair(nodes[source].ID, nodes[source+1+rank-first].ID)
	}
	return demands
}

// nodeFinder resolves what a person calls a node: its id, or else its label. In many files the ids
// are serial numbers that nobody sees.
type nodeFinder struct {
	nodes   []network.Node
	byID    map[string]int
	byLabel map[string][]string
	// byLooseName holds ids and labels, and is built when first needed.
	byLooseName map[string][]string
}

func newNodeFinder(nodes []network.Node) *nodeFinder {
	f := &nodeFinder{nodes: nodes, byID: nodeIndex(nodes), byLabel: map[string][]string{}}
	for _, node := range nodes {
		if node.Label != "" {
			f.byLabel[node.Label] = append(f.byLabel[node.Label], node.ID)
		}
	}
	return f
}

func (f *nodeFinder) knows(name string) bool {
	_, ok := f.byID[name]
	return ok || len(f.called(name)) > 0
}

// called returns the nodes with that label, or failing those with nearly that id or label.
func (f *nodeFinder) called(name string) []string {
	if ids := f.byLabel[name]; ids != nil {
		return ids
	}
	if f.byLooseName == nil {
		f.byLooseName = map[string][]string{}
		for _, node := range f.nodes {
			id, label := looseName(node.ID), looseName(node.Label)
			if f.byLooseName[id] = append(f.byLooseName[id], node.ID); label != "" && label != id {
				f.byLooseName[label] = append(f.byLooseName[label], node.ID)
			}
		}
	}
	return f.byLooseName[looseName(name)]
}

func (f *nodeFinder) find(name string) (string, error) {
	if _, ok := f.byID[name]; ok {
		return name, nil
	}
	if ids := f.called(name); len(ids) == 1 {
		return ids[0], nil
	} else if len(ids) > 1 {
		return "", fmt.Errorf("several nodes are called %s; use one of their ids: %s", quote(name), quoteAll(ids))
	}
	var names []string
	for _, node := range f.nodes {
		if names = append(names, node.ID); node.Label != "" {
			names = append(names, node.Label)
		}
	}
	return "", fmt.Errorf("the network has no node %s%s; use a node's id or label, such as %s", quote(name), didYouMean(name, names), quoteAll(names[:min(len(names), 3)]))
}
