package heading

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// placeWords stand for a node.
const placeWords = "node vertex city town village site station stop location place router bus pop office hub exchange airport " +
	"substation facility point endpoint junction device host ort stadt standort knoten ville commune ciudad"

// Node says how surely a name is that of the nodes' ids, from 0 for not at all to 4.
func Node(name string) float64 {
	key, words := input.FieldKey(name), headWords(name)
	rest := withoutFillers(key)
	switch {
	case key == "id":
		return 4
	case rest == "" && (strings.HasSuffix(key, "id") || key == "node"):
		return 3.5
	case key == "label":
		return 2.5
	case rest == "" && key != "" || input.OneOf(key, "nom nombre nome"):
		return 3
	case len(words) > 0 && input.OneOf(words[len(words)-1], "name id code key"):
		return 2
	}
	return 0
}

// withoutFillers strips the words for a node, or for its name, from both ends of a key.
func withoutFillers(key string) string {
	for before := ""; key != before; {
		before = key
		for filler := range strings.SplitSeq("id name label code "+placeWords, " ") {
			key = strings.TrimSuffix(strings.TrimPrefix(key, filler), filler)
		}
	}
	return key
}

var axisKeys = map[table.Role]string{
	table.Lat: "latitude lat breitengrad breite latitud latitudine",
	table.Lon: "longitude lon lng long längengrad laengengrad länge longitud longitudine",
	table.X:   "x graphicsx positionx pos0 position0 coordinates0 easting",
	table.Y:   "y graphicsy positiony pos1 position1 coordinates1 northing",
}

// Axis returns the axis that a name suggests, or "". Of several names for one axis, the one with
// the lowest rank is the plainest.
func Axis(name string) (axis table.Role, rank int) {
	const withOtherWords = 10
	key, words := input.FieldKey(name), headWords(name)
	for _, axis := range table.Axes {
		if rank := slices.Index(strings.Fields(axisKeys[axis]), key); rank >= 0 {
			return axis, rank
		}
	}
	switch planar := len(words) == 2 && anyOf(words, "coord coords coordinate pos position point centroid utm m km"); {
	case anyOf(words, "latitude lat"):
		return table.Lat, withOtherWords
	case anyOf(words, "longitude lon lng") || anyOf(words, "long") && !anyOf(words, "name distance haul term"):
		return table.Lon, withOtherWords
	case planar && anyOf(words, "x") || key == "xcoord":
		return table.X, withOtherWords
	case planar && anyOf(words, "y") || key == "ycoord":
		return table.Y, withOtherWords
	}
	return "", 0
}

// NamesNodes reports whether a row of names heads a list of nodes: it has a position, or an id and a label.
func NamesNodes(names []string) bool {
	axes, id, label := map[table.Role]bool{}, false, false
	for _, name := range names {
		axis, _ := Axis(name)
		key := input.FieldKey(name)
		axes[axis], id, label = true, id || key == "id" || key == "nodeid", label || key == "label" || key == "name"
	}
	return axes[table.Lat] && axes[table.Lon] || axes[table.X] && axes[table.Y] && slices.ContainsFunc(names, func(s string) bool { return Node(s) > 0 }) ||
		id && label && len(names) == 2
}
