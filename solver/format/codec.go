package format

import "example.com/hopnet/solver/internal/codec"

// Short names for what the readers share with the writers.
var (
	quote          = codec.Quote
	count          = codec.Count
	formatNumber   = codec.FormatNumber
	roundTo        = codec.RoundTo
	isASCII        = codec.IsASCII
	trimCell       = codec.TrimCell
	unguardFormula = codec.UnguardFormula
	allNodes       = codec.AllNodes
	nodeIndex      = codec.NodeIndex
	leastCost      = codec.LeastCost
	isPlaced       = codec.IsPlaced
)
