// Package network defines what goes into the solver and what comes out of it.
// The types marshal to the JSON formats described in docs/model.md.
package network

import "slices"

// A file is written in the least version that can hold it, so that an older release refuses a
// constraint that it would otherwise ignore.
const (
	// FormatVersion is the version of traces, and of instances and results without planning keys.
	FormatVersion = 1
	// PlanningVersion is the version of instances and results that use a planning key.
	PlanningVersion = 2
)

// Objective says what a design pays for.
type Objective string

const (
	// Build charges for the edges bought and the demands skipped.
	Build Objective = "build"
	// BuyAtBulk also charges each served demand its amount times the length of its route.
	BuyAtBulk Objective = "buy-at-bulk"
)

// EdgeStatus takes the choice of an edge away from the solver. The zero value leaves it a candidate.
type EdgeStatus string

const (
	// Built is an edge that is in every design, at no cost.
	Built EdgeStatus = "built"
	// Required is an edge that is in every design, at its cost.
	Required EdgeStatus = "required"
	// Forbidden is an edge that is in no design.
	Forbidden EdgeStatus = "forbidden"
)

// Failures says what may fail, beside the risk groups.
type Failures string

const (
	// EdgeFailures, the default, lets edges fail.
	EdgeFailures Failures = "edges"
	// NodeFailures lets a node fail as well, taking its edges with it.
	NodeFailures Failures = "nodes"
)

// Protection says how a demand with k > 1 survives failures.
type Protection string

const (
	// Reroute, the default, asks for some short path after each set of fewer than k failures.
	Reroute Protection = "reroute"
	// Disjoint asks for k short paths of which no single failure breaks two.
	Disjoint Protection = "disjoint"
)

// Instance is a set of candidate edges and the demands that a design must serve.
// The fields from Hops to Protection are defaults for the demands; nil or "" means not given.
type Instance struct {
	// Version is that of the file that was read. It switches no field off; see LeastVersion.
	Version     int        `json:"version,omitempty"`
	Name        string     `json:"name,omitempty"`
	Objective   Objective  `json:"objective,omitempty"`
	Hops        *int       `json:"hops,omitempty"`
	K           *int       `json:"k,omitempty"`
	BackupHops  *int       `json:"backupHops,omitempty"`
	MaxDelay    *float64   `json:"maxDelay,omitempty"`
	BackupDelay *float64   `json:"backupDelay,omitempty"`
	Protection  Protection `json:"protection,omitempty"`
	Failures    Failures   `json:"failures,omitempty"`
	Nodes       []Node     `json:"nodes,omitempty"`
	Edges       []Edge     `json:"edges"`
	Demands     []Demand   `json:"demands"`
}

// LeastVersion returns the version in which the instance is written: PlanningVersion where it uses
// a planning key, and otherwise FormatVersion.
func (in *Instance) LeastVersion() int {
	planning := in.MaxDelay != nil || in.BackupDelay != nil || in.Protection != "" || in.Failures != "" ||
		slices.ContainsFunc(in.Edges, func(e Edge) bool { return e.Status != "" || e.Delay != 0 || len(e.Risks) > 0 }) ||
		slices.ContainsFunc(in.Demands, func(d Demand) bool { return d.MaxDelay != nil || d.BackupDelay != nil || d.Protection != "" })
	if planning {
		return PlanningVersion
	}
	return FormatVersion
}

// Node names a place. Its position constrains nothing: x grows to the right and y upwards, and
// Lat and Lon are degrees in WGS 84.
type Node struct {
	ID    string   `json:"id"`
	Label string   `json:"label,omitempty"`
	X     *float64 `json:"x,omitempty"`
	Y     *float64 `json:"y,omitempty"`
	Lat   *float64 `json:"lat,omitempty"`
	Lon   *float64 `json:"lon,omitempty"`
}

// Edge is an undirected candidate link. Cables, where given, stand in for Cost and Length.
type Edge struct {
	Source string     `json:"source"`
	Target string     `json:"target"`
	Cost   float64    `json:"cost"`
	Length float64    `json:"length,omitempty"`
	Cables []Cable    `json:"cables,omitempty"`
	Status EdgeStatus `json:"status,omitempty"`
	// Delay is the edge's latency, in the unit of the demands' MaxDelay.
	Delay float64 `json:"delay,omitempty"`
	// Risks names the shared-risk groups that the edge belongs to. A group fails as one.
	Risks []string `json:"risks,omitempty"`
}

// Cable is one way to equip an edge. It has a Length or a positive Capacity, not both;
// a capacity is priced as the length Cost / Capacity.
type Cable struct {
	Cost     float64 `json:"cost"`
	Length   float64 `json:"length,omitempty"`
	Capacity float64 `json:"capacity,omitempty"`
}

// NodeSet lists node ids. In JSON a set of one is a bare id.
type NodeSet []string

// Demand asks for a short path from any node of Source to any node of Target.
// A nil or empty field takes the instance's default.
type Demand struct {
	Source     NodeSet  `json:"source"`
	Target     NodeSet  `json:"target"`
	Amount     *float64 `json:"amount,omitempty"`
	Hops       *int     `json:"hops,omitempty"`
	K          *int     `json:"k,omitempty"`
	BackupHops *int     `json:"backupHops,omitempty"`
	Penalty    *float64 `json:"penalty,omitempty"`
	// MaxDelay limits the total delay of the path that meets Hops, and BackupDelay that of the paths
	// that meet BackupHops.
	MaxDelay    *float64   `json:"maxDelay,omitempty"`
	BackupDelay *float64   `json:"backupDelay,omitempty"`
	Protection  Protection `json:"protection,omitempty"`
}
