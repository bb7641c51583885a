// Package decode is the first step of reading: it turns a file's bytes into tables, and into
// whatever its format states outright. It recognises a format by content, and gives no column a
// role unless the format does.
package decode

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/network"
)

// Document is a decoded file.
type Document struct {
	File *input.File
	// Format is one of those that format.Parsed lists.
	Format string
	// Instance holds what needs no mapping: all of it in a format such as STP, and otherwise
	// perhaps a name, limits and demands. Its Demands are nil where the file has no list of them.
	Instance *network.Instance
	// Complete is true where the file lists its edges, even none, in a format that Hopnet writes
	// or that needs no mapping.
	Complete bool
	Tables   []*table.Table
	// Space is the file's own rule for the distances between the nodes of Instance, if it has one.
	Space *proximity.Space
	// DemandList is JSON that holds only demands. It is read once the nodes are known.
	DemandList tree.Value
	// Name and Purpose are those of the options.
	Name    string
	Purpose table.Kind
}

// Options tells a decoder what the caller knows.
type Options struct {
	// Name is the file's, without its folder. Label stands for it in messages, if it needs naming there.
	Name, Label string
	// Purpose is Nodes or Demands for a file that is given for those alone.
	Purpose table.Kind
	// Columns holds the names of the columns that the caller chose, which mark a row as a header.
	Columns []string
	// Objective and K decide what the modules of SNDlib become.
	Objective network.Objective
	K         *int
}

// reader holds a file, or one sheet of it, and what has been made of it so far.
type reader struct {
	*input.File
	*Document
	opts Options
	// err is the first limit that filling a table passed.
	err error
}

// File decodes a file in any format that Hopnet reads. Its errors start with the label.
func File(data []byte, opts Options) (*Document, error) {
	doc := &Document{File: input.New(""), Instance: &network.Instance{}, Name: opts.Name, Purpose: opts.Purpose}
	doc.File.Label = opts.Label
	r := &reader{File: doc.File, Document: doc, opts: opts}
	if err := r.read(data); err != nil || r.err != nil {
		return nil, doc.File.Wrap(cmp.Or(r.err, err))
	}
	for _, t := range doc.Tables {
		t.Sort()
		splitPositions(t)
	}
	return doc, nil
}

func (r *reader) read(data []byte) (err error) {
	if len(data) > input.MaxBytes {
		return input.TooLarge("is larger")
	}
	if bytes.HasPrefix(data, []byte(gzipMagic)) {
		if data, err = gunzip(data); err != nil {
			return err
		}
	}
	if bytes.HasPrefix(data, []byte(zipMagic)) {
		return r.readWorkbook(data)
	}
	if err := refuseBinary(data); err != nil {
		return err
	}
	if err := r.Decode(data); err != nil {
		return err
	}
	return sniff(r.Text)(r)
}

const (
	gzipMagic = "\x1f\x8b"
	zipMagic  = "PK\x03\x04"
)

// gunzip unpacks twice, first only to measure, so that a file past the limit takes no memory.
func gunzip(data []byte) ([]byte, error) {
	var size int64
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(unpacked, input.MaxBytes+1))
	}
	if size > input.MaxBytes {
		return nil, input.TooLarge("unpacks to more")
	}
	out := make([]byte, size)
	if err == nil {
		err = unpacked.Reset(bytes.NewReader(data))
	}
	if err == nil {
		_, err = io.ReadFull(unpacked, out)
	}
	if err != nil {
		return nil, fmt.Errorf("the gzip file is damaged (%w); check that it is whole, or pack it again", err)
	}
	return out, nil
}

// newTable adds a table to the document. One of a known kind is named after it.
func (r *reader) newTable(kind table.Kind, at int) *table.Table {
	t := &table.Table{File: r.File, Name: string(kind), Kind: kind, At: at}
	r.Tables = append(r.Tables, t)
	return t
}

// addRow starts a row, and checks the limit for the table's kind.
func (r *reader) addRow(t *table.Table, at int) int {
	row := t.AddRow(at)
	if r.err == nil && t.Kind == table.Nodes {
		r.err = input.CheckCounts(len(t.Rows), 0, 0)
	} else if r.err == nil {
		r.err = input.CheckCounts(0, len(t.Rows), 0)
	}
	return row
}

// set fills a cell with an attribute. One that is named like a column of the format's own stays apart from it.
func (r *reader) set(t *table.Table, row int, name, text string, at int) {
	if text == "" || r.err != nil {
		return
	}
	c := t.Column(name)
	if c.Role != "" {
		c = t.Column(name + " (attribute)")
	}
	c.Set(row, text, at)
	r.err = cmp.Or(r.Spend(1), checkColumns(len(t.Columns)))
}

// maxColumns is that of a spreadsheet. A column takes far more memory than a cell.
const maxColumns = 16_384

func checkColumns(n int) error {
	if n > maxColumns {
		return input.TooMany("columns or names of attributes", maxColumns)
	}
	return nil
}
