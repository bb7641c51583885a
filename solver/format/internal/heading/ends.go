package heading

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// markerPair lists words that mark the source and the target of a link.
type markerPair struct {
	source, target string
	// bonus ranks the pairs that are words. Ordinals, such as 1 and 2, mean little without a word for a node.
	bonus   float64
	ordinal bool
}

var markerPairs = [...]markerPair{
	{source: "source", target: "target", bonus: 2.5},
	{source: "from", target: "to", bonus: 2},
	{source: "source src", target: "destination dest dst tgt sink", bonus: 1.5},
	{source: "origin orig", target: "destination dest", bonus: 1},
	{source: "start begin", target: "end finish ziel", bonus: 1},
	{source: "tail init", target: "head term", bonus: 1},
	{source: "parent", target: "child"},
	{source: "von quelle", target: "nach bis ziel", bonus: 1},
	{source: "de départ origine origen origem desde", target: "à vers arrivée destination destino hasta", bonus: 1},
	{source: "a", target: "b z", ordinal: true},
	{source: "1", target: "2", ordinal: true},
	{source: "0", target: "1", ordinal: true},
	{source: "u", target: "v", ordinal: true},
	{source: "i", target: "j", ordinal: true},
	{source: "o", target: "d", ordinal: true},
	{source: "f s", target: "t", ordinal: true},
}

// End is a way to read a name as that of one end of a link: "from_city" is the marker "from" with
// the stem "city".
type End struct {
	marker, Stem string
	// plain is true where the stem says no more than "node".
	plain bool
}

func isMarker(word string) bool {
	return word != "" && slices.ContainsFunc(markerPairs[:], func(p markerPair) bool { return input.OneOf(word, p.source) || input.OneOf(word, p.target) })
}

// Ends returns every reading of a name as that of an end.
func Ends(name string) (ends []End) {
	words := headWords(name)
	for i, word := range words {
		if isMarker(word) {
			stem := strings.Join(words[:i], "") + strings.Join(words[i+1:], "")
			ends = append(ends, End{word, stem, input.OneOf(withoutFillers(stem), " end side")})
		}
	}
	if key := strings.Join(words, ""); ends == nil { // run together, as in "fromnode" and "x1"
		if marker := withoutFillers(key); isMarker(marker) {
			return []End{{marker, strings.Replace(key, marker, "", 1), true}}
		}
		for _, axis := range [...]string{"latitude", "longitude", "lat", "long", "lon", "lng", "x", "y"} {
			if marker := strings.TrimSuffix(strings.TrimPrefix(key, axis), axis); len(marker) > 1 && isMarker(marker) {
				return []End{{marker, axis, false}}
			}
		}
	}
	return ends
}

// The scores of Pair. From Sure on, two names are enough to tell a header from a row of data.
const (
	Sure     = 4
	possible = 2
)

// Pair scores two names, given by their readings, as those of a source and a target; 0 is not at all.
// It also returns the stem of a pair such as "node1" and "node2", which might as well be two nodes.
func Pair(sources, targets []End) (best float64, ordinalStem string) {
	for _, s := range sources {
		for _, t := range targets {
			if score, ordinal := pairScore(s, t); score > best {
				if best, ordinalStem = score, ""; ordinal {
					ordinalStem = s.Stem
				}
			}
		}
	}
	return best, ordinalStem
}

func pairScore(s, t End) (score float64, ordinal bool) {
	const sameStem, noStem = 1, 0.5
	var match *markerPair
	isSource, isTarget := false, false
	for i, p := range markerPairs {
		from, to := input.OneOf(s.marker, p.source), input.OneOf(t.marker, p.target)
		isSource, isTarget = isSource || from && !p.ordinal, isTarget || to && !p.ordinal
		if from && to && match == nil {
			match = &markerPairs[i]
		}
	}
	ordinal = match != nil && match.ordinal
	if !s.plain || !t.plain || ordinal && (s.Stem == "" || t.Stem == "") {
		if match != nil && s.Stem == t.Stem {
			return possible, ordinal
		}
		return 0, false
	}
	if match == nil && (!isSource || !isTarget) {
		return 0, false
	}
	if score = Sure; match != nil {
		score += match.bonus
	}
	if s.Stem == t.Stem {
		score += sameStem
	}
	if s.Stem == "" && t.Stem == "" {
		score += noStem
	}
	return score, ordinal
}

// MaxEnds bounds the columns that are paired with each other, since that is quadratic.
const MaxEnds = 100

// FindEnds returns the two of names that surely head a source and a target, or -1 for both.
func FindEnds(names []string) (source, target int, ordinalStem string) {
	var columns []int
	var readings [][]End
	for i, name := range names {
		if ends := Ends(name); ends != nil && len(columns) < MaxEnds {
			columns, readings = append(columns, i), append(readings, ends)
		}
	}
	source, target, best := -1, -1, 0.0
	for i := range columns {
		for j := range columns {
			if score, stem := Pair(readings[i], readings[j]); i != j && score >= Sure && score > best {
				source, target, ordinalStem, best = columns[i], columns[j], stem, score
			}
		}
	}
	return source, target, ordinalStem
}

// EndAxis returns the axis of a name such as "source_lat" or "x2", with its reading as an end.
func EndAxis(name string) (table.Role, []End) {
	for _, end := range Ends(name) {
		if axis, _ := Axis(withoutFillers(end.Stem)); axis != "" {
			return axis, []End{end}
		}
	}
	return "", nil
}
