package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

func coordinates(rule, points string) string {
	return "NAME: two\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE : " + rule + "\nNODE_COORD_SECTION\n" + points + "\nEOF\n"
}

func weights(layout, numbers string) string {
	return "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout + "\nEDGE_WEIGHT_SECTION\n" + numbers
}

const six = "1-2:1 1-3:2 1-4:3 2-3:4 2-4:0 3-4:6"

var tsplibSamples = []readtest.Sample{
	{Name: "rounded", Text: coordinates("EUC_2D", "1 0 0\n2 1 2"), Nodes: "1@0,0 2@1,2", Edges: "1-2:2"},
	{Name: "rounded up", Text: coordinates("CEIL_2D", "1 0 0\n2 1 2"), Edges: "1-2:3"},
	{Name: "in space", Text: coordinates("EUC_3D", "1 0 0 0\n2 2 3 6"), Edges: "1-2:7"},
	{Name: "Manhattan", Text: coordinates("MAN_2D", "1 0 0\n2 3 4"), Edges: "1-2:7"},
	{Name: "maximum", Text: coordinates("MAX_2D", "1 0 0\n2 3 4"), Edges: "1-2:4"},
	{Name: "pseudo-Euclidean", Text: coordinates("ATT", "1 0 0\n2 30 40"), Edges: "1-2:16"},
	{Name: "degrees and minutes", Text: coordinates("GEO", "1 10.30 -5\n2 11.30 -5"), Nodes: "1@-5,10.5 2@-5,11.5", Edges: "1-2:112"},
	{Name: "upper rows", Text: weights("UPPER_ROW", "1 2 3 4\n0 6"), Edges: six},
	{Name: "lower columns", Text: weights("LOWER_DIAG_COL", "9 1 2 3 9 4 0 9 6 9"), Edges: six},
	{Name: "upper columns", Text: weights("UPPER_COL", "1 2 4 3 0 6"), Edges: six},
	{Name: "asymmetric", Text: weights("FULL_MATRIX", "0 1 2 3 5 0 4 0 2 4 0 6 3 0 6 0"), Edges: six, Note: "not symmetric"},
	{Name: "too few weights", Text: weights("UPPER_ROW", "1 2 3"), Fault: "has 6 weights, but 3 follow"},
	{Name: "too few points", Text: coordinates("EUC_2D", "1 0 0"), Fault: "no line for node 2 of 2"},
	{Name: "an unknown rule", Text: coordinates("XRAY1", "1 0 0\n2 1 1"), Fault: `line 4: the TSPLIB distance rule "XRAY1" is not read`},
}

func TestTSPLIB(t *testing.T) { readtest.Check(t, "tsplib", tsplibSamples) }

func FuzzTSPLIB(f *testing.F) { readtest.Fuzz(f, tsplibSamples) }
