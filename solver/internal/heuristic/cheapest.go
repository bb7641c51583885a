package heuristic

import "math"

// label is a path from the start of a search, as its last step.
type label struct {
	cost                     float64
	node, parent, edge, hops int32
}

// cheapest is A* from one end until it meets the wave from the other, within the hop limit.
// A node is expanded again only by a label with fewer hops. Its closed edges wait in the heap as one
// entry, keyed by the cheapest of them, and mostly are never looked at.
func (s *board) cheapest(from *terminal, goal *wave, limit int, amount, bound float64, shop bool) (float64, bool) {
	to, stamp := goal.start, goal.stamp
	left, ahead := s.hopsTo(to, limit), s.zeroLength
	if amount > 0 {
		ahead = s.lengthTo(to)
	}
	step := int32(1)
	if limit >= s.n {
		step = 0
	}
	least, leastHops, price, length, visits, done := s.least, s.leastHops, s.price, s.p.Length, s.visits, s.done
	labels, h := s.labels[:0], s.heap[:0]
	for _, v := range from.nodes {
		least[v], leastHops[v] = 0, 0
		h = h.push(amount*ahead[v], int32(len(labels)))
		labels = append(labels, label{node: v, parent: -1})
	}
	var best label
	found, work := false, 20
	bound = bound*(1+tolerance) + math.SmallestNonzeroFloat64
	for len(h) > 0 && h[0].key < bound {
		key, i := h[0].key, h[0].item
		h = h.pop()
		work += heapWork
		var links []link
		var sale []pricedLink
		if i < 0 {
			i = ^i
			sale = s.onSale(labels[i].node)
		} else {
			v := labels[i].node
			if done[v] != 0 && done[v] <= labels[i].hops+1 {
				continue
			}
			done[v], links = labels[i].hops+1, s.openAt(v)
			if shop {
				for _, a := range s.onSale(v) {
					if work++; !s.isOpen[a.edge] {
						if key+a.cost < bound {
							h = h.push(key+a.cost, ^i)
						}
						break
					}
				}
			}
		}
		base, hops := labels[i].cost, labels[i].hops+step
		room := limit - int(hops)
		for j := range len(links) + len(sale) {
			var a link
			if j < len(links) {
				a = links[j]
			} else if a = sale[j].link; base+sale[j].cost >= bound {
				break
			}
			work += 3
			if int(left[a.to]) > room {
				continue
			}
			cost := base + price[a.edge] + amount*length[a.edge]
			total := cost + amount*ahead[a.to]
			if !(total < bound) || (cost >= least[a.to] && hops >= leastHops[a.to]) {
				continue
			}
			next := label{cost, a.to, i, a.edge, hops}
			if visits[a.to].stamp == stamp && int(visits[a.to].hops) <= room {
				best, found, bound = next, true, cost
				continue
			}
			if cost <= least[a.to] {
				least[a.to], leastHops[a.to] = cost, hops
			}
			h = h.push(total, int32(len(labels)))
			labels = append(labels, next)
			work += 8
		}
	}
	for i := range labels {
		least[labels[i].node], done[labels[i].node] = inf, 0
	}
	s.labels, s.heap = labels, h
	s.work += work + len(labels)
	if !found {
		return 0, false
	}
	s.follow(best.node)
	for at := best; at.parent >= 0; at = labels[at.parent] {
		s.trail = append(s.trail, at.edge)
	}
	return best.cost, true
}
