package model

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hopnet/solver/network"
)

// undecided is the leastHops of a shortfall that the clock did not leave time to measure.
const undecided = -1

// shortfall says by how much the whole graph fails a demand.
type shortfall struct {
	origin    int // the demand's index in the instance
	demand    Demand
	failed    []int
	leastHops int // the least Hops that serves it, NoLimit if none does, or undecided
}

// measure finds the least hop limit for a demand that the failure of the given edges breaks.
func (c *checker) measure(origin int, d *Demand, failed []int) *shortfall {
	s := &shortfall{origin: origin, demand: *d, failed: failed, leastHops: NoLimit}
	if cut, found := c.smallCut(d); found {
		s.failed = cut
		return s
	}
	s.leastHops = len(c.shortPath(d, NoLimit))
	// Raising Hops above BackupHops raises both, so the worst failure counts only beyond that.
	for limit := max(s.leastHops, d.BackupHops); limit < NoLimit; limit = s.leastHops {
		worse, broken := c.branch(d, limit, d.K-1)
		if !broken {
			break
		}
		for _, e := range worse {
			c.setClosed(e, true)
		}
		s.leastHops = len(c.shortPath(d, NoLimit))
		for _, e := range worse {
			c.setClosed(e, false)
		}
	}
	if c.clock.Expired() {
		s.leastHops = undecided
	}
	return s
}

// reason puts the shortfall in the instance's terms and in words.
func (s *shortfall) reason(in *network.Instance, p *Problem) *network.Reason {
	r := &network.Reason{Demand: s.origin, Failed: []int{}}
	for _, e := range s.failed {
		r.Failed = append(r.Failed, p.EdgeOrigin[e])
	}
	slices.Sort(r.Failed)

	path, when := "path", ""
	limit := s.demand.Hops
	if len(r.Failed) > 0 {
		limit, when = s.demand.BackupHops, " when "+describeFailure(in, r.Failed)
	}
	if s.leastHops != NoLimit {
		path = fmt.Sprintf("path of at most %d hops", limit)
		if limit == 1 {
			path = "path of 1 hop"
		}
	}
	var fix string
	switch {
	case s.leastHops == undecided:
		fix = "Raise its hop limit, add edges, or give it a penalty."
	case s.leastHops < NoLimit:
		r.LeastHops = &s.leastHops
		fix = fmt.Sprintf("A hop limit of %d would serve it.", s.leastHops)
	case len(r.Failed) > 0:
		fix = fmt.Sprintf("No hop limit would serve it: add edges, lower its k to %d, or give it a penalty.", len(r.Failed))
	default:
		fix = "Its ends are not connected: add edges, or give it a penalty."
	}
	d := in.Demands[s.origin]
	r.Message = fmt.Sprintf("Demand %d (%s to %s) has no %s%s, even with every edge bought. %s",
		s.origin, describeSet(d.Source), describeSet(d.Target), path, when, fix)
	return r
}

func describeFailure(in *network.Instance, failed []int) string {
	names := make([]string, len(failed))
	for i, e := range failed {
		names[i] = fmt.Sprintf("%d (%.40s–%.40s)", e, in.Edges[e].Source, in.Edges[e].Target)
	}
	if len(names) == 1 {
		return "edge " + names[0] + " fails"
	}
	return "edges " + strings.Join(names, ", ") + " fail"
}

func describeSet(set network.NodeSet) string {
	if len(set) == 1 {
		return fmt.Sprintf("%.40s", set[0])
	}
	return fmt.Sprintf("%.40s or %d more", set[0], len(set)-1)
}
