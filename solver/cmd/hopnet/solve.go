package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/golang/glog"
	"github.com/spf13/cobra"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

const (
	// maxSeconds, about 30 years, stands in for any longer time limit, which a Duration might not hold.
	maxSeconds = 1e9
	// progressSeconds is the least time between two lines of progress.
	progressSeconds = 0.5
)

type solveFlags struct {
	read          format.Options
	opts          solver.Options
	seconds       float64
	json, verbose bool
	to            string
}

func (a *app) solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE...",
		Short: "Find a design and a bound on the optimum",
		Long:  "Find a design and a bound on the optimum. FILE may be - for standard input.\nCtrl-C stops the search and prints the best design so far.",
		Example: "  hopnet solve net.json --hops 4\n" +
			"  hopnet solve edges.csv --demands from:Depot --k 2 --json\n" +
			"  hopnet solve net.json --to dot > design.dot",
		RunE: func(cmd *cobra.Command, args []string) error { return a.solve(cmd.Context(), args, f) },
	}
	flags := cmd.Flags()
	flags.StringVar((*string)(&f.opts.Method), "method", string(solver.Auto), "auto, paper or lp")
	flags.Float64Var(&f.seconds, "time-limit", solver.DefaultTimeLimit.Seconds(), "stop after this many `SECONDS`")
	flags.BoolVar(&f.json, "json", false, "print the result as JSON")
	flags.BoolVar(&f.opts.Trace, "trace", false, "print the result as JSON, with the algorithm's steps")
	flags.StringVar(&f.to, "to", "", "print the design as json, csv, graphml, dot, geojson or bom")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "log the solver's phases")
	addReadFlags(cmd, &f.read)
	addPaperFlags(cmd, &f.opts.Paper)
	return cmd
}

// validate refuses bad flags before any time is spent.
func (f *solveFlags) validate() error {
	switch {
	case !(f.seconds > 0):
		return fmt.Errorf("--time-limit: %v is no time; give a number of seconds above 0", f.seconds)
	case f.opts.Paper != network.PaperOptions{} && f.opts.Method != solver.Paper:
		return errors.New("the paper's constants only affect its own algorithm; add --method paper")
	case f.to == "":
		return nil
	case f.json || (f.opts.Trace && f.to != "json"):
		return errors.New("--to and --json or --trace ask for different outputs; drop one")
	}
	return checkFormat(f.to, designFormats)
}

func (a *app) solve(ctx context.Context, paths []string, f solveFlags) error {
	if err := f.validate(); err != nil {
		return err
	}
	f.read.NoLayout = f.to == ""
	in, err := a.readInstance(paths, f.read)
	if err != nil {
		return err
	}
	if f.to == "geojson" {
		// Nodes without positions are refused now, not after the solve.
		if err := format.Write(io.Discard, f.to, in, nil); err != nil {
			return err
		}
	}
	opts := f.opts
	opts.Seed, opts.TimeLimit = f.read.Seed, max(1, time.Duration(min(f.seconds, maxSeconds)*float64(time.Second)))
	if !a.quiet {
		opts.OnProgress = a.progress()
	}
	if f.verbose {
		// Left to itself, glog would write files.
		if err := flag.Set("logtostderr", "true"); err != nil {
			return err
		}
		opts.Logf = func(format string, args ...any) { glog.InfoDepthf(1, format, args...) }
	}

	// The first signal ends the search; a second one ends the program.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	res, err := solver.Solve(ctx, in, opts)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		a.tell("note: Interrupted; this is the best result so far.")
	}
	a.tellNotes(res.Notes)
	return a.printResult(in, res, f)
}

func (a *app) printResult(in *network.Instance, res *network.Result, f solveFlags) error {
	if res.Objective == nil {
		a.exit = exitNoAnswer
	}
	switch {
	case f.to != "" && res.Reason != nil:
		return errors.New(res.Reason.Message)
	case f.to != "" && res.Objective == nil:
		return errors.New("there is no design to write")
	case f.to != "":
		a.tell("%s", outcome(res))
		return format.Write(a.stdout, f.to, in, res)
	case f.json || f.opts.Trace:
		return a.printJSON(res)
	}
	writeResult(a.stdout, in, res)
	return nil
}

// progress returns a reporter that stays silent on quick runs and prints a few lines a second on others.
func (a *app) progress() func(*network.Result) {
	last := 0.0
	return func(res *network.Result) {
		if res.Seconds < last+progressSeconds {
			return
		}
		last = res.Seconds
		switch {
		case res.Phase != "":
			a.tell("%6.1f s  bound %s  phase %s", last, number(res.LowerBound), res.Phase)
		case res.Objective == nil:
			a.tell("%6.1f s  bound %s", last, number(res.LowerBound))
		case res.Status == network.Relaxed || res.Gap == nil:
			a.tell("%6.1f s  design %s  hop stretch %s", last, number(*res.Objective), number(res.HopStretch))
		default:
			a.tell("%6.1f s  design %s  bound %s  gap %s", last, number(*res.Objective), number(res.LowerBound), percent(*res.Gap))
		}
	}
}
