package embed

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/graph"
)

const (
	// By default a router has one tree for each vertex, within this range. One tree may send the
	// capacity of the whole support over one edge, as a star's does when it is rooted at a leaf, so
	// the congestion of a fixed number of trees grows in proportion to the support.
	fewestTrees, mostTrees = 64, 4096
	// By default η is baseEta, or totalEta / trees where that is less. Larger supports have both more
	// trees and larger loads, and at a fixed rate one such load would outweigh all others.
	baseEta, totalEta = 0.1, 12
	// weightRangePower keeps the factors exp(η·load) within n to this power of one another, because
	// the ratio of the weights sets the trees' height.
	weightRangePower = 3
)

// Params are the constants of a router.
type Params struct {
	Epsilon float64 // ε
	Trees   int     // 0 lets it follow the support
	Eta     float64 // the rate of the multiplicative weights; 0 lets it follow Trees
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
	// Unlimited says that no simple path of the support has more hops than HopBudget.
	Unlimited bool

	// Exclusion is the largest share of the trees that exclude one node. The inner nodes of an edge
	// with a span count too, and share the trees that sever it equally.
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
	p.Trees = cmp.Or(p.Trees, min(max(s.support.N, fewestTrees), mostTrees))
	p.Eta = cmp.Or(p.Eta, min(baseEta, totalEta/float64(p.Trees)))
	for hopBudget := p.HopBudget; !clock.Expired(); hopBudget *= 2 {
		if r := s.mix(p, hopBudget); r != nil {
			r.Unlimited = hopBudget >= s.longestPathBound()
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
	for range p.Trees {
		s.weigh(w, load, p.Eta)
		t := s.sample(w, hopBudget)
		if t == nil {
			return nil
		}
		for _, v := range t.Excluded {
			excluded[s.vertex[v]]++
			r.Exclusion = max(r.Exclusion, excluded[s.vertex[v]]/float64(p.Trees))
		}
		for _, e := range t.Severed {
			severed[e]++
			r.Exclusion = max(r.Exclusion, severed[e]/(s.span[e]-1)/float64(p.Trees))
		}
		if r.Exclusion > p.Epsilon && !p.Fixed {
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
	r.Congestion = slices.Max(load) / float64(p.Trees)
	return r
}

// weigh sets w(e) = exp(η·load(e)) / x(e), up to a common factor.
func (s *sampler) weigh(w, load []float64, eta float64) {
	top := slices.Max(load)
	floor := -weightRangePower * math.Log(float64(s.support.N))
	for i, e := range s.origin {
		w[i] = math.Exp(max(eta*(load[e]-top), floor)) / s.x[e]
	}
	s.clock.Spend(len(load) + 8*len(w))
}

// longestPathBound sums the n − 1 largest spans of the support, which no simple path exceeds.
func (s *sampler) longestPathBound() (hops float64) {
	spans := make([]float64, len(s.origin))
	for i, e := range s.origin {
		spans[i] = s.span[e]
	}
	slices.Sort(spans)
	for _, span := range spans[max(0, len(spans)-(s.support.N-1)):] {
		hops += span
	}
	return hops
}
