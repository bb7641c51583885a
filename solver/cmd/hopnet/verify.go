package main

import (
	"github.com/spf13/cobra"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
)

func (a *app) verifyCommand() *cobra.Command {
	read := format.Options{NoLayout: true}
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "verify INSTANCE... RESULT",
		Short:   "Check a result against its instance",
		Long:    "Check a result against its instance. Give the flags that the instance was solved with.",
		Example: "  hopnet solve net.json --hops 4 --json > result.json\n  hopnet verify net.json result.json --hops 4",
		RunE: func(_ *cobra.Command, args []string) error {
			return a.verify(args[:len(args)-1], args[len(args)-1], read, asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the report as JSON")
	addReadFlags(cmd, &read)
	return cmd
}

func (a *app) verify(instancePaths []string, resultPath string, read format.Options, asJSON bool) error {
	in, err := a.readInstance(instancePaths, read)
	if err != nil {
		return err
	}
	res, err := a.readResult(resultPath)
	if err != nil {
		return err
	}
	report, err := solver.Verify(in, res)
	if err != nil || !report.Valid {
		a.exit = exitNoAnswer
	}
	if err != nil {
		return err
	}
	if asJSON {
		return a.printJSON(report)
	}
	writeReport(a.stdout, in, res, report)
	return nil
}
