package format

import (
	"strings"
	"unicode/utf8"
)

// numbers reads figures as spreadsheets show them: "1.234,50 €", "$1,234.50" or "12 km".
// Only a figure such as 1,234 can be read in two ways. It follows the others of its column, and
// failing that the rest of the file and the delimiter, with a note; with no clue it is an error.
type numbers struct {
	r         *reader
	delimiter byte // of the table, or 0
	styles    map[*column]*numberStyle
	marks     marks // of the whole file
}

// marks is a set of decimal marks that figures were seen to need.
type marks uint8

const (
	needsPoint marks = 1 << iota
	needsComma
)

type numberStyle struct {
	marks marks
	unit  string // of the first figure read that had one
}

func newNumbers(r *reader, delimiter byte) *numbers {
	return &numbers{r: r, delimiter: delimiter, styles: map[*column]*numberStyle{}}
}

func (n *numbers) style(c *column) *numberStyle {
	s := n.styles[c]
	if s == nil {
		s = &numberStyle{}
		n.styles[c] = s
	}
	return s
}

// observe learns from a field. All must be observed before any is read.
func (n *numbers) observe(f field) {
	if !strings.ContainsAny(f.text, ".,") || oneOf(f.key, "pos label name id") && n.delimiter == 0 {
		return
	}
	figure, _ := splitUnit(f.text)
	_, point := readFigure(figure, '.')
	_, comma := readFigure(figure, ',')
	if point != comma {
		mark := needsComma
		if point {
			mark = needsPoint
		}
		n.style(f.column).marks |= mark
		n.marks |= mark
	}
}

// signed reads a field as any finite number.
func (n *numbers) signed(f *field) (float64, error) {
	style := n.style(f.column)
	figure, unit := splitUnit(f.text)
	x, point := readFigure(figure, '.')
	y, comma := readFigure(figure, ',')
	if !point && !comma {
		return 0, n.r.errorf(f.at, "%s is %s; write a number, such as 12.5", quote(f.name), quote(f.text))
	}
	if style.unit == "" {
		style.unit = unit
	} else if unit != "" && unit != style.unit {
		return 0, n.r.errorf(f.at, "%s is %s, but earlier values are in %s; use one unit throughout", quote(f.name), quote(f.text), style.unit)
	}
	if !point {
		return y, nil
	}
	if !comma || x == y {
		return x, nil
	}
	mark := style.marks
	if mark == 0 {
		mark = n.guessMark(figure, unit)
	}
	switch mark {
	case needsPoint:
	case needsComma:
		x, y = y, x
	default:
		return 0, n.r.errorf(f.at, "%s is %s, which could mean %s or %s; remove any thousands separator, and give a fraction a fourth decimal",
			quote(f.name), quote(f.text), formatNumber(x), formatNumber(y))
	}
	if plain := mark == needsPoint && !strings.Contains(figure, ",") && n.delimiter != '\t'; style.marks == 0 && !plain {
		n.r.noteOnce("mark of "+f.name, func() string {
			return "In " + quote(f.name) + ", " + quote(f.text) + " was read as " + formatNumber(x) + ", not " + formatNumber(y) + ", and others like it in the same way."
		})
	}
	return x, nil
}

// guessMark picks the decimal mark for a column whose own figures do not show it, or returns 0.
func (n *numbers) guessMark(figure, unit string) marks {
	hasComma := strings.Contains(figure, ",")
	switch {
	case !hasComma && (n.delimiter == ',' || n.delimiter == 0):
		return needsPoint
	case n.marks == needsPoint || n.marks == needsComma:
		return n.marks
	case !hasComma && n.delimiter != ';' || n.delimiter == ',' || unit == "$" || unit == "£":
		return needsPoint
	case hasComma && n.delimiter == ';':
		return needsComma
	}
	return 0
}

// coordinate reads a position, in which a lone mark is never a thousands separator.
func coordinate(f *field) (float64, bool) {
	if x, ok := plainNumber(strings.Replace(strings.TrimSpace(f.text), ",", ".", 1)); ok {
		return x, true
	}
	figure, _ := splitUnit(f.text)
	if x, ok := readFigure(figure, '.'); ok {
		return x, true
	}
	return readFigure(figure, ',')
}

// quantity reads a field as a number that is not negative.
func (n *numbers) quantity(f *field) (float64, error) {
	x, err := n.signed(f)
	if x < 0 {
		return 0, n.r.errorf(f.at, "%s is %s; it must not be negative, so write 0 or more", quote(f.name), quote(f.text))
	}
	return x, err
}

// optionalQuantity gives nil for a missing field.
func (n *numbers) optionalQuantity(f *field) (*float64, error) {
	if f == nil || f.text == "-" {
		return nil, nil
	}
	x, err := n.quantity(f)
	return &x, err
}

// optionalLimit also gives nil for a field that says there is no limit, such as "unlimited".
func (n *numbers) optionalLimit(f *field) (*float64, error) {
	if f != nil && isNothing(f.text) {
		return nil, nil
	}
	return n.optionalQuantity(f)
}

// optionalWhole is optionalLimit for a whole number.
func (n *numbers) optionalWhole(f *field) (*int, error) {
	x, err := n.optionalLimit(f)
	if x == nil || err != nil {
		return nil, err
	}
	if !isCount(*x) {
		return nil, n.r.errorf(f.at, "%s is %s; write a whole number, such as 3", quote(f.name), quote(f.text))
	}
	return new(int(*x)), nil
}

// isNothing reports whether a cell says, in one of the usual ways, that there is no value.
func isNothing(text string) bool {
	return text == "" || !isDigit(text[0]) &&
		oneOf(strings.ToLower(strings.TrimSpace(text)), `- -- – — x ∞ inf infinity unlimited na n/a #n/a nan null none \n`)
}

// isFigure reports whether text is a number in any style.
func isFigure(text string) bool {
	figure, _ := splitUnit(text)
	if _, ok := readFigure(figure, '.'); ok {
		return true
	}
	_, ok := readFigure(figure, ',')
	return ok
}

// splitUnit takes a currency or unit off either end of a figure. It knows only those that cannot
// be a multiplier, as "k" or "m" can.
func splitUnit(text string) (figure, unit string) {
	text = strings.TrimSpace(text)
	if text == "" || isDigit(text[0]) && isDigit(text[len(text)-1]) {
		return text, ""
	}
	if !isASCII(text) {
		text = strings.Map(plainRune, text)
	}
	start := strings.IndexAny(text, "0123456789+-.,")
	end := strings.LastIndexAny(text, "0123456789") + 1
	if start < 0 || end <= start {
		return text, ""
	}
	unit = strings.TrimSpace(text[:start] + text[end:])
	if unit != "" && !oneOf(strings.ToLower(unit), "$ € £ ¥ ₹ r$ us$ zł kr kc eur usd gbp chf jpy pln sek km mi ms °") {
		return text, ""
	}
	return text[start:end], unit
}

// readFigure reads a number with the given decimal mark, and thousands grouped in any other way.
func readFigure(s string, mark byte) (float64, bool) {
	if x, ok := plainNumber(s); ok && (mark == '.' || !strings.Contains(s, ".")) {
		return x, true
	}
	whole, fraction, hasMark := strings.Cut(s, string(mark))
	digits := strings.TrimLeft(whole, "+-")
	plain := []byte(whole[:len(whole)-len(digits)])
	for groups := 0; ; groups++ {
		rest, _ := skipDigits(digits)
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
	return plainNumber(string(plain))
}
