package tree

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// jsonScanner parses JSON into a tree. It stands in for encoding/json because every solve starts
// here, where reflection is slow under WASM, and because messages need each value's line.
// Beyond the standard it takes NaN and Infinity, which Python writes, and leaves them to the caller.
type jsonScanner struct {
	r *input.File
	Tree
	at int
}

// ScanJSON parses a file's text.
func ScanJSON(f *input.File) (Value, error) {
	// Each token but the first follows one of these signs.
	tokens := 1 + strings.Count(f.Text, ",") + strings.Count(f.Text, ":") + strings.Count(f.Text, "[") + strings.Count(f.Text, "{")
	s := &jsonScanner{r: f, Tree: New(f.Text, tokens, unescapeJSON)}
	if err := s.value(0); err != nil {
		return Value{}, err
	}
	if s.peek(); s.at < len(s.src) {
		return Value{}, s.expected("the end of the file; put everything in one object")
	}
	return s.Root(), nil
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
		return s.r.Errorf(len(strings.TrimSpace(s.src)), "the JSON ends too soon; check that the file is whole and that every bracket is closed")
	}
	found, _ := utf8.DecodeRuneInString(s.src[s.at:])
	switch found {
	case '/', '#':
		what += "; JSON has no comments, so remove this one"
	case '\'', '“', '”', '„', '‘':
		what += `; JSON needs straight double quotes (")`
	}
	return s.syntaxError(fmt.Sprintf("found %s where JSON needs %s", codec.Quote(string(found)), what))
}

// syntaxError gives the column too, since JSON often comes as one long line.
func (s *jsonScanner) syntaxError(message string) error {
	column := 1 + utf8.RuneCountInString(s.src[strings.LastIndexByte(s.src[:s.at], '\n')+1:s.at])
	return fmt.Errorf("%s, column %d: %s", s.r.Place(s.at), column, message)
}

func (s *jsonScanner) value(depth int) error {
	if s.Full() {
		return input.TooMany("values", input.MaxValues)
	}
	switch s.peek() {
	case '{':
		return s.container(Object, '}', depth)
	case '[':
		return s.container(List, ']', depth)
	case '"':
		return s.string()
	}
	end := s.at
	for end < len(s.src) && isWordByte(s.src[end]) {
		end++
	}
	k := Number
	switch word := s.src[s.at:end]; word {
	case "null":
		k = Null
	case "true", "false":
		k = Bool
	case "NaN", "Infinity", "-Infinity":
	case "":
		return s.expected("a value")
	default:
		if !isJSONNumber(word) {
			return s.syntaxError(codec.Quote(word) + " is not a JSON value; write a number such as 0.5, or put text in double quotes")
		}
	}
	s.Add(k, s.at, end)
	s.at = end
	return nil
}

func (s *jsonScanner) container(k Kind, closer byte, depth int) error {
	if depth >= input.MaxDepth {
		return s.r.TooDeep(s.at)
	}
	open := s.Add(k, s.at, s.at)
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
		if k == Object {
			if err := s.key(); err != nil {
				return err
			}
		}
		if err := s.value(depth + 1); err != nil {
			return err
		}
	}
	s.at++
	s.Close(open, s.at)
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
			s.AddText(start, i, escaped)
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

func isWordByte(c byte) bool {
	return input.IsDigit(c) || input.IsLetter(c) || c == '.' || c == '-' || c == '+'
}

func isJSONNumber(s string) bool {
	s = strings.TrimPrefix(s, "-")
	if len(s) > 1 && s[0] == '0' && input.IsDigit(s[1]) {
		return false
	}
	s, ok := input.SkipDigits(s)
	if ok && s != "" && s[0] == '.' {
		s, ok = input.SkipDigits(s[1:])
	}
	if ok && len(s) > 1 && s[0]|0x20 == 'e' {
		if s = s[1:]; s[0] == '+' || s[0] == '-' {
			s = s[1:]
		}
		s, ok = input.SkipDigits(s)
	}
	return ok && s == ""
}
