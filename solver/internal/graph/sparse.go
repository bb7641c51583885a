package graph

// Sparse is a vector of non-negative values, few of which are positive.
type Sparse struct {
	Value []float64 // zero outside Index
	Index []int
}

// NewSparse returns a zero vector of the given size.
func NewSparse(size int) Sparse { return Sparse{Value: make([]float64, size)} }

// Raise lifts an entry to at least value, which must be positive.
func (s *Sparse) Raise(index int, value float64) {
	if s.Value[index] == 0 {
		s.Index = append(s.Index, index)
	}
	if value > s.Value[index] {
		s.Value[index] = value
	}
}

// Add increases an entry by value, which must be positive.
func (s *Sparse) Add(index int, value float64) { s.Raise(index, s.Value[index]+value) }

// Clear zeroes the vector.
func (s *Sparse) Clear() {
	for _, i := range s.Index {
		s.Value[i] = 0
	}
	s.Index = s.Index[:0]
}
