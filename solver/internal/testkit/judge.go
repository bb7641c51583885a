package testkit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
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
		j, price := judge{p, &p.Demands[i]}, p.Demands[i].Penalty
		switch {
		case slices.Contains(d.Skipped, i):
			if !j.d.Optional() {
				err = errors.New("it is skipped but has no penalty")
			}
		case !j.d.Disjoint:
			price, err = j.priceRoute(d.Edges)
		case i >= len(d.Paths):
			err = errors.New("it has no paths")
		default:
			price, err = j.pricePaths(d.Edges, d.Paths[i])
		}
		if err != nil {
			return 0, fmt.Errorf("demand %d: %w", i, err)
		}
		value += price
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

// judge looks at one demand.
type judge struct {
	*model.Problem
	d *model.Demand
}

func (j judge) priceRoute(edges []int) (float64, error) {
	working := j.shortest(edges, j.d.Working)
	if working == nil {
		return 0, errors.New("it has no short path")
	}
	if failed := j.attack(edges, working.edges, nil); failed != nil {
		return 0, fmt.Errorf("it has no short path when %v fail", failed)
	}
	return j.d.Amount * working.length, nil
}

func (j judge) pricePaths(edges []int, paths [][]int) (price float64, err error) {
	if len(paths) != j.d.K {
		return 0, fmt.Errorf("it has %d paths", len(paths))
	}
	var taken []unit
	limit := j.d.Working
	for _, path := range paths {
		found := j.shortest(path, limit)
		if found == nil || len(found.edges) != len(path) || slices.ContainsFunc(path, func(e int) bool { return !slices.Contains(edges, e) }) {
			return 0, fmt.Errorf("edges %v are no short path of the design", path)
		}
		threats := j.threats(path, nil)
		if slices.ContainsFunc(threats, func(u unit) bool { return slices.Contains(taken, u) }) {
			return 0, fmt.Errorf("paths %v are not disjoint", paths)
		}
		taken, limit, price = append(taken, threats...), j.d.Backup, price+j.d.Amount*found.length
	}
	return price, nil
}

// walk is a path from a source.
type walk struct {
	node          int
	edges         []int
	length, delay float64
}

// shortest extends walks hop by hop, keeping those that no earlier one beats in length and delay.
func (j judge) shortest(edges []int, limit route.Limit) (best *walk) {
	var frontier []*walk
	at := make([][]*walk, j.N)
	for _, s := range j.d.Sources {
		at[s] = []*walk{{node: s}}
		frontier = append(frontier, at[s]...)
	}
	for hops := 0; hops < limit.Hops && frontier != nil; hops++ {
		var next []*walk
		for _, from := range frontier {
			for _, e := range edges {
				if j.U[e] != from.node && j.V[e] != from.node {
					continue
				}
				w := &walk{j.U[e] + j.V[e] - from.node, append(slices.Clip(from.edges), e), from.length + j.Length[e], 0}
				if !math.IsInf(limit.Delay, 1) {
					w.delay = from.delay + j.Delay[e]
				}
				beats := func(old *walk) bool { return old.length <= w.length && old.delay <= w.delay }
				if w.delay <= limit.Delay*(1+1e-9) && !slices.ContainsFunc(at[w.node], beats) {
					at[w.node], next = append(at[w.node], w), append(next, w)
				}
			}
		}
		frontier = next
	}
	for _, t := range j.d.Targets {
		for _, w := range at[t] {
			if best == nil || w.length < best.length {
				best = w
			}
		}
	}
	return best
}

// unit is something that may fail.
type unit struct {
	kind  string
	index int
}

func (j judge) unitsOf(e int) []unit {
	units := []unit{{"edge", e}}
	if j.NodesFail {
		units = append(units, unit{"node", j.U[e]}, unit{"node", j.V[e]})
	}
	for k := 0; j.Risks != nil && k < len(j.Risks[e]); k++ {
		units = append(units, unit{"group", j.Risks[e][k]})
	}
	return units
}

// threats lists the units of a path that the demand must survive on top of the failed ones.
func (j judge) threats(path []int, failed []unit) (threats []unit) {
	for _, e := range path {
		for _, u := range j.unitsOf(e) {
			standing := func(v int) bool { return u != unit{"node", v} && !slices.Contains(failed, unit{"node", v}) }
			if slices.ContainsFunc(j.d.Sources, standing) && slices.ContainsFunc(j.d.Targets, standing) && !slices.Contains(threats, u) {
				threats = append(threats, u)
			}
		}
	}
	return threats
}

// attack returns fewer than K units, the failed ones among them, whose loss leaves no backup path,
// or nil. The path survives the failed ones.
func (j judge) attack(edges, path []int, failed []unit) []unit {
	if len(failed) == j.d.K-1 {
		return nil
	}
	for _, u := range j.threats(path, failed) {
		more := append(slices.Clip(failed), u)
		left := slices.DeleteFunc(slices.Clone(edges), func(e int) bool { return slices.Contains(j.unitsOf(e), u) })
		backup := j.shortest(left, j.d.Backup)
		if backup == nil {
			return more
		}
		if breaking := j.attack(left, backup.edges, more); breaking != nil {
			return breaking
		}
	}
	return nil
}
