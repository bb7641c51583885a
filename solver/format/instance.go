package format

import (
	"math"
	"slices"

	"example.com/hopnet/solver/network"
)

// readInstance reads Hopnet's own JSON. Demands stay nil where the key is missing.
func (r *reader) readInstance(root value) error {
	r.Format = "json"
	d := &jsonDecoder{r: r}
	nodes, edges := d.settings(root)
	d.require(root, edges, `add a list such as [{"source": "a", "target": "b", "cost": 4}]`)
	r.Instance.Nodes = decodeList(d, nodes, maxNodes, d.node)
	r.Instance.Edges = decodeList(d, edges, maxEdges, d.edge)
	return d.err
}

// settings reads everything of an instance but its nodes and edges, which it returns.
// The keys in others are left to the caller.
func (d *jsonDecoder) settings(root value, others ...string) (nodes, edges member) {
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

	in := d.r.Instance
	in.Name = d.name(name)
	in.Objective = network.Objective(d.name(objective))
	in.Hops, in.K, in.BackupHops = optional(hops, d.whole), optional(k, d.whole), optional(backupHops, d.whole)
	in.MaxDelay, in.BackupDelay = optional(maxDelay, d.quantity), optional(backupDelay, d.quantity)
	in.Protection = choice(d, protection, network.Reroute, network.Disjoint)
	in.Failures = choice(d, failures, network.EdgeFailures, network.NodeFailures)
	in.Demands = decodeList(d, demands, maxDemands, d.demand)
	return nodes, edges
}

// readVersion comes before all other keys, since it says which of them count.
func (d *jsonDecoder) readVersion(root value) {
	version := member{"version", root.get("version")}
	in := d.r.Instance
	if in.Version = d.whole(version); in.Version > network.PlanningVersion {
		d.fail(version, "is %d, but this Hopnet reads up to version %d; update Hopnet", in.Version, network.PlanningVersion)
	}
}

// isPlanningKey reports whether version 1 lacks the key in the items of a list, or in the instance for "".
func isPlanningKey(list, key string) bool {
	if list == "edges" {
		return oneOf(key, "status delay risks")
	}
	return oneOf(key, "maxDelay backupDelay protection failures")
}

// choice reads one of a few words.
func choice[T ~string](d *jsonDecoder, m member, choices ...T) T {
	if m.kind() == kindNull || m.kind() == kindText && (m.text() == "" || slices.Contains(choices, T(m.text()))) {
		return T(m.text())
	}
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = string(c)
	}
	d.wrong(m, "write one of "+quoteAll(names)+", or leave it out")
	return ""
}

func (d *jsonDecoder) node(v value) network.Node {
	if v.kind() == kindText || v.kind() == kindNumber {
		return network.Node{ID: d.name(member{value: v})}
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

func (d *jsonDecoder) version1() bool {
	return d.r.Instance != nil && d.r.Instance.Version == network.FormatVersion
}

// degrees reads a latitude or a longitude. Version 1 once ignored both, so there a bad one is no error.
func (d *jsonDecoder) degrees(m member, limit float64) *float64 {
	if m.kind() == kindNull {
		return nil
	}
	if x, ok := plainNumber(m.text()); ok && m.kind() == kindNumber && math.Abs(x) <= limit {
		return &x
	}
	fix := "write degrees as a number from -" + formatNumber(limit) + " to " + formatNumber(limit)
	if d.version1() {
		d.r.noteOnce("degrees", func() string { return d.place(m.key) + " was ignored, as was any other like it; " + fix + "." })
	} else {
		d.wrong(m, fix)
	}
	return nil
}

func (d *jsonDecoder) edge(v value) network.Edge {
	source, target := member{key: "source"}, member{key: "target"}
	cost, length, cables := member{key: "cost"}, member{key: "length"}, member{key: "cables"}
	status, delay, risks := member{key: "status"}, member{key: "delay"}, member{key: "risks"}
	d.object(v, &source, &target, &cost, &length, &cables, &status, &delay, &risks)
	d.require(v, source, "add a node's id")
	d.require(v, target, "add a node's id")
	e := network.Edge{Source: d.name(source), Target: d.name(target), Cost: d.quantity(cost), Length: d.quantity(length)}
	e.Status, e.Delay = choice(d, status, network.Built, network.Required, network.Forbidden), d.quantity(delay)
	if risks.kind() != kindNull {
		e.Risks = d.risks(risks)
	}
	if cables.kind() != kindNull {
		e.Cables = d.cables(cables)
	}
	if e.Cables == nil && e.Status != network.Built {
		d.require(v, cost, `add one, or give "cables"`)
	} else if e.Cables != nil && (e.Cost != 0 || e.Length != 0) {
		d.r.noteOnce("cables", func() string {
			return "Where an edge has cables, as " + d.place("") + " does, they replace its own cost and length."
		})
	}
	return e
}

// risks reads the names of an edge's risk groups. An empty list is the same as none.
func (d *jsonDecoder) risks(list member) []string {
	if list.kind() != kindList {
		d.wrong(list, `write a list of names, such as ["bridge"]`)
	}
	if list.length() == 0 {
		return nil
	}
	return decodeList(d, list, maxValues, func(v value) string {
		name := d.name(member{value: v})
		if name == "" {
			d.wrong(member{value: v}, "write the name of a risk group")
		}
		return name
	})
}

// cables reads an edge's cables. An empty list is the same as none.
func (d *jsonDecoder) cables(list member) []network.Cable {
	cables := decodeList(d, list, network.MaxCables, func(v value) network.Cable {
		cost, length, capacity := member{key: "cost"}, member{key: "length"}, member{key: "capacity"}
		d.object(v, &cost, &length, &capacity)
		d.require(v, cost, "add one")
		if capacity.kind() != kindNull && d.quantity(capacity) == 0 {
			d.wrong(capacity, "write a capacity above 0")
		}
		return network.Cable{Cost: d.quantity(cost), Length: d.quantity(length), Capacity: d.quantity(capacity)}
	})
	if len(cables) == 0 {
		return nil
	}
	return cables
}

func (d *jsonDecoder) demand(v value) network.Demand {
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

func (d *jsonDecoder) nodeSet(m member) network.NodeSet {
	if m.kind() != kindList {
		return network.NodeSet{d.name(m)}
	}
	return decodeList(d, m, maxNodes, func(v value) string {
		if v.kind() == kindNull {
			d.wrong(member{value: v}, "write a node's id")
		}
		return d.name(member{value: v})
	})
}
