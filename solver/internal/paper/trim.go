package paper

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/network"
)

// maxTraceBytes bounds a trace's JSON, as estimated by stepBytes.
const maxTraceBytes = 1 << 20

func (rec *recorder) finish() *network.Trace {
	steps := trim(rec.steps, maxTraceBytes)
	return &network.Trace{Version: network.FormatVersion, Steps: steps, Omitted: rec.omitted + len(rec.steps) - len(steps)}
}

// trim keeps the last step and then the most telling ones, earliest first, that fit in limit bytes.
// What a removed step bought or dropped passes to the next one kept.
func trim(steps []network.Step, limit int) []network.Step {
	kept := []network.Step{}
	if len(steps) == 0 {
		return kept
	}
	last := len(steps) - 1
	order := make([]int, last)
	limit -= stepBytes(&steps[last])
	for i := range order {
		order[i] = i
		limit -= changeBytes(&steps[i]) // paid whether or not the step stays
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rank(&steps[a]), rank(&steps[b])) })
	keep := make([]bool, len(steps))
	keep[last] = true
	for _, i := range order {
		if limit -= stepBytes(&steps[i]) - changeBytes(&steps[i]); limit < 0 {
			break
		}
		keep[i] = true
	}

	var bought, dropped []int
	for i, step := range steps {
		bought, dropped =
			ascending(append(difference(bought, step.Dropped), difference(step.Bought, dropped)...)),
			ascending(append(difference(dropped, step.Bought), difference(step.Dropped, bought)...))
		if keep[i] {
			step.Bought, step.Dropped, bought, dropped = bought, dropped, nil, nil
			kept = append(kept, step)
		}
	}
	return kept
}

// rank is low for the steps that a replay needs most: the outline, then one tree of each rounding.
func rank(s *network.Step) int {
	switch {
	case s.Kind == network.StepLPRound:
		return 2
	case s.Kind != network.StepTree:
		return 0
	case s.Round == 1:
		return 1
	case len(s.Bought) > 0:
		return 3
	default:
		return 4
	}
}

// Generous sizes in JSON, separators and keys included.
const (
	indexBytes   = 7
	valueBytes   = 10
	objectBytes  = 70  // a tree edge or a candidate
	scalarsBytes = 250 // a step without its lists
	routerBytes  = 250
)

func changeBytes(s *network.Step) int { return indexBytes * (len(s.Bought) + len(s.Dropped)) }

func stepBytes(s *network.Step) int {
	size := scalarsBytes + changeBytes(s) + indexBytes*(len(s.Demands)+len(s.Skipped)+len(s.Edges)) + objectBytes*len(s.Candidates)
	for _, vector := range []*network.Sparse{s.X, s.Shares} {
		if vector != nil {
			size += (indexBytes + valueBytes) * len(vector.Index)
		}
	}
	if s.Router != nil {
		size += routerBytes
	}
	if t := s.Tree; t != nil {
		size += indexBytes * (len(t.Roots) + len(t.Excluded) + len(t.Severed))
		for _, e := range t.Edges {
			size += objectBytes + indexBytes*len(e.Path)
		}
	}
	return size
}
