package network

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// The limits of an instance. The sizes lie far above what can be solved well in a browser.
const (
	// MaxNodes counts the listed nodes and those that only edges name.
	MaxNodes = 100_000
	// MaxEdges is the most edges in an instance.
	MaxEdges = 500_000
	// MaxDemands is the most demands in an instance.
	MaxDemands = 500_000
	// MaxCables is the most cables on one edge.
	MaxCables = 100
	// MaxK is the largest k. Under a hop limit, checking a design can take time exponential in k.
	MaxK = 32
	// MaxNumber bounds every cost, length, amount, penalty, capacity and coordinate, so that no
	// sum of their products overflows.
	MaxNumber = 1e15
)

// maxRisks is the most risk groups that one edge belongs to.
const maxRisks = 100

// minPositive is the smallest number above zero, so that no quotient overflows either.
const minPositive = 1e-100

// Validate returns the instance's first fault, as an error that names the place and the fix.
func (in *Instance) Validate() error {
	if in == nil {
		return errors.New("there is no instance; give one with edges and demands")
	}
	if err := in.validateHeader(); err != nil {
		return err
	}
	known := make(map[string]bool, len(in.Nodes))
	for i := range in.Nodes {
		if err := in.Nodes[i].validate(known); err != nil {
			return fmt.Errorf("nodes[%d].%w", i, err)
		}
	}
	for i := range in.Edges {
		if err := in.Edges[i].validate(known); err != nil {
			return fmt.Errorf("edges[%d].%w", i, err)
		}
	}
	if err := checkSize("nodes", len(known), MaxNodes); err != nil {
		return err
	}
	for i := range in.Demands {
		if err := in.Demands[i].validate(known); err != nil {
			return fmt.Errorf("demands[%d].%w", i, err)
		}
	}
	return in.validateCablesUnderFailure()
}

func (in *Instance) validateHeader() error {
	if in.Version < 0 || in.Version > PlanningVersion {
		return fmt.Errorf("version: this release reads up to version %d, not %d; correct it or use a newer Hopnet", PlanningVersion, in.Version)
	}
	return first(
		checkChoice("objective", in.Objective, Build, BuyAtBulk),
		checkChoice("failures", in.Failures, EdgeFailures, NodeFailures),
		checkSize("nodes", len(in.Nodes), MaxNodes),
		checkSize("edges", len(in.Edges), MaxEdges),
		checkSize("demands", len(in.Demands), MaxDemands),
		checkLimits(in.Hops, in.K, in.BackupHops),
		checkPlanning(in.MaxDelay, in.BackupDelay, in.Protection),
	)
}

func (n *Node) validate(known map[string]bool) error {
	if n.ID == "" {
		return errors.New("id: missing; give the node a name or a number")
	}
	if known[n.ID] {
		return fmt.Errorf("id: an earlier node is also called %s; rename or remove one", quote(n.ID))
	}
	known[n.ID] = true
	return first(checkCoordinate("x", n.X), checkCoordinate("y", n.Y), checkDegrees("lat", n.Lat, 90), checkDegrees("lon", n.Lon, 180))
}

func (e *Edge) validate(known map[string]bool) error {
	switch {
	case e.Source == "":
		return errors.New("source: missing; name the node where the edge starts")
	case e.Target == "":
		return errors.New("target: missing; name the node where the edge ends")
	}
	known[e.Source], known[e.Target] = true, true
	for i, c := range e.Cables {
		if err := c.validate(); err != nil {
			return fmt.Errorf("cables[%d].%w", i, err)
		}
	}
	if i := slices.Index(e.Risks, ""); i >= 0 {
		return fmt.Errorf("risks[%d]: empty; give the risk group a name, or remove it", i)
	}
	return first(
		checkSize("cables", len(e.Cables), MaxCables),
		checkSize("risks", len(e.Risks), maxRisks),
		checkNumber("cost", &e.Cost),
		checkNumber("length", &e.Length),
		checkNumber("delay", &e.Delay),
		checkChoice("status", e.Status, Built, Required, Forbidden),
	)
}

func (c Cable) validate() error {
	err := first(checkNumber("cost", &c.Cost), checkNumber("length", &c.Length), checkNumber("capacity", &c.Capacity))
	switch {
	case err != nil || c.Capacity == 0:
		return err
	case c.Length > 0:
		return errors.New("capacity: a cable has a length or a capacity, not both; remove one")
	case c.Cost/c.Capacity > MaxNumber:
		return fmt.Errorf("capacity: cost / capacity is over the limit of %g; measure traffic in a smaller unit", MaxNumber)
	}
	return nil
}

func (d *Demand) validate(known map[string]bool) error {
	return first(
		d.Source.validate("source", known),
		d.Target.validate("target", known),
		checkNumber("amount", d.Amount),
		checkNumber("penalty", d.Penalty),
		checkLimits(d.Hops, d.K, d.BackupHops),
		checkPlanning(d.MaxDelay, d.BackupDelay, d.Protection),
	)
}

func (s NodeSet) validate(key string, known map[string]bool) error {
	if len(s) == 0 {
		return fmt.Errorf("%s: missing; name at least one node", key)
	}
	for _, id := range s {
		if !known[id] {
			return fmt.Errorf("%s: no node is called %s; correct the name or add the node", key, quote(id))
		}
	}
	return nil
}

// validateCablesUnderFailure refuses the one mixture that the model cannot express: the solvers
// see each cable as an edge of its own, so two cables in one duct would pass as each other's backup.
func (in *Instance) validateCablesUnderFailure() error {
	if in.Objective != BuyAtBulk {
		return nil
	}
	for i, d := range in.Demands {
		k := cmp.Or(d.K, in.K)
		if k == nil || *k == 1 {
			continue
		}
		for e := range in.Edges {
			if len(in.Edges[e].Cables) > 1 && in.Edges[e].Status != Forbidden {
				return fmt.Errorf("edges[%d].cables: several cables cannot be combined with buy-at-bulk and k > 1, "+
					"and demands[%d] has k = %d; keep one cable per edge, set k to 1, or use the objective %q", e, i, *k, Build)
			}
		}
		break
	}
	return nil
}

func checkLimits(hops, k, backupHops *int) error {
	switch {
	case hops != nil && *hops < 0:
		return fmt.Errorf("hops: %d is negative; give a number of edges, or leave it out for no limit", *hops)
	case backupHops != nil && *backupHops < 0:
		return fmt.Errorf("backupHops: %d is negative; give a number of edges, or leave it out to use hops", *backupHops)
	case k != nil && *k < 1:
		return fmt.Errorf("k: %d is below 1; use 1 for no protection, or 2 to survive one failure", *k)
	case k != nil && *k > MaxK:
		return fmt.Errorf("k: %d is over the limit of %d; lower it (k = 2 survives one failure)", *k, MaxK)
	}
	return nil
}

func checkPlanning(maxDelay, backupDelay *float64, protection Protection) error {
	return first(checkNumber("maxDelay", maxDelay), checkNumber("backupDelay", backupDelay), checkChoice("protection", protection, Reroute, Disjoint))
}

// checkChoice accepts the choices and "", which stands for the default.
func checkChoice[T ~string](key string, value T, choices ...T) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = quote(string(choice))
	}
	last := len(names) - 1
	return fmt.Errorf("%s: %s is not known; use %s or %s", key, quote(string(value)), strings.Join(names[:last], ", "), names[last])
}

func checkDegrees(key string, v *float64, limit float64) error {
	if v == nil || math.Abs(*v) <= limit {
		return nil
	}
	return fmt.Errorf("%s: %v is not a position on the globe; give degrees from -%v to %v, or leave it out", key, *v, limit, limit)
}

func checkNumber(key string, v *float64) error {
	switch {
	case v == nil || *v == 0:
		return nil
	case math.IsNaN(*v) || math.IsInf(*v, 0):
		return fmt.Errorf("%s: %v is not a finite number; give one that is 0 or more", key, *v)
	case *v < 0:
		return fmt.Errorf("%s: %v is negative; give a number that is 0 or more", key, *v)
	case *v > MaxNumber:
		return fmt.Errorf("%s: %v is over the limit of %g; use a larger unit", key, *v, MaxNumber)
	case *v < minPositive:
		return fmt.Errorf("%s: %v is too small to compute with; write 0 or use a smaller unit", key, *v)
	}
	return nil
}

func checkCoordinate(key string, v *float64) error {
	if v == nil || math.Abs(*v) <= MaxNumber {
		return nil
	}
	return fmt.Errorf("%s: %v cannot be drawn; give a number within ±%g, or leave it out", key, *v, MaxNumber)
}

func checkSize(key string, size, limit int) error {
	if size > limit {
		return fmt.Errorf("%s: %d is over the limit of %d; remove some, or split the instance", key, size, limit)
	}
	return nil
}

func first(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// quote makes a user's text safe and short enough for a message.
func quote(text string) string { return fmt.Sprintf("%.60q", text) }
