package main

import (
	"bytes"
	"errors"
	"slices"
)

const (
	magic = "\x00asm\x01\x00\x00\x00"

	customSection = 0
	codeSection   = 10
	dataSection   = 11

	// functionNames is the subsection of the custom section "name" that names functions.
	functionNames = 1
)

// A module is a WebAssembly file, split as far as the pass needs.
type module struct {
	sections []section
	bodies   [][]byte         // the entries of the code section
	names    map[int64]string // by function index
	producer []byte           // the custom section that holds Go's version
}

type section struct {
	id      byte
	name    string // of a custom section
	content []byte // with the name
}

func readModule(file []byte) (*module, error) {
	rest, ok := bytes.CutPrefix(file, []byte(magic))
	m, r := &module{names: map[int64]string{}}, &reader{rest: rest}
	r.require(ok)
	for r.more() {
		s := section{id: r.byte(), content: r.sized()}
		content := &reader{rest: s.content}
		switch s.id {
		case codeSection:
			for n := content.unsigned(); n > 0 && !content.failed; n-- {
				m.bodies = append(m.bodies, content.sized())
			}
		case customSection:
			s.name = string(content.sized())
			if s.name == "producers" {
				m.producer = content.rest
			} else if s.name == "name" && content.byte() == functionNames {
				content.rest = content.sized()
				for n := content.unsigned(); n > 0 && !content.failed; n-- {
					index := int64(content.unsigned())
					m.names[index] = string(content.sized())
				}
			}
		}
		r.require(!content.failed)
		m.sections = append(m.sections, s)
	}
	if r.failed {
		return nil, errors.New("not a whole WebAssembly module; give the output of GOOS=js GOARCH=wasm go build")
	}
	return m, nil
}

func (m *module) dropNames() {
	m.sections = slices.DeleteFunc(m.sections, func(s section) bool { return s.name == "name" })
}

func (m *module) bytes() []byte {
	out := []byte(magic)
	for _, s := range m.sections {
		if s.id == codeSection {
			s.content = appendUnsigned(nil, len(m.bodies))
			for _, body := range m.bodies {
				s.content = appendSized(s.content, body)
			}
		}
		out = appendSized(append(out, s.id), s.content)
	}
	return out
}
