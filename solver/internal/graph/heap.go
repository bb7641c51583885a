package graph

// HeapWork is the work to charge for one push and its pop.
const HeapWork = 16

// Heap is a binary min-heap of integers by key. The zero value is empty.
type Heap struct{ entries []entry }

type entry struct {
	key  float64
	item int
}

// Len returns the number of entries.
func (h *Heap) Len() int { return len(h.entries) }

// Reset empties the heap and keeps its memory.
func (h *Heap) Reset() { h.entries = h.entries[:0] }

// Push adds an entry. An item may be present several times.
func (h *Heap) Push(item int, key float64) {
	h.entries = append(h.entries, entry{})
	i := len(h.entries) - 1
	for ; i > 0 && h.entries[(i-1)/2].key > key; i = (i - 1) / 2 {
		h.entries[i] = h.entries[(i-1)/2]
	}
	h.entries[i] = entry{key, item}
}

// Pop removes and returns an entry of least key.
func (h *Heap) Pop() (item int, key float64) {
	n := len(h.entries) - 1
	top, moved := h.entries[0], h.entries[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h.entries[child+1].key < h.entries[child].key {
			child++
		}
		if h.entries[child].key >= moved.key {
			break
		}
		h.entries[i], i = h.entries[child], child
	}
	h.entries[i] = moved
	h.entries = h.entries[:n]
	return top.item, top.key
}
