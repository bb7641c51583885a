package heuristic

// leveller is the walker for hop-limited trees: one source, no failures, no routing costs. Such a tree
// is fixed by the depth of each node, since a node then does best to hang from its cheapest neighbour of
// lesser depth. Moves change depths, and cost a few scans of a node's edges.
type leveller struct {
	*world
	root  *terminal
	out   int32     // the level of a node that is not in the tree
	free  []int32   // the nodes whose level may change
	fines []float64 // fines[v*(out+1)+l]: the penalties of v's demands that level l does not meet

	nodes   []hanger
	value   float64
	log     []hangerChange
	edges   []int32
	subtree []int32
	logged  []bool // per node, whether log holds its state before the move
}

// hanger is a node's place in the tree.
type hanger struct {
	level int32
	up    link
	cost  float64 // of the edge up: 0 at the root and out of the tree, +Inf if there is none
}

type hangerChange struct {
	node int32
	was  hanger
}

// maxLevels keeps the leveller to shallow trees; in deep ones a single change of depth seldom helps.
const maxLevels = 12

// newLeveller returns nil where the problem is not of its kind.
func newLeveller(w *world) *leveller {
	if w.routed || w.faults {
		return nil
	}
	for _, root := range [2]*terminal{w.demands[0].from, w.demands[0].to} {
		l := &leveller{world: w, root: root}
		if l.readDemands() {
			return l
		}
	}
	return nil
}

// leaf returns the end of d that is not the root, or nil if neither is.
func (l *leveller) leaf(d *demand) *terminal {
	switch l.root {
	case d.from:
		return d.to
	case d.to:
		return d.from
	}
	return nil
}

func (l *leveller) readDemands() bool {
	for i := range l.demands {
		d := &l.demands[i]
		if t := l.leaf(d); t == nil || len(t.nodes) > 1 || d.hops > maxLevels {
			return false
		}
		l.out = max(l.out, int32(d.hops)+1)
	}
	width := int(l.out) + 1
	l.fines, l.nodes, l.logged = make([]float64, l.n*width), make([]hanger, l.n), make([]bool, l.n)
	for i := range l.demands {
		d := &l.demands[i]
		for level := d.hops + 1; level < width; level++ {
			l.fines[int(l.leaf(d).nodes[0])*width+level] += d.penalty
		}
	}
	l.start(nil)
	for v, hops := range l.hopsTo(l.root, 0) {
		if l.nodes[v].level > 0 && int32(hops) < l.out {
			l.free = append(l.free, int32(v))
		}
	}
	return true
}

func (l *leveller) pace() pace { return pace{moves: 100, hot: 0.2, cold: 0.03} }

func (l *leveller) fine(v, level int32) float64 { return l.fines[v*(l.out+1)+level] }

func (l *leveller) start(edges []int32) {
	for v := range l.nodes {
		l.nodes[v] = hanger{level: l.out, up: noLink}
	}
	for _, v := range l.root.nodes {
		l.nodes[v].level = 0
	}
	for level := int32(1); level < l.out; level++ {
		for _, e := range edges {
			u, v := l.ends(e)
			if l.nodes[v].level == level-1 {
				u, v = v, u
			}
			if l.nodes[u].level == level-1 && l.nodes[v].level == l.out {
				l.nodes[v] = hanger{level, link{u, e}, l.p.Cost[e]}
			}
		}
	}
	l.value = 0
	for v, h := range l.nodes {
		l.value += h.cost + l.fine(int32(v), h.level)
	}
	l.work += 4*l.n + 3*int(l.out)*len(edges)
}

func (l *leveller) objective() float64 { return l.value }

func (l *leveller) edgeList() []int32 {
	l.edges = l.edges[:0]
	for _, h := range l.nodes {
		if h.up.edge >= 0 {
			l.edges = append(l.edges, h.up.edge)
		}
	}
	l.work += l.n
	return l.edges
}

func (l *leveller) move(threshold, _ float64) bool {
	l.log = l.log[:0]
	l.propose(l.rng.pick(l.free))
	change := 0.0
	for _, c := range l.log {
		now := l.nodes[c.node]
		change += now.cost + l.fine(c.node, now.level) - (c.was.cost + l.fine(c.node, c.was.level))
		l.logged[c.node] = false
	}
	l.work += 15 + 6*len(l.log)
	if l.value+change <= threshold {
		l.value += change
		return true
	}
	for _, c := range l.log {
		l.nodes[c.node] = c.was
	}
	return false
}

// propose changes v's level: with its subtree, by a swap with a neighbour, by one, or at random.
func (l *leveller) propose(v int32) {
	old := l.nodes[v].level
	var level int32
	switch dice := l.rng.below(100); {
	case dice < 3:
		l.shift(v)
		return
	case dice < 52:
		u := l.neighbour(v)
		if level = l.nodes[u].level; level != old && level != 0 {
			l.relevel(v, level)
			l.relevel(u, old)
		}
		return
	case dice < 70:
		level = old + 1 - 2*int32(l.rng.below(2))
	default:
		level = 1 + int32(l.rng.below(int(l.out)))
	}
	if level != old && level != 0 && level <= l.out && l.fine(v, level) < inf {
		l.relevel(v, level)
	}
}

func (l *leveller) remember(v int32) {
	if !l.logged[v] {
		l.logged[v] = true
		l.log = append(l.log, hangerChange{v, l.nodes[v]})
	}
}

// relevel moves v to a level and rehangs it and the neighbours that this affects.
func (l *leveller) relevel(v, level int32) {
	nodes, old := l.nodes, l.nodes[v].level
	l.rehang(v, level)
	out := l.p.Out(int(v))
	l.work += len(out)
	if level > old {
		for _, a := range out {
			if h := &nodes[a.To]; h.up.to == v && h.level <= level {
				l.rehang(int32(a.To), h.level)
			}
		}
		return
	}
	for _, a := range l.onSale(v) {
		if h := &nodes[a.to]; a.cost < h.cost && h.level > level {
			l.remember(a.to)
			h.up, h.cost = link{v, a.edge}, a.cost
		}
	}
}

// rehang puts v at a level, below its cheapest neighbour of a lesser one.
func (l *leveller) rehang(v, level int32) {
	l.remember(v)
	h := hanger{level: level, up: noLink}
	if level < l.out {
		h.cost = inf
		for _, a := range l.onSale(v) {
			l.work++
			if l.nodes[a.to].level < level {
				h.up, h.cost = a.link, a.cost
				break
			}
		}
	}
	l.nodes[v] = h
	l.work += 8
}

// shift moves v and all that hangs from it one level up or down, if there is room.
func (l *leveller) shift(v int32) {
	by := 1 - 2*int32(l.rng.below(2))
	if level := l.nodes[v].level; level == l.out || level+by == 0 {
		return
	}
	l.subtree = append(l.subtree[:0], v)
	for i := 0; i < len(l.subtree); i++ {
		u := l.subtree[i]
		if l.nodes[u].level+1 == l.out {
			continue
		}
		out := l.p.Out(int(u))
		l.work += len(out)
		for _, a := range out {
			if h := &l.nodes[a.To]; h.up.to == u && int(h.up.edge) == a.Edge() {
				l.subtree = append(l.subtree, int32(a.To))
			}
		}
	}
	for _, u := range l.subtree {
		if level := l.nodes[u].level + by; l.fine(u, level) < inf {
			l.relevel(u, level)
		}
	}
}
