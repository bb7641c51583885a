package format

import (
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"

	"example.com/hopnet/solver/network"
)

// reader holds one file's text and what has been made of it so far. Places in the text are byte
// offsets, named at; they become line numbers only in messages.
type reader struct {
	Parsed
	text string
	opts Options
	// noted holds the topics of noteOnce.
	noted map[string]bool
	// columns holds the names of all fields, and fieldCount counts towards maxFields.
	columns    map[string]*column
	fieldCount int
}

func newReader(data []byte, opts Options) (*reader, error) {
	r := &reader{opts: opts, Parsed: Parsed{Instance: &network.Instance{}, Notes: []string{}}}
	return r, r.decode(data)
}

func (r *reader) notef(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// maxRepeatedNotes bounds the notes that a file can cause by having many odd things.
const maxRepeatedNotes = 20

// noteOnce adds a note unless its topic has one already. The text is built only if it is needed.
func (r *reader) noteOnce(topic string, text func() string) {
	if r.noted[topic] || len(r.noted) > maxRepeatedNotes {
		return
	}
	if r.noted == nil {
		r.noted = map[string]bool{}
	}
	r.noted[topic] = true
	if len(r.noted) > maxRepeatedNotes {
		r.notef("More was ignored than these notes list.")
		return
	}
	r.Notes = append(r.Notes, text())
}

func (r *reader) line(at int) int {
	return 1 + strings.Count(r.text[:min(at, len(r.text))], "\n")
}

func (r *reader) errorf(at int, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", r.line(at), fmt.Sprintf(format, args...))
}

func (r *reader) tooDeep(at int) error {
	return r.errorf(at, "the nesting is more than %d levels deep, which is the limit; flatten the file", maxDepth)
}

// lines yields the offset and trimmed text of each line that is not blank.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		at := 0
		for line := range strings.Lines(text) {
			if s := strings.TrimSpace(line); s != "" && !yield(at, s) {
				return
			}
			at += len(line)
		}
	}
}

// quantity reads a plain number that is finite and not negative; what names it in the error.
func (r *reader) quantity(at int, what, s string) (float64, error) {
	x, ok := plainNumber(s)
	if !ok || x < 0 {
		return 0, r.errorf(at, "%s is %s; write a number that is 0 or more, such as 12.5", what, quote(s))
	}
	return x, nil
}

// whole reads a whole number that is not negative.
func (r *reader) whole(at int, what, s string) (int, error) {
	x, ok := plainNumber(s)
	if !ok || !isCount(x) {
		return 0, r.errorf(at, "%s is %s; write a whole number, such as 3", what, quote(s))
	}
	return int(x), nil
}

// point reads a pair of coordinates into a node.
func (r *reader) point(at int, node *network.Node, xs, ys string) error {
	x, okX := plainNumber(xs)
	y, okY := plainNumber(ys)
	if !okX || !okY {
		return r.errorf(at, "node %s is at %s, %s; write its coordinates as two numbers", quote(node.ID), quote(xs), quote(ys))
	}
	node.X, node.Y = &x, &y
	return nil
}

func isCount(x float64) bool { return x >= 0 && x <= math.MaxInt32 && x == math.Trunc(x) }

// plainNumber reads a finite decimal number, without the hexadecimal and underscores that Go allows.
func plainNumber(s string) (float64, bool) {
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

// quoteAll lists the first few of names in a message.
func quoteAll(names []string) string {
	const most = 8
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, quote(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}

func pair(source, target string) network.Demand {
	return network.Demand{Source: network.NodeSet{source}, Target: network.NodeSet{target}}
}

// flipY turns screen coordinates, which grow downwards, into the instance's.
func flipY(node *network.Node) {
	if node.Y != nil && *node.Y != 0 {
		node.Y = new(-*node.Y)
	}
}
