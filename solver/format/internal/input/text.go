package input

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"example.com/hopnet/solver/internal/codec"
)

// Read decodes a file's bytes as text.
func Read(data []byte) (*File, error) {
	if len(data) > MaxBytes {
		return nil, TooLarge("is larger")
	}
	f := New("")
	return f, f.Decode(data)
}

// Decode sets the file's text from its bytes.
func (f *File) Decode(data []byte) error {
	var text string
	var err error
	if width, order := wideEncoding(data); width > 0 {
		text, err = decodeWide(data, width, order)
	} else if utf8.Valid(data) {
		text = string(data)
	} else {
		text, err = f.decodeLegacy(data)
	}
	if err != nil {
		return err
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a") // DOS ended files with Ctrl-Z
	if at := strings.IndexByte(text, 0); at >= 0 {
		return fmt.Errorf("line %d: a NUL byte shows that this is a binary or damaged file; export the network as text, such as CSV or GraphML", 1+strings.Count(text[:at], "\n"))
	}
	if strings.IndexByte(text, '\r') >= 0 {
		// "\r\r\n" comes from writing CSV through a text-mode file on Windows.
		for _, end := range [...]string{"\r\r\n", "\r\n", "\r"} {
			text = strings.ReplaceAll(text, end, "\n")
		}
	}
	if text = withoutFence(text); strings.TrimSpace(text) == "" {
		return errors.New("the file is empty; give one that lists edges, such as the line a,b,4")
	}
	f.Text = text
	return nil
}

// withoutFence removes the Markdown code fence around pasted text, keeping the line numbers.
func withoutFence(text string) string {
	if !strings.HasPrefix(text, "```") {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text[LineEnd(text, 0):], " \n"), "```")
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes that ASCII
// characters leave. The width is 0 for any other encoding.
func wideEncoding(data []byte) (width int, order binary.ByteOrder) {
	if len(data) < 4 {
		return 0, nil
	}
	switch head := string(data[:4]); {
	case head[2:] == "\x00\x00" && head[0] != 0:
		return 4, binary.LittleEndian
	case head[:2] == "\x00\x00" && head[3] != 0:
		return 4, binary.BigEndian
	case head[:2] == "\xff\xfe":
		return 2, binary.LittleEndian
	case head[:2] == "\xfe\xff":
		return 2, binary.BigEndian
	}
	sample := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch often := len(sample) / 8; {
	case zeros[1] > often && zeros[0] <= zeros[1]/8:
		return 2, binary.LittleEndian
	case zeros[0] > often && zeros[1] <= zeros[0]/8:
		return 2, binary.BigEndian
	}
	return 0, nil
}

func decodeWide(data []byte, width int, order binary.ByteOrder) (string, error) {
	if len(data)%width != 0 {
		return "", fmt.Errorf("the file looks like UTF-%d but ends inside a character; save it again as UTF-8", 8*width)
	}
	out := make([]byte, 0, len(data)/width)
	for ; len(data) > 0; data = data[width:] {
		c := rune(order.Uint16(data))
		if width == 4 {
			c = rune(order.Uint32(data))
		} else if utf16.IsSurrogate(c) && len(data) >= 4 {
			data = data[2:]
			c = utf16.DecodeRune(c, rune(order.Uint16(data)))
		}
		out = utf8.AppendRune(out, c)
	}
	return string(out), nil
}

// decodeLegacy reads bytes that are not UTF-8: in the code page that an XML declaration names, or
// else as Windows-1252. The latter keeps any valid UTF-8, since files get joined from both.
func (f *File) decodeLegacy(data []byte) (string, error) {
	var page *charmap.Charmap
	switch name := declaredEncoding(data); FieldKey(name) {
	case "", "utf8", "utf16", "usascii":
		f.Notef("The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as UTF-8.")
	case "iso88591", "latin1", "windows1252", "cp1252":
		page = charmap.Windows1252
	case "iso885915":
		page = charmap.ISO8859_15
	case "iso88592":
		page = charmap.ISO8859_2
	case "windows1250", "cp1250":
		page = charmap.Windows1250
	case "windows1251", "cp1251":
		page = charmap.Windows1251
	default:
		return "", fmt.Errorf("line 1: the encoding %s is not supported; save the file as UTF-8", codec.Quote(name))
	}
	out := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		c, size := utf8.DecodeRune(data)
		if page != nil {
			c, size = page.DecodeByte(data[0]), 1
		} else if size == 1 {
			c = charmap.Windows1252.DecodeByte(data[0])
		}
		out = utf8.AppendRune(out, c)
		data = data[size:]
	}
	return string(out), nil
}

func declaredEncoding(data []byte) string {
	head, _, _ := bytes.Cut(bytes.TrimSpace(data[:min(len(data), 200)]), []byte("?>"))
	_, rest, _ := strings.Cut(string(head), "encoding")
	words := strings.FieldsFunc(rest, func(c rune) bool { return strings.ContainsRune(`="' `, c) })
	if !bytes.HasPrefix(head, []byte("<?xml")) || len(words) == 0 {
		return ""
	}
	return words[0]
}
