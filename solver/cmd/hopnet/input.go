package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

// maxRead is one byte more than the largest file that package format accepts, which leaves the
// refusal to it.
const maxRead = 64<<20 + 1

// readNetwork parses a network's files as the flags say, and tells the user its notes.
func (a *app) readNetwork(paths []string, opts format.Options) (*format.Parsed, error) {
	files := make([]format.File, len(paths))
	var err error
	for i, path := range paths {
		if files[i].Data, err = a.readFile(path); err != nil {
			return nil, err
		}
		files[i].Name = path
	}
	if opts.Nodes != "" {
		if opts.NodeData, err = a.readFile(opts.Nodes); err != nil {
			return nil, fmt.Errorf("--nodes: %w", err)
		}
	}
	if rule, _, hasRule := strings.Cut(opts.Demands, ":"); opts.Demands != "" && opts.Demands != "all-pairs" && (!hasRule || rule != "from" && rule != "to" && rule != "random") {
		if opts.DemandData, err = a.readFile(opts.Demands); err != nil {
			return nil, fmt.Errorf("--demands: %w; give all-pairs, from:NODE, to:A|B, random:N or a file", err)
		}
	}
	opts.Filename, opts.Files, opts.NameFlags = paths[0], files[1:], true
	parsed, err := format.Parse(files[0].Data, opts)
	if err != nil && len(paths) == 1 { // among several, Parse names the one at fault
		err = fmt.Errorf("%s: %w", describe(paths[0]), err)
	}
	if err != nil {
		return nil, err
	}
	a.tellNotes(parsed.Notes)
	return parsed, nil
}

// readInstance is readNetwork for commands that make no sense without demands.
func (a *app) readInstance(paths []string, opts format.Options) (*network.Instance, error) {
	parsed, err := a.readNetwork(paths, opts)
	if err != nil {
		return nil, err
	}
	if parsed.NoDemands {
		return nil, fmt.Errorf("%s has no demands; say what to connect with --demands all-pairs, "+
			"--demands from:NODE, --demands 'to:A|B', --demands random:N or --demands FILE", describe(paths[0]))
	}
	return parsed.Instance, nil
}

func (a *app) readResult(path string) (*network.Result, error) {
	data, err := a.readFile(path)
	if err != nil {
		return nil, err
	}
	res, err := format.DecodeResult(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", describe(path), err)
	}
	return res, nil
}

// readFile reads a file, or standard input for "-".
func (a *app) readFile(path string) (data []byte, err error) {
	defer func() {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = fmt.Errorf("cannot read %s: %w", describe(path), cause.Err)
		}
	}()
	if path == "-" {
		if a.stdinRead {
			return nil, errors.New("standard input can be read only once; give - for one file and name the other")
		}
		a.stdinRead = true
		return io.ReadAll(io.LimitReader(a.stdin, maxRead))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	// Room for the whole file spares the copies of a growing buffer.
	content := bytes.NewBuffer([]byte{})
	if info, err := file.Stat(); err == nil {
		content.Grow(int(min(info.Size(), maxRead)) + bytes.MinRead)
	}
	_, err = content.ReadFrom(io.LimitReader(file, maxRead))
	return content.Bytes(), err
}

func describe(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
