package input

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/hopnet/solver/internal/codec"
)

// FieldKey reduces the name of a column or attribute to what identifies it: "Cost (EUR)" and
// "cost" are one, and so are "backup_hops" and "backupHops".
func FieldKey(name string) string {
	if i := strings.IndexAny(name, "(["); i > 0 {
		name = name[:i]
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// LooseName is the same for names that differ only in case, spacing, accents (which macOS encodes
// in its own way), or how a number is spelled.
func LooseName(name string) string {
	if !codec.IsASCII(name) {
		name = strings.Map(plainRune, name)
	}
	if x, ok := PlainNumber(name); ok && math.Abs(x) < 1e15 {
		return codec.FormatNumber(x)
	}
	return strings.ToLower(strings.Join(strings.Fields(name), " "))
}

// unaccented gives the plain letter for each character from U+00C0 on, or "." where there is none.
// Full Unicode normalisation would add 70 kB to the WASM module.
const unaccented = "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.yaaaaaaccccccccdd..eeeeeeeeeegggg" +
	"gggghh..iiiiiiiii...jjkk.llllll....nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz."

// plainRune drops accents, and maps full-width characters and the true minus sign to ASCII.
func plainRune(c rune) rune {
	switch i := int(c - 0xc0); {
	case i >= 0 && i < len(unaccented) && unaccented[i] != '.':
		return rune(unaccented[i])
	case c >= 0x300 && c <= 0x36f: // combining accents
		return -1
	case c >= '！' && c <= '～':
		return c - '！' + '!'
	case c == '−':
		return '-'
	}
	return c
}

// Nearest returns the candidate that the fewest edits turn name into, ignoring case, and whether
// it is close enough to be a slip.
func Nearest(name string, candidates []string) (best string, slip bool) {
	const longest = 64 // edit distance is quadratic, and slips show in the first few letters
	clip := func(s string) string { return strings.ToLower(s[:min(len(s), longest)]) }
	name = clip(name)
	least := longest * 4
	for _, c := range candidates {
		if d := editDistance(name, clip(c)); d < least {
			best, least = c, d
		}
	}
	return best, least <= min(2, len(name)/2)
}

// DidYouMean ends a message with a suggestion, where there is a good one.
func DidYouMean(name string, candidates []string) string {
	if best, slip := Nearest(name, candidates); slip {
		return " (did you mean " + codec.Quote(best) + "?)"
	}
	return ""
}

// editDistance is the Levenshtein distance between the bytes of a and b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// OneOf reports whether word is among the space-separated words of list.
func OneOf(word, list string) bool {
	for w := range strings.SplitSeq(list, " ") {
		if w == word {
			return true
		}
	}
	return false
}

// ContainsAny reports whether any of parts is within s.
func ContainsAny(s string, parts ...string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(s, part) })
}

// CountFunc counts the items that pass a test.
func CountFunc[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
