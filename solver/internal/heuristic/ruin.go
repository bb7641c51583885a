package heuristic

// ruin is what a move takes apart.
type ruin struct {
	victims []int32 // the demands to serve anew
	chosen  []bool  // per demand, whether in victims
	// cut lists the edges put back on sale. Where there are any, the victims' other edges stay free and
	// the move is a local repair; where there are none, the victims start nearly from scratch.
	cut    []int32
	gifts  []int32 // edges offered below cost
	barred int32   // an edge that may not be bought back, or −1
	list   []int32 // scratch
}

// choose draws a ruin.
func (m *mover) choose() {
	m.victims, m.cut, m.gifts, m.barred = m.victims[:0], m.cut[:0], m.gifts[:0], -1
	size := 2 + m.rng.below(6)
	if len(m.bought) == 0 || m.rng.below(8) == 0 {
		for range size {
			m.take(int32(m.rng.below(len(m.demands))))
		}
	} else {
		m.ruinAround(m.pickUnsettled(m.bought), size)
	}
	// Skipped demands come along, since several may pay for together what none can alone.
	for i := 0; m.prizes && i < size; i++ {
		if d := int32(m.rng.below(len(m.demands))); !m.served(d) {
			m.take(d)
		}
	}
	if m.routed && len(m.gifts) > 0 && m.rng.below(2) == 0 {
		m.takeAttracted()
	}
	for _, d := range m.victims {
		m.chosen[d] = false
	}
	m.work += 60 + 8*len(m.victims)
}

func (m *mover) ruinAround(e int32, size int) {
	switch m.rng.below(8) {
	case 0:
		m.barred = e
		m.takeUsers(e)
	case 1:
		m.barred = e
		m.cutChain(e)
	case 2, 3:
		m.cutSeveral(e)
	case 4:
		m.swap(m.end(e))
	case 5, 6:
		m.shiftHub(m.end(e))
	default:
		m.raiseHub(m.end(e), size)
	}
}

// cutSeveral cuts key paths that lie near one another in the network, if not in the design.
func (m *mover) cutSeveral(e int32) {
	m.barred = e
	m.cutChain(e)
	for more := true; more; more = m.rng.below(2) == 0 {
		e = m.wander(m.neighbour(m.end(e)), 1+m.rng.below(2), m.bought)
		m.cutChain(e)
	}
}

// swap gives a short new path from v and cuts near its ends.
func (m *mover) swap(v int32) {
	var far int32
	m.gifts, far = m.appendEar(m.gifts, v)
	m.barred = m.wander(far, 1+m.rng.below(2), m.bought)
	m.cutChain(m.barred)
	if m.rng.below(2) == 0 {
		m.cutChain(m.wander(v, 1+m.rng.below(2), m.bought))
	}
}

// shiftHub cuts all edges at v and gives a neighbour the edges that would take their place.
func (m *mover) shiftHub(v int32) {
	heir := m.neighbour(v)
	if m.rng.below(2) == 0 {
		heir = m.openAt(v)[m.rng.below(int(m.degree[v]))].to
	}
	stamp := m.nextStamp()
	m.goal[v] = stamp
	for _, a := range m.openAt(v) {
		m.goal[a.to] = stamp
		m.cutChain(a.edge)
	}
	for _, a := range m.onSale(heir) {
		if m.goal[a.to] == stamp && m.uses[a.edge] == 0 {
			m.gifts = append(m.gifts, a.edge)
		}
	}
	m.work += len(m.onSale(heir))
}

// raiseHub gives edges at a neighbour of v and cuts one at the far end of each.
func (m *mover) raiseHub(v int32, size int) {
	hub := m.neighbour(v)
	for range size {
		if a, ok := m.cheapAt(hub); ok && m.uses[a.edge] == 0 {
			m.gifts = append(m.gifts, a.edge)
			m.cutChain(m.wander(a.to, 1, m.bought))
		}
	}
}

// takeAttracted takes the demands whose routes the gifts would shorten.
func (m *mover) takeAttracted() {
	for _, e := range m.gifts {
		m.offer(e, 0)
	}
	m.list = m.attracted(m.list[:0], m.end(m.gifts[0]))
	for _, d := range m.list {
		m.take(d)
	}
	m.tidy()
}

func (m *mover) cutChain(e int32) {
	m.cut = m.appendChain(m.cut, e)
	m.takeUsers(e)
}

func (m *mover) takeUsers(e int32) {
	m.list = m.appendUsers(m.list[:0], e)
	for _, d := range m.list {
		m.take(d)
	}
}

func (m *mover) take(d int32) {
	if !m.chosen[d] {
		m.chosen[d] = true
		m.victims = append(m.victims, d)
	}
}
