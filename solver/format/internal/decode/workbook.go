package decode

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// workbook reads an Office Open XML spreadsheet (.xlsx): a zip archive with a part of XML for each
// sheet. The libraries for it also write workbooks, and would take the module past its size limit.
type workbook struct {
	*reader
	parts   map[string]*zip.File
	strings []string
	// isDate says for each style of cell whether it shows a number as a date or a time.
	isDate []bool
	epoch  time.Time
	// textBytes counts the text of all cells, since many may share one long string.
	textBytes int
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("the workbook is damaged (%.160s); check that it is whole, or save it again", cause.Error())
}

// readWorkbook reads each visible sheet as a grid of cells.
func (r *reader) readWorkbook(data []byte) error {
	r.Format = "xlsx"
	w := &workbook{reader: r, parts: map[string]*zip.File{}, epoch: time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)}
	if err := w.open(data); err != nil {
		return err
	}
	targets := map[string]string{}
	var sheets []*element
	err := cmp.Or(
		w.each("xl/_rels/workbook.xml.rels", "Relationship", func(e *element) error {
			targets[e.attr("Id")] = strings.ToLower(path.Join("xl", strings.TrimPrefix(e.attr("Target"), "/xl")))
			return checkColumns(len(targets))
		}),
		w.each("xl/workbook.xml", "sheet workbookPr", func(e *element) error {
			if e.name == "sheet" {
				sheets = append(sheets, e)
			} else if input.OneOf(e.attr("date1904"), "1 true") {
				w.epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
			}
			return checkColumns(len(sheets))
		}),
		w.each("xl/sharedstrings.xml", "si", func(e *element) error {
			if w.strings = append(w.strings, richText(e)); len(w.strings) > input.MaxRows {
				return input.TooMany("different texts", input.MaxRows)
			}
			return nil
		}),
		w.readStyles(),
	)
	if err != nil {
		return err
	}
	return w.readSheets(sheets, targets)
}

// open lists the parts, and checks the size that they declare, to which package zip holds them.
func (w *workbook) open(data []byte) error {
	const entry, maxParts = "PK\x01\x02", 10_000
	if bytes.Count(data, []byte(entry)) > maxParts {
		return input.TooMany("files in the archive", maxParts)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damagedWorkbook(err)
	}
	var size uint64
	for _, part := range archive.File {
		name := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		if w.parts[name] = part; strings.HasSuffix(name, ".xml") || strings.HasSuffix(name, ".rels") {
			size += min(part.UncompressedSize64, input.MaxBytes+1)
		}
	}
	for i := 0; w.parts["xl/workbook.xml"] == nil; i++ { // the last signature fits any archive
		if f := zippedFormats[i]; f.signature == "" || slices.ContainsFunc(archive.File, func(part *zip.File) bool { return strings.HasSuffix(part.Name, f.signature) }) {
			return f.refusal()
		}
	}
	if size > input.MaxBytes {
		return input.TooLarge("unpacks to more")
	}
	return nil
}

// each visits the elements with one of these names in a part, which need not exist. It reads a part only once.
func (w *workbook) each(name, elements string, visit func(*element) error) error {
	part := w.parts[name]
	if delete(w.parts, name); part == nil || part.UncompressedSize64 == 0 || part.UncompressedSize64 > input.MaxBytes {
		return nil
	}
	data := make([]byte, part.UncompressedSize64+1) // reading on to the end checks the size and the checksum
	content, err := part.Open()
	if err == nil {
		_, err = io.ReadFull(content, data)
	}
	if !errors.Is(err, io.ErrUnexpectedEOF) {
		return damagedWorkbook(cmp.Or(err, zip.ErrFormat))
	}
	file := input.New("")
	if err := file.Decode(data[:len(data)-1]); err != nil {
		return damagedWorkbook(err)
	}
	s := newXMLScanner(file)
	for e := s.find(elements); e != nil; e = s.find(elements) {
		if s.load(e); s.err != nil {
			break
		}
		if err := visit(e); err != nil {
			return err
		}
	}
	if s.err != nil {
		return damagedWorkbook(s.err)
	}
	return nil
}

// richText joins the runs of a string, without its phonetic guide.
func richText(e *element) string {
	var text []byte
	for _, run := range append([]*element{e}, e.all("r")...) {
		if t := run.child("t"); t != nil {
			text = append(text, t.content...)
		}
	}
	return strings.ReplaceAll(string(text), "_x000D_", "") // an escaped carriage return
}

func (w *workbook) readStyles() error {
	codes := map[string]string{}
	return w.each("xl/styles.xml", "numFmts cellXfs", func(list *element) error {
		for _, e := range list.children {
			id := e.attr("numFmtId")
			if code, custom := codes[id]; e.name == "numFmt" {
				codes[id] = e.attr("formatCode")
			} else if custom {
				w.isDate = append(w.isDate, isDateCode(code))
			} else {
				w.isDate = append(w.isDate, input.OneOf(id, "14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 46 47 50 51 52 53 54 55 56 57 58"))
			}
		}
		return nil
	})
}

// isDateCode looks for the letters of a date or a time in a number format, outside its literal text.
func isDateCode(code string) bool {
	for i := 0; i < len(code); i++ {
		switch c := code[i]; c {
		case '"', '[':
			i += max(0, strings.IndexAny(code[i+1:], `"]`)+1)
		case '\\', '_', '*':
			i++
		case '0', '#':
			return false
		case 'y', 'Y', 'd', 'D', 'h', 'H', 'm', 'M':
			return true
		}
	}
	return false
}

// readSheets skips a sheet that holds no table, such as one of remarks, unless that leaves none.
func (w *workbook) readSheets(sheets []*element, targets map[string]string) error {
	var firstFault error
	for _, sheet := range sheets {
		name := cmp.Or(sheet.attr("name"), "Sheet")
		if strings.Contains(strings.ToLower(sheet.attr("state")), "hidden") {
			w.NoteOnce("sheet "+name, func() string { return "The hidden sheet " + codec.Quote(name) + " was not read." })
			continue
		}
		g := &grid{reader: &reader{File: w.Sheet(name), Document: w.Document, opts: w.opts}, name: name, delimiter: '\t', exact: map[string]bool{}}
		if err := w.readRows(g, targets[sheet.attr("id")]); err != nil {
			return err
		}
		if len(g.rows) == 0 {
			continue
		}
		tables, notes := len(w.Tables), len(w.List)
		if err := g.read(); g.err != nil || err != nil && g.recognised {
			return cmp.Or(g.err, err)
		} else if err != nil {
			w.Tables, w.List, firstFault = w.Tables[:tables], w.List[:notes], cmp.Or(firstFault, err)
			w.NoteOnce("sheet "+name, func() string { return "The sheet " + codec.Quote(name) + " holds no table and was not read." })
		}
	}
	if len(w.Tables) == 0 && !w.Complete {
		return cmp.Or(firstFault, errors.New("the workbook is empty; give one that lists towns or links"))
	}
	return nil
}

func (w *workbook) readRows(g *grid, part string) error {
	last := 0
	return w.each(part, "row", func(e *element) error {
		at, err := strconv.Atoi(e.attr("r"))
		if err != nil || !input.IsCount(float64(at)) {
			at = last + 1
		}
		line := row{at: at, afterGap: len(g.rows) > 0 && g.rows[len(g.rows)-1].at != at-1}
		last = at
		column := -1
		for _, c := range e.all("c") {
			column = max(column+1, columnIndex(c.attr("r")))
			text, err := w.cell(g, at, c)
			if err != nil {
				return err
			}
			if text != "" {
				line.cells = append(append(line.cells, make([]string, column-len(line.cells))...), text)
			}
		}
		if line.cells == nil {
			return nil
		}
		g.rows = append(g.rows, line)
		return cmp.Or(w.Spend(len(line.cells)), checkRows(len(g.rows)))
	})
}

// columnIndex reads the letters of a reference such as "AB12". It gives -1 where there are none.
func columnIndex(reference string) int {
	const longest, letters = 3, 26
	n := 0
	for i := 0; i < min(len(reference), longest) && input.IsLetter(reference[i]); i++ {
		n = n*letters + int(reference[i]|0x20-'a') + 1
	}
	return n - 1
}

// cell returns a cell as text: a formula's stored value, and a date as one that no number can be taken for.
func (w *workbook) cell(g *grid, at int, c *element) (string, error) {
	text := c.child("v").text()
	switch c.attr("t") {
	case "s":
		i, err := strconv.Atoi(text)
		if text != "" && (err != nil || i < 0 || i >= len(w.strings)) {
			return "", damagedWorkbook(errors.New("a cell refers to a text that is missing"))
		} else if text != "" {
			text = w.strings[i]
		}
	case "inlineStr":
		text = richText(c.child("is"))
	case "b":
		text = strconv.FormatBool(text == "1" || text == "true")
	case "", "n":
		if text == "" && c.child("f") != nil {
			return "", g.Errorf(at, "the formula in cell %.10s has no stored value; open the workbook in a spreadsheet program and save it again", c.attr("r"))
		}
		text = w.number(g, text, c.attr("s"))
	}
	if w.textBytes += len(text); w.textBytes > input.MaxBytes {
		return "", input.TooLarge("unpacks to more")
	}
	return codec.TrimCell(text), nil
}

func (w *workbook) number(g *grid, text, style string) string {
	const shownDigits, lastDay = 15, 2_958_465 // as in Excel, whose calendar ends with the year 9999
	x, ok := input.PlainNumber(text)
	if !ok {
		return text
	}
	if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(w.isDate) && w.isDate[i] && x >= 0 && x <= lastDay {
		days, fraction := math.Modf(x)
		date := w.epoch.AddDate(0, 0, int(days)).Add(time.Duration(fraction * float64(24*time.Hour)).Round(time.Second))
		return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
	}
	if x != math.Trunc(x) {
		x = codec.RoundTo(x, shownDigits)
	}
	text = codec.FormatNumber(x)
	if _, inDoubt := input.ReadFigure(text, ','); inDoubt && x != math.Trunc(x) {
		g.exact[text] = true
	}
	return text
}
