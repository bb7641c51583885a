package format

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryFormatInEveryEncoding(t *testing.T) {
	texts := []string{
		"source,target,cost\nKöln,€’,2\n", "{\n" + edit(oneEdge, `"a"`, `"Köln €"`) + "}",
		`<?xml version="1.0" encoding="UTF-8"?>` + graphml("", `<edge source="Köln" target="€"/>`),
		"graph [\nnode [ id 1 label \"Köln €\" ]\n]", "graph {\nKöln -- b\n}", stp(stpPath, "T 1\nT 3"), strings.ReplaceAll(sndlibNative, " c ", " Köln "),
	}
	encodings := map[string]encoding.Encoding{
		"UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	for _, text := range texts {
		want := mustParse(t, text, Options{})
		for name, e := range encodings {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				encoded, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				got := mustParse(t, encoded, Options{})
				if !reflect.DeepEqual(got.Instance, want.Instance) || hasNote(got.Notes, "Windows-1252") != (name == "Windows-1252" && !isASCII(text)) {
					t.Errorf("%s in %s with %q: got %s, %q", want.Format, name, end, nodesOf(got.Instance), got.Notes)
				}
			}
		}
	}
}

func TestFilesThatAreNoNetworkAreNamed(t *testing.T) {
	check(t, "", []sample{
		{name: "surrogates", text: "\xff\xfe=\xd8\x00\xde,\x00b\x00,\x001\x00", edges: "😀-b:1"},
		{name: "empty", text: "\ufeff \n", fault: "the file is empty"},
		{name: "workbook", text: "PK\x03\x04…", fault: "save the sheet as CSV"},
		{name: "gzip", text: "\x1f\x8b\x08\x00", fault: "unpack it"},
		{name: "binary", text: "a,b,1\nand then some more text\x00\x01", fault: "line 2: a NUL byte"},
		{name: "half a character", text: "\xff\xfea\x00b", fault: "ends inside a character"},
		{name: "Shift JIS", text: "<?xml version='1.0' encoding='Shift_JIS'?><graphml>\x93\x8c", fault: `encoding "Shift_JIS" is not supported`},
		{name: "Pajek", text: "*Vertices 2\n*Edges\n1 2", fault: "Pajek"},
		{name: "LP", text: "Minimize\n x\nSubject To\n x = 1\nEnd", fault: "linear program"},
	})
}
