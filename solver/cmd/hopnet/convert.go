package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

var (
	designFormats = []string{"json", "csv", "graphml", "dot"}
	allFormats    = slices.Concat(designFormats, []string{"lp", "mps"})
)

func checkFormat(to string, formats []string) error {
	if !slices.Contains(formats, to) {
		return fmt.Errorf("give --to with one of %s", strings.Join(formats, ", "))
	}
	return nil
}

func (a *app) convertCommand() *cobra.Command {
	var read format.Options
	var to, design string
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a network, a design or the integer program in another format",
		Example: "  hopnet convert polska.txt --to json\n" +
			"  hopnet convert net.json --to mps --hops 4\n" +
			"  hopnet convert net.json --to graphml --design result.json",
		RunE: func(_ *cobra.Command, args []string) error { return a.convert(args[0], read, to, design) },
	}
	cmd.Flags().StringVar(&to, "to", "", strings.Join(allFormats, ", "))
	cmd.Flags().StringVar(&design, "design", "", "mark the design in this `RESULT` file")
	addReadFlags(cmd, &read)
	return cmd
}

func (a *app) convert(path string, read format.Options, to, design string) error {
	formats := allFormats
	if design != "" {
		formats = designFormats
	}
	if err := checkFormat(to, formats); err != nil {
		return err
	}
	read.NoLayout = !slices.Contains(designFormats, to)
	parsed, err := a.readNetwork(path, read)
	if err != nil {
		return err
	}
	var res *network.Result
	if design != "" {
		if res, err = a.readResult(design); err != nil {
			return err
		}
		// A result of another instance, or of other flags, would give a plausible but wrong picture.
		if report, err := solver.Verify(parsed.Instance, res); err == nil && !report.Valid && res.Status != network.Fractional {
			a.tell("note: The design does not pass verification: %s.", report.Problems[0])
		}
	}
	return format.Write(a.stdout, to, parsed.Instance, res)
}
