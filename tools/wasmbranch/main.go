// Command wasmbranch gives a WebAssembly module from Go's linker real branches and loops, in place of the
// br_table through which Go sends every jump. docs/wasm.md has the method and the figures.
//
//	wasmbranch [-names] IN OUT
//	wasmbranch -exec RUNNER IN [ARGS...]
//
// The first form writes OUT, without the functions' names unless -names is given. It notes that in IN.done, and does
// nothing while that note holds. The second is for `go test -exec`: it runs RUNNER on a rewritten copy of IN.
// IN must have its names, so it is linked without -s. With HOPNET_WASMBRANCH=off, only the names are dropped.
package main

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"syscall"
)

const switchVariable = "HOPNET_WASMBRANCH"

type options struct {
	off   bool
	names bool
}

func main() {
	if err := run(os.Args[1:], os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "wasmbranch:", err)
		os.Exit(1)
	}
}

func run(args []string, log io.Writer) error {
	setting := os.Getenv(switchVariable)
	if setting != "" && setting != "on" && setting != "off" {
		return fmt.Errorf("%s is %q; set it to on or off", switchVariable, setting)
	}
	flags := flag.NewFlagSet("wasmbranch", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	names, runner := flags.Bool("names", false, ""), flags.String("exec", "", "")
	err := flags.Parse(args)
	args = flags.Args()
	switch {
	case err == nil && *runner == "" && len(args) == 2:
		return update(args[0], args[1], options{off: setting == "off", names: *names}, log)
	case err == nil && *runner != "" && len(args) > 0:
		// The copy lies in the go command's work folder, and is removed with it.
		rewritten := args[0] + ".wasm"
		if _, err := rewriteFile(args[0], rewritten, options{off: setting == "off", names: true}); err != nil {
			return err
		}
		err := syscall.Exec(*runner, append([]string{*runner, rewritten}, args[1:]...), os.Environ())
		return fmt.Errorf("cannot run %s: %w", *runner, err)
	}
	return errors.New("usage: wasmbranch [-names] IN OUT, or wasmbranch -exec RUNNER IN [ARGS...]")
}

// update rewrites in as out, unless this program has already made that out from that in.
func update(in, out string, o options, log io.Writer) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	note := in + ".done"
	if noted, err := os.ReadFile(note); err == nil && bytes.Equal(noted, checksum(o, self, in, out)) {
		return nil
	}
	report, err := rewriteFile(in, out, o)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(log, "wasmbranch:", report); err != nil {
		return err
	}
	return os.WriteFile(note, checksum(o, self, in, out), 0o666)
}

// checksum covers the options and the files' contents. Their times are of no use, since the go command touches
// an output that is up to date.
func checksum(o options, paths ...string) []byte {
	sum := fmt.Appendln(nil, o)
	for _, path := range paths {
		content, _ := os.ReadFile(path) // A missing file counts as empty, which no module is.
		sum = fmt.Appendf(sum, "%x\n", sha256.Sum256(content))
	}
	return sum
}

func rewriteFile(in, out string, o options) (report string, err error) {
	file, err := os.ReadFile(in)
	if err != nil {
		return "", err
	}
	if file, report, err = rewrite(file, o); err != nil {
		return "", fmt.Errorf("%s: %w", in, err)
	}
	return report, os.WriteFile(out, file, 0o666)
}
