package relax

import (
	"math"

	"example.com/hopnet/solver/internal/graph"
	"example.com/hopnet/solver/internal/master"
)

// negligibleFlow is the flow, or capacity, that counts as none.
const negligibleFlow = 1e-10

// Oracle finds the cuts that keep a point from carrying a demand.
//
// A link is what has a capacity: an edge, or an arc for a directed Oracle. For any tolls u ≥ 0 on
// the links, let D be the least toll of a short path. A flow of the demand's need pays at least
// D × need, so Σ u·capacity ≥ D × need. With lengths added to the tolls, the same argument bounds
// the cost of routing. Subproblems only suggest the tolls: each cut is derived afresh from
// potentials, so it is valid however roughly they were solved.
type Oracle struct {
	*Layout
	// Integer allows cuts that hold for designs but not for every point of the paper's LP.
	Integer bool
	// SkipFailures leaves out the search over failure sets, so that some cuts may be missed.
	SkipFailures bool
	// Paths counts the paths generated.
	Paths int

	// clipped records that a detour was charged the Ceiling.
	clipped     bool
	totalLength float64 // of all edges

	first int  // the column of link 0
	shift uint // link = arc >> shift

	// The point being separated.
	point    []float64
	capacity []float64 // by arc
	support  graph.Graph
	// Weights by arc, infinite outside the support: 0, the length, and 1 / capacity.
	free, lengths, narrowness []float64

	subproblems []subproblems
	toTargets   map[*int][]float64 // see lengthsTo
	failures    failureSearch
	turn        bool // alternates the end that cuts lean towards

	walker      *graph.Walker
	flow        *graph.Flow
	zeros, open []float64 // by arc; open is 0 in the whole graph but on failed edges
	openLengths []float64
	load        graph.Tolls
	duals       graph.Tolls
	tolls       graph.Tolls
	undo        []master.Term
	rowOf       []int
	order       []int
	terms       []master.Term
	work        int
}

// subproblems are a demand's path LPs, made when first needed.
type subproblems struct{ main, backup, routing *pathLP }

// NewOracle returns an Oracle for the capacities x.
func NewOracle(l *Layout) *Oracle { return newOracle(l, 0, 1) }

// NewDirectedOracle returns an Oracle for capacities on arcs, arc a's being column first + a.
// It ignores failures.
func NewDirectedOracle(l *Layout, first int) *Oracle { return newOracle(l, first, 0) }

func newOracle(l *Layout, first int, shift uint) *Oracle {
	perArc := func() []float64 { return make([]float64, 2*l.M()) }
	total := 0.0
	for _, length := range l.Length {
		total += length
	}
	return &Oracle{
		Layout: l, first: first, shift: shift, totalLength: total, toTargets: map[*int][]float64{},
		capacity: perArc(), free: perArc(), lengths: perArc(), narrowness: perArc(),
		zeros: perArc(), open: perArc(), openLengths: PerArc(l.Length),
		load: graph.Tolls{Value: perArc()}, duals: graph.Tolls{Value: perArc()}, tolls: graph.Tolls{Value: perArc()},
		rowOf: make([]int, 2*l.M()), subproblems: make([]subproblems, len(l.Routes)),
		walker: graph.NewWalker(l.N), flow: graph.NewFlow(l.Graph),
	}
}

// MoveTo sets the point to separate. Cuts found there are passed to the master,
// which takes those that its own point violates.
func (o *Oracle) MoveTo(point []float64) {
	o.point = point
	for link := range len(o.capacity) >> o.shift {
		if value := point[o.first+link]; value > negligibleFlow {
			o.setCapacity(link, value)
		} else if o.capacity[link<<o.shift] != 0 || o.free[link<<o.shift] == 0 {
			o.setCapacity(link, 0)
		}
	}
	o.Support(o.capacity, &o.support)
	o.work += 4 * len(o.capacity)
}

func (o *Oracle) setCapacity(link int, value float64) {
	free := 0.0
	if value == 0 {
		free = math.Inf(1)
	}
	o.set(o.capacity, link, value)
	o.set(o.free, link, free)
	o.set(o.lengths, link, free+o.ArcLength[link<<o.shift])
	o.set(o.narrowness, link, 1/value)
}

// set writes a link's value to its arcs.
func (o *Oracle) set(byArc []float64, link int, value float64) {
	arc := link << o.shift
	byArc[arc], byArc[arc+int(o.shift)] = value, value
}

// impose adds factor × tolls to weight, until lift takes them off.
func (o *Oracle) impose(weight []float64, tolls *graph.Tolls, factor float64) {
	for _, link := range tolls.Index {
		old := weight[link<<o.shift]
		o.undo = append(o.undo, master.Term{Index: link, Value: old})
		o.set(weight, link, old+factor*tolls.Value[link])
	}
	o.work += 6 * len(tolls.Index)
}

func (o *Oracle) lift(weight []float64) {
	for _, t := range o.undo {
		o.set(weight, t.Index, t.Value)
	}
	o.undo = o.undo[:0]
}

// Separate looks for cuts for demand i, and reports whether the point can carry it.
// Where it can, the cut is one on its routing cost, if that is underestimated.
func (o *Oracle) Separate(i int) (carried bool) {
	defer o.spend()
	d := &o.Routes[i]
	need := d.Need.At(o.point)
	switch {
	case need <= o.Master.Tolerance:
		return true
	case d.K == 1 || o.shift == 0:
		return o.separateIntact(i, need)
	case !o.Integer:
		return o.separateIntact(i, need) && o.separateFailures(i, need)
	}
	sent, cut := o.separateMultiple(i, need)
	// Each failure takes at most 1 from that flow, so K units survive any failures.
	settled := o.SkipFailures || sent >= float64(d.K)-o.Master.Tolerance
	switch {
	case cut:
		return false
	case settled && sent >= need && d.Detour == None && d.Hops == d.BackupHops:
		return true
	}
	return o.separateIntact(i, need) && (settled || o.separateFailures(i, need))
}

func (o *Oracle) spend() bool {
	return o.clock.Spend(collect(&o.work) + collect(&o.walker.Work) + collect(&o.flow.Work))
}

func (o *Oracle) separateIntact(i int, need float64) bool {
	d := &o.Routes[i]
	if d.Detour != None && d.Hops == graph.NoLimit && o.routeFreely(d, need, need-o.Master.Tolerance) {
		return true
	}
	sent := o.pack(i, d.Hops, need)
	switch {
	case sent < need-o.Master.Tolerance:
		o.cutOff(d, d.Hops)
		return false
	case d.Detour == None:
	case d.Hops == graph.NoLimit:
		o.routeFreely(d, need, 0)
	default:
		o.routeWithinHops(i, sent)
	}
	return true
}

// packing returns demand i's path LP for a hop limit.
func (o *Oracle) packing(i, hops int) *pathLP {
	s := &o.subproblems[i].main
	if hops != o.Routes[i].Hops {
		s = &o.subproblems[i].backup
	}
	if *s == nil {
		*s = &pathLP{}
	}
	return *s
}

// pack sends up to want units of demand i on paths of at most hops edges, and returns how much.
// If that falls short, o.duals holds tolls that make every such path in the support cost 1.
func (o *Oracle) pack(i, hops int, want float64) float64 {
	d := &o.Routes[i]
	o.turn = !o.turn
	trip := d.Trip(hops, o.turn)
	if hops != graph.NoLimit {
		s := o.packing(i, hops)
		s.forget()
		sent := o.greedy(s, &trip, want)
		if o.duals.Clear(); sent > 0 && sent < want-o.Master.Tolerance {
			sent, _ = o.optimise(s, &trip, want, 1)
		}
		return sent
	}
	o.flow.Clear()
	sent := o.flow.Augment(&o.support, o.capacity, trip.From, trip.Remaining, trip.Reversed, want)
	if o.duals.Clear(); sent < want-o.Master.Tolerance {
		for _, a := range o.flow.Arcs {
			if o.flow.OnSide(o.Tail(a)) != o.flow.OnSide(o.Head(a)) && o.flow.Amount[a] > 0 {
				o.duals.Raise(a>>o.shift, 1)
			}
		}
	}
	return sent
}

// tighten turns the duals, times factor, into tolls on the whole graph under which every path of
// at most hops edges costs total. A pass from one end prices the links outside the support, and a
// pass from the other takes off what is not needed.
func (o *Oracle) tighten(d *Demand, hops int, routing bool, factor, total float64) {
	weight, open, base := o.free, o.open, o.zeros
	if routing {
		weight, open, base = o.lengths, o.openLengths, o.ArcLength
	}
	tolls, reversed := &o.duals, o.turn
	for range 2 {
		trip := d.Trip(hops, reversed)
		o.impose(weight, tolls, factor)
		o.walker.Tighten(o.Graph, weight, base, &trip, total, o.shift, &o.tolls)
		o.lift(weight)
		weight, tolls, factor, reversed = open, &o.tolls, 1, !reversed
	}
}

// tollTerms returns factor × the tolls as terms of a cut, leaving out failed edges.
func (o *Oracle) tollTerms(factor float64) []master.Term {
	terms := o.terms[:0]
	for _, link := range o.tolls.Index {
		if o.open[link<<o.shift] == 0 {
			terms = append(terms, master.Term{Index: o.first + link, Value: factor * o.tolls.Value[link]})
		}
	}
	o.terms = terms
	return terms
}

// cutOff passes on the cut that the duals of a packing suggest.
func (o *Oracle) cutOff(d *Demand, hops int) {
	o.tighten(d, hops, false, 1, 1)
	terms := o.tollTerms(1)
	if o.Integer && d.K > 1 && o.shift == 1 && hops == d.BackupHops && allOnes(terms) {
		// With the failed edges these block every short path, so a design has K of them.
		blocking := terms // Appending leaves terms as it is.
		for _, e := range o.failures.failed {
			blocking = append(blocking, master.Term{Index: e, Value: 1})
		}
		if o.Master.Cut(d.Need.Require(blocking, float64(d.K))) {
			return
		}
	}
	o.Master.Cut(d.Need.Require(terms, 1))
}

func allOnes(terms []master.Term) bool {
	for _, t := range terms {
		if t.Value < 1-1e-9 {
			return false
		}
	}
	return true
}
