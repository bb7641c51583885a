package verify

import (
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

// protected reports whether demand i has been given disjoint paths.
func (a *audit) protected(i int) bool { return a.Paths != nil && a.Paths[i] != nil }

// protect gives each served disjoint demand its paths, and the first as its route: those that the
// result claims, or where it claims none, the best there are.
func (a *audit) protect(claimed [][][]int, allowed float64) {
	if len(claimed) != len(a.demands) {
		if len(claimed) > 0 {
			a.complain("paths: there are %d entries, for %d demands", len(claimed), len(a.demands))
		}
		claimed = nil
	}
	for i, paths := range claimed {
		if len(paths) > 0 && (a.skipped[i] || !a.demands[i].disjoint) {
			a.complain("paths[%d]: %s is not a served disjoint demand, so give null", i, a.name(i))
		}
	}
	for i := range a.served {
		d := &a.demands[i]
		var paths [][]int
		switch {
		case !d.disjoint:
		case a.joins(d, nil):
			paths = slices.Repeat([][]int{{}}, d.k)
		case claimed == nil || claimed[i] == nil:
			paths, a.foundPaths = a.findPaths(i, allowed), true
		case a.checkPaths(i, claimed[i], allowed):
			paths = slices.Clone(claimed[i])
		}
		if paths == nil {
			continue
		}
		if a.Paths == nil {
			a.Paths = make([][][]int, len(a.demands))
		}
		a.Paths[i], a.Routes[i] = paths, paths[0]
		for at, path := range paths {
			a.stretchTo(len(path), d.limitOf(at))
		}
	}
}

// findPaths searches the design for the disjoint paths of demand i.
func (a *audit) findPaths(i int, allowed float64) [][]int {
	var length []float64
	if a.in.Objective == network.BuyAtBulk {
		length = a.length
	}
	if math.IsInf(allowed, 1) {
		if paths := a.graph.disjointPaths(&a.demands[i], length); paths != nil {
			return paths
		}
	}
	d := a.demands[i]
	d.working, d.backup = d.working.scaled(allowed), d.backup.scaled(allowed)
	paths := a.graph.disjointPaths(&d, length)
	if paths == nil {
		a.complain("%s does not have %d disjoint paths within its limits", a.name(i), d.k)
	}
	return paths
}

// checkPaths names the faults of the paths claimed for demand i. It reports whether they are k
// disjoint paths, even if too long.
func (a *audit) checkPaths(i int, paths [][]int, allowed float64) bool {
	d := &a.demands[i]
	if len(paths) != d.k {
		a.complain("paths[%d]: there are %d, and %s needs %d", i, len(paths), a.name(i), d.k)
		return false
	}
	for at, path := range paths {
		switch l := d.limitOf(at).scaled(allowed); {
		case !a.joins(d, path):
			a.complain("paths[%d][%d]: this is no path of bought edges for %s", i, at, a.name(i))
			return false
		case len(path) > l.hops:
			a.complain("paths[%d][%d]: it has %d hops, and %s allows %d", i, at, len(path), a.name(i), l.hops)
		case !a.graph.meets(path, l):
			a.complain("paths[%d][%d]: it has a delay of %.10g, and %s allows %.10g", i, at, sum(path, a.delay), a.name(i), l.delay)
		}
	}
	shared := a.graph.conflicts(d, paths)
	if len(shared) > 0 {
		c := shared[0]
		a.complain("paths[%d]: paths %d and %d of %s share %s", i, c.first, c.second, a.name(i), a.describe(c.hazard))
	}
	return len(shared) == 0
}
