package format

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"
)

// jsonScanner parses JSON into a tree. It stands in for encoding/json because every solve starts
// here, where reflection is slow under WASM, and because messages need each value's line.
// Beyond the standard it takes NaN and Infinity, which Python writes, and leaves them to the caller.
type jsonScanner struct {
	r *reader
	tree
	at int
}

// scanJSON parses r.text.
func (r *reader) scanJSON() (value, error) {
	s := &jsonScanner{r: r, tree: tree{src: r.text, unescape: unescapeJSON}}
	s.tokens = make([]token, 0, len(r.text)/6+1)
	if err := s.value(0); err != nil {
		return value{}, err
	}
	if s.peek(); s.at < len(s.src) {
		return value{}, s.expected("the end of the file; put everything in one object")
	}
	return value{tree: &s.tree}, nil
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *jsonScanner) peek() byte {
	for ; s.at < len(s.src); s.at++ {
		if c := s.src[s.at]; c != ' ' && c != '\n' && c != '\t' {
			return c
		}
	}
	return 0
}

func (s *jsonScanner) expected(what string) error {
	if s.at >= len(s.src) {
		return s.r.errorf(len(strings.TrimSpace(s.src)), "the JSON ends too soon; check that the file is whole and that every bracket is closed")
	}
	found, _ := utf8.DecodeRuneInString(s.src[s.at:])
	switch found {
	case '/', '#':
		what += "; JSON has no comments, so remove this one"
	case '\'', '“', '”', '„', '‘':
		what += `; JSON needs straight double quotes (")`
	}
	return s.syntaxError(fmt.Sprintf("found %s where JSON needs %s", quote(string(found)), what))
}

// syntaxError gives the column too, since JSON often comes as one long line.
func (s *jsonScanner) syntaxError(message string) error {
	column := 1 + utf8.RuneCountInString(s.src[strings.LastIndexByte(s.src[:s.at], '\n')+1:s.at])
	return fmt.Errorf("line %d, column %d: %s", s.r.line(s.at), column, message)
}

func (s *jsonScanner) value(depth int) error {
	if len(s.tokens) > maxValues {
		return tooMany("values", maxValues)
	}
	switch s.peek() {
	case '{':
		return s.container(kindObject, '}', depth)
	case '[':
		return s.container(kindList, ']', depth)
	case '"':
		return s.string()
	}
	end := s.at
	for end < len(s.src) && isWordByte(s.src[end]) {
		end++
	}
	k := kindNumber
	switch word := s.src[s.at:end]; word {
	case "null":
		k = kindNull
	case "true", "false":
		k = kindBool
	case "NaN", "Infinity", "-Infinity":
	case "":
		return s.expected("a value")
	default:
		if !isJSONNumber(word) {
			return s.syntaxError(quote(word) + " is not a JSON value; write a number such as 0.5, or put text in double quotes")
		}
	}
	s.add(k, s.at, end)
	s.at = end
	return nil
}

func (s *jsonScanner) container(k kind, closer byte, depth int) error {
	if depth >= maxDepth {
		return s.r.tooDeep(s.at)
	}
	open := s.add(k, s.at, s.at)
	s.at++
	for first := true; s.peek() != closer; first = false {
		if !first {
			if s.peek() != ',' {
				return s.expected(`"," or "` + string(closer) + `"`)
			}
			if s.at++; s.peek() == closer {
				return s.syntaxError(`JSON allows no comma before "` + string(closer) + `"; remove it`)
			}
		}
		if k == kindObject {
			if err := s.key(); err != nil {
				return err
			}
		}
		if err := s.value(depth + 1); err != nil {
			return err
		}
	}
	s.at++
	s.close(open, s.at)
	return nil
}

func (s *jsonScanner) key() error {
	if s.peek() != '"' {
		return s.expected("a key in double quotes")
	}
	if err := s.string(); err != nil {
		return err
	}
	if s.peek() != ':' {
		return s.expected(`":"`)
	}
	s.at++
	return nil
}

func (s *jsonScanner) string() error {
	src, start, escaped := s.src, s.at+1, false
	for i := start; i < len(src); i++ {
		switch c := src[i]; {
		case c == '"':
			if escaped && !json.Valid([]byte(src[s.at:i+1])) {
				return s.syntaxError(`this text has a backslash that starts no JSON escape; write it as \\`)
			}
			s.tokens[s.add(kindText, start, i)].escaped = escaped
			s.at = i + 1
			return nil
		case c == '\\':
			escaped = true
			i++
		case c < ' ':
			return s.syntaxError(`this text runs into a line break or a tab; close its quote, or write \n or \t`)
		}
	}
	return s.syntaxError("this text has no closing quote; check that the file is whole")
}

func unescapeJSON(s string) string {
	var text string
	_ = json.Unmarshal([]byte(`"`+s+`"`), &text) // the scanner has checked the escapes
	return text
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isWordByte(c byte) bool { return isDigit(c) || isLetter(c) || c == '.' || c == '-' || c == '+' }

// skipDigits returns s without its leading digits, and whether it had any.
func skipDigits(s string) (string, bool) {
	i := 0
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return s[i:], i > 0
}

func isJSONNumber(s string) bool {
	s = strings.TrimPrefix(s, "-")
	if len(s) > 1 && s[0] == '0' && isDigit(s[1]) {
		return false
	}
	s, ok := skipDigits(s)
	if ok && s != "" && s[0] == '.' {
		s, ok = skipDigits(s[1:])
	}
	if ok && len(s) > 1 && s[0]|0x20 == 'e' {
		if s = s[1:]; s[0] == '+' || s[0] == '-' {
			s = s[1:]
		}
		s, ok = skipDigits(s)
	}
	return ok && s == ""
}
