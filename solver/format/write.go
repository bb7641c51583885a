package format

import (
	"io"

	"example.com/hopnet/solver/format/internal/export"
	"example.com/hopnet/solver/network"
)

// Write exports an instance as json, csv, graphml, dot or geojson, which Parse reads back as the
// same instance, or its integer program as lp or mps. Where design is not nil, the first five also
// say which edges it buys and what they carry, and bom writes its bill of materials.
// Nothing is written for input that is refused. docs/exports.md describes each format.
func Write(w io.Writer, to string, in *network.Instance, design *network.Result) error {
	return export.Write(w, to, in, design)
}
