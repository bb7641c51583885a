package testkit

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/hopnet/solver/network"
)

// maxChoices is the most links that BruteForce will enumerate the subsets of.
const maxChoices = 22

// Link is one thing to buy: an edge, or one of its cables.
type Link struct {
	U, V         string
	Cost, Length float64
}

// Path is a simple path as a set of links, bit i standing for link i.
type Path struct {
	Links  uint
	Length float64
}

// Hops returns the number of links on the path.
func (p Path) Hops() int { return bits.OnesCount(p.Links) }

// Terms are a demand's values with the defaults filled in. No hop limit is math.MaxInt, no
// penalty is +Inf, and Amount is 0 under the build objective.
type Terms struct {
	Hops, BackupHops, K int
	Amount, Penalty     float64
}

// TermsOf applies the instance's defaults to a demand.
func TermsOf(in *network.Instance, d network.Demand) Terms {
	t := Terms{
		Hops:    *cmp.Or(d.Hops, in.Hops, new(math.MaxInt)),
		K:       *cmp.Or(d.K, in.K, new(1)),
		Penalty: *cmp.Or(d.Penalty, new(math.Inf(1))),
	}
	t.BackupHops = max(t.Hops, *cmp.Or(d.BackupHops, in.BackupHops, &t.Hops))
	if in.Objective == network.BuyAtBulk {
		t.Amount = *cmp.Or(d.Amount, new(1.0))
	}
	return t
}

// Links lists what can be bought. Under buy-at-bulk each cable is a link, which is exact because
// k is then 1 and a second cable on an edge never helps; otherwise only the cheapest is.
func Links(in *network.Instance) (links []Link) {
	for _, e := range in.Edges {
		cables := e.Cables
		if len(cables) == 0 {
			cables = []network.Cable{{Cost: e.Cost, Length: e.Length}}
		} else if in.Objective != network.BuyAtBulk {
			cables = []network.Cable{slices.MinFunc(cables, func(a, b network.Cable) int { return cmp.Compare(a.Cost, b.Cost) })}
		}
		for _, c := range cables {
			if c.Capacity > 0 {
				c.Length = c.Cost / c.Capacity
			}
			links = append(links, Link{e.Source, e.Target, c.Cost, c.Length})
		}
	}
	return links
}

// Paths lists every simple path that starts in d's source and ends on first reaching its target.
func Paths(links []Link, d network.Demand) (paths []Path) {
	var extend func(nodes []string, path Path)
	extend = func(nodes []string, path Path) {
		at := nodes[len(nodes)-1]
		if slices.Contains(d.Target, at) {
			paths = append(paths, path)
			return
		}
		for i, l := range links {
			if l.V == at {
				l.U, l.V = l.V, l.U
			}
			if l.U == at && !slices.Contains(nodes, l.V) && !slices.Contains(d.Source, l.V) {
				extend(append(nodes, l.V), Path{path.Links | 1<<i, path.Length + l.Length})
			}
		}
	}
	for _, s := range d.Source {
		extend([]string{s}, Path{})
	}
	return paths
}

// BruteForce prices every subset of the edges and returns the least objective, with the penalties
// of demands that nothing can serve included. It takes O(2^m · m) time per demand.
func BruteForce(in *network.Instance) (optimum float64, feasible bool) {
	links := Links(in)
	if len(links) > maxChoices {
		panic("testkit: too many edges for brute force")
	}
	total := make([]float64, 1<<len(links))
	for set := 1; set < len(total); set++ {
		total[set] = total[set&(set-1)] + links[bits.TrailingZeros(uint(set))].Cost
	}
	for _, d := range in.Demands {
		terms, paths := TermsOf(in, d), Paths(links, d)
		length := leastLengths(len(total), paths, terms.Hops)
		survives := surviving(len(total), paths, terms)
		for set := range total {
			price := terms.Penalty
			if !math.IsInf(length[set], 1) && (terms.K == 1 || survives[set]) {
				price = min(price, terms.Amount*length[set])
			}
			total[set] += price
		}
	}
	optimum = slices.Min(total)
	return optimum, !math.IsInf(optimum, 1)
}

// leastLengths gives, for each set of links, the least length of a short path in it, or +Inf.
func leastLengths(sets int, paths []Path, hops int) []float64 {
	length := slices.Repeat([]float64{math.Inf(1)}, sets)
	for _, p := range paths {
		if p.Hops() <= hops {
			length[p.Links] = p.Length
		}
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

// surviving tells, for each set of links, whether it keeps a backup path after any K − 1 failures.
func surviving(sets int, paths []Path, terms Terms) []bool {
	if terms.K == 1 {
		return nil
	}
	survives := make([]bool, sets)
	for set, length := range leastLengths(sets, paths, terms.BackupHops) {
		survives[set] = !math.IsInf(length, 1)
	}
	for range terms.K - 1 {
		// Descending order reads the subsets before this round overwrites them.
		for set := sets - 1; set > 0; set-- {
			for rest := set; rest != 0 && survives[set]; rest &= rest - 1 {
				survives[set] = survives[set^(rest&-rest)]
			}
		}
	}
	return survives
}
