package input

import (
	"fmt"

	"example.com/hopnet/solver/network"
)

// The limits lie far above what the solver can take on, and keep a stray file from exhausting a
// browser tab's memory. docs/formats.md lists them.
const (
	// MaxBytes limits a file, and what it unpacks to.
	MaxBytes = 64 << 20
	// MaxDepth limits the nesting of lists, elements and subgraphs.
	MaxDepth = 100
	// MaxValues limits the values of JSON and GML.
	MaxValues = 16_000_000
	// MaxFields limits cells and attributes, which take more memory each.
	MaxFields = 5_000_000
	// MaxRows lets one table hold the most nodes, edges and demands, with their titles.
	MaxRows = 1_200_000
)

// CheckCounts refuses a network above the limits. Readers call it as they go, and before they
// allocate for a count that a file merely declares or implies.
func CheckCounts(nodes, edges, demands int) error {
	switch {
	case nodes > network.MaxNodes:
		return TooMany("nodes", network.MaxNodes)
	case edges > network.MaxEdges:
		return TooMany("edges", network.MaxEdges)
	case demands > network.MaxDemands:
		return TooMany("demands", network.MaxDemands)
	}
	return nil
}

// TooMany is the error for a limit that is passed.
func TooMany(things string, limit int) error {
	return fmt.Errorf("there are more than %d %s, which is the limit; use a smaller part of the network", limit, things)
}

// TooLarge is the error for a file that is, or unpacks to, more than MaxBytes.
func TooLarge(verb string) error {
	return fmt.Errorf("the file %s than %d MB, which is the limit; use a smaller part of the network", verb, MaxBytes>>20)
}

// TooDeep is the error for nesting past MaxDepth.
func (f *File) TooDeep(at int) error {
	return f.Errorf(at, "the nesting is more than %d levels deep, which is the limit; flatten the file", MaxDepth)
}

// Spend counts n fields towards MaxFields. Defaults count each time they are handed out, so that
// a short file cannot imply a huge one.
func (f *File) Spend(n int) error {
	if *f.fields += n; *f.fields > MaxFields {
		return TooMany("cells or attributes", MaxFields)
	}
	return nil
}
