package codec

import (
	"bufio"
	"io"
)

// Printer buffers text on its way to a file. Flush reports the first error.
type Printer struct{ *bufio.Writer }

// NewPrinter returns a Printer that writes to w.
func NewPrinter(w io.Writer) Printer { return Printer{bufio.NewWriterSize(w, 1<<16)} }

// Print writes its arguments.
func (p Printer) Print(parts ...string) {
	for _, part := range parts {
		_, _ = p.WriteString(part)
	}
}
