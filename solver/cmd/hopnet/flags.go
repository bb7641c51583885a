package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver/format"
)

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

// columnFlag gathers choices of the form ROLE=NAME. A name may hold any sign.
type columnFlag struct{ columns *map[string]string }

func (f columnFlag) Type() string { return "ROLE=NAME" }

func (f columnFlag) String() string { return "" }

func (f columnFlag) Set(text string) error {
	role, name, ok := strings.Cut(text, "=")
	if earlier, repeated := (*f.columns)[role]; repeated && earlier != name {
		return fmt.Errorf("the column for %s is already %q; give it once", role, earlier)
	}
	if !ok || role == "" {
		return errors.New("write ROLE=NAME, such as cost=Price")
	}
	if *f.columns == nil {
		*f.columns = map[string]string{}
	}
	(*f.columns)[role] = name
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
	flags.Var(columnFlag{&opts.Columns}, "column", "say which column plays a role, such as source, cost, delay or lat; repeatable")
	flags.StringVar(&opts.CostField, "cost-field", "", "the same as --column cost=`NAME`")
	flags.StringVar(&opts.Nodes, "nodes", "", "a second `FILE` with the nodes and their positions")
	flags.StringVar(&opts.Links, "links", "", "add candidate edges by `RULE`: all, nearest:K or within:DISTANCE")
	flags.Var(optionalFloat{&opts.CostPerKm}, "cost-per-km", "for costs that come from distances (default 1)")
	flags.Var(optionalFloat{&opts.DelayPerKm}, "delay-per-km", "for delays that come from distances (default 0.005)")
	flags.StringVar(&opts.Demands, "demands", "", "replace the demands with `WHICH`: all-pairs, from:NODE, to:A|B, random:N, or a file")
	flags.BoolVar(&opts.MergeTwins, "merge-twins", false, "merge links that join the same nodes in opposite directions")
}
