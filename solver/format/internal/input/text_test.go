package input_test

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
)

func TestEveryFormatInEveryEncoding(t *testing.T) {
	texts := []string{
		"source,target,cost\nKöln,€’,2\n", "{\n" + readtest.Edit(readtest.OneEdge, `"a"`, `"Köln €"`) + "}",
		`<?xml version="1.0" encoding="UTF-8"?>` + readtest.GraphML("", `<edge source="Köln" target="€"/>`),
		"graph [\nnode [ id 1 label \"Köln €\" ]\n]", "graph {\nKöln -- b\n}", readtest.STP(readtest.STPPath, "T 1\nT 3"), strings.ReplaceAll(readtest.SNDlibNative, " c ", " Köln "),
	}
	encodings := map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, text := range texts {
		want := readtest.Parse(t, text, format.Options{})
		for name, e := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				encoded, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				got := readtest.Parse(t, encoded, format.Options{})
				if !reflect.DeepEqual(got.Instance, want.Instance) || readtest.HasNote(got.Notes, "Windows-1252") != (name == "Windows-1252" && !codec.IsASCII(text)) {
					t.Errorf("%s in %s with %q: got %s, %q", want.Format, name, end, readtest.Nodes(got.Instance), got.Notes)
				}
			}
		}
	}
}

func TestFilesThatAreNoNetworkAreNamed(t *testing.T) {
	readtest.Check(t, "", []readtest.Sample{
		{Name: "surrogates", Text: "\xff\xfe=\xd8\x00\xde,\x00b\x00,\x001\x00", Edges: "😀-b:1"},
		{Name: "empty", Text: "\ufeff \n", Fault: "the file is empty"},
		{Name: "workbook", Text: "PK\x03\x04…", Fault: "the workbook is damaged"},
		{Name: "gzip", Text: "\x1f\x8b\x08\x00", Fault: "the gzip file is damaged"},
		{Name: "binary", Text: "a,b,1\nand then some more text\x00\x01", Fault: "line 2: a NUL byte"},
		{Name: "half a character", Text: "\xff\xfea\x00b", Fault: "ends inside a character"},
		{Name: "Shift JIS", Text: "<?xml version='1.0' encoding='Shift_JIS'?><graphml>\x93\x8c", Fault: `encoding "Shift_JIS" is not supported`},
		{Name: "Pajek", Text: "*Vertices 2\n*Edges\n1 2", Fault: "Pajek"},
		{Name: "LP", Text: "Minimize\n x\nSubject To\n x = 1\nEnd", Fault: "linear program"},
	})
}
