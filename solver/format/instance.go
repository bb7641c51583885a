package format

import "example.com/hopnet/solver/network"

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
	known := []*member{&edges, &nodes, &demands, &version, &name, &objective, &hops, &k, &backupHops, &result}
	for _, key := range others {
		known = append(known, &member{key: key})
	}
	d.object(root, known...)

	in := d.r.Instance
	if in.Version = d.whole(version); in.Version > network.FormatVersion {
		d.fail(version, "is %d, but this Hopnet reads version %d; update Hopnet", in.Version, network.FormatVersion)
	}
	in.Name = d.name(name)
	in.Objective = network.Objective(d.name(objective))
	in.Hops, in.K, in.BackupHops = optional(hops, d.whole), optional(k, d.whole), optional(backupHops, d.whole)
	in.Demands = decodeList(d, demands, maxDemands, d.demand)
	return nodes, edges
}

func (d *jsonDecoder) node(v value) network.Node {
	if v.kind() == kindText || v.kind() == kindNumber {
		return network.Node{ID: d.name(member{value: v})}
	}
	id, label, x, y := member{key: "id"}, member{key: "label"}, member{key: "x"}, member{key: "y"}
	d.object(v, &id, &label, &x, &y)
	d.require(v, id, "add the name by which edges know it")
	return network.Node{ID: d.name(id), Label: d.name(label), X: optional(x, d.number), Y: optional(y, d.number)}
}

func (d *jsonDecoder) edge(v value) network.Edge {
	source, target := member{key: "source"}, member{key: "target"}
	cost, length, cables := member{key: "cost"}, member{key: "length"}, member{key: "cables"}
	d.object(v, &source, &target, &cost, &length, &cables)
	d.require(v, source, "add a node's id")
	d.require(v, target, "add a node's id")
	e := network.Edge{Source: d.name(source), Target: d.name(target), Cost: d.quantity(cost), Length: d.quantity(length)}
	if cables.kind() != kindNull {
		e.Cables = d.cables(cables)
	}
	if e.Cables == nil {
		d.require(v, cost, `add one, or give "cables"`)
	} else if e.Cost != 0 || e.Length != 0 {
		d.r.noteOnce("cables", func() string {
			return "Where an edge has cables, as " + d.place("") + " does, they replace its own cost and length."
		})
	}
	return e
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
	d.object(v, &source, &target, &amount, &penalty, &hops, &k, &backupHops)
	d.require(v, source, "add a node's id, or a list of them")
	d.require(v, target, "add a node's id, or a list of them")
	return network.Demand{
		Source: d.nodeSet(source), Target: d.nodeSet(target),
		Amount: optional(amount, d.quantity), Penalty: optional(penalty, d.quantity),
		Hops: optional(hops, d.whole), K: optional(k, d.whole), BackupHops: optional(backupHops, d.whole),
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
