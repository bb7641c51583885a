package network

import "fmt"

// PaperOptions overrides the constants of method paper. A zero field keeps the paper's value, or
// where the paper leaves a constant open, the one given here. See docs/paper.md.
type PaperOptions struct {
	// Epsilon is ε, the largest share of a router's trees that may exclude a node. It is below 1/3;
	// the default is 1/(4(h+1)) for the hop limit h.
	Epsilon float64 `json:"epsilon,omitempty"`
	// Rounds is τ, the number of trees that one rounding samples; the default is each theorem's.
	// More are sampled while a demand is unserved.
	Rounds int `json:"rounds,omitempty"`
	// HopBudget fixes H, the most hops in the path of one tree edge.
	// By default H doubles until no node is excluded from more than an ε share of the trees.
	HopBudget int `json:"hopBudget,omitempty"`
	// Trees is the number of trees in a router: by default one for each node of the LP's support,
	// and at least 64.
	Trees int `json:"trees,omitempty"`
	// Eta is η, the rate of the router's multiplicative weights: by default 0.1, or 12 / Trees if less.
	Eta float64 `json:"eta,omitempty"`
	// Flow is f, the flow that a tree must carry for a rounding to connect it:
	// by default 1/2, and 1/4 in an augmentation.
	Flow float64 `json:"flow,omitempty"`
	// Phi is φ, the success rate that τ assumes of TreeRounding, by default 1/2.
	Phi float64 `json:"phi,omitempty"`
	// Repeats is how often TreeRounding rounds each scaled subtree, by default the tree's height.
	Repeats int `json:"repeats,omitempty"`
	// Large is the LP value above which an augmentation buys an edge outright, and the cap on the
	// capacities of its router; by default 1/(4ℓσ).
	Large float64 `json:"large,omitempty"`
	// JunctionHops is h′, the most hops between a junction's root and a terminal; by default
	// 4h(log r + 1) for the r pairs left.
	JunctionHops int `json:"junctionHops,omitempty"`
	// UnitDemands makes buy-at-bulk treat each demand as several of one common amount, instead of
	// serving each class of amounts on its own. That is the paper's way to remove the factor log D.
	UnitDemands bool `json:"unitDemands,omitempty"`
}

// Validate names the first option that is out of range, and its range.
func (o PaperOptions) Validate() error {
	// Each test is written so that NaN fails it.
	checks := []struct {
		name  string
		value any
		ok    bool
		want  string
	}{
		{"epsilon", o.Epsilon, o.Epsilon >= 0 && o.Epsilon < 1.0/3, "above 0 and below 1/3"},
		{"rounds", o.Rounds, o.Rounds >= 0 && o.Rounds <= 100_000, "from 1 to 100000"},
		{"hopBudget", o.HopBudget, o.HopBudget >= 0 && o.HopBudget <= 1_000_000, "from 1 to 1000000"},
		{"trees", o.Trees, o.Trees >= 0 && o.Trees <= 4096, "from 1 to 4096"},
		{"eta", o.Eta, o.Eta >= 0 && o.Eta <= 10, "above 0 and at most 10"},
		{"flow", o.Flow, o.Flow == 0 || (o.Flow >= 0.001 && o.Flow <= 1), "from 0.001 to 1"},
		{"phi", o.Phi, o.Phi == 0 || (o.Phi >= 0.001 && o.Phi <= 1), "from 0.001 to 1"},
		{"repeats", o.Repeats, o.Repeats >= 0 && o.Repeats <= 1000, "from 1 to 1000"},
		{"large", o.Large, o.Large == 0 || (o.Large >= 0.0001 && o.Large <= 1), "from 0.0001 to 1"},
		{"junctionHops", o.JunctionHops, o.JunctionHops >= 0 && o.JunctionHops <= 1_000_000, "from 1 to 1000000"},
	}
	for _, c := range checks {
		if !c.ok {
			return fmt.Errorf("paper option %s is %v: give a value %s, or leave it out for the default", c.name, c.value, c.want)
		}
	}
	return nil
}

// PaperAlgorithm names one of the paper's algorithms.
type PaperAlgorithm string

const (
	// SteinerForest is Algorithm 2 for pairs (Theorem 1.2).
	SteinerForest PaperAlgorithm = "steiner-forest"
	// SetConnectivity is Algorithm 2 with TreeRounding (Theorem 1.2).
	SetConnectivity PaperAlgorithm = "set-connectivity"
	// BulkPairs is Algorithm 1 over SteinerForest (Theorem 1.1).
	BulkPairs PaperAlgorithm = "buy-at-bulk"
	// BulkSets is Algorithm 1 over SetConnectivity (Theorem 1.1).
	BulkSets PaperAlgorithm = "buy-at-bulk-sets"
	// SingleSource is Algorithm 3, once for each failure to survive (Theorem 1.3).
	SingleSource PaperAlgorithm = "single-source"
	// Junctions is the greedy cover by junction structures for k = 2 (Theorem 1.4).
	Junctions PaperAlgorithm = "junctions"
)

// Phase is a stage of method paper. A run may pass through one several times.
type Phase string

const (
	// PhaseLP solves the LP of the whole instance or of a part.
	PhaseLP Phase = "lp"
	// PhaseRouter builds a router on an LP's solution.
	PhaseRouter Phase = "router"
	// PhaseRounding samples trees from it and buys their paths.
	PhaseRounding Phase = "rounding"
	// PhaseAugmentation makes a design survive more failures.
	PhaseAugmentation Phase = "augmentation"
	// PhaseJunctions searches the roots for junction structures.
	PhaseJunctions Phase = "junctions"
)

// PaperReport holds what a run of method paper measured, beside the theorems' bounds. The paper
// states its bounds in O-notation; they are evaluated here with constant 1 and logarithms to
// base 2, so they show a scale and are not guarantees.
type PaperReport struct {
	// Algorithm is the most general algorithm that the instance called for.
	Algorithm PaperAlgorithm `json:"algorithm"`
	// Threshold is set in prize-collecting runs: demands whose LP penalty variable passed it were
	// left out of the rounding, and are skipped unless the design serves them anyway.
	Threshold *float64 `json:"threshold,omitempty"`

	// CostFactor is the design's objective over the LP's value; 0 where either is missing or the LP's is 0.
	CostFactor float64 `json:"costFactor"`
	// CostBound is the theorem's factor, times the number of groups that were rounded separately.
	CostBound float64 `json:"costBound"`
	// HopFactor is the worst hop stretch over demands and failures; 0 with no limits.
	HopFactor float64 `json:"hopFactor"`
	// HopBound is 0 for buy-at-bulk, which has no hop limits.
	HopBound float64 `json:"hopBound"`

	// Support counts the edges with a positive value in any LP that was rounded for the design, and
	// SupportBought those of them that the design holds.
	Support       int `json:"support"`
	SupportBought int `json:"supportBought"`
	// Rounds counts the trees sampled for the design, and ExtraRounds those beyond the planned τ.
	Rounds      int `json:"rounds"`
	ExtraRounds int `json:"extraRounds"`
	// Routers lists the routers behind the design, in order of use.
	Routers []RouterReport `json:"routers"`
	// Notes says in words where H or h′ was too large to limit anything.
	Notes []string `json:"notes,omitempty"`
}

// RouterReport describes one D⁽¹⁾-router. Under buy-at-bulk, hops are units of scaled length.
type RouterReport struct {
	Trees     int     `json:"trees"`
	HopBudget float64 `json:"hopBudget"` // H
	Height    int     `json:"height"`    // of the tallest tree
	// Unlimited says that H limits nothing: no path of the support can have more hops.
	Unlimited bool `json:"unlimited,omitempty"`

	// Exclusion is the largest share of the trees that exclude one node, the inner nodes of severed
	// edges included. Its bound is ε.
	Exclusion      float64 `json:"exclusion"`
	ExclusionBound float64 `json:"exclusionBound"`
	// Dilation is the most hops that any tree path maps to. Its bound is log³n / ε.
	Dilation      float64 `json:"dilation"`
	DilationBound float64 `json:"dilationBound"`
	// Congestion is σ, the largest mean load of an edge over its capacity. Its bound is log n · log(log n / ε).
	Congestion      float64 `json:"congestion"`
	CongestionBound float64 `json:"congestionBound"`
}
