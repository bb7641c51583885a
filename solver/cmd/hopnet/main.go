// Command hopnet solves, converts, verifies and generates network-design instances.
// See docs/cli.md.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver"
)

const (
	exitAnswer   = 0
	exitNoAnswer = 1 // infeasible, unknown, or a failed verification
	exitBadInput = 2
)

// defaultSeed is also the JavaScript API's, so that both give the same answers.
const defaultSeed = 1

// app is one run of the command.
type app struct {
	stdin  io.Reader
	stdout *bufio.Writer // keeps the first write error for Flush, so printing need not check
	stderr io.Writer

	quiet     bool
	stdinRead bool
	exit      int // set by a command that ran but has no good answer
}

func main() { os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run executes a command line and returns its exit code.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: bufio.NewWriter(stdout), stderr: stderr}
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...))
	err := root.ExecuteContext(ctx)
	if flushErr := a.stdout.Flush(); flushErr != nil {
		err, a.exit = fmt.Errorf("writing the output: %w", flushErr), exitNoAnswer
	}
	if err == nil {
		return a.exit
	}
	for line := range strings.Lines("hopnet: " + err.Error()) {
		_, _ = fmt.Fprintln(stderr, printable(strings.TrimSuffix(line, "\n")))
	}
	if a.exit != exitAnswer || errors.Is(err, solver.ErrInternal) {
		return exitNoAnswer
	}
	return exitBadInput
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "hopnet",
		Short: "Design networks under hop limits, failures and economies of scale",
		Long: "Hopnet chooses the cheapest edges that give every demand a short path, also after failures.\n\n" +
			"Exit codes: 0 for an answer; 1 for infeasible, unknown or a failed verification; 2 for bad input or usage.",
		Example:           "  hopnet generate geometric --k 2 > net.json\n  hopnet solve net.json",
		SilenceUsage:      true,
		SilenceErrors:     true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		RunE: func(cmd *cobra.Command, _ []string) error {
			return errors.New("name a command\n\n" + cmd.UsageString())
		},
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		root.Version = info.Main.Version
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().BoolVarP(&a.quiet, "quiet", "q", false, "print no notes or progress")
	for _, cmd := range []*cobra.Command{a.solveCommand(), a.convertCommand(), a.verifyCommand(), a.generateCommand()} {
		cmd.Flags().SortFlags = false
		cmd.Args = argumentsOfUse
		root.AddCommand(cmd)
	}
	return root
}

// argumentsOfUse requires the arguments that the command's usage line names. One with dots may repeat.
func argumentsOfUse(cmd *cobra.Command, args []string) error {
	if want := strings.Fields(cmd.Use)[1:]; len(args) < len(want) || len(args) > len(want) && !strings.Contains(cmd.Use, "...") {
		return fmt.Errorf("%s takes %s, but got %q; see %s --help", cmd.Name(), strings.Join(want, " and "), args, cmd.CommandPath())
	}
	return nil
}

// tell writes a line of notes or progress.
func (a *app) tell(format string, args ...any) {
	if !a.quiet {
		_, _ = fmt.Fprintln(a.stderr, printable(fmt.Sprintf(format, args...)))
	}
}

func (a *app) tellNotes(notes []string) {
	for _, note := range notes {
		a.tell("note: %s", note)
	}
}

func (a *app) printJSON(value any) error { return json.NewEncoder(a.stdout).Encode(value) }

// printable replaces control characters, so that a name in a file cannot steer the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
