// Package input holds what every step of reading needs: a file's text with its places, notes and
// limits, and the spellings of numbers and names.
package input

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"example.com/hopnet/solver/internal/codec"
)

// File is the text of a file, or a sheet of a workbook. A place in it, named at, is a byte offset
// or the number of a sheet's row; it becomes a line number only in messages.
type File struct {
	*Notes
	// Text is UTF-8, with "\n" for every kind of line end. A sheet has none.
	Text string
	// Label names the file in messages. It is empty where the caller knows which file is meant.
	Label string
	sheet string
	// fields counts towards MaxFields, for all sheets together.
	fields *int
}

// New returns a file that holds text.
func New(text string) *File { return &File{Notes: &Notes{}, Text: text, fields: new(int)} }

// Sheet returns a sheet of the workbook f.
func (f *File) Sheet(name string) *File {
	sheet := *f
	sheet.sheet = name
	return &sheet
}

// IsSheet reports whether f is a sheet of a workbook.
func (f *File) IsSheet() bool { return f.sheet != "" }

// Place names a place, as in "line 3".
func (f *File) Place(at int) string {
	if f.IsSheet() {
		return "row " + strconv.Itoa(at) + " of sheet " + codec.Quote(f.sheet)
	}
	return "line " + strconv.Itoa(1+strings.Count(f.Text[:min(at, len(f.Text))], "\n"))
}

// Errorf returns an error that starts with the place.
func (f *File) Errorf(at int, format string, args ...any) error {
	return fmt.Errorf("%s: %s", f.Place(at), fmt.Sprintf(format, args...))
}

// Wrap starts an error, if there is one, with the file's label.
func (f *File) Wrap(err error) error {
	if err == nil || f.Label == "" {
		return err
	}
	return fmt.Errorf("%s: %w", f.Label, err)
}

// Lines yields the offset and trimmed text of each line that is not blank.
func Lines(text string) iter.Seq2[int, string] {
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

// LineEnd returns the offset of the first line break from at, or of the end.
func LineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}
