package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

const (
	// delayPerDistance makes delays milliseconds in fibre, if distances are kilometres.
	delayPerDistance = 0.005
	// maxDetour is how many times the straight line a fibre may run. It is drawn apart from the
	// cost, so that the cheap path is not always the fast one.
	maxDetour = 2
	// delaySteps rounds delays to thousandths.
	delaySteps = 1000
	// ductCosine is the cosine of 30°, the widest angle at which a third edge joins a duct.
	ductCosine = 0.866
)

func (b *builder) validateShares() error {
	names := []string{"built", "required", "forbidden", "risks"}
	for i, share := range []float64{b.Built, b.Required, b.Forbidden, b.Risks} {
		if !(share >= 0 && share <= 1) {
			return fmt.Errorf("%s: %v is not a share; give 0 to 1", names[i], share)
		}
	}
	if total := b.Built + b.Required + b.Forbidden; total > 1+1e-9 {
		return fmt.Errorf("built: with required and forbidden it makes %.6g of the edges; give at most 1 in all", total)
	}
	return nil
}

// addPlanning gives the edges their delays, statuses and risk groups. Each has a random stream of
// its own, so that asking for one changes neither the graph nor the others.
func (b *builder) addPlanning(edges [][2]int) error {
	stream := func(number uint64) *rand.Rand { return rand.New(rand.NewPCG(b.Seed, 0x706c_616e+number)) }
	if b.Delays {
		b.addDelays(edges, stream(0))
	}
	b.addStatuses(stream(1))
	if b.Risks > 0 && b.addDucts(edges, stream(2)) == 0 {
		return errors.New("risks: no node has more than k edges, so none can share a duct; raise edges, or lower k")
	}
	if b.in.Version = b.in.LeastVersion(); b.in.Version == network.PlanningVersion {
		b.probe = verify.NewProbe(b.in, probeWork)
	}
	return nil
}

func (b *builder) addDelays(edges [][2]int, random *rand.Rand) {
	for i, e := range edges {
		run := b.distance(e[0], e[1]) * (1 + (maxDetour-1)*random.Float64())
		b.in.Edges[i].Delay = math.Round(run*delayPerDistance*delaySteps) / delaySteps
	}
}

// portion returns a share of a count, and at least 1 for a share above 0.
func portion(share float64, count int) int {
	if share == 0 {
		return 0
	}
	return min(max(1, int(math.Round(share*float64(count)))), count)
}

func (b *builder) addStatuses(random *rand.Rand) {
	order := random.Perm(b.Edges)
	give := func(status network.EdgeStatus, share float64) {
		count := min(portion(share, b.Edges), len(order))
		for _, e := range order[:count] {
			b.in.Edges[e].Status = status
		}
		order = order[count:]
	}
	give(network.Built, b.Built)
	give(network.Required, b.Required)
	give(network.Forbidden, b.Forbidden)
}

// addDucts lays at some nodes a duct that holds the node's cheapest edge and those that leave in
// nearly the same direction, and returns how many it laid. Each node keeps k separate ways out.
// An edge may lie in a duct at each end.
func (b *builder) addDucts(edges [][2]int, random *rand.Rand) (count int) {
	around := make([][]int, b.Nodes)
	for i, e := range edges {
		if b.in.Edges[i].Status != network.Forbidden {
			around[e[0]], around[e[1]] = append(around[e[0]], i), append(around[e[1]], i)
		}
	}
	junctions := slices.DeleteFunc(random.Perm(b.Nodes), func(v int) bool { return len(around[v]) <= b.K })
	junctions = junctions[:portion(b.Risks, len(junctions))]
	slices.Sort(junctions)
	for _, v := range junctions {
		exits, at := around[v], b.points[v]
		cheapest := slices.MinFunc(exits, func(e, f int) int { return cmp.Compare(b.in.Edges[e].Cost, b.in.Edges[f].Cost) })
		cosine := func(e int) float64 {
			p, q := b.points[edges[e][0]+edges[e][1]-v], b.points[edges[cheapest][0]+edges[cheapest][1]-v]
			return ((p.x-at.x)*(q.x-at.x) + (p.y-at.y)*(q.y-at.y)) / math.Sqrt(p.squared(at)*q.squared(at))
		}
		slices.SortStableFunc(exits, func(e, f int) int { return cmp.Compare(cosine(f), cosine(e)) })
		for i, e := range exits[:len(exits)-b.K+1] {
			if i < 2 || cosine(e) >= ductCosine {
				b.in.Edges[e].Risks = append(b.in.Edges[e].Risks, "duct-"+name(v))
			}
		}
	}
	return len(junctions)
}
