package codec

import "strings"

// TrimCell removes spaces, and the invisible characters that come along with pasted text.
func TrimCell(s string) string {
	if s == "" || s[0] > ' ' && s[0] < 0x80 && s[len(s)-1] > ' ' && s[len(s)-1] < 0x80 {
		return s
	}
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(s), "\ufeff\u200b\u200e\u200f"))
}

// formulaStarts holds what makes a spreadsheet run a cell, in ASCII and full width.
const formulaStarts = "=+-@＝＋－＠"

// looksLikeFormula ignores leading apostrophes, so that guarding such text can be undone.
func looksLikeFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return strings.IndexAny(strings.TrimSpace(text), formulaStarts) == 0 || strings.IndexAny(text, "\t\n") == 0
}

// GuardFormula makes a spreadsheet show text as text.
func GuardFormula(text string) string {
	if looksLikeFormula(text) {
		return "'" + text
	}
	return text
}

// UnguardFormula undoes GuardFormula.
func UnguardFormula(text string) string {
	if rest, guarded := strings.CutPrefix(text, "'"); guarded && looksLikeFormula(rest) {
		return rest
	}
	return text
}

var riskEscaper = strings.NewReplacer(`\`, `\\`, `;`, `\;`)

// JoinRisks spells an edge's risk groups as one text: the names joined by ";", with `\;` and `\\`
// for a semicolon and a backslash inside a name.
func JoinRisks(risks []string) string {
	escaped := make([]string, len(risks))
	for i, name := range risks {
		escaped[i] = riskEscaper.Replace(name)
	}
	return strings.Join(escaped, ";")
}

// SplitRisks undoes JoinRisks exactly, so it trims no spaces. It drops empty names, and keeps a
// backslash that escapes nothing.
func SplitRisks(text string) []string {
	var risks []string
	var name []byte
	for i := 0; i <= len(text); i++ {
		switch {
		case i == len(text) || text[i] == ';':
			if len(name) > 0 {
				risks, name = append(risks, string(name)), name[:0]
			}
		case strings.HasPrefix(text[i:], `\;`) || strings.HasPrefix(text[i:], `\\`):
			i++
			name = append(name, text[i])
		default:
			name = append(name, text[i])
		}
	}
	return risks
}
