package decode

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
)

// xmlScanner reads XML as a stream, so that a limit stops it before the rest takes memory. It
// expands no entity that a document defines and fetches nothing. It keeps its first error.
type xmlScanner struct {
	file    *input.File
	decoder *xml.Decoder
	depth   int
	err     error
	// loaded counts the elements of the current load.
	loaded int
}

func newXMLScanner(f *input.File) *xmlScanner {
	decoder := xml.NewDecoder(strings.NewReader(f.Text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // decoded already
	return &xmlScanner{file: f, decoder: decoder}
}

// next returns the next start of an element, or the next text, or neither.
func (s *xmlScanner) next() (*element, xml.CharData) {
	at := int(s.decoder.InputOffset())
	if s.err = checkColumns(attributesAhead(s.file.Text[at:])); s.err != nil {
		return nil, nil
	}
	token, err := s.decoder.Token()
	if errors.Is(err, io.EOF) {
		s.depth = -1
	} else if err != nil {
		s.err = s.explain(err)
	}
	switch t := token.(type) {
	case xml.StartElement:
		if s.depth++; s.depth > input.MaxDepth {
			s.err = s.file.TooDeep(at)
		}
		return &element{name: t.Name.Local, attrs: t.Attr, at: at}, nil
	case xml.EndElement:
		s.depth--
	case xml.CharData:
		return nil, t
	}
	return nil, nil
}

// attributesAhead bounds the attributes of the tag that text starts with, which the decoder would gather at once.
func attributesAhead(text string) int {
	if len(text) < 2 || text[0] != '<' || text[1] == '!' || text[1] == '/' {
		return 0
	}
	tag, _, _ := strings.Cut(text[1:], "<")
	if end := strings.LastIndexByte(tag, '>'); end >= 0 {
		tag = tag[:end]
	}
	return strings.Count(tag, "=")
}

func (s *xmlScanner) explain(err error) error {
	cause, fix := err.Error(), "correct the markup, or export the file again"
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "EOF") {
		cause, fix = "it ends too soon", "check that the file is whole"
	} else if strings.Contains(cause, "entity") {
		fix = `write "&" as "&amp;"`
	}
	return s.file.Errorf(int(s.decoder.InputOffset()), "the XML is broken (%.120s); %s", cause, fix)
}

// child returns the next child of the element that is open at that depth, without its content, or
// nil at its end. It skips what the caller left unread of the last child.
func (s *xmlScanner) child(depth int) *element {
	for s.err == nil && s.depth >= depth {
		if e, _ := s.next(); e != nil && s.err == nil && s.depth == depth+1 {
			return e
		}
	}
	return nil
}

// find returns the next element with one of these names, at any depth and without its content, or nil.
func (s *xmlScanner) find(names string) *element {
	for s.err == nil && s.depth >= 0 {
		if e, _ := s.next(); e != nil && s.err == nil && input.OneOf(e.name, names) {
			return e
		}
	}
	return nil
}

// maxLoaded limits the elements inside one node, link or cell, which are in memory together.
const maxLoaded = 500_000

// load reads the content of the element that has just started.
func (s *xmlScanner) load(e *element) *element {
	s.loaded = 0
	s.fill(e)
	return e
}

func (s *xmlScanner) fill(e *element) {
	for depth := s.depth; s.err == nil && s.depth >= depth; {
		child, text := s.next()
		if len(e.children) == 0 { // what follows a child is indentation
			e.content = append(e.content, text...)
		}
		if child == nil {
			continue
		}
		if s.loaded++; s.loaded > maxLoaded {
			s.err = input.TooMany("XML elements in one record", maxLoaded)
		}
		e.children = append(e.children, child)
		s.fill(child)
	}
}

func (r *reader) readXML() error {
	s := newXMLScanner(r.File)
	root := s.child(0)
	var err error
	switch {
	case root == nil:
		return cmp.Or(s.err, r.Errorf(0, "the XML holds no element; check that the file is whole"))
	case strings.EqualFold(root.name, "graphml"):
		err = r.readGraphML(s, root)
	case strings.Contains(r.Text, "networkStructure"):
		err = r.readSNDlibXML(s)
	default:
		if i := slices.IndexFunc(xmlFormats[:], func(f foreign) bool { return f.signature == root.name }); i >= 0 {
			return xmlFormats[i].refusal()
		}
		return r.Errorf(root.at, "the XML element %s starts neither GraphML nor an SNDlib network; export the network as GraphML or CSV", codec.Quote(root.name))
	}
	if err == nil && r.err == nil {
		if second := s.child(0); second != nil {
			return r.Errorf(second.at, "a second document starts here; save each in a file of its own")
		}
	}
	return cmp.Or(s.err, err)
}
