package heuristic

// style is a way to buy protection against failures. None is best everywhere, so moves draw one.
type style int

const (
	byDetours  style = iota // cover one failure at a time, reusing the rest of the path
	byDisjoint              // add the cheapest paths that share no edge with those before
	byFlow                  // take the cheapest k disjoint paths at once
	styles
)

// loan records the price of an edge that is free while one certificate is built.
type loan struct {
	edge  int32
	price float64
}

// prover is the scratch space for building one demand's certificate.
type prover struct {
	style style
	// company makes a route be chosen as if for 1 + company times the amount, on behalf of the demands
	// that will follow it.
	company float64
	proof   []int32 // the certificate last built

	loans  []loan
	lent   []bool
	paths  []int32 // the known paths, end to end
	bounds []int   // path i is paths[bounds[i]:bounds[i+1]]
	budget float64 // what further paths may cost

	cleared []bool  // per edge: all failure sets with it are dealt with
	stack   []int32 // the edges so marked
	packed  []bool

	flow flowSpace
}

func newProver(w *world) prover {
	if !w.faults {
		return prover{}
	}
	return prover{lent: make([]bool, w.m), cleared: make([]bool, w.m), packed: make([]bool, w.m)}
}

// certify builds in proof a set of edges that meets d, for at most limit in prices and route cost, and
// returns the route cost. With shop unset, and all open edges free or barred, it is exact: it finds the
// shortest route, and fails only if the open edges do not meet d within limit or time is up.
func (s *plan) certify(d *demand, limit float64, shop bool) (charge float64, ok bool) {
	if d.k == 1 {
		if _, ok = s.findPath(d, d.hops, d.amount*(1+s.company), limit, shop); !ok {
			return 0, false
		}
		s.proof, s.trail = s.trail, s.proof
		return s.routeCost(d, s.proof), true
	}
	s.forget(limit)
	charge, ok = s.protect(d, limit, shop)
	s.proof = s.proof[:0]
	for _, l := range s.loans {
		s.proof = append(s.proof, l.edge)
	}
	s.forget(limit)
	return charge, ok
}

func (s *plan) routeCost(d *demand, path []int32) float64 {
	if d.amount == 0 {
		return 0
	}
	length := 0.0
	for _, e := range path {
		length += s.p.Length[e]
	}
	return d.amount * length
}

// forget drops the known paths and takes back their loans.
func (s *plan) forget(budget float64) {
	for _, l := range s.loans {
		s.price[l.edge], s.lent[l.edge] = l.price, false
	}
	s.work += 6 + 2*len(s.loans)
	s.loans, s.paths, s.bounds, s.budget = s.loans[:0], s.paths[:0], append(s.bounds[:0], 0), budget
}

// learn adds trail to the known paths and makes its edges free for the next ones.
func (s *plan) learn() {
	for _, e := range s.trail {
		if !s.lent[e] {
			s.lent[e] = true
			s.loans = append(s.loans, loan{e, s.price[e]})
			s.offer(e, 0)
		}
	}
	s.paths = append(s.paths, s.trail...)
	s.bounds = append(s.bounds, len(s.paths))
	s.work += 6 + 4*len(s.trail)
}

// extend finds and learns one more path.
func (s *plan) extend(d *demand, hops int, amount float64, shop bool) bool {
	cost, ok := s.findPath(d, hops, amount, s.budget, shop)
	if ok {
		s.budget -= cost
		s.learn()
	}
	return ok
}

// protect learns a route for d and enough backup paths for any k − 1 failures.
func (s *plan) protect(d *demand, limit float64, shop bool) (charge float64, ok bool) {
	if !s.extend(d, d.hops, d.amount*(1+s.company), shop) {
		return 0, false
	}
	charge = s.routeCost(d, s.trail)
	if s.addDisjoint(d, false) {
		return charge, true
	}
	// Enumerating failures is exponential in k, so a flow gets the first word where k is large.
	if d.k > 3 || (d.k > 2 && d.backupHops == s.n) || (shop && s.style == byFlow) {
		s.forget(limit)
		if !s.learnFlow(d, shop) || !s.extend(d, d.hops, d.amount*(1+s.company), shop) {
			return 0, false
		}
		charge = s.routeCost(d, s.trail)
	} else if shop && s.style == byDisjoint && s.addDisjoint(d, true) {
		return charge, true
	}
	return charge, s.cover(d, d.k-1, shop)
}

// addDisjoint adds paths that avoid all known ones, and reports whether there are then k.
func (s *plan) addDisjoint(d *demand, shop bool) bool {
	barred := 0
	for len(s.bounds) <= d.k {
		for ; barred < len(s.paths); barred++ {
			s.price[s.paths[barred]] = inf
		}
		if !s.extend(d, d.backupHops, 0, shop) {
			break
		}
	}
	for _, e := range s.paths[:barred] {
		s.price[e] = 0
	}
	s.work += 2 * barred
	return len(s.bounds) > d.k
}

// cover makes sure that a known path survives any further failures, up to the given number, beside
// the edges now barred. Only a failure on a surviving path matters, so it branches on those.
func (s *plan) cover(d *demand, failures int, shop bool) bool {
	path, count := s.survivors(failures + 1)
	if count > failures {
		return true
	}
	if count == 0 {
		if !s.extend(d, d.backupHops, 0, shop) {
			return false
		}
		path = len(s.bounds) - 2
	}
	if failures == 0 {
		return true
	}
	ok, height := s.alive(), len(s.stack)
	for i := s.bounds[path]; ok && i < s.bounds[path+1]; i++ {
		if e := s.paths[i]; !s.cleared[e] {
			s.price[e] = inf
			ok = s.cover(d, failures-1, shop)
			s.price[e], s.cleared[e] = 0, true
			s.stack = append(s.stack, e)
		}
	}
	for _, e := range s.stack[height:] {
		s.cleared[e] = false
	}
	s.stack = s.stack[:height]
	return ok
}

// survivors greedily packs up to want known paths that avoid the barred edges and share only cleared
// ones. It returns the first of them and their number.
func (s *plan) survivors(want int) (first, count int) {
	seen := 0
next:
	for i := 0; i+1 < len(s.bounds) && count < want; i++ {
		path := s.paths[s.bounds[i]:s.bounds[i+1]]
		seen = s.bounds[i+1]
		for _, e := range path {
			if s.packed[e] || s.price[e] != 0 {
				continue next
			}
		}
		if count++; count == 1 {
			first = i
		}
		if want == 1 {
			s.work += 6 + seen
			return first, count
		}
		for _, e := range path {
			s.packed[e] = !s.cleared[e]
		}
	}
	for _, e := range s.paths[:seen] {
		s.packed[e] = false
	}
	s.work += 6 + 2*seen
	return first, count
}
