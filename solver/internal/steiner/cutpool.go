package steiner

import (
	"slices"

	"example.com/hopnet/solver/internal/bound"
	"example.com/hopnet/solver/internal/budget"
)

const (
	// maxIdleSweeps is how long a cut may stay slack before it is forgotten.
	maxIdleSweeps = 30
	// maxCutArcs caps the arcs of all cuts together, for the sake of memory. A cut counts cutOverhead more.
	maxCutArcs  = 12_000_000
	cutOverhead = 24
)

// cut is the arcs that enter a set of nodes with a terminal and without the root.
type cut struct {
	arcs []int32
	dual float64
	idle int
	key  uint64
}

// cutPool holds directed cuts of an arborescence.
type cutPool struct {
	*bound.Arborescence
	clock *budget.Clock
	cuts  []cut
	known map[uint64]bool
	size  int // as maxCutArcs counts

	inside   []bool
	entering []int32
}

// newCutPool starts from the cuts and duals of an ascent.
func newCutPool(a *bound.Arborescence, moats []bound.Moat, clock *budget.Clock) *cutPool {
	p := &cutPool{Arborescence: a, clock: clock, known: map[uint64]bool{}, inside: make([]bool, a.N)}
	for i := 0; i < len(moats) && p.size < maxCutArcs && !clock.Expired(); i++ {
		p.addCut(p.arcsInto(moats[i].Nodes), moats[i].Dual)
	}
	return p
}

// arcsInto returns the arcs that enter a set of nodes, until the next call.
func (p *cutPool) arcsInto(nodes []int) []int32 {
	for _, v := range nodes {
		p.inside[v] = true
	}
	arcs, work := p.entering[:0], 0
	for _, v := range nodes {
		for _, a := range p.Out(v) {
			if !p.inside[a.To] && p.Cost[a.ID^1] < inf {
				arcs = append(arcs, int32(a.ID^1))
			}
		}
		work += 2 + len(p.Out(v))
	}
	for _, v := range nodes {
		p.inside[v] = false
	}
	p.clock.Spend(work)
	p.entering = arcs
	return arcs
}

// addCut reports whether the cut is new. It copies the arcs.
func (p *cutPool) addCut(arcs []int32, dual float64) bool {
	var key uint64 // a sum of hashes, so that the order does not matter
	for _, a := range arcs {
		h := uint64(a+1) * 0x9e3779b97f4a7c15
		key += (h ^ h>>29) * h
	}
	if p.clock.Spend(40 + len(arcs)); dual == 0 && p.known[key] || p.size >= maxCutArcs {
		return false
	}
	p.known[key], p.cuts = true, append(p.cuts, cut{arcs: slices.Clone(arcs), dual: dual, key: key})
	p.size += cutOverhead + len(arcs)
	return true
}

// tidy forgets the idle cuts, and the arcs that have been dropped.
func (p *cutPool) tidy() {
	kept := p.cuts[:0]
	p.clock.Spend(p.size / 2)
	p.size = 0
	for _, c := range p.cuts {
		if c.idle >= maxIdleSweeps {
			delete(p.known, c.key)
			continue
		}
		live := c.arcs[:0]
		for _, a := range c.arcs {
			if p.Cost[a] < inf {
				live = append(live, a)
			}
		}
		c.arcs, p.size = live, p.size+cutOverhead+cap(live)
		kept = append(kept, c)
	}
	clear(p.cuts[len(kept):])
	p.cuts = kept
}
