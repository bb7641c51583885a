package decode

import (
	"encoding/xml"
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
