package heuristic

import "math"

// visit is a node's state in the breadth-first search over free edges.
type visit struct {
	stamp, hops int32
	back        link
}

// wave is a breadth-first search over free edges from one end of a demand.
type wave struct {
	start  *terminal
	stamp  int32
	hops   int     // of the frontier
	nodes  []int32 // in the order reached
	behind int     // nodes[behind:] is the frontier
	left   []uint8 // a lower bound on the hops to the other end
}

func (w *wave) width() int { return len(w.nodes) - w.behind }

// finder is the scratch space of the path searches.
type finder struct {
	stamp  int32
	visits []visit
	waves  [2]wave
	goal   []int32 // per node, a stamp that marks it for the caller

	labels    []label
	least     []float64 // per node, the cost of its best label; +Inf between searches
	leastHops []int32   // per node, the hops of that label
	done      []int32   // per node, 1 + the fewest hops it was expanded with; 0 between searches

	trail []int32 // the edges of the path last found, in no particular order
}

func newFinder(w *world) finder {
	f := finder{
		visits: make([]visit, w.n), goal: make([]int32, w.n),
		least: make([]float64, w.n), leastHops: make([]int32, w.n), done: make([]int32, w.n),
	}
	for v := range f.least {
		f.least[v] = inf
	}
	return f
}

// nextStamp returns a stamp that no node bears, and leaves the one after it unused too.
func (f *finder) nextStamp() int32 {
	if f.stamp > math.MaxInt32-4 {
		f.stamp = 0
		clear(f.visits)
		clear(f.goal)
	}
	f.stamp += 2
	return f.stamp
}

// findPath looks for the path of at most hops edges between d's ends that minimises price plus amount
// times length, and leaves it in trail. It fails if that costs more than limit. Unless shop is set it
// keeps to open edges, and with no amount to free ones.
func (s *board) findPath(d *demand, hops int, amount, limit float64, shop bool) (cost float64, ok bool) {
	s.trail = s.trail[:0]
	near, far, stamp := &s.waves[0], &s.waves[1], s.nextStamp()
	s.launch(far, d.to, stamp, s.hopsTo(d.from, hops))
	if amount > 0 {
		return s.cheapest(d.from, far, hops, amount, limit, shop)
	}
	s.launch(near, d.from, stamp+1, s.hopsTo(d.to, hops))
	for near.hops+far.hops < hops {
		if far.width() < near.width() {
			near, far = far, near
		}
		if near.width() == 0 {
			break
		}
		if s.advance(near, far.stamp, hops) {
			return 0, true
		}
	}
	if !shop {
		return 0, false
	}
	// The costly search starts from the end with less around it; the other wave is its target.
	if len(far.nodes) < len(near.nodes) && near.width() > 0 {
		near, far = far, near
	}
	return s.cheapest(near.start, far, hops, 0, limit, true)
}

func (s *board) launch(w *wave, start *terminal, stamp int32, left []uint8) {
	w.start, w.stamp, w.hops, w.behind, w.left, w.nodes = start, stamp, 0, 0, left, w.nodes[:0]
	for _, v := range start.nodes {
		s.visits[v] = visit{stamp: stamp}
		w.nodes = append(w.nodes, v)
	}
	s.work += 10 + 2*len(start.nodes)
}

// advance moves a wave on by one hop, through nodes that can still reach the other end within limit.
// If it meets a node with the other stamp, it leaves the path in trail and reports true.
func (s *board) advance(w *wave, other int32, limit int) bool {
	visits, price, left, nodes, stamp := s.visits, s.price, w.left, w.nodes, w.stamp
	w.hops++
	room, work := limit-w.hops, 8
	for _, v := range nodes[w.behind:] {
		links := s.openAt(v)
		work += 4 + 2*len(links)
		for _, a := range links {
			seen := visits[a.to].stamp
			if seen == stamp || int(left[a.to]) > room || price[a.edge] != 0 {
				continue
			}
			if seen == other {
				s.work += work
				s.follow(v)
				s.trail = append(s.trail, a.edge)
				s.follow(a.to)
				return true
			}
			visits[a.to] = visit{stamp, int32(w.hops), link{v, a.edge}}
			nodes = append(nodes, a.to)
		}
	}
	w.behind, w.nodes = len(w.nodes), nodes
	s.work += work
	return false
}

// follow adds to trail the free path from v back to the start of the wave that reached it.
func (s *board) follow(v int32) {
	for ; s.visits[v].hops > 0; v = s.visits[v].back.to {
		s.trail = append(s.trail, s.visits[v].back.edge)
		s.work += 2
	}
}
