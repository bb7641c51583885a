package priced

import "example.com/hopnet/solver/internal/heuristic/index"

// A key path is a maximal path of open edges whose inner nodes have degree two and end no demand.
// Its edges are of use only together.

// AppendKeyPath appends the key path through an open edge, that edge first.
func (n *Network) AppendKeyPath(list []int, e int) []int {
	first := len(list)
	list = append(list, e)
	u, v := n.index.Ends(e)
	list, closed := n.appendOnward(list, u, e)
	if !closed {
		list, _ = n.appendOnward(list, v, e)
	}
	n.clock.Spend(4 * (len(list) - first))
	return list
}

// appendOnward appends the edges that follow e beyond node v, and reports whether they lead back to e.
func (n *Network) appendOnward(list []int, v, e int) (_ []int, cycle bool) {
	at := index.Link{To: v, Edge: e}
	for n.isInner(at.To) {
		if at = n.onward(at); at.Edge == e {
			return list, true
		}
		list = append(list, at.Edge)
	}
	return list, false
}

func (n *Network) isInner(v int) bool { return n.Degree[v] == 2 && !n.index.IsEnd[v] }

// onward returns the other edge at the inner node that a link leads to.
func (n *Network) onward(at index.Link) index.Link {
	first := n.index.First[at.To]
	if n.open[first].Edge == at.Edge {
		first++
	}
	return n.open[first]
}

// NeededForDegree reports whether the key path through e ends at a node with no edge to spare.
func (n *Network) NeededForDegree(e int) bool {
	u, v := n.index.Ends(e)
	needed, work := false, 4
	for _, end := range [2]int{u, v} {
		at := index.Link{To: end, Edge: e}
		for n.isInner(at.To) {
			if at, work = n.onward(at), work+4; at.Edge == e {
				break
			}
		}
		if needed = n.Degree[at.To] <= n.index.MinDegree[at.To]; needed {
			break
		}
	}
	n.clock.Spend(work)
	return needed
}
