package heuristic

// hopsTo returns a lower bound on each node's hops to t, for pruning a search with this hop limit.
func (w *world) hopsTo(t *terminal, limit int) []uint8 {
	if limit >= w.n {
		return w.zeroHops
	}
	if t.hops == nil {
		w.fillHops(t)
	}
	return t.hops
}

func (w *world) fillHops(t *terminal) {
	t.hops = w.zeroHops
	if w.tableSpace < w.n {
		return
	}
	w.tableSpace -= w.n
	const far = 255
	hops := make([]uint8, w.n)
	for v := range hops {
		hops[v] = far
	}
	queue := append(w.queue[:0], t.nodes...)
	for _, v := range queue {
		hops[v] = 0
	}
	for i := 0; i < len(queue) && len(queue) < w.n && hops[queue[i]] < far-1; i++ {
		out, next := w.p.Out(int(queue[i])), hops[queue[i]]+1
		w.work += 3 + len(out)
		for _, a := range out {
			if hops[a.To] == far {
				hops[a.To] = next
				queue = append(queue, int32(a.To))
			}
		}
	}
	t.hops, w.queue = hops, queue
}

// lengthTo returns a lower bound on each node's length to t.
func (w *world) lengthTo(t *terminal) []float64 {
	if t.length == nil {
		w.fillLength(t)
	}
	return t.length
}

func (w *world) fillLength(t *terminal) {
	t.length = w.zeroLength
	if w.tableSpace < 8*w.n {
		return
	}
	w.tableSpace -= 8 * w.n
	dist := make([]float64, w.n)
	for v := range dist {
		dist[v] = inf
	}
	h := w.heap[:0]
	for _, v := range t.nodes {
		dist[v] = 0
		h = h.push(0, v)
	}
	for len(h) > 0 {
		top := h[0]
		h = h.pop()
		w.work += heapWork
		if top.key > dist[top.item] {
			continue
		}
		out := w.p.Out(int(top.item))
		w.work += 2 * len(out)
		for _, a := range out {
			if d := top.key + w.p.Length[a.Edge()]; d < dist[a.To] {
				dist[a.To] = d
				h = h.push(d, int32(a.To))
			}
		}
	}
	t.length, w.heap = dist, h
}

// floor returns a lower bound on what a demand pays for its route or its penalty in any design.
func (w *world) floor(d *demand) float64 {
	if d.amount == 0 {
		return 0
	}
	return min(d.penalty, d.amount*nearest(w.lengthTo(d.to), d.from))
}

// nearest returns the least of dist over the nodes of t.
func nearest[T uint8 | float64](dist []T, t *terminal) T {
	least := dist[t.nodes[0]]
	for _, v := range t.nodes[1:] {
		if dist[v] < least {
			least = dist[v]
		}
	}
	return least
}
