package pathfind

import (
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
)

// visit says how a side reached a node.
type visit struct {
	stamp, hops int
	back        index.Link
}

// side is the search from one terminal.
type side struct {
	terminal *index.Terminal
	stamp    int     // on the nodes that it has reached
	hops     int     // of the frontier
	nodes    []int   // in the order reached
	expanded int     // nodes[expanded:] is the frontier
	hopsLeft []uint8 // by node: a lower bound on the hops to the other terminal
}

func (s *side) width() int { return len(s.nodes) - s.expanded }

func (s *side) exhausted() bool { return s.width() == 0 }

// freeSearch is a bidirectional breadth-first search over the open edges of price zero.
type freeSearch struct {
	net    *priced.Network
	visits []visit
	sides  [2]side
	stamp  int
	work   int
}

func (b *freeSearch) takeWork() (work int) {
	work, b.work = b.work, 0
	return work
}

func (b *freeSearch) start(s *side, t *index.Terminal, hopsLeft []uint8) {
	b.stamp++
	s.terminal, s.stamp, s.hops, s.expanded, s.hopsLeft, s.nodes = t, b.stamp, 0, 0, hopsLeft, s.nodes[:0]
	for _, v := range t.Nodes {
		b.visits[v] = visit{stamp: b.stamp}
		s.nodes = append(s.nodes, v)
	}
	b.work += 10 + 2*len(t.Nodes)
}

// meet advances the narrower side until the two meet, and then appends the path.
func (b *freeSearch) meet(limit int, path []int) (_ []int, found bool) {
	near, far := &b.sides[0], &b.sides[1]
	for near.hops+far.hops < limit {
		if far.width() < near.width() {
			near, far = far, near
		}
		if near.exhausted() {
			break
		}
		if v, bridge := b.advance(near, far.stamp, limit); v >= 0 {
			return b.appendPath(append(b.appendPath(path, v), bridge.Edge), bridge.To), true
		}
	}
	return path, false
}

// advance moves a side on by one hop, through nodes that can still reach the other terminal within
// limit. If a node with the other stamp is among them, it returns the step there, and otherwise −1.
func (b *freeSearch) advance(s *side, other, limit int) (from int, bridge index.Link) {
	net, visits, hopsLeft, nodes, stamp := b.net, b.visits, s.hopsLeft, s.nodes, s.stamp
	s.hops++
	price, spare, work := net.Price, limit-s.hops, 8
	for _, v := range nodes[s.expanded:] {
		links := net.OpenAt(v)
		work += 4 + 2*len(links)
		for _, a := range links {
			seen := visits[a.To].stamp
			if seen == stamp || int(hopsLeft[a.To]) > spare || price[a.Edge] != 0 {
				continue
			}
			if seen == other {
				b.work += work
				return v, a
			}
			visits[a.To] = visit{stamp, s.hops, index.Link{To: v, Edge: a.Edge}}
			nodes = append(nodes, a.To)
		}
	}
	s.expanded, s.nodes = len(s.nodes), nodes
	b.work += work
	return -1, index.NoLink
}

// appendPath appends the edges from v back to the terminal of the side that reached it.
func (b *freeSearch) appendPath(path []int, v int) []int {
	b.work += 2 * b.visits[v].hops
	for at := &b.visits[v]; at.hops > 0; at = &b.visits[at.back.To] {
		path = append(path, at.back.Edge)
	}
	return path
}

// measure runs one side from v to exhaustion, and fills hops.
func (b *freeSearch) measure(v int, zeros []uint8, hops []float64) {
	s := &b.sides[0]
	b.stamp++
	b.visits[v] = visit{stamp: b.stamp}
	*s = side{stamp: b.stamp, nodes: append(s.nodes[:0], v), hopsLeft: zeros}
	for !s.exhausted() {
		b.advance(s, -1, model.NoLimit)
	}
	for u := range hops {
		hops[u] = inf
	}
	for _, u := range s.nodes {
		hops[u] = float64(b.visits[u].hops)
	}
	b.work += len(hops)/2 + len(s.nodes)
}
