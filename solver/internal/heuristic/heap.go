package heuristic

// heapWork is the work charged for one push and its pop.
const heapWork = 16

type heapEntry struct {
	key  float64
	item int32
}

// heap is a binary min-heap. Like append, its methods return the new slice.
type heap []heapEntry

func (h heap) push(key float64, item int32) heap {
	i := len(h)
	h = append(h, heapEntry{})
	for i > 0 && h[(i-1)>>1].key > key {
		h[i] = h[(i-1)>>1]
		i = (i - 1) >> 1
	}
	h[i] = heapEntry{key, item}
	return h
}

// pop removes the least entry, h[0].
func (h heap) pop() heap {
	n := len(h) - 1
	moved, i := h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if h[child+1].key < h[child].key {
			child++
		}
		if h[child].key >= moved.key {
			break
		}
		h[i] = h[child]
		i = child
	}
	h[i] = moved
	return h[:n]
}
