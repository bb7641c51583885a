package input

import (
	"strings"

	"example.com/hopnet/solver/internal/codec"
)

// Coordinate reads one axis of a position: a number, in which a lone mark is never a thousands
// separator, or degrees such as 51.5 N, W 0.12 or 51°30'26"N.
func Coordinate(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if x, ok := PlainNumber(strings.Replace(text, ",", ".", 1)); ok {
		return x, true
	}
	if rest, ok := strings.CutSuffix(text, "-"); ok || len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' { // an accountant's minus
		x, ok := PlainNumber(strings.Replace(strings.Trim(rest, "()"), ",", ".", 1))
		return -x, ok && x > 0
	}
	if x, ok := sexagesimal(text); ok {
		return x, true
	}
	return Figure(text)
}

// sexagesimal reads degrees, minutes and seconds, marked by a degree sign or a compass point.
func sexagesimal(text string) (float64, bool) {
	text = strings.ToUpper(strings.ReplaceAll(text, "−", "-"))
	bare := strings.Trim(text, "NSEW")
	if len(text)-len(bare) > 1 || bare == text && !strings.ContainsAny(text, "°º") {
		return 0, false
	}
	bare, negative := strings.CutPrefix(strings.TrimSpace(bare), "-")
	parts := strings.FieldsFunc(bare, func(c rune) bool { return strings.ContainsRune(`°º'"′″’”: `+"\u00a0", c) })
	degrees, unit := 0.0, 1.0
	for i, part := range parts {
		x, ok := PlainNumber(strings.Replace(part, ",", ".", 1))
		if !ok || x < 0 || i > 0 && x >= 60 || i > 2 {
			return 0, false
		}
		degrees, unit = degrees+x/unit, unit*60
	}
	if degrees != 0 && (negative || strings.ContainsAny(text, "SW")) {
		degrees = -degrees
	}
	const digits = 12 // drops the noise of the divisions
	return codec.RoundTo(degrees, digits), len(parts) > 0
}
