package testkit

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/hopnet/solver/network"
)

// Link is one thing to buy: an edge, or one of its cables. A built link has Cost 0.
type Link struct {
	U, V                string
	Cost, Length, Delay float64
	Edge                int // its index in the instance
	Status              network.EdgeStatus
	Risks               []string
}

// Path is a simple path as a set of links, bit i standing for link i.
type Path struct {
	Links         uint
	Length, Delay float64
}

// Hops returns the number of links on the path.
func (p Path) Hops() int { return bits.OnesCount(p.Links) }

// Terms are a demand's values with the defaults filled in. No hop limit is math.MaxInt, no delay
// limit and no penalty are +Inf, Amount is 0 under the build objective, and Disjoint needs K > 1.
type Terms struct {
	Hops, BackupHops, K   int
	Amount, Penalty       float64
	MaxDelay, BackupDelay float64
	Disjoint              bool
}

// TermsOf applies the instance's defaults to a demand.
func TermsOf(in *network.Instance, d network.Demand) Terms {
	t := Terms{
		Hops:     *cmp.Or(d.Hops, in.Hops, new(math.MaxInt)),
		K:        *cmp.Or(d.K, in.K, new(1)),
		Penalty:  *cmp.Or(d.Penalty, new(math.Inf(1))),
		MaxDelay: *cmp.Or(d.MaxDelay, in.MaxDelay, new(math.Inf(1))),
	}
	t.BackupHops = max(t.Hops, *cmp.Or(d.BackupHops, in.BackupHops, &t.Hops))
	t.BackupDelay = max(t.MaxDelay, *cmp.Or(d.BackupDelay, in.BackupDelay, &t.MaxDelay))
	t.Disjoint = t.K > 1 && cmp.Or(d.Protection, in.Protection) == network.Disjoint
	if in.Objective == network.BuyAtBulk {
		t.Amount = *cmp.Or(d.Amount, new(1.0))
	}
	return t
}

// Working returns the paths that meet Hops and MaxDelay.
func (t Terms) Working(paths []Path) []Path { return within(paths, t.Hops, t.MaxDelay) }

// Backups returns the paths that meet BackupHops and BackupDelay.
func (t Terms) Backups(paths []Path) []Path { return within(paths, t.BackupHops, t.BackupDelay) }

func within(paths []Path, hops int, delay float64) []Path {
	return slices.DeleteFunc(slices.Clone(paths), func(p Path) bool { return p.Hops() > hops || p.Delay > delay*(1+1e-9) })
}

// Links lists the edges, forbidden ones too. Under buy-at-bulk each cable is a link, which is exact
// because k is then 1 and a second cable on an edge never helps; otherwise only the cheapest is.
func Links(in *network.Instance) (links []Link) {
	for i, e := range in.Edges {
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
			if e.Status == network.Built {
				c.Cost = 0
			}
			links = append(links, Link{e.Source, e.Target, c.Cost, c.Length, e.Delay, i, e.Status, e.Risks})
		}
	}
	return links
}

// Paths lists every simple path that starts in d's source, uses no forbidden link and ends on first
// reaching its target.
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
			if l.U == at && l.Status != network.Forbidden && !slices.Contains(nodes, l.V) && !slices.Contains(d.Source, l.V) {
				extend(append(nodes, l.V), Path{path.Links | 1<<i, path.Length + l.Length, path.Delay + l.Delay})
			}
		}
	}
	for _, s := range d.Source {
		extend([]string{s}, Path{})
	}
	return paths
}

// Met reports whether d's ends share a node, so that it needs nothing.
func Met(d network.Demand) bool {
	return slices.ContainsFunc(d.Source, func(id string) bool { return slices.Contains(d.Target, id) })
}
