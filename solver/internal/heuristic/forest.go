package heuristic

// maxCells caps the shortest-path trees at 16 MB.
const maxCells = 1 << 20

// cell is a node's place in one shortest-path tree. Roots and unreached nodes have no edge back.
type cell struct {
	dist float64
	back link
}

var noLink = link{-1, -1}

type cellChange struct {
	at  int32
	was cell
}

// trip is a demand as read from the tree of one of its ends.
type trip struct {
	row   int32 // where that tree starts in cells
	node  int32 // the nearest node of the other end
	other *terminal
	*demand
}

// forest keeps shortest-path trees over the open edges, enough of them to hold every demand's route,
// and repairs them as edges come and go. A change costs time in proportion to the cells it alters.
type forest struct {
	board
	roots []*terminal
	cells []cell // the trees, n cells each
	trips []trip
	log   []cellChange
}

// plant chooses the roots, busiest end first, and reports whether their trees fit in memory.
func (f *forest) plant(w *world) bool {
	load, row := map[*terminal]int{}, map[*terminal]int32{}
	for i := range w.demands {
		load[w.demands[i].from]++
		load[w.demands[i].to]++
	}
	f.trips = make([]trip, len(w.demands))
	for i := range w.demands {
		d := &w.demands[i]
		root, other := d.from, d.to
		_, hasRoot := row[root]
		if _, hasOther := row[other]; !hasRoot && (hasOther || load[other] > load[root]) {
			root, other, hasRoot = other, root, hasOther
		}
		if !hasRoot {
			if (len(f.roots)+1)*w.n > maxCells {
				return false
			}
			row[root] = int32(len(f.roots) * w.n)
			f.roots = append(f.roots, root)
		}
		f.trips[i] = trip{row[root], other.nodes[0], other, d}
	}
	w.work += 60 * len(w.demands)
	f.board, f.cells = newBoard(w), make([]cell, len(f.roots)*w.n)
	return true
}

// grow builds the trees from nothing.
func (f *forest) grow() {
	for i := range f.cells {
		f.cells[i] = cell{inf, noLink}
	}
	f.work += len(f.cells)
	for r, root := range f.roots {
		for _, v := range root.nodes {
			f.cells[r*f.n+int(v)].dist = 0
		}
		f.spread(int32(r*f.n), append(f.queue[:0], root.nodes...))
		f.log = f.log[:0]
		if !f.alive() {
			return
		}
	}
}

// update repairs the trees after the given edges were closed and opened.
func (f *forest) update(closed, opened []int32) {
	length := f.p.Length
	for row := int32(0); int(row) < len(f.cells); row += int32(f.n) {
		tree, queue := f.cells[row:int(row)+f.n], f.queue[:0]
		for _, e := range closed {
			if u, v := f.ends(e); tree[u].back.edge == e {
				queue = f.fell(row, append(queue, u))
			} else if tree[v].back.edge == e {
				queue = f.fell(row, append(queue, v))
			}
		}
		// Felled cells are logged already. Those beside the standing tree start the regrowth.
		seeds := 0
		for _, v := range queue {
			best, links := tree[v], f.openAt(v)
			for _, a := range links {
				if d := tree[a.to].dist + length[a.edge]; d < best.dist {
					best = cell{d, a}
				}
			}
			if best.dist < inf {
				tree[v], queue[seeds] = best, v
				seeds++
			}
			f.work += 3 + len(links)
		}
		queue = queue[:seeds]
		for _, e := range opened {
			if u, v := f.ends(e); tree[u].dist+length[e] < tree[v].dist {
				queue = append(queue, u)
			} else if tree[v].dist+length[e] < tree[u].dist {
				queue = append(queue, v)
			}
		}
		f.work += 6 + 3*(len(closed)+len(opened))
		f.spread(row, queue)
	}
}

// fell makes the last node of queue and its subtree unreached, and adds the subtree to queue.
func (f *forest) fell(row int32, queue []int32) []int32 {
	tree := f.cells[row:]
	for i := len(queue) - 1; i < len(queue); i++ {
		v := queue[i]
		f.log = append(f.log, cellChange{row + v, tree[v]})
		tree[v] = cell{inf, noLink}
		links := f.openAt(v)
		for _, a := range links {
			if tree[a.to].back.edge == a.edge {
				queue = append(queue, a.to)
			}
		}
		f.work += 5 + len(links)
	}
	return queue
}

// spread passes on the distances of the queued nodes. On networks as thin as designs are, a plain
// queue beats a heap.
func (f *forest) spread(row int32, queue []int32) {
	tree, length, work := f.cells[row:], f.p.Length, 0
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		base, links := tree[v].dist, f.openAt(v)
		for _, a := range links {
			if d := base + length[a.edge]; d < tree[a.to].dist {
				f.log = append(f.log, cellChange{row + a.to, tree[a.to]})
				tree[a.to] = cell{d, link{v, a.edge}}
				queue = append(queue, a.to)
			}
		}
		work += 6 + len(links)
	}
	f.work += work
	f.queue = queue
}

// rewind undoes the updates since the log had this length.
func (f *forest) rewind(to int) {
	for i := len(f.log) - 1; i >= to; i-- {
		f.cells[f.log[i].at] = f.log[i].was
	}
	f.work += len(f.log) - to
	f.log = f.log[:to]
}

// charges returns what the demands pay for routes and penalties. Where a demand that must be served is
// cut off, it returns +Inf and that demand, and −1 otherwise.
func (f *forest) charges() (total float64, cutOff int) {
	f.work += 2 * len(f.trips)
	for i := range f.trips {
		t := &f.trips[i]
		if len(t.other.nodes) > 1 {
			f.work += len(t.other.nodes)
			for _, v := range t.other.nodes {
				if f.cells[t.row+v].dist < f.cells[t.row+t.node].dist {
					t.node = v
				}
			}
		}
		if charge := t.amount * f.cells[t.row+t.node].dist; charge < t.penalty {
			total += charge
		} else if total += t.penalty; total == inf {
			return inf, i
		}
	}
	return total, -1
}

// traffic is what an edge carries.
type traffic struct {
	amount float64
	trips  int32
	sample int32 // one of those trips
}

// survey adds the routes that charges last priced to load, which is indexed by edge.
func (f *forest) survey(load []traffic) {
	work, count := 0, len(f.trips)
	for j, i := 0, f.rng.below(count); j < count; j, i = j+1, i+1 {
		if i == count {
			i = 0
		}
		t := &f.trips[i]
		tree, amount := f.cells[t.row:], t.amount
		if !(amount*tree[t.node].dist < t.penalty) {
			continue
		}
		for back := tree[t.node].back; back.edge >= 0; back = tree[back.to].back {
			l := &load[back.edge]
			l.amount, l.trips, l.sample = l.amount+amount, l.trips+1, int32(i)
			work += 2
		}
	}
	f.work += work + 4*count
}
