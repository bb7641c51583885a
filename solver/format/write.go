package format

import (
	"io"

	"example.com/hopnet/solver/format/internal/export"
	"example.com/hopnet/solver/network"
)

// Write exports an instance as json, csv, graphml or dot, or its integer program as lp or mps.
// Where design is not nil, the first four also say which edges it buys and what they carry.
// Parse reads those four back as the same instance. Nothing is written for input that is refused.
func Write(w io.Writer, to string, in *network.Instance, design *network.Result) error {
	return export.Write(w, to, in, design)
}
