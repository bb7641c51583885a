package network

// Trace lists the steps of a run, for replay.
//
// Edges and demands are indices into the instance. Nodes are numbered in order of first appearance
// in the instance's nodes and then in its edges. To draw step i, start with no edges and apply
// Bought and Dropped of steps 0 … i, which after the last step of a finished run gives the result's
// edges; show the latest X at or before i. Under method paper the first step brings in the built
// and required edges.
//
// A trace is bounded in size, to about a megabyte of JSON. Steps that add least go first, and what
// they bought passes to the next step that is kept.
type Trace struct {
	Version int    `json:"version"`
	Steps   []Step `json:"steps"`
	// Omitted counts the steps left out.
	Omitted int `json:"omitted,omitempty"`
}

// StepKind says what a Step records. Each kind's comment names the fields it sets.
type StepKind string

const (
	// StepLPRound is round Round of the LP's column generation: the bound Value after Cuts cuts and
	// Paths paths, and X.
	StepLPRound StepKind = "lp-round"
	// StepLP is a solved LP for Demands, with optimum X of value Value. Hops is set for a bucket's LP.
	StepLP StepKind = "lp"
	// StepThreshold is the choice of a prize-collecting threshold, Value, from Candidates.
	// Demands are served, some perhaps by edges bought for others, and Skipped are not. The steps that follow are the chosen threshold's.
	StepThreshold StepKind = "threshold"
	// StepGroup opens the part for Demands, which share the requirement K and have hop limits of at
	// most Hops (absent with no limit). Algorithm serves them. Root is set where they share a node.
	StepGroup StepKind = "group"
	// StepClass opens a buy-at-bulk class: Demands, whose amounts round up to Value. Under the
	// option UnitDemands they round up to multiples of Value, and Shares has the multiples.
	StepClass StepKind = "class"
	// StepBucket opens the bucket of Demands whose LP path length is from Hops/4 to Hops/2, in
	// units of length Value. They are rounded under the length limit Hops.
	StepBucket StepKind = "bucket"
	// StepCleanup removes Edges, whose LP values are below Value = 1/m², and scales the rest up to X.
	StepCleanup StepKind = "cleanup"
	// StepRouter is the construction of Router, for the latest X as capacities.
	StepRouter StepKind = "router"
	// StepTree is round Round of the Rounds planned; a later round was added because a demand was
	// unserved. Tree was sampled and its edges marked Bought were chosen. Demands are those that the
	// chosen tree edges connect. Rounds after the first few appear only if they buy something.
	StepTree StepKind = "tree"
	// StepRounded ends a rounding that took Round rounds, of Rounds planned, to serve Demands.
	StepRounded StepKind = "rounded"
	// StepMinimal drops the edges that the part does not need to join Root to its terminals in Hops
	// hops after any K − 1 failures.
	StepMinimal StepKind = "minimal"
	// StepAugment opens the augmentation from K − 1 to K. Edges is LARGE, which is bought, and X
	// holds the capacities, capped at Value: by default 1/(4(K − 1)σ) for σ = Sigma.
	StepAugment StepKind = "augment"
	// StepJunction opens a junction structure: of the roots in Candidates, Root gave the least
	// density, Value. X is its LP-Junction optimum for the hop length Hops, Shares has the y of each
	// pair, and Demands are the pairs that the structure covers. Candidates leaves out the roots
	// whose LPs showed that they could do no better.
	StepJunction StepKind = "junction"
	// StepDone ends a run that found a design, of objective Value.
	StepDone StepKind = "done"
)

// Step is one event of a run. Kind says which fields it has; an absent number is 0.
type Step struct {
	Kind StepKind `json:"kind"`
	// Depth is the nesting: a step belongs to the nearest earlier step of smaller depth.
	Depth int `json:"depth,omitempty"`

	// Bought and Dropped are the edges that enter and leave the design at this step, and Cost is
	// what its edges cost afterwards. A step of any kind may have them.
	Bought  []int   `json:"bought,omitempty"`
	Dropped []int   `json:"dropped,omitempty"`
	Cost    float64 `json:"cost,omitempty"`

	Value     float64        `json:"value,omitempty"`
	Round     int            `json:"round,omitempty"` // from 1
	Rounds    int            `json:"rounds,omitempty"`
	Cuts      int            `json:"cuts,omitempty"`
	Paths     int            `json:"paths,omitempty"`
	K         int            `json:"k,omitempty"`
	Hops      float64        `json:"hops,omitempty"`
	Sigma     float64        `json:"sigma,omitempty"`
	Root      *int           `json:"root,omitempty"`
	Algorithm PaperAlgorithm `json:"algorithm,omitempty"`

	Demands    []int         `json:"demands,omitempty"`
	Skipped    []int         `json:"skipped,omitempty"`
	Edges      []int         `json:"edges,omitempty"`
	X          *Sparse       `json:"x,omitempty"`      // by edge
	Shares     *Sparse       `json:"shares,omitempty"` // by demand
	Router     *RouterReport `json:"router,omitempty"`
	Tree       *Tree         `json:"tree,omitempty"`
	Candidates []Candidate   `json:"candidates,omitempty"`
}

// Sparse holds the nonzero entries of a vector, to four significant digits, by ascending index.
type Sparse struct {
	Index []int     `json:"index"`
	Value []float64 `json:"value"`
}

// Tree is a partial tree embedding of the LP's support. It may be a forest.
type Tree struct {
	// Roots holds the top node of each component.
	Roots []int `json:"roots"`
	// Edges lists each tree edge after the one above it.
	Edges []TreeEdge `json:"edges"`
	// Excluded holds the nodes of the support that the tree leaves out.
	Excluded []int `json:"excluded,omitempty"`
	// Severed holds, under buy-at-bulk, the long edges that lose an inner node of their subdivision.
	Severed []int `json:"severed,omitempty"`
}

// TreeEdge joins Node to its Parent in a Tree.
type TreeEdge struct {
	Node   int `json:"node"`
	Parent int `json:"parent"`
	// Y is the capacity: the sum of x over the graph's edges that cross the same cut of the tree.
	Y float64 `json:"y"`
	// Path is M: the graph's edges that the tree edge stands for, in order from Node to Parent.
	Path []int `json:"path"`
	// Bought says that this round chose the tree edge, and so bought its Path.
	Bought bool `json:"bought,omitempty"`
}

// Candidate is one of the choices that a step compared.
type Candidate struct {
	// At is the threshold, or the root node.
	At float64 `json:"at"`
	// Value is the threshold's objective, or the density of the root's junction structure.
	Value float64 `json:"value"`
	// Served counts the demands that the choice serves.
	Served int `json:"served"`
}
