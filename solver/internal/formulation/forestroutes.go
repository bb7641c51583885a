package formulation

import (
	"slices"

	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/relax"
)

// treeMeasures are the things of which a tree can keep one for every path from its root: its hops,
// its length or its delay.
var treeMeasures = [...]model.Features{model.HopLimits, model.RoutingCosts, model.DelayLimits}

// pathFeatures returns what a commodity asks of its working path, beyond that there is one.
func pathFeatures(c *relax.Commodity) model.Features {
	const aside = model.Penalties | model.NodeSets | model.EdgeFailures | model.NodeFailures | model.RiskGroups
	if c.Amount == 0 {
		// Disjointness concerns the working path only where all the paths are paid for.
		return c.Features &^ (aside | model.DisjointPaths)
	}
	return c.Features &^ aside
}

// chooseTreeRoutes marks the commodities whose working paths may be taken along the forest's arcs,
// turning them to start at its first root. It also reports whether some optimal design is a forest.
//
// The first root's tree can be chosen to keep one measure, so it serves the commodities there that
// care about only that.
func chooseTreeRoutes(commodities []relax.Commodity, root []int) (alongTree []bool, acyclic bool) {
	var chosen []int
	for _, measure := range treeMeasures {
		var caring []int
		for i := range commodities {
			c := &commodities[i]
			if len(root) == 1 && pathFeatures(c) == measure && (slices.Equal(c.Sources, root) || slices.Equal(c.Targets, root)) {
				caring = append(caring, i)
			}
		}
		if len(caring) > len(chosen) {
			chosen = caring
		}
	}
	alongTree, acyclic = make([]bool, len(commodities)), true
	for _, i := range chosen {
		if alongTree[i] = true; !slices.Equal(commodities[i].Sources, root) {
			commodities[i].Reverse()
		}
	}
	for i := range commodities {
		c := &commodities[i]
		acyclic = acyclic && c.K == 1 && (alongTree[i] || pathFeatures(c) == 0)
	}
	return alongTree, acyclic
}

// separateRoute looks for the cuts of commodity i's working path along the arcs, at the point last
// passed to separate. It also reports whether the forest's cuts imply those of that path on x.
func (f *forest) separateRoute(i int) (carried, implied bool) {
	if f.alongTree[i] {
		return f.treeRoutes.Separate(i, 0), true
	}
	return true, f.spanning && pathFeatures(&f.Commodities[i]) == 0
}
