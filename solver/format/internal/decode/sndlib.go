package decode

import (
	"cmp"
	"math"
	"slices"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// sndNetwork is what SNDlib's native and XML forms both say. One conversion serves the two, so
// they give the same instance.
type sndNetwork struct {
	nodes    []network.Node
	links    []sndLink
	demands  []sndDemand
	hasPaths bool
}

type sndLink struct {
	at               int
	source, target   string
	setup, routing   float64
	modules          []network.Cable // each a cost and a capacity
	installedAlready bool
}

type sndDemand struct {
	at int
	network.Demand
}

// module reads one of a link's capacity modules.
func (r *reader) module(at int, capacity, cost string) (m network.Cable, err error) {
	if m.Capacity, err = r.Quantity(at, "a module's capacity", capacity); err != nil {
		return m, err
	}
	if m.Capacity == 0 {
		return m, r.Errorf(at, "a module's capacity is 0; write one above 0, or remove the module")
	}
	m.Cost, err = r.Quantity(at, "a module's cost", cost)
	return m, err
}

// sndlibDemand reads a demand. Its value counts routing units, and an empty hop limit is none.
func (r *reader) sndlibDemand(at int, source, target, unit, amount, hops string) (sndDemand, error) {
	d := sndDemand{at, codec.Pair(source, target)}
	size, errUnit := r.Quantity(at, "the routing unit", cmp.Or(unit, "1"))
	x, err := r.Quantity(at, "the demand's value", amount)
	x, err = x*size, cmp.Or(errUnit, err)
	d.Amount = &x
	if err == nil && hops != "" && input.FieldKey(hops) != "unlimited" {
		d.Hops = new(int)
		*d.Hops, err = r.Whole(at, "the maximum path length", hops)
	}
	return d, err
}

// useSNDlib turns an SNDlib network into the instance.
func (r *reader) useSNDlib(net *sndNetwork) error {
	in := r.Instance
	in.Nodes = net.nodes
	index := codec.NodeIndex(net.nodes)
	check := func(at int, ids ...string) error {
		for _, id := range ids {
			if _, ok := index[id]; !ok && len(index) > 0 {
				return r.Errorf(at, "node %s is not among the file's nodes; add it there, or correct the name", codec.Quote(id))
			}
		}
		return nil
	}
	for _, l := range net.links {
		if err := check(l.at, l.source, l.target); err != nil {
			return err
		}
	}
	for _, d := range net.demands {
		if err := check(d.at, d.Source[0], d.Target[0]); err != nil {
			return err
		}
		in.Demands = append(in.Demands, d.Demand)
	}
	r.priceLinks(net.links)
	if net.hasPaths {
		r.Notef("The file's admissible paths were ignored: a demand may take any path within its hop limit.")
	}
	r.placeSNDlib()
	return nil
}

// placeSNDlib tells degrees from pixels, which the native form does not. Pixels lie off the globe,
// and a grid of whole numbers is no map either.
func (r *reader) placeSNDlib() {
	nodes := r.Instance.Nodes
	pixels := slices.ContainsFunc(nodes, func(n network.Node) bool { return n.X != nil && (math.Abs(*n.X) > 180 || math.Abs(*n.Y) > 90) })
	degrees := slices.ContainsFunc(nodes, func(n network.Node) bool { return n.X != nil && (*n.X != math.Trunc(*n.X) || *n.Y != math.Trunc(*n.Y)) })
	for i, n := range nodes {
		if n.X != nil && pixels {
			nodes[i].Y = new(0 - *n.Y)
		} else if n.X != nil && degrees {
			nodes[i].Lon, nodes[i].Lat = new(*n.X), new(*n.Y)
		}
	}
	if pixels {
		r.Notef("The coordinates are not degrees, so they were taken as screen positions and y was flipped.")
	}
}

func (net *sndNetwork) checkCounts() error {
	return input.CheckCounts(len(net.nodes), len(net.links), len(net.demands))
}

// priceLinks makes an edge of each link, with a cable for each module where the model allows that.
func (r *reader) priceLinks(links []sndLink) {
	bulk := r.opts.Objective == network.BuyAtBulk
	withCables := bulk && (r.opts.K == nil || *r.opts.K <= 1)
	installed, bare := 0, 0
	for _, l := range links {
		e := network.Edge{Source: l.source, Target: l.target}
		switch {
		case len(l.modules) == 0:
			e.Cost, e.Length = l.setup, l.routing
			bare++
		case withCables && l.setup == 0 && l.routing == 0:
			e.Cables = l.modules
		case withCables: // a cable with a capacity has no place for the other two costs
			for _, m := range l.modules {
				e.Cables = append(e.Cables, l.line(m))
			}
		default:
			first := l.line(l.modules[0])
			e.Cost, e.Length = first.Cost, first.Length
		}
		if l.installedAlready {
			installed++
		}
		r.Instance.Edges = append(r.Instance.Edges, e)
	}
	if withCables {
		r.Notef("Each module of a link is a cable: it costs the link's setup cost plus its own, and traffic pays the routing cost plus the module's cost / capacity.")
	} else {
		r.Notef("A link's cost is its setup cost plus its first module's cost; its length is its routing cost plus that module's cost / capacity.")
	}
	if bulk && !withCables {
		r.Notef("Only each link's first module is used, since buy-at-bulk with k > 1 allows no choice of cables.")
	}
	if installed > 0 {
		r.Notef("Pre-installed capacity and its cost were ignored on %s: every link has to be bought.", codec.Count(installed, "link"))
	}
	if bare > 0 {
		r.Notef("No module is listed for %s; there, only the setup and routing costs count.", codec.Count(bare, "link"))
	}
}

// line prices the link with module m as a fixed cost and a cost per unit of traffic.
func (l *sndLink) line(m network.Cable) network.Cable {
	return network.Cable{Cost: l.setup + m.Cost, Length: l.routing + m.Cost/m.Capacity}
}
