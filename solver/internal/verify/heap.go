package verify

// heap is a binary heap of items by least key. An item may be in it more than once.
type heap []entry

type entry struct {
	key  float64
	item int
}

func (h *heap) push(key float64, item int) {
	q := append(*h, entry{key, item})
	for i := len(q) - 1; i > 0 && q[i].key < q[(i-1)/2].key; i = (i - 1) / 2 {
		q[i], q[(i-1)/2] = q[(i-1)/2], q[i]
	}
	*h = q
}

func (h *heap) pop() (key float64, item int) {
	q, last := *h, len(*h)-1
	top := q[0]
	q[0], q = q[last], q[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q[child+1].key < q[child].key {
			child++
		}
		if q[i].key <= q[child].key {
			break
		}
		q[i], q[child] = q[child], q[i]
	}
	*h = q
	return top.key, top.item
}
