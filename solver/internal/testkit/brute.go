package testkit

import (
	"math"
	"math/bits"
	"slices"

	"example.com/hopnet/solver/network"
)

// maxChoices is the most links that BruteForce will enumerate the subsets of.
const maxChoices = 22

// BruteForce prices every subset of the edges and returns the least objective, with the penalties
// of demands that nothing can serve included. It takes O(2^m · m) time per demand, and as much
// again for each failure set in the worst case.
func BruteForce(in *network.Instance) (optimum float64, feasible bool) {
	links := Links(in)
	if len(links) > maxChoices {
		panic("testkit: too many edges for brute force")
	}
	total := make([]float64, 1<<len(links))
	for set := 1; set < len(total); set++ {
		total[set] = total[set&(set-1)] + links[bits.TrailingZeros(uint(set))].Cost
	}
	ofEdge := make([]int, len(in.Edges))
	for i, l := range links {
		ofEdge[l.Edge] |= 1 << i
	}
	for e, edge := range in.Edges {
		for set := 0; edge.Status != "" && set < len(total); set++ {
			if bought := set&ofEdge[e] != 0; bought == (edge.Status == network.Forbidden) {
				total[set] = math.Inf(1)
			}
		}
	}
	for _, d := range in.Demands {
		terms := TermsOf(in, d)
		for set, length := range RoutedLengths(in, d) {
			price := terms.Penalty
			if !math.IsInf(length, 1) {
				price = min(price, terms.Amount*length)
			}
			total[set] += price
		}
	}
	optimum = slices.Min(total)
	return optimum, !math.IsInf(optimum, 1)
}

// RoutedLengths gives, for each set of links, the least length over which it carries a unit of d:
// that of a working path, or of k disjoint paths. It is +Inf where the set does not serve d.
func RoutedLengths(in *network.Instance, d network.Demand) []float64 {
	links, terms := Links(in), TermsOf(in, d)
	sets, paths := 1<<len(links), Paths(links, d)
	if terms.Disjoint && !Met(d) {
		return leastLengths(sets, slices.Collect(disjointUnions(in, d, paths)))
	}
	length := leastLengths(sets, terms.Working(paths))
	if failures := FailureSets(in, d); failures != nil {
		backup := leastLengths(sets, terms.Backups(paths))
		for set := range uint(sets) {
			if slices.ContainsFunc(failures, func(down uint) bool { return math.IsInf(backup[set&^down], 1) }) {
				length[set] = math.Inf(1)
			}
		}
	}
	return length
}

// Servable reports whether the design of all edges that are not forbidden serves d.
func Servable(in *network.Instance, d network.Demand) bool {
	terms, paths := TermsOf(in, d), Paths(Links(in), d)
	if terms.Disjoint && !Met(d) {
		for range disjointUnions(in, d, paths) {
			return true
		}
		return false
	}
	backups := terms.Backups(paths)
	return len(terms.Working(paths)) > 0 && !slices.ContainsFunc(FailureSets(in, d), func(down uint) bool {
		return !slices.ContainsFunc(backups, func(p Path) bool { return p.Links&down == 0 })
	})
}

// leastLengths gives, for each set of links, the least length of one of the paths in it, or +Inf.
func leastLengths(sets int, paths []Path) []float64 {
	length := slices.Repeat([]float64{math.Inf(1)}, sets)
	for _, p := range paths {
		length[p.Links] = min(length[p.Links], p.Length)
	}
	for bit := 1; bit < sets; bit *= 2 {
		for set := bit; set < sets; set = (set + 1) | bit {
			if length[set^bit] < length[set] {
				length[set] = length[set^bit]
			}
		}
	}
	return length
}
