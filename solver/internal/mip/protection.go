package mip

import (
	"slices"

	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/route"
)

// forEachBundle visits the bundles that serve a demand, until visit returns false. While it looks at
// one, the links that it must avoid are down in b.failures.
func (b *builder) forEachBundle(d *demand, visit func(bundle) bool) {
	working := b.layer(&b.working, d, d.Working)
	backup := working
	if d.Backup != d.Working {
		backup = b.layer(&b.backup, d, d.Backup)
	}
	if d.K == 1 {
		visit(singlePath(working, d.amount))
		return
	}
	b.failures.SetDemand(d.sources, d.targets)
	shared := b.sharedUnits(backup)
	if d.Disjoint {
		visit(disjointPaths(d, working, backup, shared))
		return
	}
	backupsImplyWorking := d.amount == 0 && backup == working
	if !backupsImplyWorking && !visit(singlePath(working, d.amount)) {
		return
	}
	if b.mengerHolds(d, backup, shared) {
		visit(bundle{flows: []flow{{layeredGraph: backup, paths: d.K}}, sharedUnits: shared})
		return
	}
	flows := singlePath(backup, 0)
	b.failures.Enumerate(d.K-1, &maximalFailures{builder: b, links: backup.links, visit: func() bool { return visit(flows) }})
}

func singlePath(g *layeredGraph, amount float64) bundle {
	return bundle{flows: []flow{{layeredGraph: g, paths: 1, amount: amount, binary: g.LimitsDelay()}}}
}

// sharedUnits are the failures that could break two paths with no link in common.
type sharedUnits struct {
	nodes  []int
	groups [][]int // the links of each, at least two
}

// sharedUnits lists them for the links of g, leaving out what excuses the demand.
func (b *builder) sharedUnits(g *layeredGraph) (shared sharedUnits) {
	for _, unit := range b.failures.AppendThreats(nil, g.links) {
		switch kind, v := b.failures.Identify(unit); kind {
		case failure.Node:
			shared.nodes = append(shared.nodes, v)
		case failure.Group:
			links := b.failures.AppendEdges(nil, unit)
			b.clock.Spend(len(links))
			if links = slices.DeleteFunc(links, func(l int) bool { return len(g.arcsOf(l)) == 0 }); len(links) > 1 {
				shared.groups = append(shared.groups, links)
			}
		}
	}
	return shared
}

// mengerHolds reports whether surviving any k − 1 failures is the same as having k disjoint paths.
// That needs unlimited backups, and cuts of only links and nodes. An end of 2 to k − 1 nodes is a
// cut that stops k paths although the demand is excused from losing it.
func (b *builder) mengerHolds(d *demand, backup *layeredGraph, shared sharedUnits) bool {
	isExcusedCut := func(end []int) bool { return b.failures.NodesFail() && len(end) > 1 && len(end) < d.K }
	return backup.Limit == route.Unlimited && len(shared.groups) == 0 && !isExcusedCut(d.sources) && !isExcusedCut(d.targets)
}

// disjointPaths gives each path a binary flow of its own where a delay limit or a risk group must
// tell them apart. Otherwise paths with one limit share a flow, which spares a solver their symmetry.
func disjointPaths(d *demand, working, backup *layeredGraph, shared sharedUnits) bundle {
	var flows []flow
	for i := range d.K {
		g := backup
		if i == 0 {
			g = working
		}
		if last := len(flows) - 1; i > 0 && flows[last].layeredGraph == g && !g.LimitsDelay() && len(shared.groups) == 0 {
			flows[last].paths++
		} else {
			flows = append(flows, flow{layeredGraph: g, paths: 1, amount: d.amount, binary: true})
		}
	}
	if backup.Limit == route.Unlimited && len(shared.groups) == 0 {
		// Once all else is fixed this is a minimum-cost flow, which has a whole optimum.
		flows[len(flows)-1].binary = false
	}
	return bundle{flows, shared}
}

// maximalFailures visits the sets of failures among some links that imply all others. Its witness is
// every link that is up. Such a link can always fail without excusing the demand, so a set is
// maximal only if it has no failure to spare or takes every link down.
type maximalFailures struct {
	*builder
	links       []int
	visit       func() bool
	up, threats []int
}

func (*maximalFailures) SetDown(int, bool) {}

func (m *maximalFailures) Examine(spare int) (witness []int, goOn bool) {
	m.clock.Spend(len(m.links))
	m.up = slices.DeleteFunc(append(m.up[:0], m.links...), m.failures.IsDown)
	switch {
	case len(m.up) == 0:
		m.visit()
		return nil, false // the demand cannot be served, and no other set adds to that
	case spare == 0:
		return nil, m.visit()
	case m.threatsTo(m.up) < spare && slices.ContainsFunc(m.up, func(l int) bool { return m.threatsTo([]int{l}) == 0 }):
		return nil, true // earlier branches have taken too many units for this one to reach a maximal set
	}
	return m.up, true
}

func (m *maximalFailures) threatsTo(links []int) int {
	m.threats = m.failures.AppendThreats(m.threats[:0], links)
	return len(m.threats)
}
