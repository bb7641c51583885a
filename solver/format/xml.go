package format

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// element is an XML element, with its names stripped of any namespace.
type element struct {
	name     string
	attrs    []xml.Attr
	content  []byte
	children []*element
	at       int
}

func (e *element) attr(name string) string {
	if e != nil {
		for _, a := range e.attrs {
			if a.Name.Local == name {
				return a.Value
			}
		}
	}
	return ""
}

// child follows a path of names, and returns nil where it leads nowhere.
func (e *element) child(path ...string) *element {
	if e == nil || len(path) == 0 {
		return e
	}
	for _, c := range e.children {
		if c.name == path[0] {
			return c.child(path[1:]...)
		}
	}
	return nil
}

// all returns the children with a name.
func (e *element) all(name string) (found []*element) {
	if e != nil {
		for _, c := range e.children {
			if c.name == name {
				found = append(found, c)
			}
		}
	}
	return found
}

// descendant returns the first element with a name, at any depth below e.
func (e *element) descendant(name string) *element {
	for _, c := range e.children {
		if c.name == name {
			return c
		}
		if found := c.descendant(name); found != nil {
			return found
		}
	}
	return nil
}

func (e *element) text() string {
	if e == nil {
		return ""
	}
	if e.attr("space") == "preserve" {
		return string(e.content)
	}
	return strings.TrimSpace(string(e.content))
}

// scanXML parses r.text and returns its root. The decoder expands no entity that a document
// defines and fetches nothing.
func (r *reader) scanXML() (*element, error) {
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, text io.Reader) (io.Reader, error) { return text, nil } // decoded already
	open := []*element{{}}
	for {
		at := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, r.xmlError(int(decoder.InputOffset()), err)
		}
		parent := open[len(open)-1]
		switch t := token.(type) {
		case xml.StartElement:
			if len(open) > maxDepth {
				return nil, r.tooDeep(at)
			}
			if len(open) == 1 && len(parent.children) > 0 {
				return nil, r.errorf(at, "a second document starts here; save each in a file of its own")
			}
			if err := r.spend(1); err != nil {
				return nil, err
			}
			e := &element{name: t.Name.Local, attrs: t.Attr, at: at}
			parent.children = append(parent.children, e)
			open = append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(parent.children) == 0 { // what follows a child is indentation
				parent.content = append(parent.content, t...)
			}
		}
	}
	if len(open[0].children) == 0 {
		return nil, r.errorf(0, "the XML holds no element; check that the file is whole")
	}
	r.fieldCount = 0 // the elements' fields are counted in their turn
	return open[0].children[0], nil
}

func (r *reader) xmlError(at int, err error) error {
	cause, fix := err.Error(), "correct the markup, or export the file again"
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		cause = syntax.Msg
	}
	if strings.Contains(cause, "EOF") {
		cause, fix = "it ends too soon", "check that the file is whole"
	} else if strings.Contains(cause, "entity") {
		fix = `write "&" as "&amp;"`
	}
	return r.errorf(at, "the XML is broken (%.120s); %s", cause, fix)
}

func (r *reader) readXML() error {
	root, err := r.scanXML()
	switch {
	case err != nil:
		return err
	case strings.EqualFold(root.name, "graphml"):
		return r.readGraphML(root)
	case root.child("networkStructure") != nil:
		return r.readSNDlibXML(root)
	case root.name == "gexf":
		return r.errorf(root.at, "GEXF is not supported; export the graph from Gephi as GraphML")
	}
	return r.errorf(root.at, "the XML element %s starts neither GraphML nor an SNDlib network; export the network as GraphML or CSV", quote(root.name))
}
