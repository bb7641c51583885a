package improve

import "math"

// label is a path from the start of a search, as its last step.
type label struct {
	cost               float64
	node, parent, edge int32
}

// visit is a node's state in the breadth-first search over free edges.
type visit struct {
	stamp, hops int32
	back        link
}

// finder is the scratch space of the path searches.
type finder struct {
	stamp  int32
	visits []visit
	goal   []int32 // per node, the stamp of the last search that it could end
	fifo   []int32

	labels []label
	least  []float64 // per node, the cost of its best label; +Inf between searches
	newest []int32   // per node, that label

	trail []int32 // the edges of the path last found, in no particular order
}

func newFinder(w *world) finder {
	f := finder{
		visits: make([]visit, w.n), goal: make([]int32, w.n), fifo: make([]int32, w.n),
		least: make([]float64, w.n), newest: make([]int32, w.n),
	}
	for v := range f.least {
		f.least[v] = inf
	}
	return f
}

func (f *finder) nextStamp() int32 {
	if f.stamp == math.MaxInt32 {
		f.stamp = 0
		clear(f.visits)
		clear(f.goal)
	}
	f.stamp++
	return f.stamp
}

// findPath looks for the path of at most hops edges between d's ends that minimises price plus amount
// times length, and leaves it in trail. It fails if that costs more than limit. Unless shop is set it
// keeps to open edges, and with no amount to free ones.
func (s *plan) findPath(d *demand, hops int, amount, limit float64, shop bool) (cost float64, ok bool) {
	s.trail = s.trail[:0]
	from, to := d.from, d.to
	if amount > 0 {
		s.seed(to)
		return s.cheapest(from, to, hops, amount, limit, shop)
	}
	// The costly search starts from the end with less built around it, and the cheap one from the other.
	if (s.degree[from.nodes[0]] > s.degree[to.nodes[0]]) == shop {
		from, to = to, from
	}
	if v := s.flood(to, from, hops); v >= 0 {
		s.followFlood(v)
		return 0, true
	}
	if !shop {
		return 0, false
	}
	return s.cheapest(from, to, hops, 0, limit, true)
}

// seed starts a flood at t.
func (s *plan) seed(t *terminal) {
	stamp := s.nextStamp()
	for i, v := range t.nodes {
		s.visits[v] = visit{stamp: stamp}
		s.fifo[i] = v
	}
	s.work += 12 + 2*len(t.nodes)
}

// flood searches breadth first from start over free edges, through nodes that can still reach goal
// within the hop limit. It returns the first node of goal that it meets, or −1.
func (s *plan) flood(start, goal *terminal, limit int) int32 {
	left := s.hopsTo(goal, limit)
	s.seed(start)
	stamp, visits, fifo, price, isGoal := s.stamp, s.visits, s.fifo, s.price, s.goal
	for _, v := range goal.nodes {
		isGoal[v] = stamp
	}
	size, work := len(start.nodes), 0
	for i := 0; i < size; i++ {
		v := fifo[i]
		hops := visits[v].hops + 1
		room := limit - int(hops)
		if room < 0 {
			break
		}
		links := s.openAt(v)
		work += 4 + 2*len(links)
		for _, a := range links {
			if int(left[a.to]) > room || visits[a.to].stamp == stamp || price[a.edge] != 0 {
				continue
			}
			visits[a.to] = visit{stamp, hops, link{v, a.edge}}
			if isGoal[a.to] == stamp {
				s.work += work
				return a.to
			}
			fifo[size] = a.to
			size++
		}
	}
	s.work += work
	return -1
}

// followFlood adds to trail the free path from v to the start of the last flood.
func (s *plan) followFlood(v int32) {
	for ; s.visits[v].hops > 0; v = s.visits[v].back.to {
		s.trail = append(s.trail, s.visits[v].back.edge)
	}
}

// cheapest is Bellman-Ford by layers of hops, from one end until it meets the last flood from the
// other. A label is kept only if it beats the labels of its node with fewer hops and can still arrive
// in time and below the best cost so far.
func (s *plan) cheapest(from, to *terminal, limit int, amount, bound float64, shop bool) (float64, bool) {
	left, ahead := s.hopsTo(to, limit), s.zeroLength
	if amount > 0 {
		ahead = s.lengthTo(to)
	}
	least, newest, price, length, visits := s.least, s.newest, s.price, s.p.Length, s.visits
	labels := s.labels[:0]
	for _, v := range from.nodes {
		least[v], newest[v] = 0, int32(len(labels))
		labels = append(labels, label{node: v, parent: -1})
	}
	var best label
	found, work := false, 20
	bound = bound*(1+tolerance) + math.SmallestNonzeroFloat64
	for lo, room := 0, limit-1; lo < len(labels) && room >= 0; room-- {
		hi := len(labels)
		for i := lo; i < hi; i++ {
			v, base := labels[i].node, labels[i].cost
			slack := bound - base - amount*ahead[v]
			if !(slack > 0) {
				continue
			}
			links := s.openAt(v)
			var sale []pricedLink
			if shop {
				sale = s.onSale(v)
			}
			j := 0
			for ; ; j++ {
				var a link
				if j < len(links) {
					a = links[j]
				} else if k := j - len(links); k < len(sale) && sale[k].cost < slack {
					a = sale[k].link
				} else {
					break
				}
				if int(left[a.to]) > room {
					continue
				}
				cost := base + price[a.edge] + amount*length[a.edge]
				if cost >= least[a.to] || !(cost+amount*ahead[a.to] < bound) {
					continue
				}
				work += 6
				next := label{cost, a.to, int32(i), a.edge}
				if visits[a.to].stamp == s.stamp && int(visits[a.to].hops) <= room {
					best, found, bound = next, true, cost
					slack = bound - base - amount*ahead[v]
					continue
				}
				if least[a.to] < inf && int(newest[a.to]) >= hi {
					labels[newest[a.to]] = next
				} else {
					newest[a.to] = int32(len(labels))
					labels = append(labels, next)
				}
				least[a.to] = cost
			}
			work += 6 + 2*j
		}
		lo = hi
	}
	for i := range labels {
		least[labels[i].node] = inf
	}
	s.labels = labels
	s.work += work + len(labels)
	if !found {
		return 0, false
	}
	s.followFlood(best.node)
	for at := best; at.parent >= 0; at = labels[at.parent] {
		s.trail = append(s.trail, at.edge)
	}
	return best.cost, true
}
