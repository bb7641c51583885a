package exchange

import (
	"slices"

	"example.com/hopnet/solver/internal/heuristic/priced"
)

// trial is a set of changes to the open edges.
type trial struct {
	net *priced.Network

	added, removed []int
	// The trees have been told of added[:toldAdded] and removed[:toldRemoved].
	toldAdded, toldRemoved int
	keyPath                []int
}

func (t *trial) clear() {
	t.added, t.removed, t.toldAdded, t.toldRemoved = t.added[:0], t.removed[:0], 0, 0
}

func (t *trial) isEmpty() bool { return len(t.added)+len(t.removed) == 0 }

// removeKeyPath closes the key path through e, if e is open.
func (t *trial) removeKeyPath(e int) {
	if !t.net.IsOpen[e] {
		return
	}
	t.keyPath = t.net.AppendKeyPath(t.keyPath[:0], e)
	for _, f := range t.keyPath {
		t.net.Close(f)
		t.removed, t.added = record(f, t.removed, t.added, t.toldAdded)
	}
}

// add opens edges.
func (t *trial) add(edges []int) {
	for _, e := range edges {
		if !t.net.IsOpen[e] {
			t.net.Open(e, 0)
			t.added, t.removed = record(e, t.added, t.removed, t.toldRemoved)
		}
	}
}

// record appends an edge to a list, unless that cancels an opposite change not yet told.
func record(e int, list, opposite []int, told int) (_, _ []int) {
	if i := slices.Index(opposite[told:], e); i >= 0 {
		return list, slices.Delete(opposite, told+i, told+i+1)
	}
	return append(list, e), opposite
}

// tell brings the trees up to date.
func (t *trial) tell(trees *dynamicTrees) {
	trees.update(t.removed[t.toldRemoved:], t.added[t.toldAdded:])
	t.toldAdded, t.toldRemoved = len(t.added), len(t.removed)
}

// undo reopens a design's edges, and closes those that the trial added.
func (t *trial) undo(design []int) {
	for _, e := range t.added {
		if t.net.IsOpen[e] {
			t.net.Close(e)
		}
	}
	for _, e := range design {
		if !t.net.IsOpen[e] {
			t.net.Open(e, 0)
		}
	}
}
