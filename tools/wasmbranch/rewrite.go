package main

import (
	"errors"
	"fmt"
	"regexp"
)

// knownGo matches the releases whose runtime is known to resume a function only where resolveCalls expects.
// No function's shape shows that. docs/wasm.md says how to add a release.
var knownGo = regexp.MustCompile(`go1\.26\D`)

// rewrite returns the module with its functions restructured and its data joined, and a line that says what was done.
func rewrite(file []byte, o options) (out []byte, report string, err error) {
	m, err := readModule(file)
	switch {
	case err != nil:
		return nil, "", err
	case o.off:
		report = "switched off, so the module will be slower"
	case !knownGo.Match(m.producer):
		report = "this release of Go is unknown, so the module is left as it is and will be slower"
	case len(m.names) == 0:
		return nil, "", errors.New("the functions have no names; link with -ldflags=-s=false")
	default:
		rewritten := 0
		for i, body := range m.bodies {
			if body = restructure(body, i, m.names); body != nil {
				m.bodies[i] = body
				rewritten++
			}
		}
		for i, s := range m.sections {
			if s.id == dataSection {
				m.sections[i].content = joinData(s.content)
			}
		}
		report = fmt.Sprintf("rewrote %d of %d functions", rewritten, len(m.bodies))
	}
	if !o.names {
		m.dropNames()
	}
	return m.bytes(), report, nil
}

// restructure returns the index-th entry of the code section with real branches, or nil if its shape is unknown.
func restructure(body []byte, index int, names map[int64]string) []byte {
	f := readFunction(body)
	if f == nil || !f.resolveCalls(index, names) {
		return nil
	}
	f.dropDeadCode()
	f.threadJumps()
	for s, segment := range f.segments {
		f.segments[s] = foldOffsets(segment)
	}
	return emit(findLoops(f))
}
