// Package codec holds what the readers and writers of files share: how numbers, names and lists
// are spelled, and how an instance's nodes are listed.
package codec

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote shows a piece of the user's text in a message, cut to a readable length.
func Quote(s string) string {
	const most = 60
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}

// Count writes "1 link" or "2 links".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// FormatNumber writes the shortest text that reads back as x, with no exponent in the usual range.
func FormatNumber(x float64) string {
	if size := max(x, -x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// RoundTo rounds to a number of significant digits.
func RoundTo(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // reads what was just written
	return x
}

// IsASCII reports whether no character takes more than a byte.
func IsASCII(s string) bool { return utf8.RuneCountInString(s) == len(s) }

// JSONText marshals part of a valid instance, which cannot fail.
func JSONText(v any) string {
	data, _ := json.Marshal(v)
	return string(data)
}
