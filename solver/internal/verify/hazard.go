package verify

import (
	"fmt"
	"slices"
	"strings"

	"example.com/hopnet/solver/network"
)

// A hazard is one thing that can fail. Hazards are numbered: first the instance's edges, then its
// risk groups, then its nodes.

func (v *Verifier) riskHazard(risk int) int { return len(v.ends) + risk }
func (v *Verifier) nodeHazard(node int) int { return len(v.ends) + len(v.risks.names) + node }

// named puts hazards in the instance's terms. Edges is never nil.
func (v *Verifier) named(hazards []int) network.Outage {
	o := network.Outage{Edges: []int{}}
	for _, h := range slices.Sorted(slices.Values(hazards)) {
		switch {
		case h >= v.nodeHazard(0):
			o.Nodes = append(o.Nodes, v.nodes.names[h-v.nodeHazard(0)])
		case h >= v.riskHazard(0):
			o.Risks = append(o.Risks, v.risks.names[h-v.riskHazard(0)])
		default:
			o.Edges = append(o.Edges, h)
		}
	}
	return o
}

// hazardsOf is the inverse of named. The keys are what an error calls the outage's three lists.
// It drops repeats, and nodes that no edge or demand names.
func (v *Verifier) hazardsOf(o network.Outage, edgesKey, nodesKey, risksKey string) (hazards []int, err error) {
	for at, e := range o.Edges {
		if e < 0 || e >= len(v.ends) {
			return nil, fmt.Errorf("%s[%d]: there is no edge %d; give an index below %d", edgesKey, at, e, len(v.ends))
		}
		hazards = append(hazards, e)
	}
	for at, id := range o.Nodes {
		if node, known := v.nodes.number[id]; known {
			hazards = append(hazards, v.nodeHazard(node))
		} else if !slices.ContainsFunc(v.in.Nodes, func(n network.Node) bool { return n.ID == id }) {
			return nil, fmt.Errorf("%s[%d]: no node is called %.60q; give the id of a node", nodesKey, at, id)
		}
	}
	for at, name := range o.Risks {
		risk, known := v.risks.number[name]
		if !known {
			return nil, fmt.Errorf("%s[%d]: no risk group is called %.60q; give a name from an edge's risks", risksKey, at, name)
		}
		hazards = append(hazards, v.riskHazard(risk))
	}
	slices.Sort(hazards)
	return slices.Compact(hazards), nil
}

// describe puts hazards in words.
func (v *Verifier) describe(hazards ...int) string {
	o := v.named(hazards)
	var parts []string
	if len(o.Edges) == 1 {
		parts = append(parts, fmt.Sprintf("edge %d", o.Edges[0]))
	} else if len(o.Edges) > 1 {
		parts = append(parts, fmt.Sprintf("edges %v", o.Edges))
	}
	for _, id := range o.Nodes {
		parts = append(parts, fmt.Sprintf("node %.40s", id))
	}
	for _, name := range o.Risks {
		parts = append(parts, fmt.Sprintf("risk group %.40s", name))
	}
	return strings.Join(parts, " and ")
}

// block closes the edges of some hazards to the searches, or with by = −1 undoes that.
func (g *subgraph) block(by int32, hazards ...int) {
	for _, h := range hazards {
		switch {
		case h >= g.nodeHazard(0):
			links := g.links[h-g.nodeHazard(0)]
			for _, l := range links {
				g.down[l.edge] += by
			}
			g.count(len(links))
		case h >= g.riskHazard(0):
			members := g.members[h-g.riskHazard(0)]
			for _, e := range members {
				g.down[e] += by
			}
			g.count(len(members))
		default:
			g.down[h] += by
		}
	}
}

// fail blocks hazards and records them as failed, which may excuse a demand. repair undoes it.
func (g *subgraph) fail(hazards ...int) {
	mark(g.failed, hazards, true)
	g.block(+1, hazards...)
}

func (g *subgraph) repair(hazards ...int) {
	mark(g.failed, hazards, false)
	g.block(-1, hazards...)
}

// hit reports whether an edge of the path is down.
func (g *subgraph) hit(path []int) bool {
	return slices.ContainsFunc(path, func(e int) bool { return g.down[e] > 0 })
}

// lost reports whether each of the nodes has failed or is among the given hazards.
func (g *subgraph) lost(nodes []int, hazards ...int) bool {
	return !slices.ContainsFunc(nodes, func(v int) bool {
		return !g.failed[g.nodeHazard(v)] && !slices.Contains(hazards, g.nodeHazard(v))
	})
}

// excused reports whether d has lost all its sources or all its targets, once the given hazards have
// failed too.
func (g *subgraph) excused(d *demand, hazards ...int) bool {
	return g.lost(d.sources, hazards...) || g.lost(d.targets, hazards...)
}

// threats lists the hazards that would break a path of d without excusing d. It leaves out an edge
// that also fails with a risk group or an inner node, since that failure does all the edge's harm
// and more. The demand's own nodes come first.
func (g *subgraph) threats(d *demand, path []int) (hazards []int) {
	add := func(at, h int) {
		if !g.listed[h] {
			g.listed[h], hazards = true, slices.Insert(hazards, at, h)
		}
	}
	for _, e := range path {
		covered := len(g.risksOf[e]) > 0
		for _, risk := range g.risksOf[e] {
			add(len(hazards), g.riskHazard(risk))
		}
		for _, v := range g.ends[e] {
			switch h := g.nodeHazard(v); {
			case !g.nodesFail:
			case !slices.Contains(d.sources, v) && !slices.Contains(d.targets, v):
				add(len(hazards), h)
				covered = true
			case !g.excused(d, h):
				add(0, h)
			}
		}
		if !covered {
			add(len(hazards), e)
		}
	}
	mark(g.listed, hazards, false)
	g.count(len(path) + len(hazards))
	return hazards
}

// onPath removes from a list of hazards those that are no threat to a path of d.
func (g *subgraph) onPath(hazards []int, d *demand, path []int) []int {
	threats := g.threats(d, path)
	mark(g.listed, threats, true)
	hazards = slices.DeleteFunc(hazards, func(h int) bool { return !g.listed[h] })
	mark(g.listed, threats, false)
	return hazards
}

// conflict is a hazard that breaks two paths, which are given by their positions.
type conflict struct{ hazard, first, second int }

// conflicts lists each threat that some of d's paths share, with the first two that do.
func (g *subgraph) conflicts(d *demand, paths [][]int) (found []conflict) {
	const reported = -1
	user := map[int]int{}
	for i, path := range paths {
		for _, h := range g.threats(d, path) {
			if first, used := user[h]; !used {
				user[h] = i
			} else if first != reported {
				user[h], found = reported, append(found, conflict{h, first, i})
			}
		}
	}
	return found
}
