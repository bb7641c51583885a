package solution

import "example.com/hopnet/solver/internal/heuristic/certify"

// An arena is packed once it exceeds garbageFactor times its live part by garbageMargin.
const garbageFactor, garbageMargin = 3, 1024

// entry places a certificate in an arena: its edges at [start:end], and its path ends at [end:stop].
type entry struct {
	start, end, stop int
	charge           float64
}

func (e entry) size() int { return e.stop - e.start }

// store keeps the demands' certificates in one array that only grows, so that undoing an assignment
// copies nothing.
type store struct {
	entries []entry // by demand
	arena   []int
	live    int // the part of arena that entries refer to
	packed  []int
}

func (s *store) certificate(e entry) certify.Certificate {
	return certify.Certificate{Edges: s.arena[e.start:e.end], Ends: s.arena[e.end:e.stop], Charge: e.charge}
}

func (s *store) add(c *certify.Certificate) entry {
	start := len(s.arena)
	s.arena = append(append(s.arena, c.Edges...), c.Ends...)
	return entry{start, start + len(c.Edges), len(s.arena), c.Charge}
}

// collect packs the arena if most of it is dead, and returns the work done.
func (s *store) collect() (work int) {
	if len(s.arena) < garbageFactor*s.live+garbageMargin {
		return 0
	}
	s.packed = s.packed[:0]
	for d, e := range s.entries {
		shift := len(s.packed) - e.start
		s.packed = append(s.packed, s.arena[e.start:e.stop]...)
		s.entries[d] = entry{e.start + shift, e.end + shift, e.stop + shift, e.charge}
	}
	s.arena, s.packed = s.packed, s.arena
	return 4 * len(s.entries)
}

// DemandSet is a set of demands, as bits.
type DemandSet []uint64

// NewDemandSet returns an empty set for so many demands.
func NewDemandSet(demands int) DemandSet { return make(DemandSet, (demands+63)/64) }

// Add puts a demand into the set.
func (s DemandSet) Add(d int) { s[d>>6] |= 1 << (d & 63) }

// Has reports whether a demand is in the set.
func (s DemandSet) Has(d int) bool { return s[d>>6]&(1<<(d&63)) != 0 }

// Within reports whether every demand of the set is in another.
func (s DemandSet) Within(other DemandSet) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}
