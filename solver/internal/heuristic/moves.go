package heuristic

// overshoot is how far, in typical edge costs, a move may pass its threshold before its review has had
// the chance to drop edges.
const overshoot = 1.5

// mover is the walker for the whole model. It takes demands out of a plan and serves them again at
// disturbed prices.
type mover struct {
	*plan
	ruin

	released []int32 // the edges that only victims used
	role     []role  // per edge
	fresh    []int32 // the edges new to the design
	early    int     // the victims served before the last purchase
}

// role is an edge's part in the move under way.
type role uint8

const (
	bystander role = iota
	kept           // released, and counted on to be bought back
	reoffered      // released and on sale
)

func newMover(p *plan) *mover {
	return &mover{plan: p, ruin: ruin{chosen: make([]bool, len(p.demands))}, role: make([]role, p.m)}
}

// start has nothing to do: the mover walks the episode's own plan.
func (m *mover) start([]int32) {}

func (m *mover) objective() float64 { return m.value }

func (m *mover) edgeList() []int32 { return m.bought }

// pace is cooler with routing costs, which set designs apart by fractions of an edge.
func (m *mover) pace() pace {
	if m.routed {
		return pace{moves: 2, hot: 0.15, cold: 0.02}
	}
	return pace{moves: 2, hot: 0.6, cold: 0.06}
}

func (m *mover) move(threshold, scale float64) bool {
	m.choose()
	m.rng.shuffle(m.victims)
	before := m.save()
	for _, d := range m.victims {
		m.assign(d, nil, m.floor(&m.demands[d]))
	}
	m.released = append(m.released[:0], m.loose...)
	onSale := m.disturb()
	// A local repair may spend about what it cut. Where charges can fall, there is no such bound.
	purse := inf
	if len(m.cut) > 0 && !m.routed && !m.prizes {
		purse = threshold - before.value + onSale + overshoot*scale
	}
	ok := m.reinsert(before, threshold+overshoot*scale, purse)
	for _, e := range m.released {
		m.role[e] = bystander
	}
	if ok {
		m.tidy()
		m.review(m.fresh, m.victims, m.early)
	}
	if !ok || m.value > threshold {
		m.restore(before)
		return false
	}
	m.commit()
	m.recount()
	return true
}

// disturb sets the move's prices, and returns the cost of the cut edges.
func (m *mover) disturb() (onSale float64) {
	cost, level := m.p.Cost, m.rng.unit()
	for _, e := range m.released {
		m.role[e] = kept
		if len(m.cut) == 0 {
			m.price[e] = cost[e] * max(0, level+m.rng.unit()-0.5)
		}
	}
	for _, e := range m.cut {
		if m.role[e] == kept {
			m.role[e], m.price[e] = reoffered, cost[e]*(0.7+m.rng.unit())
			onSale += cost[e]
		}
	}
	for range int(2 * m.rng.unit() * float64(min(len(m.released), 20))) {
		if a, ok := m.cheapAt(m.end(m.rng.pick(m.released))); ok && !m.isOpen[a.edge] {
			m.offer(a.edge, cost[a.edge]*m.rng.unit())
		}
		m.work += 15
	}
	for _, e := range m.gifts {
		m.offer(e, cost[e]*0.4*m.rng.unit())
	}
	if m.barred >= 0 {
		m.price[m.barred] = inf
	}
	m.style = style(m.rng.below(int(styles)))
	m.work += 20 + 5*len(m.released)
	return onSale
}

// reinsert serves the victims in turn. It gives up once the value passes limit, or the edges bought
// beside the kept ones cost more than purse.
func (m *mover) reinsert(before savepoint, limit, purse float64) bool {
	zeal, share, waiting := 1.0, 0.0, 0.0
	if m.prizes && m.rng.below(2) == 0 {
		zeal += 2 * m.rng.unit()
	}
	if m.routed && m.rng.below(3) > 0 {
		share = m.rng.unit() / 2
		for _, d := range m.victims {
			waiting += m.demands[d].amount
		}
	}
	m.fresh, m.early = m.fresh[:0], 0
	for i, d := range m.victims {
		if amount := m.demands[d].amount; amount > 0 {
			waiting -= amount
			m.company = min(share*max(waiting, 0)/amount, maxCompany)
		}
		had := len(m.bought)
		ok := m.serveAgain(m.journal[before.journal+i], min(limit-m.value+m.services[d].charge, purse), zeal)
		m.company = 0
		for _, e := range m.bought[had:] {
			m.early = i
			if m.role[e] != kept {
				purse -= m.p.Cost[e]
			}
			if m.role[e] == bystander {
				m.fresh = append(m.fresh, e)
			}
		}
		if !ok || purse < 0 || m.value > limit || !m.alive() {
			return false
		}
	}
	return true
}

// maxCompany keeps the scaled route of a demand with next to no amount finite.
const maxCompany = 1e6

// serveAgain is serve for a demand with a former certificate, which bounds the search or saves it.
func (m *mover) serveAgain(c change, limit, zeal float64) bool {
	d, scaled := &m.demands[c.demand], 1+m.company
	old, price := m.arena[c.was.start:c.was.end], c.was.charge*scaled
	for _, e := range old {
		price += m.price[e]
	}
	m.work += 4 + len(old)
	if len(old) == 0 || price == inf || price > scaled*min(limit, zeal*d.penalty) {
		return m.serve(c.demand, scaled*limit, scaled*zeal, true)
	}
	if price > 0 {
		if charge, ok := m.certify(d, price*(1-gain), true); ok {
			m.assign(c.demand, m.proof, charge)
			return true
		}
	}
	m.assign(c.demand, old, c.was.charge)
	return true
}
