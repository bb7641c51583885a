package testkit

import (
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
)

// Judge recomputes the objective of a solver's design, leaving out p.Offset and ignoring d.Value.
// It returns an error where the indices are not ascending or a requirement is broken.
func Judge(p *model.Problem, d model.Design) (value float64, err error) {
	if !ascending(d.Edges, p.M()) || !ascending(d.Skipped, len(p.Demands)) {
		return 0, fmt.Errorf("edges %v and skipped %v are not both ascending indices", d.Edges, d.Skipped)
	}
	for _, e := range d.Edges {
		value += p.Cost[e]
	}
	for i := range p.Demands {
		demand := &p.Demands[i]
		if slices.Contains(d.Skipped, i) {
			if !demand.Optional() {
				return 0, fmt.Errorf("demand %d is skipped but has no penalty", i)
			}
			value += demand.Penalty
			continue
		}
		route := shortest(p, d.Edges, demand, demand.Hops)
		if route == nil {
			return 0, fmt.Errorf("demand %d has no short path", i)
		}
		if failed := attack(p, d.Edges, demand, route, demand.K-1); failed != nil {
			return 0, fmt.Errorf("demand %d has no short path when edges %v fail", i, failed)
		}
		value += demand.Amount * route.length
	}
	return value, nil
}

func ascending(list []int, size int) bool {
	last := -1
	for _, v := range list {
		if v <= last {
			return false
		}
		last = v
	}
	return last < size
}

// walk is a path as a linked list from its end. The empty path has no rest.
type walk struct {
	edge   int
	length float64
	rest   *walk
}

// shortest runs Bellman–Ford for the given number of rounds.
func shortest(p *model.Problem, edges []int, d *model.Demand, hops int) (best *walk) {
	at := make([]*walk, p.N)
	for _, s := range d.Sources {
		at[s] = &walk{}
	}
	for round, changed := 0, true; round < hops && changed; round++ {
		before := slices.Clone(at)
		changed = false
		for _, e := range edges {
			for _, ends := range [2][2]int{{p.U[e], p.V[e]}, {p.V[e], p.U[e]}} {
				if from := before[ends[0]]; from != nil && from.length+p.Length[e] < lengthOf(at[ends[1]]) {
					at[ends[1]], changed = &walk{e, from.length + p.Length[e], from}, true
				}
			}
		}
	}
	for _, t := range d.Targets {
		if lengthOf(at[t]) < lengthOf(best) {
			best = at[t]
		}
	}
	return best
}

func lengthOf(w *walk) float64 {
	if w == nil {
		return math.Inf(1)
	}
	return w.length
}

// attack returns at most spare edges whose loss leaves d no backup path, or nil.
func attack(p *model.Problem, edges []int, d *model.Demand, route *walk, spare int) []int {
	for w := route; spare > 0 && w.rest != nil; w = w.rest {
		left := slices.DeleteFunc(slices.Clone(edges), func(e int) bool { return e == w.edge })
		backup := shortest(p, left, d, d.BackupHops)
		if backup == nil {
			return []int{w.edge}
		}
		if failed := attack(p, left, d, backup, spare-1); failed != nil {
			return append(failed, w.edge)
		}
	}
	return nil
}
