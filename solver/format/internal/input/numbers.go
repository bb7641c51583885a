package input

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/hopnet/solver/internal/codec"
)

// PlainNumber reads a finite decimal number, without the hexadecimal and underscores that Go allows.
func PlainNumber(s string) (float64, bool) {
	if s == "" || s[0] > '9' {
		return 0, false
	}
	for i := range len(s) {
		if c := s[i]; c > '9' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(s, 64)
	if x == 0 {
		x = 0 // not -0
	}
	return x, err == nil
}

// Quantity reads a plain number that is not negative; what names it in the error.
func (f *File) Quantity(at int, what, s string) (float64, error) {
	x, ok := PlainNumber(s)
	if !ok || x < 0 {
		return 0, f.Errorf(at, "%s is %s; write a number that is 0 or more, such as 12.5", what, codec.Quote(s))
	}
	return x, nil
}

// Whole reads a whole number that is not negative.
func (f *File) Whole(at int, what, s string) (int, error) {
	x, ok := PlainNumber(s)
	if !ok || !IsCount(x) {
		return 0, f.Errorf(at, "%s is %s; write a whole number, such as 3", what, codec.Quote(s))
	}
	return int(x), nil
}

// IsCount reports whether x is a whole number that is not negative and fits any int.
func IsCount(x float64) bool { return x >= 0 && x <= math.MaxInt32 && x == math.Trunc(x) }

// NumberAsName spells a number so that 1, 1.0 and "1" name one node.
func NumberAsName(s string) string {
	if strings.ContainsAny(s, ".eE") {
		if x, ok := PlainNumber(s); ok {
			return strings.Replace(codec.FormatNumber(x), "e-0", "e-", 1) // as JavaScript spells it
		}
	}
	return s
}

// IsDigit reports whether c is an ASCII digit.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

// SkipDigits returns s without its leading digits, and whether it had any.
func SkipDigits(s string) (string, bool) {
	i := 0
	for i < len(s) && IsDigit(s[i]) {
		i++
	}
	return s[i:], i > 0
}

// IsNothing reports whether a cell says, in one of the usual ways, that there is no value.
func IsNothing(text string) bool {
	return text == "" || !IsDigit(text[0]) &&
		OneOf(strings.ToLower(strings.TrimSpace(text)), `- -- – — x ∞ inf infinity unlimited na n/a #n/a nan null none \n`)
}

// IsFigure reports whether text is a number in any style.
func IsFigure(text string) bool {
	_, ok := Figure(text)
	return ok
}

// Figure reads a number in any style. Where the decimal mark is in doubt, it takes the point.
func Figure(text string) (float64, bool) {
	figure, _ := SplitUnit(text)
	if x, ok := ReadFigure(figure, '.'); ok {
		return x, true
	}
	return ReadFigure(figure, ',')
}

// SplitUnit takes a currency or unit off either end of a figure. It knows only those that cannot
// be a multiplier, as "k" or "m" can.
func SplitUnit(text string) (figure, unit string) {
	text = strings.TrimSpace(text)
	if text == "" || IsDigit(text[0]) && IsDigit(text[len(text)-1]) {
		return text, ""
	}
	if !codec.IsASCII(text) {
		text = strings.Map(plainRune, text)
	}
	start := strings.IndexAny(text, "0123456789+-.,")
	end := strings.LastIndexAny(text, "0123456789") + 1
	if start < 0 || end <= start {
		return text, ""
	}
	unit = strings.TrimSpace(text[:start] + text[end:])
	if unit != "" && !OneOf(strings.ToLower(unit), "$ € £ ¥ ₹ r$ us$ zł kr kc eur usd gbp chf jpy pln sek km mi ms °") {
		return text, ""
	}
	return text[start:end], unit
}

// ReadFigure reads a number with the given decimal mark, and thousands grouped in any other way.
func ReadFigure(s string, mark byte) (float64, bool) {
	if x, ok := PlainNumber(s); ok && (mark == '.' || !strings.Contains(s, ".")) {
		return x, true
	}
	whole, fraction, hasMark := strings.Cut(s, string(mark))
	digits := strings.TrimLeft(whole, "+-")
	plain := []byte(whole[:len(whole)-len(digits)])
	for groups := 0; ; groups++ {
		rest, _ := SkipDigits(digits)
		group := digits[:len(digits)-len(rest)]
		plain = append(plain, group...)
		if rest == "" {
			if groups > 0 && len(group) != 3 {
				return 0, false
			}
			break
		}
		separator, size := utf8.DecodeRuneInString(rest)
		// Inner groups have two digits in India.
		wellGrouped := len(group) <= 3 && (groups > 0 && len(group) >= 2 || groups == 0 && group != "" && group[0] != '0')
		if !wellGrouped || !strings.ContainsRune(".,'’ \u00a0\u202f\u2009", separator) {
			return 0, false
		}
		digits = rest[size:]
	}
	if hasMark {
		plain = append(append(plain, '.'), fraction...)
	}
	return PlainNumber(string(plain))
}
