package testkit

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"example.com/hopnet/solver/network"
)

// hazard is one thing that can fail, with the links that it takes down.
type hazard struct {
	links uint
	node  string // "" for an edge or a risk group
}

func hazards(in *network.Instance) (all []hazard) {
	edges, risks, nodes := make([]uint, len(in.Edges)), map[string]uint{}, map[string]uint{}
	for i, l := range Links(in) {
		edges[l.Edge] |= 1 << i
		nodes[l.U] |= 1 << i
		nodes[l.V] |= 1 << i
		for _, name := range l.Risks {
			risks[name] |= 1 << i
		}
	}
	for _, links := range slices.AppendSeq(edges, maps.Values(risks)) {
		all = append(all, hazard{links: links})
	}
	for id, links := range nodes {
		if in.Failures == network.NodeFailures {
			all = append(all, hazard{links, id})
		}
	}
	return all
}

// excused reports whether the failed nodes hold all of d's sources or all of its targets.
func excused(d network.Demand, failed ...string) bool {
	up := func(id string) bool { return !slices.Contains(failed, id) }
	return !slices.ContainsFunc(d.Source, up) || !slices.ContainsFunc(d.Target, up)
}

// FailureSets returns the sets of links that fewer than k failures can take from d without excusing
// it, largest first. A set that lies within another is left out, since it asks for nothing more.
func FailureSets(in *network.Instance, d network.Demand) (sets []uint) {
	if Met(d) {
		return nil
	}
	var all []uint
	var choose func(from []hazard, count int, down uint, nodes []string)
	choose = func(from []hazard, count int, down uint, nodes []string) {
		for i := 0; count > 0 && i < len(from); i++ {
			if failed := append(nodes, from[i].node); !excused(d, failed...) {
				all = append(all, down|from[i].links)
				choose(from[i+1:], count-1, down|from[i].links, failed)
			}
		}
	}
	choose(hazards(in), TermsOf(in, d).K-1, 0, nil)
	slices.SortFunc(all, func(a, b uint) int { return cmp.Or(bits.OnesCount(b)-bits.OnesCount(a), cmp.Compare(a, b)) })
	for _, set := range all {
		if !slices.ContainsFunc(sets, func(larger uint) bool { return set&^larger == 0 }) {
			sets = append(sets, set)
		}
	}
	return sets
}

// disjointUnions yields the union of each choice of a working path and k − 1 backups for d of which
// no single failure breaks two. d must not be met.
func disjointUnions(in *network.Instance, d network.Demand, paths []Path) func(func(Path) bool) {
	terms := TermsOf(in, d)
	threats := slices.DeleteFunc(hazards(in), func(h hazard) bool { return excused(d, h.node) })
	return func(yield func(Path) bool) {
		var extend func(union, last Path, backups []Path, count int) bool
		extend = func(union, last Path, backups []Path, count int) bool {
			union = Path{Links: union.Links | last.Links, Length: union.Length + last.Length}
			if count == 0 {
				return yield(union)
			}
			var exposed uint
			for _, h := range threats {
				if h.links&last.Links != 0 {
					exposed |= h.links
				}
			}
			backups = slices.DeleteFunc(slices.Clone(backups), func(p Path) bool { return p.Links&exposed != 0 })
			for i, p := range backups {
				if !extend(union, p, backups[i+1:], count-1) {
					return false
				}
			}
			return true
		}
		backups := terms.Backups(paths)
		for _, first := range terms.Working(paths) {
			if !extend(Path{}, first, backups, terms.K-1) {
				return
			}
		}
	}
}
