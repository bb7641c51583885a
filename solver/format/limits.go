package format

import (
	"fmt"

	"example.com/hopnet/solver/network"
)

// The limits lie far above what the solver can take on, and keep a stray file from exhausting a
// browser tab's memory. docs/formats.md lists them.
const (
	maxBytes   = 64 << 20
	maxDepth   = 100        // of nested lists, elements or subgraphs
	maxValues  = 16_000_000 // of JSON or GML values
	maxFields  = 5_000_000  // of cells, attributes or XML elements, which take more memory each
	maxNodes   = network.MaxNodes
	maxEdges   = network.MaxEdges
	maxDemands = network.MaxDemands
)

// checkCounts refuses a network above the limits. Readers call it before they allocate for a
// count that a file merely declares or implies.
func checkCounts(nodes, edges, demands int) error {
	switch {
	case nodes > maxNodes:
		return tooMany("nodes", maxNodes)
	case edges > maxEdges:
		return tooMany("edges", maxEdges)
	case demands > maxDemands:
		return tooMany("demands", maxDemands)
	}
	return nil
}

func tooMany(things string, limit int) error {
	return fmt.Errorf("there are more than %d %s, which is the limit; use a smaller part of the network", limit, things)
}
