package table

import (
	"cmp"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/network"
)

// Kind says what the rows of a table are.
type Kind string

// The kinds of table.
const (
	Edges   Kind = "edges"
	Nodes   Kind = "nodes"
	Demands Kind = "demands"
	Unused  Kind = "unused"
)

// Role says what a column holds. Where Hopnet's JSON has the same thing, the role is its key.
type Role string

// The roles of a column.
const (
	Source Role = "source"
	Target Role = "target"

	Cost Role = "cost"
	// CostPerKm is a price that the edge's distance multiplies.
	CostPerKm Role = "costPerKm"
	// Distance is the edge's length on the ground, and Length what a unit of traffic pays on it.
	Distance Role = "distance"
	Length   Role = "length"
	Delay    Role = "delay"
	Status   Role = "status"
	Risks    Role = "risks"
	Cables   Role = "cables"

	Amount      Role = "amount"
	Penalty     Role = "penalty"
	Hops        Role = "hops"
	K           Role = "k"
	BackupHops  Role = "backupHops"
	MaxDelay    Role = "maxDelay"
	BackupDelay Role = "backupDelay"
	Protection  Role = "protection"

	ID    Role = "id"
	Label Role = "label"
	Lat   Role = "lat"
	Lon   Role = "lon"
	X     Role = "x"
	Y     Role = "y"
)

// Axes are the roles that make up positions.
var Axes = [...]Role{Lat, Lon, X, Y}

// Of returns the role of a column of edges that holds this axis for one end, such as "sourceLat".
func (axis Role) Of(end Role) Role { return end + Role(strings.ToUpper(string(axis[:1]))) + axis[1:] }

// Roles lists the roles in a table of this kind, the most usual first.
func (k Kind) Roles() []Role {
	switch k {
	case Edges:
		roles := []Role{Source, Target, Cost, CostPerKm, Distance, Length, Delay, Status, Risks, Cables}
		for _, end := range [...]Role{Source, Target} {
			for _, axis := range Axes {
				roles = append(roles, axis.Of(end))
			}
		}
		return roles
	case Demands:
		return []Role{Source, Target, Amount, Penalty, Hops, K, BackupHops, MaxDelay, BackupDelay, Protection}
	case Nodes:
		return []Role{ID, Label, Lat, Lon, X, Y}
	}
	return nil
}

// ReadStatus reads a cell in the column of statuses called name, and reports whether it could.
// A yes or a no answers the column's name, as under "Built" or "Forbidden". Unless the column is
// sure to hold statuses, only words that can mean nothing else count.
func ReadStatus(name, text string, sure bool) (network.EdgeStatus, bool) {
	word := input.FieldKey(text)
	asked, isQuestion := statusCalled(input.FieldKey(strings.TrimPrefix(strings.ToLower(name), "is")), true)
	if isQuestion || sure {
		switch {
		case input.OneOf(word, "yes y true t 1 x ja oui si sí sim wahr vrai") || input.OneOf(text, "✓ ✔ 1.0"):
			return cmp.Or(asked, network.Built), !isQuestion || asked != ""
		case input.OneOf(word, "no n false f 0 nein non não falsch faux 00"):
			return "", true
		}
	}
	if input.IsNothing(text) {
		return "", text != "x" && text != "X"
	}
	return statusCalled(word, sure)
}

// IsStatusName reports whether a column's key is itself a status, so that its cells say yes or no.
func IsStatusName(key string) bool {
	status, _ := statusCalled(strings.TrimPrefix(key, "is"), false)
	return status != ""
}

func statusCalled(word string, sure bool) (network.EdgeStatus, bool) {
	switch {
	case input.OneOf(word, "built existing exists alreadybuilt installed existingfibre existingfiber existinglink"),
		sure && input.OneOf(word, "operational active live inservice inuse lit deployed"):
		return network.Built, true
	case input.OneOf(word, "required mandatory mustbuild"), sure && input.OneOf(word, "committed forced must"):
		return network.Required, true
	case input.OneOf(word, "forbidden excluded prohibited"), sure && input.OneOf(word, "blocked banned never"):
		return network.Forbidden, true
	}
	return "", input.OneOf(word, "candidate planned proposed new optional option possible potential unbuilt notbuilt")
}
