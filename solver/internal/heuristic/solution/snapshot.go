package solution

// Snapshot is a copy of a design, which may include its certificates. Those are worth keeping where
// they are hard to find again, as disjoint paths are.
type Snapshot struct {
	Edges []int
	Value float64

	store store // has no entries unless the certificates are known
}

// SetEdges makes the snapshot a copy of bare edges.
func (s *Snapshot) SetEdges(edges []int, value float64) {
	s.Edges, s.Value, s.store.entries = append(s.Edges[:0], edges...), value, s.store.entries[:0]
}

// Save makes a snapshot a copy of the solution.
func (s *Solution) Save(to *Snapshot) {
	to.SetEdges(s.Bought, s.Value)
	to.store.entries = append(to.store.entries, s.store.entries...)
	to.store.arena = append(to.store.arena[:0], s.store.arena...)
	s.clock.Spend(20 + len(s.store.entries)/2 + (len(s.Bought)+len(s.store.arena))/8)
}

// Load makes the solution a copy of a snapshot, and reports whether that had certificates to copy.
func (s *Solution) Load(from *Snapshot) bool {
	if len(from.store.entries) == 0 {
		return false
	}
	s.Reset()
	for d, e := range from.store.entries {
		c := from.store.certificate(e)
		s.Assign(d, &c)
	}
	s.Commit()
	return true
}
