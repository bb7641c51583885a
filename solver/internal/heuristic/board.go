package heuristic

import "slices"

// board is the network as path searches see it: a price on each edge. An edge is closed, and on sale at
// its cost, or open at any price: zero if it is bought, +Inf if it is barred. Open edges are few and
// have their own adjacency lists.
type board struct {
	*world
	price  []float64
	isOpen []bool
	open   []link // open[first[v]:][:degree[v]] are the open edges at v
	degree []int32
	loose  []int32 // edges that may have to be closed again
	taboo  int32   // a closed edge that cannot be had at all, or −1
	finder
}

func newBoard(w *world) board {
	return board{
		world: w, taboo: -1, price: slices.Clone(w.p.Cost), isOpen: make([]bool, w.m),
		open: make([]link, 2*w.m), degree: make([]int32, w.n), finder: newFinder(w),
	}
}

func (s *board) openAt(v int32) []link { return s.open[s.first[v] : s.first[v]+s.degree[v]] }

// forbid makes a closed edge, or −1, the taboo in place of the last one.
func (s *board) forbid(e int32) {
	if s.taboo >= 0 {
		s.price[s.taboo] = s.p.Cost[s.taboo]
	}
	if s.taboo = e; e >= 0 {
		s.price[e] = inf
	}
}

// offer opens an edge at a price, unless it is taboo.
func (s *board) offer(e int32, price float64) {
	if e == s.taboo {
		return
	}
	s.price[e] = price
	if s.isOpen[e] {
		return
	}
	s.isOpen[e] = true
	s.loose = append(s.loose, e)
	u, v := s.ends(e)
	s.open[s.first[u]+s.degree[u]] = link{v, e}
	s.open[s.first[v]+s.degree[v]] = link{u, e}
	s.degree[u]++
	s.degree[v]++
	s.work += 10
}

// close puts an open edge back on sale.
func (s *board) close(e int32) {
	s.isOpen[e], s.price[e] = false, s.p.Cost[e]
	u, v := s.ends(e)
	for _, at := range [2]int32{u, v} {
		links, i := s.openAt(at), 0
		for links[i].edge != e {
			i++
		}
		links[i] = links[len(links)-1]
		s.degree[at]--
		s.work += 10 + i
	}
}

// wander returns an open edge a few random steps from v, or one of fallback if v has none.
func (s *board) wander(v int32, steps int, fallback []int32) int32 {
	if s.degree[v] == 0 {
		return s.rng.pick(fallback)
	}
	var a link
	for range steps {
		a = s.openAt(v)[s.rng.below(int(s.degree[v]))]
		v = a.to
	}
	s.work += 6 * steps
	return a.edge
}

// appendChain appends the key path through e: the open edges that follow it on either side across
// nodes of degree two where no demand ends. They are of use only together.
func (s *board) appendChain(list []int32, e int32) []int32 {
	list = append(list, e)
	u, v := s.ends(e)
	for _, node := range [2]int32{u, v} {
		for at := e; ; {
			a, ok := s.onward(node, at)
			if !ok {
				break
			}
			if a.edge == e {
				return list
			}
			at, node = a.edge, a.to
			list = append(list, at)
			s.work += 4
		}
	}
	return list
}

// onward returns the edge that continues a key path that came to node by edge at, if any.
func (s *board) onward(node, at int32) (link, bool) {
	if s.degree[node] != 2 || s.isEnd[node] {
		return noLink, false
	}
	if a := s.open[s.first[node]]; a.edge != at {
		return a, true
	}
	return s.open[s.first[node]+1], true
}

// appendEar appends the closed edges of a short random walk from v that stops on reaching the open
// edges again, and returns where it stopped.
func (s *board) appendEar(list []int32, v int32) ([]int32, int32) {
	previous := int32(-1)
	for range 4 {
		a, ok := s.cheapAt(v)
		s.work += 8
		if !ok || a.to == previous {
			continue
		}
		previous, v = v, a.to
		if !s.isOpen[a.edge] {
			list = append(list, a.edge)
			if s.degree[v] > 0 {
				break
			}
		}
	}
	return list, v
}
