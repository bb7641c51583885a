package failure

import "example.com/hopnet/solver/internal/budget"

// Examiner looks at one demand under one set of failures after another.
type Examiner interface {
	// SetDown tells that an edge has gone down, or is up again.
	SetDown(edge int, down bool)
	// Examine looks at the failures now in force, to which spare more may be added. It returns the
	// edges of a witness, such as a path, that serves the demand under every larger set that misses
	// it; none where larger sets are of no interest. It returns goOn false to end the enumeration.
	Examine(spare int) (witness []int, goOn bool)
}

// Enumerator visits the failure sets that matter to a demand. A further failure matters only if it
// hits the current witness, so the enumeration branches on the witness's units. Each branch covers
// its unit for the later ones, so no set is met twice. That takes O(|witness|^depth) visits.
//
// A demand is excused from a set that takes all its sources or all its targets, and such sets are
// left out. So are those with an edge whose loss some larger unit always includes.
type Enumerator struct {
	*Units
	clock *budget.Clock

	// The demand.
	ends     [2][]int
	side     []int8 // by node: 0, or 1 + its index in ends
	standing [2]int // by side: the nodes that have not failed

	failed  []int
	down    []int32 // by edge: the units that hold it down
	covered []bool  // by unit: it has failed, or an earlier branch has dealt with every set that adds it
	listed  []bool  // by unit: scratch space of AppendThreats
	stack   []int   // the units that each level branches on
	edges   []int
}

// NewEnumerator returns an Enumerator that charges its work to clock.
func NewEnumerator(u *Units, clock *budget.Clock) *Enumerator {
	return &Enumerator{
		Units: u, clock: clock, side: make([]int8, u.g.N), down: make([]int32, u.g.M()),
		covered: make([]bool, u.Len()), listed: make([]bool, u.Len()),
	}
}

// SetDemand names the ends of the demand that later calls are about.
func (en *Enumerator) SetDemand(sources, targets []int) {
	if !en.nodesFail {
		return
	}
	for _, nodes := range en.ends {
		for _, v := range nodes {
			en.side[v] = 0
		}
	}
	en.ends = [2][]int{sources, targets}
	for side, nodes := range en.ends {
		en.standing[side] = len(nodes)
		for _, v := range nodes {
			en.side[v] = int8(side + 1)
		}
	}
}

// Enumerate has x examine the empty set, and then the sets of up to depth failures that hit its
// witnesses. It reports whether it got to the end, rather than being ended by x or the clock.
func (en *Enumerator) Enumerate(depth int, x Examiner) (complete bool) {
	witness, goOn := x.Examine(depth)
	if depth == 0 || !goOn {
		return goOn
	}
	first := len(en.stack)
	en.stack = en.AppendThreats(en.stack, witness)
	end := len(en.stack)
	for i := first; i < end && goOn; i++ {
		unit := en.stack[i]
		en.fail(unit, 1, x)
		en.failed, en.covered[unit] = append(en.failed, unit), true
		goOn = !en.clock.Expired() && en.Enumerate(depth-1, x)
		en.failed = en.failed[:len(en.failed)-1]
		en.fail(unit, -1, x)
	}
	for _, unit := range en.stack[first:end] {
		en.covered[unit] = false
	}
	en.stack = en.stack[:first]
	return goOn
}

// fail takes a unit down with change 1, or restores it with change −1.
func (en *Enumerator) fail(unit int, change int32, x Examiner) {
	if kind, v := en.Identify(unit); kind == Node && en.side[v] != 0 {
		en.standing[en.side[v]-1] -= int(change)
	}
	en.edges = en.AppendEdges(en.edges[:0], unit)
	for _, e := range en.edges {
		was := en.down[e] > 0
		if en.down[e] += change; was != (en.down[e] > 0) {
			x.SetDown(e, !was)
		}
	}
	en.clock.Spend(4 * len(en.edges))
}

// Failed returns the units that are down. The slice is valid until Examine returns.
func (en *Enumerator) Failed() []int { return en.failed }

// IsDown reports whether a failed unit holds an edge down.
func (en *Enumerator) IsDown(edge int) bool { return en.down[edge] > 0 }

// AppendThreats appends, once each, the units that the enumeration may still add to the failures
// and that hit one of the edges. Witnesses that share no threat take one failure each to break.
// With nothing failed, paths that share no threat are disjoint in the sense of the model.
func (en *Enumerator) AppendThreats(list, edges []int) []int {
	first := len(list)
	add := func(unit int) {
		if !en.covered[unit] && !en.listed[unit] {
			en.listed[unit], list = true, append(list, unit)
		}
	}
	for _, e := range edges {
		included := false // in a unit whose failure never excuses the demand
		if en.nodesFail {
			for _, v := range [2]int{en.g.U[e], en.g.V[e]} {
				if side := en.side[v]; side == 0 || en.standing[side-1] > 1 {
					add(en.OfNode(v))
					included = included || side == 0
				}
			}
		}
		if en.groupsOf != nil {
			for _, group := range en.groupsOf[e] {
				add(en.g.M() + en.g.N + group)
				included = true
			}
		}
		if !included {
			add(e)
		}
	}
	for _, unit := range list[first:] {
		en.listed[unit] = false
	}
	en.clock.Spend(2 * len(edges))
	return list
}

// Excuses reports whether a set of units takes all the demand's sources or all its targets.
func (en *Enumerator) Excuses(units []int) bool {
	var lost [2]int
	for _, unit := range units {
		if kind, v := en.Identify(unit); kind == Node && en.side[v] != 0 {
			lost[en.side[v]-1]++
		}
	}
	return en.nodesFail && (lost[0] == len(en.ends[0]) || lost[1] == len(en.ends[1]))
}
