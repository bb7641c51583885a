package format

import (
	"strings"
	"unicode"
)

// fieldKey reduces the name of a column or attribute to what identifies it: "Cost (EUR)" and
// "cost" are one, and so are "backup_hops" and "backupHops".
func fieldKey(name string) string {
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

// nearest returns the candidate that the fewest edits turn name into, ignoring case, and whether
// it is close enough to be a slip.
func nearest(name string, candidates []string) (best string, slip bool) {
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

// didYouMean ends a message with a suggestion, where there is a good one.
func didYouMean(name string, candidates []string) string {
	if best, slip := nearest(name, candidates); slip {
		return " (did you mean " + quote(best) + "?)"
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
