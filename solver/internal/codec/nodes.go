package codec

import "example.com/hopnet/solver/network"

// AllNodes returns the listed nodes followed by those that only edges name. It leaves in unchanged.
func AllNodes(in *network.Instance) []network.Node {
	nodes := in.Nodes[:len(in.Nodes):len(in.Nodes)]
	index := NodeIndex(nodes)
	for _, e := range in.Edges {
		for _, id := range [2]string{e.Source, e.Target} {
			if _, ok := index[id]; !ok {
				index[id] = len(nodes)
				nodes = append(nodes, network.Node{ID: id})
			}
		}
	}
	return nodes
}

// NodeIndex maps each id to its place in nodes.
func NodeIndex(nodes []network.Node) map[string]int {
	index := make(map[string]int, len(nodes))
	for i, node := range nodes {
		index[node.ID] = i
	}
	return index
}

// IsPlaced reports whether the node has both x and y.
func IsPlaced(node network.Node) bool { return node.X != nil && node.Y != nil }

// IsOnGlobe reports whether the node has both a latitude and a longitude.
func IsOnGlobe(node network.Node) bool { return node.Lat != nil && node.Lon != nil }

// LeastCost is the least that buying the edge costs.
func LeastCost(e network.Edge) float64 {
	if len(e.Cables) == 0 {
		return e.Cost
	}
	least := e.Cables[0].Cost
	for _, c := range e.Cables {
		least = min(least, c.Cost)
	}
	return least
}

// UnitLength is what a unit of traffic pays on a cable.
func UnitLength(c network.Cable) float64 {
	if c.Capacity > 0 {
		return c.Cost / c.Capacity
	}
	return c.Length
}

// Pair returns the demand between two nodes.
func Pair(source, target string) network.Demand {
	return network.Demand{Source: network.NodeSet{source}, Target: network.NodeSet{target}}
}

// RootedDemands returns a demand from root to every other node.
func RootedDemands(nodes []network.Node, root string) []network.Demand {
	demands := []network.Demand{}
	for _, node := range nodes {
		if node.ID != root {
			demands = append(demands, Pair(root, node.ID))
		}
	}
	return demands
}
