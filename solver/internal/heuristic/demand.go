package heuristic

import (
	"cmp"
	"encoding/binary"
	"slices"

	"example.com/hopnet/solver/internal/graph"
)

// terminal is one end of a demand. Demands that share an end share its tables, which are filled on
// first use with distances in the whole graph.
type terminal struct {
	id     int
	nodes  []int32
	hops   []uint8 // saturates at 255
	length []float64
}

// demand is a model.Demand in the form the searches read.
type demand struct {
	from, to         *terminal
	hops, backupHops int // the number of nodes stands for no limit
	k                int
	amount, penalty  float64
	origin           int // its index in the problem
}

// readDemands fills demands, merging those that must be served and differ only in amount.
func (w *world) readDemands() {
	type terms struct{ low, high, hops, backupHops, k int }
	twins := map[terms]int{}
	intern := w.interner()
	hasLength := slices.ContainsFunc(w.p.Length, func(l float64) bool { return l > 0 })
	w.isEnd, w.need = make([]bool, w.n), make([]int32, w.n)
	w.demands = make([]demand, 0, len(w.p.Demands))
	for i := range w.p.Demands {
		src := &w.p.Demands[i]
		d := demand{
			from: intern(src.Sources), to: intern(src.Targets), k: src.K, penalty: src.Penalty,
			hops: w.hopLimit(src.Working.Hops), backupHops: w.hopLimit(src.Backup.Hops), origin: i,
		}
		if hasLength {
			d.amount = src.Amount
		}
		w.routed = w.routed || d.amount > 0
		w.prizes = w.prizes || src.Optional()
		w.faults = w.faults || d.k > 1
		if !src.Optional() {
			key := terms{min(d.from.id, d.to.id), max(d.from.id, d.to.id), d.hops, d.backupHops, d.k}
			if twin, ok := twins[key]; ok {
				w.demands[twin].amount += d.amount
				continue
			}
			twins[key] = len(w.demands)
			for _, t := range [2]*terminal{d.from, d.to} {
				if v := t.nodes[0]; len(t.nodes) == 1 {
					w.need[v] = max(w.need[v], int32(d.k))
				}
			}
		}
		w.demands = append(w.demands, d)
	}
	w.dropImplied()
	w.work += 100 * len(w.p.Demands)
}

// interner returns a function that gives equal lists of nodes the same terminal.
func (w *world) interner() func(nodes []int) *terminal {
	known := map[string]*terminal{}
	var key []byte
	return func(nodes []int) *terminal {
		key = key[:0]
		for _, v := range nodes {
			key = binary.AppendUvarint(key, uint64(v))
		}
		t := known[string(key)]
		if t == nil {
			t = &terminal{id: len(known)}
			for _, v := range nodes {
				w.isEnd[v] = true
				t.nodes = append(t.nodes, int32(v))
			}
			known[string(key)] = t
		}
		return t
	}
}

// hopLimit maps every limit that no simple path exceeds to n.
func (w *world) hopLimit(hops int) int {
	if hops >= w.n-1 {
		return w.n
	}
	return hops
}

// dropImplied removes demands that others imply. Without hop limits k-edge-connectivity is transitive,
// so of such pairs a spanning forest with the largest k is enough: all pairs shrink to n − 1.
func (w *world) dropImplied() {
	var plain []int
	for i, d := range w.demands {
		if d.hops == w.n && d.amount == 0 && d.penalty == inf && len(d.from.nodes)+len(d.to.nodes) == 2 {
			plain = append(plain, i)
		}
	}
	slices.SortStableFunc(plain, func(a, b int) int { return cmp.Compare(w.demands[b].k, w.demands[a].k) })
	components := graph.NewComponents(w.n)
	for _, i := range plain {
		if d := &w.demands[i]; !components.Join(int(d.from.nodes[0]), int(d.to.nodes[0])) {
			d.k = 0
		}
	}
	w.demands = slices.DeleteFunc(w.demands, func(d demand) bool { return d.k == 0 })
}
