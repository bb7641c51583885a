package decode

import (
	"strings"
	"unicode/utf8"

	"example.com/hopnet/solver/format/internal/input"
)

// dotToken is a name, or a symbol or keyword of the DOT language. At the end, both are empty.
type dotToken struct {
	symbol string
	name   string
	isName bool
	// isPlaceholder is true for "\N", which stands for a node's own name.
	isPlaceholder bool
	at            int
}

// dotScanner splits DOT into tokens. After an error it gives only the end.
type dotScanner struct {
	r   *reader
	at  int
	tok dotToken
	err error
}

func (s *dotScanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
	s.at = len(s.r.Text)
	s.tok = dotToken{at: s.at}
}

// next returns the current token and moves to the one after it.
func (s *dotScanner) next() dotToken {
	current, src := s.tok, s.r.Text
	s.at = skipDOTSpace(src, s.at)
	s.tok = dotToken{at: s.at}
	switch rest := src[s.at:]; {
	case rest == "":
	case rest[0] == '"':
		s.quoted()
	case rest[0] == '<':
		s.html()
	case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "->"):
		s.tok.symbol, s.at = "--", s.at+2
	case isDOTNameByte(rest[0]) || rest[0] == '-':
		s.bare()
	default:
		s.tok.symbol, s.at = rest[:1], s.at+1
	}
	return current
}

// skipDOTSpace returns the offset after any white space and comments.
func skipDOTSpace(src string, at int) int {
	for at < len(src) {
		switch rest := src[at:]; {
		case rest[0] <= ' ':
			at++
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			at = input.LineEnd(src, at)
		case strings.HasPrefix(rest, "/*"):
			_, after, _ := strings.Cut(rest[2:], "*/")
			at = len(src) - len(after)
		default:
			return at
		}
	}
	return at
}

func isDOTNameByte(c byte) bool {
	return input.IsLetter(c) || input.IsDigit(c) || c == '_' || c == '.' || c >= utf8.RuneSelf
}

// bare reads an identifier, a number or a keyword.
func (s *dotScanner) bare() {
	src, start := s.r.Text, s.at
	numeric := !input.IsLetter(src[start]) && src[start] < utf8.RuneSelf && src[start] != '_'
	for s.at++; s.at < len(src); s.at++ {
		c := src[s.at]
		exponent := numeric && (c == '-' || c == '+') && src[s.at-1]|0x20 == 'e' && s.at+1 < len(src) && input.IsDigit(src[s.at+1])
		if !isDOTNameByte(c) && !exponent {
			break
		}
	}
	switch word := src[start:s.at]; strings.ToLower(word) {
	case "strict", "graph", "digraph", "subgraph", "node", "edge":
		s.tok.symbol = strings.ToLower(word)
	default:
		s.tok.name, s.tok.isName = word, true
	}
}

// quoted reads a string, and any that "+" joins to it.
func (s *dotScanner) quoted() {
	src := s.r.Text
	var text []byte
	for i := s.at + 1; i < len(src); i++ {
		switch c := src[i]; {
		case c == '"':
			if plus := skipDOTSpace(src, i+1); strings.HasPrefix(src[plus:], "+") {
				if more := skipDOTSpace(src, plus+1); strings.HasPrefix(src[more:], `"`) {
					i = more
					continue
				}
			}
			s.tok.isPlaceholder = src[s.at:i+1] == `"\N"`
			s.tok.name, s.tok.isName, s.at = string(text), true, i+1
			return
		case c == '\\' && i+1 < len(src):
			switch i++; src[i] {
			case '"', '\\':
				text = append(text, src[i])
			case 'n':
				text = append(text, '\n')
			case '\n': // the line goes on
			default:
				text = append(text, c, src[i])
			}
		default:
			text = append(text, c)
		}
	}
	s.fail(s.r.Errorf(s.at, "this text has no closing quote; add one"))
}

// html reads a label of the form <…> and keeps the text between its tags.
func (s *dotScanner) html() {
	src, depth := s.r.Text, 0
	var text []byte
	for i := s.at; i < len(src); i++ {
		switch c := src[i]; {
		case c == '<':
			depth++
			text = append(text, ' ')
		case c == '>' && depth == 1:
			s.tok.name, s.tok.isName, s.at = unescapeEntities(strings.Join(strings.Fields(string(text)), " ")), true, i+1
			return
		case c == '>':
			depth--
		case depth == 1:
			text = append(text, c)
		}
	}
	s.fail(s.r.Errorf(s.at, `this "<" is never closed; add its ">"`))
}
