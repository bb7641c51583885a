package solution

import (
	"cmp"
	"slices"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/model"
)

// Uncharged holds the features under which demands pay nothing: the value is the edges' cost alone.
const Uncharged = model.HopLimits | model.NodeSets | model.EdgeFailures | model.PlanningFeatures

// Pruner drops the edges of a solution that do not pay their way. All open edges must be free.
type Pruner struct {
	solution *Solution
	router   *Router
	index    *index.Index
	clock    *budget.Clock

	objector []int // by edge: the demand that last kept it from being dropped

	order, users, keyPath, blocked []int
}

// Prune drops edges, dearest first, until each one left pays its way, time is up or the clock's work
// passes until.
func (p *Pruner) Prune(until int64, how certify.Options) {
	s, cost := p.solution, p.index.Problem.Cost
	for again := true; again; {
		again = false
		p.order = append(p.order[:0], s.Bought...)
		slices.SortFunc(p.order, func(a, b int) int { return cmp.Or(cmp.Compare(cost[b], cost[a]), cmp.Compare(a, b)) })
		p.clock.Spend(20 * len(p.order))
		for _, e := range p.order {
			if p.clock.Expired() || p.clock.Work() > until {
				return
			}
			// Without charges, an edge that is needed stays needed as others go.
			if cost[e] > 0 && p.DropKeyPath(e, how) && !p.index.Features.Within(Uncharged) {
				again = true
			}
			s.Commit()
		}
	}
}

// PruneCostless drops the needless edges that cost nothing. It saves nothing, and only tidies a design.
func (p *Pruner) PruneCostless(until int64) {
	s, cost := p.solution, p.index.Problem.Cost
	p.order, p.blocked = p.order[:0], p.blocked[:0]
	block := func(e int) {
		p.blocked = append(p.blocked, e)
		s.Net.Block(e)
	}
	for e := range cost {
		if cost[e] == 0 && s.Uses[e] == 0 {
			block(e)
		} else if cost[e] == 0 {
			p.order = append(p.order, e)
		}
	}
	for _, e := range p.order {
		if !p.clock.Spend(4) || p.clock.Work() > until {
			break
		}
		if s.Uses[e] == 0 || p.drop(e, certify.Options{}) {
			block(e)
		}
		s.Commit()
	}
	for _, e := range p.blocked {
		s.Net.Unblock(e)
	}
	p.clock.Spend(len(cost))
}

// DropKeyPath tries to drop the key path through e, if e is bought and is its dearest edge.
func (p *Pruner) DropKeyPath(e int, how certify.Options) bool {
	if p.solution.Uses[e] == 0 || p.solution.Net.NeededForDegree(e) {
		return false
	}
	cost := p.index.Problem.Cost
	p.keyPath = p.solution.Net.AppendKeyPath(p.keyPath[:0], e)
	for _, f := range p.keyPath[1:] {
		if cost[f] > cost[e] || (cost[f] == cost[e] && f < e) {
			return false
		}
	}
	return p.drop(e, how)
}

// drop moves e's users to the other open edges, or skips them, if that costs no more than it saves.
func (p *Pruner) drop(e int, how certify.Options) bool {
	s := p.solution
	p.users = s.AppendUsers(p.users[:0], e)
	p.orderUsers(e)
	before, saving, loss, dropped := s.Savepoint(), p.saving(e), 0.0, true
	s.Net.Block(e)
	for _, d := range p.users {
		was := s.Certificate(d)
		if !p.router.ServeOrSkip(d, was.Charge+max(saving-loss, 0), &was, how) || p.clock.Expired() {
			p.objector[e], dropped = d, false
			break
		}
		loss += s.Charge(d) - was.Charge
	}
	s.Net.Unblock(e)
	if !dropped || loss > p.index.Problem.Cost[e] && s.Value > before.Value {
		s.Rollback(before)
		return false
	}
	s.CloseUnused()
	return true
}

// orderUsers puts first the users most likely to need e, so that a drop fails early: its last
// objector, and then the demands that end at it.
func (p *Pruner) orderUsers(e int) {
	u, v := p.index.Ends(e)
	users, front := p.users, 0
	for i, d := range users {
		from, to := p.index.Demands[d].Sources[0], p.index.Demands[d].Targets[0]
		if d == p.objector[e] || from == u || from == v || to == u || to == v {
			if users[i], users[front] = users[front], d; d == p.objector[e] {
				users[front], users[0] = users[0], d
			}
			front++
		}
	}
	p.clock.Spend(3 * len(users))
}

// saving estimates what dropping e saves: the edges of its first user that serve only users of e.
func (p *Pruner) saving(e int) (total float64) {
	s, cost := p.solution, p.index.Problem.Cost
	if p.index.Features.Within(Uncharged) {
		return cost[e]
	}
	edges := s.Certificate(p.users[0]).Edges
	for _, f := range edges {
		if s.Uses[f] <= s.Uses[e] && s.users[f].Within(s.users[e]) {
			total += cost[f]
		}
	}
	p.clock.Spend(3 * len(edges))
	return total
}
