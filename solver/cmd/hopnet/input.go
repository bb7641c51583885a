package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

// maxRead is one byte more than the largest file that package format accepts, which leaves the
// refusal to it.
const maxRead = 64<<20 + 1

// optionalInt is a flag that tells 0 from not given.
type optionalInt struct{ value **int }

func (f optionalInt) Type() string { return "int" }

func (f optionalInt) String() string {
	if *f.value == nil {
		return ""
	}
	return strconv.Itoa(**f.value)
}

func (f optionalInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("give a whole number")
	}
	*f.value = &n
	return nil
}

// optionalFloat is the same for any number.
type optionalFloat struct{ value **float64 }

func (f optionalFloat) Type() string { return "number" }

func (f optionalFloat) String() string {
	if *f.value == nil {
		return ""
	}
	return strconv.FormatFloat(**f.value, 'g', -1, 64)
}

func (f optionalFloat) Set(text string) error {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return errors.New("give a number, such as 2.5")
	}
	*f.value = &x
	return nil
}

// addReadFlags adds the flags of every command that reads a network.
func addReadFlags(cmd *cobra.Command, opts *format.Options) {
	flags := cmd.Flags()
	flags.Uint64Var(&opts.Seed, "seed", defaultSeed, "seed of every random choice")
	flags.Var(optionalInt{&opts.Hops}, "hops", "most edges on a demand's path")
	flags.Var(optionalInt{&opts.K}, "k", "keep a short path after any k - 1 failures")
	flags.Var(optionalInt{&opts.BackupHops}, "backup-hops", "most edges on a path after a failure")
	flags.Var(optionalFloat{&opts.MaxDelay}, "max-delay", "most delay on a demand's path")
	flags.Var(optionalFloat{&opts.BackupDelay}, "backup-delay", "most delay on a path after a failure")
	flags.StringVar((*string)(&opts.Failures), "failures", "", "what may fail: edges, or nodes as well")
	flags.StringVar((*string)(&opts.Protection), "protection", "", "reroute, or disjoint for k paths that share nothing")
	flags.StringVar((*string)(&opts.Objective), "objective", "", "build or buy-at-bulk")
	flags.StringVar(&opts.CostField, "cost-field", "", "`NAME` of the column or attribute that holds the costs")
	flags.StringVar(&opts.Demands, "demands", "", "replace the demands with `WHICH`: all-pairs, from:NODE, random:N, or a file")
	flags.BoolVar(&opts.MergeTwins, "merge-twins", false, "merge links that join the same nodes in opposite directions")
}

// readNetwork parses a network file as the flags say, and tells the user its notes.
func (a *app) readNetwork(path string, opts format.Options) (*format.Parsed, error) {
	data, err := a.readFile(path)
	if err != nil {
		return nil, err
	}
	if d := opts.Demands; d != "" && d != "all-pairs" && !strings.HasPrefix(d, "from:") && !strings.HasPrefix(d, "random:") {
		if opts.DemandData, err = a.readFile(d); err != nil {
			return nil, fmt.Errorf("--demands: %w; give all-pairs, from:NODE, random:N or a file", err)
		}
	}
	opts.Filename = path
	parsed, err := format.Parse(data, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", describe(path), err)
	}
	a.tellNotes(parsed.Notes)
	return parsed, nil
}

// readInstance is readNetwork for commands that make no sense without demands.
func (a *app) readInstance(path string, opts format.Options) (*network.Instance, error) {
	parsed, err := a.readNetwork(path, opts)
	if err != nil {
		return nil, err
	}
	if parsed.NoDemands {
		return nil, fmt.Errorf("%s has no demands; say what to connect with --demands all-pairs, "+
			"--demands from:NODE, --demands random:N or --demands FILE", describe(path))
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
	return io.ReadAll(io.LimitReader(file, maxRead))
}

func describe(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
