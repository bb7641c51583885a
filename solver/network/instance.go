// Package network defines what goes into the solver and what comes out of it.
// The types marshal to the JSON formats described in docs/model.md.
package network

// FormatVersion is the version of the instance and result formats that this release writes.
const FormatVersion = 1

// Objective says what a design pays for.
type Objective string

const (
	// Build charges for the edges bought and the demands skipped.
	Build Objective = "build"
	// BuyAtBulk also charges each served demand its amount times the length of its route.
	BuyAtBulk Objective = "buy-at-bulk"
)

// Instance is a set of candidate edges and the demands that a design must serve.
// Hops, K and BackupHops are defaults for the demands; nil means not given.
type Instance struct {
	Version    int       `json:"version,omitempty"`
	Name       string    `json:"name,omitempty"`
	Objective  Objective `json:"objective,omitempty"`
	Hops       *int      `json:"hops,omitempty"`
	K          *int      `json:"k,omitempty"`
	BackupHops *int      `json:"backupHops,omitempty"`
	Nodes      []Node    `json:"nodes,omitempty"`
	Edges      []Edge    `json:"edges"`
	Demands    []Demand  `json:"demands"`
}

// Node names a place. Its position only serves drawing: x grows to the right and y upwards.
type Node struct {
	ID    string   `json:"id"`
	Label string   `json:"label,omitempty"`
	X     *float64 `json:"x,omitempty"`
	Y     *float64 `json:"y,omitempty"`
}

// Edge is an undirected candidate link. Cables, where given, stand in for Cost and Length.
type Edge struct {
	Source string  `json:"source"`
	Target string  `json:"target"`
	Cost   float64 `json:"cost"`
	Length float64 `json:"length,omitempty"`
	Cables []Cable `json:"cables,omitempty"`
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
// A nil field takes the instance's default.
type Demand struct {
	Source     NodeSet  `json:"source"`
	Target     NodeSet  `json:"target"`
	Amount     *float64 `json:"amount,omitempty"`
	Hops       *int     `json:"hops,omitempty"`
	K          *int     `json:"k,omitempty"`
	BackupHops *int     `json:"backupHops,omitempty"`
	Penalty    *float64 `json:"penalty,omitempty"`
}
