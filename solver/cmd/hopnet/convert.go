package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

var (
	// drawnFormats give each node a position on the page.
	drawnFormats  = []string{"json", "csv", "graphml", "dot"}
	designFormats = slices.Concat(drawnFormats, []string{"geojson", "bom"})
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
		Use:   "convert FILE...",
		Short: "Write a network, a design or the integer program in another format",
		Example: "  hopnet convert polska.txt --to json\n" +
			"  hopnet convert net.json --to mps --hops 4\n" +
			"  hopnet convert net.json --to graphml --design result.json\n" +
			"  hopnet convert net.json --to bom --design result.json",
		RunE: func(_ *cobra.Command, args []string) error { return a.convert(args, read, to, design) },
	}
	cmd.Flags().StringVar(&to, "to", "", strings.Join(allFormats, ", "))
	cmd.Flags().StringVar(&design, "design", "", "mark the design in this `RESULT` file")
	addReadFlags(cmd, &read)
	return cmd
}

func (a *app) convert(paths []string, read format.Options, to, design string) error {
	formats := allFormats
	if design != "" {
		formats = designFormats
	}
	if err := checkFormat(to, formats); err != nil {
		return err
	}
	if to == "bom" && design == "" {
		return errors.New("a bill of materials needs a design; add --design RESULT, or use hopnet solve FILE --to bom")
	}
	read.NoLayout = !slices.Contains(drawnFormats, to)
	parsed, err := a.readNetwork(paths, read)
	if err != nil {
		return err
	}
	var res *network.Result
	if design != "" {
		if res, err = a.readResult(design); err != nil {
			return err
		}
		a.checkDesign(parsed.Instance, res, to)
	}
	return format.Write(a.stdout, to, parsed.Instance, res)
}

// checkDesign warns of a result of another instance, or of other flags, which would give a plausible
// but wrong picture. To a design that lists only edges it adds the routes, which give the traffic.
func (a *app) checkDesign(in *network.Instance, res *network.Result, to string) {
	report, err := solver.Verify(in, res)
	switch {
	case err != nil || res.Status == network.Fractional:
	case !report.Valid:
		a.tell("note: The design does not pass verification: %s.", report.Problems[0])
	case len(res.Routes) == 0 && to != "json": // JSON holds the result as it was given
		res.Routes, res.Paths = report.Routes, report.Paths
	}
}
