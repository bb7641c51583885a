package model

// Features is a set of the things that a demand, or a problem, asks for beyond plain connectivity.
//
// Each reduction, bound, formulation and move declares the features for which it is valid, and runs
// only on problems Within them. A new feature therefore starts with none of them, which costs speed
// and never truth. For that reason there is no name for "every feature".
type Features uint

const (
	// HopLimits bounds the number of edges on a path.
	HopLimits Features = 1 << iota
	// RoutingCosts charges for the length of a route.
	RoutingCosts
	// Penalties lets a demand be skipped.
	Penalties
	// NodeSets lets an end of a demand be any of several nodes.
	NodeSets
	// EdgeFailures stands for k > 1.
	EdgeFailures
	// DelayLimits bounds the total delay of a path.
	DelayLimits
	// NodeFailures counts a node among the k − 1 failures.
	NodeFailures
	// RiskGroups counts a group of edges among them.
	RiskGroups
	// DisjointPaths asks for k paths that no failure breaks two of.
	DisjointPaths
)

// These sets are closed: a new feature joins none.
const (
	// Connectivity lists the features under which any path serves a demand.
	Connectivity = RoutingCosts | Penalties | NodeSets
	// PaperFeatures are those of the paper's problems, and of format version 1.
	PaperFeatures = HopLimits | RoutingCosts | Penalties | NodeSets | EdgeFailures
	// PlanningFeatures are those that format version 2 adds.
	PlanningFeatures = DelayLimits | NodeFailures | RiskGroups | DisjointPaths
)

// Within reports whether every feature of f is among the supported ones.
func (f Features) Within(supported Features) bool { return f&^supported == 0 }

// Has reports whether f holds any of the features.
func (f Features) Has(features Features) bool { return f&features != 0 }

// Features returns the union of the demands' features.
func (p *Problem) Features() (all Features) {
	for i := range p.Demands {
		all |= p.Demands[i].Features
	}
	return all
}

// featuresOf works out what a demand asks for.
func (p *Problem) featuresOf(d *Demand) (all Features) {
	when := func(present bool, f Features) {
		if present {
			all |= f
		}
	}
	when(d.Working.LimitsHops(), HopLimits)
	when(d.Amount > 0, RoutingCosts)
	when(d.Optional(), Penalties)
	when(!d.IsPair(), NodeSets)
	when(d.K > 1, EdgeFailures)
	when(d.Working.LimitsDelay(), DelayLimits)
	when(d.K > 1 && p.NodesFail, NodeFailures)
	when(d.K > 1 && p.Risks != nil, RiskGroups)
	when(d.Disjoint, DisjointPaths)
	return all
}
