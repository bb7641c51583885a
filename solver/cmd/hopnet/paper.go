package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/hopnet/solver/network"
)

// addPaperFlags offers the constants of method paper.
func addPaperFlags(cmd *cobra.Command, paper *network.PaperOptions) {
	flags := cmd.Flags()
	flags.Float64Var(&paper.Epsilon, "epsilon", 0, "paper: ε, the share of trees that may exclude a node")
	flags.IntVar(&paper.Rounds, "rounds", 0, "paper: τ, the trees sampled per rounding")
	flags.IntVar(&paper.HopBudget, "hop-budget", 0, "paper: H, the most hops in the path of a tree edge")
	flags.IntVar(&paper.Trees, "trees", 0, "paper: the trees in a router")
	flags.Float64Var(&paper.Eta, "eta", 0, "paper: η, the rate of the router's multiplicative weights")
	flags.Float64Var(&paper.Flow, "flow", 0, "paper: f, the flow that TreeRounding assumes")
	flags.Float64Var(&paper.Phi, "phi", 0, "paper: φ, the success rate that τ assumes")
	flags.IntVar(&paper.Repeats, "repeats", 0, "paper: the roundings of each scaled subtree")
	flags.Float64Var(&paper.Large, "large", 0, "paper: the LP value above which an augmentation buys an edge outright")
	flags.IntVar(&paper.JunctionHops, "junction-hops", 0, "paper: h′, the most hops between a junction's root and a terminal")
	flags.BoolVar(&paper.UnitDemands, "unit-demands", false, "paper: serve all amounts as multiples of one, not class by class")
}

// paperReport adds the rows of method paper's report, if the result has one and a design.
func (t table) paperReport(res *network.Result) {
	if p := res.Paper; p != nil && res.Objective != nil {
		t.row("Algorithm", p.Algorithm)
		t.row("Cost / LP", p.CostFactor)
		t.row("Support bought", fmt.Sprintf("%d of %d edges", p.SupportBought, p.Support))
	}
}

// paperNotes adds the report's sentences, apart from the table.
func (t table) paperNotes(res *network.Result) {
	if res.Paper != nil && len(res.Paper.Notes) > 0 {
		t.row()
		for _, note := range res.Paper.Notes {
			t.row(note)
		}
	}
}
