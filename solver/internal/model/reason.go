package model

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/route"
	"example.com/hopnet/solver/network"
)

// reason puts the shortfall in the instance's terms and in words.
func (s *shortfall) reason(in *network.Instance, p *Problem) *network.Reason {
	r, units := &network.Reason{Demand: s.origin, Failed: []int{}}, p.FailureUnits()
	for _, unit := range slices.Sorted(slices.Values(s.Failed)) {
		switch kind, index := units.Identify(unit); kind {
		case failure.Edge:
			r.Failed = append(r.Failed, p.EdgeOrigin[index])
		case failure.Node:
			r.FailedNodes = append(r.FailedNodes, p.NodeID[index])
		case failure.Group:
			r.FailedRisks = append(r.FailedRisks, p.RiskID[index])
		}
	}
	if s.least.LimitsHops() {
		r.LeastHops = &s.least.Hops
	}
	if s.least.LimitsDelay() {
		r.LeastDelay = &s.least.Delay
	}
	d := in.Demands[s.origin]
	bought := "every edge"
	if slices.ContainsFunc(in.Edges, func(e network.Edge) bool { return e.Status == network.Forbidden }) {
		bought = "every edge that is not forbidden"
	}
	r.Message = fmt.Sprintf("Demand %d (%s to %s) %s, even with %s bought. %s",
		s.origin, describeSet(d.Source), describeSet(d.Target), s.describeLack(in, r), bought, s.describeFix())
	return r
}

func (s *shortfall) describeLack(in *network.Instance, r *network.Reason) string {
	d := &s.demand
	working, backup := describeLimit(d.Working), describeLimit(d.Backup)
	if s.structural {
		working, backup = "", ""
	}
	switch {
	case len(s.Failed) > 0:
		return "has no path" + backup + " when " + describeFailure(in, r, len(s.Failed))
	case s.Pathless:
		return "has no path" + working
	case working == backup:
		return fmt.Sprintf("does not have %d disjoint paths%s", d.K, backup)
	}
	return fmt.Sprintf("does not have %d disjoint paths%s with one%s", d.K, backup, working)
}

func (s *shortfall) describeFix() string {
	limits := "hop limit"
	switch working := s.demand.Working; {
	case working.LimitsDelay() && working.LimitsHops():
		limits = "hop or delay limit"
	case working.LimitsDelay():
		limits = "delay limit"
	}
	switch least := s.least; {
	case s.unmeasured:
		return fmt.Sprintf("Raise its %s, add edges, or give it a penalty.", limits)
	case least.LimitsHops() && least.LimitsDelay():
		return fmt.Sprintf("A hop limit of %d would serve it, and so would a delay limit of %v.", least.Hops, least.Delay)
	case least.LimitsHops():
		return fmt.Sprintf("A hop limit of %d would serve it.", least.Hops)
	case least.LimitsDelay():
		return fmt.Sprintf("A delay limit of %v would serve it.", least.Delay)
	case !s.structural:
		return "Neither limit would serve it if raised alone: raise both its hop limit and its delay limit."
	case len(s.Failed) > 0:
		return fmt.Sprintf("No %s would serve it: add edges, lower its k to %d, or give it a penalty.", limits, len(s.Failed))
	case s.Pathless:
		return "Its ends are not connected: add edges, or give it a penalty."
	}
	return fmt.Sprintf("No %s would serve it: add edges, lower its k, use the protection %q, or give it a penalty.", limits, network.Reroute)
}

// describeLimit returns the words that follow "path".
func describeLimit(limit route.Limit) string {
	var parts []string
	switch {
	case limit.Hops == 1:
		parts = append(parts, "1 hop")
	case limit.LimitsHops():
		parts = append(parts, fmt.Sprintf("at most %d hops", limit.Hops))
	}
	if limit.LimitsDelay() {
		parts = append(parts, fmt.Sprintf("a delay of at most %v", limit.Delay))
	}
	switch {
	case parts == nil:
		return ""
	case !limit.LimitsHops():
		return " with " + parts[0]
	}
	return " of " + strings.Join(parts, " and ")
}

func describeFailure(in *network.Instance, r *network.Reason, count int) string {
	var parts []string
	list := func(kind string, names []string) {
		if len(names) > 1 {
			kind += "s"
		}
		if len(names) > 0 {
			parts = append(parts, kind+" "+strings.Join(names, ", "))
		}
	}
	list("edge", mapTo(r.Failed, func(e int) string {
		return fmt.Sprintf("%d (%s–%s)", e, shorten(in.Edges[e].Source), shorten(in.Edges[e].Target))
	}))
	list("node", mapTo(r.FailedNodes, shorten))
	list("risk group", mapTo(r.FailedRisks, shorten))
	if count == 1 {
		return parts[0] + " fails"
	}
	return strings.Join(parts, " and ") + " fail"
}

func mapTo[T any](values []T, describe func(T) string) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = describe(value)
	}
	return texts
}

func describeSet(set network.NodeSet) string {
	if len(set) == 1 {
		return shorten(set[0])
	}
	return fmt.Sprintf("%s or %d more", shorten(set[0]), len(set)-1)
}

func shorten(name string) string { return fmt.Sprintf("%.40s", name) }
