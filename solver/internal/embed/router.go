package embed

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

// Params are the constants of a router.
type Params struct {
	Epsilon float64 // ε
	Trees   int
	Eta     float64 // the rate of the multiplicative weights
	// HopBudget is the first H to try. Unless Fixed, H doubles until exclusion is at most ε.
	HopBudget float64
	Fixed     bool
}

// Router is a D⁽¹⁾-router: the uniform distribution over Trees. Its figures are exact for that
// distribution, not estimates.
type Router struct {
	Trees     []*Tree
	Nodes     int // of the support
	HopBudget float64
	Height    int

	// Exclusion is the largest share of the trees that exclude one node.
	Exclusion float64
	// Dilation is the most hops that a tree path maps to.
	Dilation float64
	// Congestion is the largest, over graph edges e, of the mean of y(M⁻¹(e)) / x(e).
	Congestion float64
}

// NewRouter builds a router for the capacities x on g, or returns nil if the clock expires.
// Some capacity is positive. Each span is at least 1, and nil means that all are 1.
// The search for H ends because the chance of any exclusion in a tree falls in proportion to 1/H.
func NewRouter(g *graph.Graph, x, span []float64, p Params, rng *rand.Rand, clock *budget.Clock) *Router {
	s := newSampler(g, x, span, rng, clock)
	for hopBudget := p.HopBudget; !clock.Expired(); hopBudget *= 2 {
		if r := s.mix(p, hopBudget); r != nil {
			return r
		}
	}
	return nil
}

// Sample draws a tree.
func (r *Router) Sample(rng *rand.Rand) *Tree { return r.Trees[rng.IntN(len(r.Trees))] }

// mix samples trees by multiplicative weights, so that each avoids the edges that earlier ones
// loaded. It returns nil as soon as the hop budget proves too small or the clock expires.
func (s *sampler) mix(p Params, hopBudget float64) *Router {
	r := &Router{Nodes: s.support.N, HopBudget: hopBudget}
	load := make([]float64, len(s.x))
	w := make([]float64, len(s.origin))
	excluded, severed := make([]float64, s.support.N), make([]float64, len(s.x))
	allowed := p.Epsilon * float64(p.Trees)
	for range p.Trees {
		s.weigh(w, load, p.Eta)
		t := s.sample(w, hopBudget)
		if t == nil {
			return nil
		}
		tooOften := false
		for _, v := range t.Excluded {
			v = s.vertex[v]
			excluded[v]++
			tooOften = tooOften || excluded[v] > allowed
		}
		for _, e := range t.Severed {
			severed[e]++
			tooOften = tooOften || severed[e] > allowed*(s.span[e]-1) // ε for each inner node
		}
		if tooOften && !p.Fixed {
			return nil
		}
		for _, v := range t.Order {
			for _, e := range t.Path[v] {
				load[e] += t.Y[v] / s.x[e]
			}
		}
		r.Trees = append(r.Trees, t)
		r.Height, r.Dilation = max(r.Height, t.Height), max(r.Dilation, t.Dilation)
	}
	r.Exclusion = slices.Max(excluded) / float64(p.Trees)
	r.Congestion = slices.Max(load) / float64(p.Trees)
	return r
}

// weigh sets w(e) = exp(η·load(e)) / x(e), up to a common factor. The exponential is kept within a
// factor n³ of its largest value, because the ratio of the weights sets the trees' height.
func (s *sampler) weigh(w, load []float64, eta float64) {
	top := slices.Max(load)
	floor := -3 * math.Log(float64(s.support.N))
	for i, e := range s.origin {
		w[i] = math.Exp(max(eta*(load[e]-top), floor)) / s.x[e]
	}
	s.clock.Spend(len(load) + 8*len(w))
}
