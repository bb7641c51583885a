package schema

import (
	"math"
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// settings reads everything of an instance but its nodes and edges, which it returns.
// The keys in others are left to the caller.
func (d *decoder) settings(root tree.Value, others ...string) (nodes, edges member) {
	nodes, edges = member{key: "nodes"}, member{key: "edges"}
	version, name, objective := member{key: "version"}, member{key: "name"}, member{key: "objective"}
	hops, k, backupHops := member{key: "hops"}, member{key: "k"}, member{key: "backupHops"}
	demands, result := member{key: "demands"}, member{key: "result"}
	maxDelay, backupDelay := member{key: "maxDelay"}, member{key: "backupDelay"}
	protection, failures := member{key: "protection"}, member{key: "failures"}
	known := []*member{&edges, &nodes, &demands, &version, &name, &objective, &hops, &k, &backupHops, &maxDelay, &backupDelay, &protection, &failures, &result}
	d.readVersion(root)
	for _, key := range others {
		known = append(known, &member{key: key})
	}
	d.object(root, known...)

	in := d.in
	in.Name = d.name(name)
	in.Objective = network.Objective(d.name(objective))
	in.Hops, in.K, in.BackupHops = optional(hops, d.whole), optional(k, d.whole), optional(backupHops, d.whole)
	in.MaxDelay, in.BackupDelay = optional(maxDelay, d.quantity), optional(backupDelay, d.quantity)
	in.Protection = choice(d, protection, network.Reroute, network.Disjoint)
	in.Failures = choice(d, failures, network.EdgeFailures, network.NodeFailures)
	in.Demands = decodeList(d, demands, network.MaxDemands, d.demand)
	return nodes, edges
}

// readVersion comes before all other keys, since it says which of them count.
func (d *decoder) readVersion(root tree.Value) {
	version := member{"version", root.Get("version")}
	in := d.in
	if in.Version = d.whole(version); in.Version > network.PlanningVersion {
		d.fail(version, "is %d, but this Hopnet reads up to version %d; update Hopnet", in.Version, network.PlanningVersion)
	}
}

// isPlanningKey reports whether version 1 lacks the key in the items of a list, or in the instance for "".
func isPlanningKey(list, key string) bool {
	if list == "edges" {
		return input.OneOf(key, "status delay risks")
	}
	return input.OneOf(key, "maxDelay backupDelay protection failures")
}

// choice reads one of a few words.
func choice[T ~string](d *decoder, m member, choices ...T) T {
	if m.Kind() == tree.Null || m.Kind() == tree.Text && (m.Text() == "" || slices.Contains(choices, T(m.Text()))) {
		return T(m.Text())
	}
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = string(c)
	}
	d.wrong(m, "write one of "+input.QuoteAll(names)+", or leave it out")
	return ""
}

func (d *decoder) node(v tree.Value) network.Node {
	if v.Kind() == tree.Text || v.Kind() == tree.Number {
		return network.Node{ID: d.name(member{Value: v})}
	}
	id, label, x, y := member{key: "id"}, member{key: "label"}, member{key: "x"}, member{key: "y"}
	lat, lon := member{key: "lat"}, member{key: "lon"}
	d.object(v, &id, &label, &x, &y, &lat, &lon)
	d.require(v, id, "add the name by which edges know it")
	node := network.Node{ID: d.name(id), Label: d.name(label), X: optional(x, d.number), Y: optional(y, d.number)}
	node.Lat, node.Lon = d.degrees(lat, 90), d.degrees(lon, 180)
	if d.version1() && (node.Lat == nil) != (node.Lon == nil) {
		node.Lat, node.Lon = nil, nil
	}
	return node
}

func (d *decoder) version1() bool {
	return d.in.Version == network.FormatVersion
}

// degrees reads a latitude or a longitude. Version 1 once ignored both, so there a bad one is no error.
func (d *decoder) degrees(m member, limit float64) *float64 {
	if m.Kind() == tree.Null {
		return nil
	}
	if x, ok := input.PlainNumber(m.Text()); ok && m.Kind() == tree.Number && math.Abs(x) <= limit {
		return &x
	}
	fix := "write degrees as a number from -" + codec.FormatNumber(limit) + " to " + codec.FormatNumber(limit)
	if d.version1() {
		d.file.NoteOnce("degrees", func() string { return d.place(m.key) + " was ignored, as was any other like it; " + fix + "." })
	} else {
		d.wrong(m, fix)
	}
	return nil
}

func (d *decoder) edge(v tree.Value) network.Edge {
	source, target := member{key: "source"}, member{key: "target"}
	cost, length, cables := member{key: "cost"}, member{key: "length"}, member{key: "cables"}
	status, delay, risks := member{key: "status"}, member{key: "delay"}, member{key: "risks"}
	d.object(v, &source, &target, &cost, &length, &cables, &status, &delay, &risks)
	d.require(v, source, "add a node's id")
	d.require(v, target, "add a node's id")
	e := network.Edge{Source: d.name(source), Target: d.name(target), Cost: d.quantity(cost), Length: d.quantity(length)}
	e.Status, e.Delay = choice(d, status, network.Built, network.Required, network.Forbidden), d.quantity(delay)
	if risks.Kind() != tree.Null {
		e.Risks = d.risks(risks)
	}
	if cables.Kind() != tree.Null {
		e.Cables = d.cables(cables)
	}
	if e.Cables == nil && e.Status != network.Built {
		d.require(v, cost, `add one, or give "cables"`)
	} else if e.Cables != nil && (e.Cost != 0 || e.Length != 0) {
		d.file.NoteOnce("cables", func() string {
			return "Where an edge has cables, as " + d.place("") + " does, they replace its own cost and length."
		})
	}
	return e
}

// risks reads the names of an edge's risk groups. An empty list is the same as none.
func (d *decoder) risks(list member) []string {
	if list.Kind() != tree.List {
		d.wrong(list, `write a list of names, such as ["bridge"]`)
	}
	if list.Length() == 0 {
		return nil
	}
	return decodeList(d, list, input.MaxFields, func(v tree.Value) string {
		name := d.name(member{Value: v})
		if name == "" {
			d.wrong(member{Value: v}, "write the name of a risk group")
		}
		return name
	})
}

// cables reads an edge's cables. An empty list is the same as none.
func (d *decoder) cables(list member) []network.Cable {
	cables := decodeList(d, list, network.MaxCables, func(v tree.Value) network.Cable {
		cost, length, capacity := member{key: "cost"}, member{key: "length"}, member{key: "capacity"}
		d.object(v, &cost, &length, &capacity)
		d.require(v, cost, "add one")
		if capacity.Kind() != tree.Null && d.quantity(capacity) == 0 {
			d.wrong(capacity, "write a capacity above 0")
		}
		return network.Cable{Cost: d.quantity(cost), Length: d.quantity(length), Capacity: d.quantity(capacity)}
	})
	if len(cables) == 0 {
		return nil
	}
	return cables
}

func (d *decoder) demand(v tree.Value) network.Demand {
	source, target := member{key: "source"}, member{key: "target"}
	amount, penalty := member{key: "amount"}, member{key: "penalty"}
	hops, k, backupHops := member{key: "hops"}, member{key: "k"}, member{key: "backupHops"}
	maxDelay, backupDelay, protection := member{key: "maxDelay"}, member{key: "backupDelay"}, member{key: "protection"}
	d.object(v, &source, &target, &amount, &penalty, &hops, &k, &backupHops, &maxDelay, &backupDelay, &protection)
	d.require(v, source, "add a node's id, or a list of them")
	d.require(v, target, "add a node's id, or a list of them")
	return network.Demand{
		Source: d.nodeSet(source), Target: d.nodeSet(target),
		Amount: optional(amount, d.quantity), Penalty: optional(penalty, d.quantity),
		Hops: optional(hops, d.whole), K: optional(k, d.whole), BackupHops: optional(backupHops, d.whole),
		MaxDelay: optional(maxDelay, d.quantity), BackupDelay: optional(backupDelay, d.quantity),
		Protection: choice(d, protection, network.Reroute, network.Disjoint),
	}
}

func (d *decoder) nodeSet(m member) network.NodeSet {
	if m.Kind() != tree.List {
		return network.NodeSet{d.name(m)}
	}
	return decodeList(d, m, network.MaxNodes, func(v tree.Value) string {
		if v.Kind() == tree.Null {
			d.wrong(member{Value: v}, "write a node's id")
		}
		return d.name(member{Value: v})
	})
}
