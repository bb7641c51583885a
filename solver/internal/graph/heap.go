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
	entries := h.entries
	i := len(entries) - 1
	for ; i > 0 && entries[(i-1)>>1].key > key; i = (i - 1) >> 1 {
		entries[i] = entries[(i-1)>>1]
	}
	entries[i] = entry{key, item}
}

// Pop removes and returns an entry of least key.
func (h *Heap) Pop() (item int, key float64) {
	entries := h.entries
	n := len(entries) - 1
	top, moved, i := entries[0], entries[n], 0
	// The last entry stays in place until the end, so every child has a sibling.
	for child := 1; child < n; child = 2*i + 1 {
		if entries[child+1].key < entries[child].key {
			child++
		}
		if entries[child].key >= moved.key {
			break
		}
		entries[i], i = entries[child], child
	}
	entries[i] = moved
	h.entries = h.entries[:n]
	return top.item, top.key
}
