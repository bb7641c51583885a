package format

import (
	"math"
	"slices"
	"strings"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// sketch is a graph with free-form attributes, which is all that GraphML, GML, DOT, node-link JSON
// and tables say. useSketch finds the costs and coordinates in it, in one way for all of them.
type sketch struct {
	nodes []sketchNode
	// A demand is a row like an edge's; its ends are cells that may hold sets.
	edges, demands []sketchEdge
	// settings holds the graph's own attributes.
	settings record
	// hasSettings is true where they include Hopnet's limits. Other tools use "k" for other things.
	hasSettings bool
	directed    bool
	// onScreen is true where y grows downwards.
	onScreen bool
	// delimiter is that of a table, and 0 for a graph format.
	delimiter byte
}

type sketchNode struct {
	record
	id string
}

type sketchEdge struct {
	record
	source, target string
}

func (r *reader) useSketch(s *sketch) error {
	if err := checkCounts(len(s.nodes), len(s.edges), len(s.demands)); err != nil {
		return err
	}
	if err := r.spend(0); err != nil {
		return err
	}
	if err := r.sketchTopology(s); err != nil {
		return err
	}
	nums := s.numbers(r)
	if err := r.sketchSettings(s, nums); err != nil {
		return err
	}
	if err := r.sketchPlanning(s, nums); err != nil {
		return err
	}
	geographic := r.sketchCoordinates(s)
	if err := r.sketchCosts(s, nums, geographic); err != nil {
		return err
	}
	if s.directed {
		r.notef("The graph is directed, but its edges were read as links that work both ways.")
	}
	if len(s.demands) == 0 {
		return nil
	}
	var err error
	r.Instance.Demands, err = r.tableDemands(s.demands, nums, newNodeFinder(r.Instance.Nodes))
	return err
}

// numbers returns a reader that has seen all of the sketch's fields.
func (s *sketch) numbers(r *reader) *numbers {
	nums := newNumbers(r, s.delimiter)
	observe := func(rec record) {
		for _, f := range rec.fields {
			nums.observe(f)
		}
	}
	for _, node := range s.nodes {
		observe(node.record)
	}
	for _, rows := range [][]sketchEdge{s.edges, s.demands} {
		for _, row := range rows {
			observe(row.record)
		}
	}
	return nums
}

// sketchTopology fills in the nodes and the edges' ends. The sketch's nodes keep their indices.
func (r *reader) sketchTopology(s *sketch) error {
	in := r.Instance
	first := make(map[string]int, len(s.nodes))
	for _, node := range s.nodes {
		if node.id == "" {
			return r.errorf(node.at, `this node has no "id"; add the name by which edges know it`)
		}
		if at, repeated := first[node.id]; repeated {
			return r.errorf(node.at, "node %s is already on line %d; rename or remove one", quote(node.id), r.line(at))
		}
		first[node.id] = node.at
		in.Nodes = append(in.Nodes, network.Node{ID: node.id, Label: node.text("label", "name")})
	}
	in.Edges = make([]network.Edge, len(s.edges))
	for i, e := range s.edges {
		if e.source == "" || e.target == "" {
			return r.errorf(e.at, "this edge lacks a source or a target; name both of its nodes, or remove it")
		}
		in.Edges[i] = network.Edge{Source: e.source, Target: e.target}
	}
	in.Nodes = allNodes(in)
	if added := in.Nodes[len(s.nodes):]; len(added) > 0 && len(s.nodes) > 0 {
		r.notef("Edges name %s that the file does not list, such as %s; they were added.", count(len(added), "node"), quote(added[0].ID))
	}
	if s.delimiter != 0 {
		r.noteLookalikes()
	}
	return checkCounts(len(in.Nodes), 0, 0)
}

// noteLookalikes warns of typed names that were probably meant to be one node.
func (r *reader) noteLookalikes() {
	spellings := make(map[string]string, len(r.Instance.Nodes))
	for _, node := range r.Instance.Nodes {
		loose := looseName(node.ID)
		if other, ok := spellings[loose]; ok {
			r.notef("%s and %s were read as different nodes. If they are one, spell them alike.", quote(other), quote(node.ID))
			return
		}
		spellings[loose] = node.ID
	}
}

var (
	longitudeKeys = []string{"longitude", "lon", "lng", "long"}
	latitudeKeys  = []string{"latitude", "lat"}
	xKeys         = []string{"x", "graphicsx", "positionx", "pos0", "position0", "coordinates0"}
	yKeys         = []string{"y", "graphicsy", "positiony", "pos1", "position1", "coordinates1"}
)

// sketchCoordinates places the nodes that have a position, and reports whether those are degrees.
// Latitude and longitude come before a drawing's x and y; the two are never mixed.
func (r *reader) sketchCoordinates(s *sketch) (geographic bool) {
	nodes := r.Instance.Nodes[:len(s.nodes)]
	place := func(xKeys, yKeys []string) (some bool) {
		for i := range nodes {
			fx, fy := s.nodes[i].find(xKeys...), s.nodes[i].find(yKeys...)
			if fx == nil || fy == nil {
				continue
			}
			// A position that cannot be read is as good as none, which placeNodes reports.
			x, okX := coordinate(fx)
			y, okY := coordinate(fy)
			if okX && okY {
				nodes[i].X, nodes[i].Y, some = &x, &y, true
			}
		}
		return some
	}
	for i := range nodes {
		if lat, lon := s.nodes[i].find(latitudeKeys...), s.nodes[i].find(longitudeKeys...); lat != nil && lon != nil {
			y, okY := coordinate(lat)
			if x, okX := coordinate(lon); okX && okY && math.Abs(y) <= 90 && math.Abs(x) <= 180 {
				nodes[i].Lat, nodes[i].Lon = &y, &x
			}
		}
	}
	if !s.hasSettings && place(longitudeKeys, latitudeKeys) {
		geographic = !slices.ContainsFunc(nodes, func(n network.Node) bool { return n.X != nil && (math.Abs(*n.X) > 360 || math.Abs(*n.Y) > 90) })
	} else if place(xKeys, yKeys) && s.onScreen {
		for i := range nodes {
			flipY(&nodes[i])
		}
		r.notef("The coordinates are screen positions, so y was flipped to keep the drawing upright.")
	}
	apart := func(n network.Node) bool { return n.X == nil || *n.X != *nodes[0].X || *n.Y != *nodes[0].Y }
	if len(nodes) > 2 && !s.hasSettings && !slices.ContainsFunc(nodes, apart) { // an editor's graph before any layout
		for i := range nodes {
			nodes[i].X, nodes[i].Y, nodes[i].Lat, nodes[i].Lon = nil, nil, nil, nil
		}
	}
	return geographic
}

// splitPosition turns a "pos" of the form "x,y", as Graphviz writes it, into two fields.
func (r *reader) splitPosition(rec *record) {
	if f := rec.find("pos"); f != nil {
		if parts := strings.Split(strings.Trim(f.text, "!()[] "), ","); len(parts) >= 2 {
			at := f.at
			r.set(rec, "pos.0", parts[0], at)
			r.set(rec, "pos.1", parts[1], at)
		}
	}
}

// sketchSettings reads the name, and the limits and demands that Write stores with the graph.
func (r *reader) sketchSettings(s *sketch, nums *numbers) error {
	in := r.Instance
	if in.Name == "" {
		in.Name = s.settings.text("name", "label")
	}
	if !s.hasSettings {
		return nil
	}
	if f := s.settings.find("version"); f != nil {
		version, err := nums.optionalWhole(f)
		if err != nil || version != nil && *version > network.PlanningVersion {
			return r.errorf(f.at, "the version is %s, but this Hopnet reads up to version %d; update Hopnet", quote(f.text), network.PlanningVersion)
		}
		if version != nil {
			in.Version = *version
		}
	}
	in.Objective = network.Objective(s.settings.text("objective"))
	var err error
	if in.Hops, in.K, in.BackupHops, err = nums.limits(&s.settings); err != nil {
		return err
	}
	if in.Version != network.FormatVersion {
		in.Failures = network.Failures(s.settings.text("failures"))
		if in.MaxDelay, in.BackupDelay, in.Protection, err = nums.planningLimits(&s.settings); err != nil {
			return err
		}
	}
	in.Demands = []network.Demand{}
	if f := s.settings.find("demands"); f != nil {
		d, list := r.embedded(f)
		in.Demands = decodeList(d, list, maxDemands, d.demand)
		return d.err
	}
	return nil
}

// sketchPlanning reads the status, delay and risks that Write stores with the edges.
func (r *reader) sketchPlanning(s *sketch, nums *numbers) error {
	if !s.hasSettings || r.Instance.Version == network.FormatVersion {
		return nil
	}
	for i := range s.edges {
		from, e := &s.edges[i], &r.Instance.Edges[i]
		e.Status, e.Risks = network.EdgeStatus(from.take("status")), codec.SplitRisks(from.take("risks"))
		if x, err := nums.optionalQuantity(from.find("delay")); err != nil {
			return err
		} else if x != nil {
			e.Delay = *x
		}
		from.take("delay")
	}
	return nil
}

// adoptSettings marks the sketch of a graph format as one that Write made, if it is.
func (s *sketch) adoptSettings() {
	s.hasSettings = strings.HasPrefix(s.settings.text("demands"), "[")
}
