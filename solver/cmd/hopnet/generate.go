package main

import (
	"github.com/spf13/cobra"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/generate"
)

func (a *app) generateCommand() *cobra.Command {
	var opts generate.Options
	var to string
	cmd := &cobra.Command{
		Use:   "generate KIND",
		Short: "Make a random feasible instance: grid, geometric, ring or complete",
		Example: "  hopnet generate grid --nodes 36 --k 2\n" +
			"  hopnet generate geometric --nodes 1000 --edges 5000 --demands 200 --objective buy-at-bulk",
		RunE: func(_ *cobra.Command, args []string) error {
			if err := checkFormat(to, allFormats); err != nil {
				return err
			}
			in, err := generate.Generate(args[0], opts)
			if err != nil {
				return err
			}
			return format.Write(a.stdout, to, in, nil)
		},
	}
	flags := cmd.Flags()
	flags.Uint64Var(&opts.Seed, "seed", defaultSeed, "seed of every random choice")
	flags.IntVar(&opts.Nodes, "nodes", 0, "number of nodes (default: 10 to 30, by kind)")
	flags.IntVar(&opts.Edges, "edges", 0, "number of candidate edges (default: by kind and k)")
	flags.IntVar(&opts.Demands, "demands", 0, "number of demands (default: a third of the nodes)")
	flags.BoolVar(&opts.Rooted, "rooted", false, "start every demand at one central node")
	flags.IntVar(&opts.SetSize, "set-size", 0, "make the ends of demands sets of this many nearby nodes")
	flags.Float64Var(&opts.Penalties, "penalties", 0, "`SHARE` of the demands, 0 to 1, that may be skipped at a price")
	flags.IntVar(&opts.Hops, "hops", 0, "hop limit (default: the least feasible plus 1; none under buy-at-bulk)")
	flags.BoolVar(&opts.NoHopLimit, "no-hop-limit", false, "leave the hop limit out")
	flags.IntVar(&opts.K, "k", 0, "keep a short path after any k - 1 failures (default: 1, or 2 with --risks, node failures or disjoint paths)")
	flags.IntVar(&opts.BackupHops, "backup-hops", 0, "most edges on a path after a failure")
	flags.StringVar((*string)(&opts.Objective), "objective", "", "build or buy-at-bulk")
	flags.BoolVar(&opts.Delays, "delays", false, "give each edge a delay that follows its distance, and limit the delay of paths")
	flags.Float64Var(&opts.MaxDelay, "max-delay", 0, "delay limit; implies --delays (default: the least feasible plus 10%)")
	flags.Float64Var(&opts.BackupDelay, "backup-delay", 0, "most delay on a path after a failure; implies --delays")
	flags.Float64Var(&opts.Built, "built", 0, "`SHARE` of the edges, 0 to 1, that are built already")
	flags.Float64Var(&opts.Required, "required", 0, "`SHARE` of the edges that every design must buy")
	flags.Float64Var(&opts.Forbidden, "forbidden", 0, "`SHARE` of the edges that no design may use")
	flags.Float64Var(&opts.Risks, "risks", 0, "`SHARE` of the nodes at which neighbouring edges leave through one duct")
	flags.StringVar((*string)(&opts.Failures), "failures", "", "edges, or nodes to let nodes fail as well")
	flags.StringVar((*string)(&opts.Protection), "protection", "", "reroute or disjoint")
	flags.StringVar(&to, "to", "json", "json, csv, graphml, dot, lp or mps")
	return cmd
}
