package network

// Status says what a Result holds and how much of it is proven.
type Status string

const (
	// Optimal is a design proven to be within 1e-6 of the optimum, relatively.
	Optimal Status = "optimal"
	// Feasible is a design that meets every limit.
	Feasible Status = "feasible"
	// Relaxed is a design that meets the hop limits only once they are scaled by HopStretch.
	Relaxed Status = "relaxed"
	// Fractional is the optimum of the paper's linear relaxation.
	Fractional Status = "fractional"
	// Infeasible means that no design exists; Reason says why.
	Infeasible Status = "infeasible"
	// Unknown means that the run stopped with neither a design nor a proof that none exists.
	Unknown Status = "unknown"
)

// Result is the outcome of a solve. Indices refer to the instance's Edges and Demands.
// Objective and Gap are nil where there is no design or LP value. Paths holds, for each served
// Disjoint demand, its k paths from source to target; it is nil where there is no such demand.
// Phase is set in the progress reports of method paper, until it has its design.
type Result struct {
	Version    int           `json:"version"`
	Method     string        `json:"method,omitempty"`
	Status     Status        `json:"status"`
	Objective  *float64      `json:"objective,omitempty"`
	LowerBound float64       `json:"lowerBound"`
	Gap        *float64      `json:"gap,omitempty"`
	LPBound    *float64      `json:"lpBound,omitempty"`
	Costs      *Costs        `json:"costs,omitempty"`
	Edges      []int         `json:"edges"`
	Skipped    []int         `json:"skipped"`
	Routes     [][]int       `json:"routes"`
	Paths      [][][]int     `json:"paths,omitempty"`
	Cables     []CableChoice `json:"cables,omitempty"`
	HopStretch float64       `json:"hopStretch"`
	X          []float64     `json:"x,omitempty"`
	Reason     *Reason       `json:"reason,omitempty"`
	Paper      *PaperReport  `json:"paper,omitempty"`
	Trace      *Trace        `json:"trace,omitempty"`
	Phase      Phase         `json:"phase,omitempty"`
	Notes      []string      `json:"notes,omitempty"`
	Seconds    float64       `json:"seconds"`
}

// LeastVersion returns the version in which the result is written: PlanningVersion where it uses a
// planning key, and otherwise FormatVersion.
func (res *Result) LeastVersion() int {
	r := res.Reason
	if res.Paths != nil || r != nil && (len(r.FailedNodes)+len(r.FailedRisks) > 0 || r.LeastDelay != nil) {
		return PlanningVersion
	}
	return FormatVersion
}

// Costs splits a design's objective into its three parts.
type Costs struct {
	Build   float64 `json:"build"`
	Routing float64 `json:"routing"`
	Penalty float64 `json:"penalty"`
}

// CableChoice names the cable used on a bought edge that lists cables. For a cable with a
// capacity, Count is how many carry the edge's traffic and Price is what they really cost.
type CableChoice struct {
	Edge  int     `json:"edge"`
	Cable int     `json:"cable"`
	Count int     `json:"count,omitempty"`
	Price float64 `json:"price,omitempty"`
}

// Reason explains infeasibility: even with every edge bought, Demand has no short path once the
// edges Failed, the FailedNodes and the FailedRisks are down. Where it is Disjoint and nothing is
// listed, it lacks k disjoint short paths.
type Reason struct {
	Demand      int      `json:"demand"`
	Failed      []int    `json:"failed"`
	FailedNodes []string `json:"failedNodes,omitempty"`
	FailedRisks []string `json:"failedRisks,omitempty"`
	// LeastHops is the least hop limit that would serve the demand under its delay limits, and
	// LeastDelay the least delay limit under its hop limits. Each is nil where none would.
	LeastHops  *int     `json:"leastHops,omitempty"`
	LeastDelay *float64 `json:"leastDelay,omitempty"`
	Message    string   `json:"message"`
}

// Report is the verifier's account of a design.
type Report struct {
	// Valid is true where the design serves every demand as its result claims, at the claimed cost.
	Valid    bool     `json:"valid"`
	Problems []string `json:"problems"`

	Objective  float64 `json:"objective"`
	Costs      Costs   `json:"costs"`
	HopStretch float64 `json:"hopStretch"`
	// Routes holds each demand's path in order from source to target, nil where it has none.
	Routes [][]int `json:"routes"`
	// Paths holds the k paths of each served Disjoint demand, as in Result. During an Outage it
	// holds those that survive.
	Paths [][][]int `json:"paths,omitempty"`
	// Traffic holds, for each edge of the instance, the sum of the amounts routed over it.
	Traffic []float64 `json:"traffic"`
	// Excused lists the demands that an Outage has left with no source or no target. They have no
	// route and, unlike those that are cut off, are not among the Problems.
	Excused []int `json:"excused,omitempty"`
	// Worst is the failure that hurts most, nil where the design has no edge to fail.
	Worst *Failure `json:"worst,omitempty"`
}

// Outage is a set of edges, nodes and risk groups that are down together.
type Outage struct {
	Edges []int    `json:"edges,omitempty"`
	Nodes []string `json:"nodes,omitempty"`
	Risks []string `json:"risks,omitempty"`
}

// Failure is a set of failed edges, nodes and risk groups, and the demand it hurts most, with the
// Hops and Delay that the demand then needs. Edges lists only those that fail on their own. Hops
// and Delay are nil where the demand is cut off, and Delay also where no edge has one.
type Failure struct {
	Edges  []int    `json:"edges"`
	Nodes  []string `json:"nodes,omitempty"`
	Risks  []string `json:"risks,omitempty"`
	Demand int      `json:"demand"`
	Hops   *int     `json:"hops,omitempty"`
	Delay  *float64 `json:"delay,omitempty"`
}
