package certify

import "example.com/hopnet/solver/internal/heuristic/index"

// Fallback leaves in Result a certificate for demand i that takes no search for protection: the
// disjoint paths that the problem comes with, or else every edge that an allowed path might use,
// since the whole graph serves each demand. No edge may be blocked. It fails only if time is up.
func (c *Certifier) Fallback(i int) bool {
	p, d := c.index.Problem, &c.index.Demands[i]
	c.Result.clear()
	if d.Disjoint {
		for _, path := range p.DisjointPaths[i] {
			c.Result.addPath(path)
		}
		c.Result.Charge = charge(p, d, c.Result.Edges)
		return true
	}
	for e := range p.M() {
		if u, v := c.index.Ends(e); c.mayCross(d, u, e, v) || c.mayCross(d, v, e, u) {
			c.Result.Edges = append(c.Result.Edges, e)
			c.net.Discount(e, 0)
		}
	}
	c.clock.Spend(20 * p.M())
	c.paths.begin(d, Options{Buy: true})
	path, _, found := c.paths.find(d.Working, true, inf)
	c.Result.Charge = charge(p, d, path)
	return found
}

// mayCross reports whether the distance tables let a backup path take edge e from u to v.
func (c *Certifier) mayCross(d *index.Demand, u, e, v int) bool {
	tables, limit := c.index.Distances, d.Backup
	if int(tables.Hops(d.From, limit.Hops)[u])+1+int(tables.Hops(d.To, limit.Hops)[v]) > limit.Hops {
		return false
	}
	return !limit.LimitsDelay() || tables.Delay(d.From)[u]+c.index.Problem.Delay[e]+tables.Delay(d.To)[v] <= limit.MaxDelay()
}
