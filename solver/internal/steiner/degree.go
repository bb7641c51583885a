package steiner

// incidence counts a node's edges, and keeps the xor of their numbers: the edge itself at a leaf, and
// either edge given the other at a node of degree 2.
type incidence struct{ degree, xor int }

func (i *incidence) change(e, by int) { i.degree, i.xor = i.degree+by, i.xor^e }

func (edge *draftEdge) other(v int) int { return edge.u ^ edge.v ^ v }

// applyDegreeTests needs edges that join leaders and are not deleted. It may leave loops and parallels.
func (d *draft) applyDegreeTests() {
	at := make([]incidence, len(d.terminal))
	for e, edge := range d.edges {
		at[edge.u].change(e, 1)
		at[edge.v].change(e, 1)
	}
	if d.peelLeaves(at) > 1 {
		d.bypassPathNodes(at)
	} else {
		d.edges = nil
	}
}

// peelLeaves removes each leaf, and pays for its edge if it is a terminal. It returns how many terminals
// are left, and stops at one.
func (d *draft) peelLeaves(at []incidence) (terminals int) {
	for _, terminal := range d.terminal {
		if terminal {
			terminals++
		}
	}
	for start := range at {
		for v := start; at[v].degree == 1 && terminals > 1; {
			e := at[v].xor
			edge := &d.edges[e]
			next := edge.other(v)
			if edge.deleted = true; d.terminal[v] {
				if d.terminal[next] {
					terminals--
				}
				d.terminal[v], d.terminal[next] = false, true
				d.fixed, d.fixedCost = union(d.fixed, edge.origin), d.fixedCost+edge.cost
			}
			at[v].change(e, -1)
			at[next].change(e, -1)
			v = next
		}
	}
	return terminals
}

// bypassPathNodes makes one edge of the two at each Steiner node of degree 2.
func (d *draft) bypassPathNodes(at []incidence) {
	some := make([]int, len(at)) // by node: one of its edges
	for e, edge := range d.edges {
		if !edge.deleted {
			some[edge.u], some[edge.v] = e, e
		}
	}
	for v := range at {
		if at[v].degree != 2 || d.terminal[v] || at[v].xor == 0 {
			continue
		}
		e, f := some[v], some[v]^at[v].xor
		kept, gone := &d.edges[e], &d.edges[f]
		far := gone.other(v)
		*kept = draftEdge{u: kept.other(v), v: far, cost: kept.cost + gone.cost, origin: union(kept.origin, gone.origin)}
		gone.deleted, some[far] = true, e
		at[far].change(e^f, 0)
	}
}
