package model

import (
	"math"
	"sort"
	"strconv"

	"example.com/hopnet/solver/internal/route"
)

// shortfall says by how much the whole graph fails a demand.
type shortfall struct {
	origin int // the demand's index in the instance
	demand Demand
	Verdict
	// structural is set where the demand fails without any limit too.
	structural bool
	// least holds the least hop limit that serves the demand under its delay limits, and the least
	// delay limit that does under its hop limits. Either is unlimited where none would.
	least route.Limit
	// unmeasured is set where the clock left no time to find those.
	unmeasured bool
}

// withHops returns the demand with its hop limit raised. As in RequirementOf, that lifts the backup
// limit too once it passes it.
func (d Demand) withHops(hops int) *Demand {
	d.Working.Hops, d.Backup.Hops = max(d.Working.Hops, hops), max(d.Backup.Hops, hops)
	return &d
}

func (d Demand) withDelay(delay float64) *Demand {
	d.Working.Delay, d.Backup.Delay = max(d.Working.Delay, delay), max(d.Backup.Delay, delay)
	return &d
}

// worseShortfall returns the shortfall of an unserved demand, or worst where that needs limits at
// least as loose.
func (c *Checker) worseShortfall(worst *shortfall, origin int, d Demand, verdict Verdict) *shortfall {
	switch {
	case worst == nil:
		return c.measure(origin, d, verdict)
	case worst.structural,
		c.Serves(d.withHops(worst.least.Hops)).Served,
		!worst.least.LimitsHops() && c.Serves(d.withDelay(worst.least.Delay)).Served:
		return worst
	}
	if s := c.measure(origin, d, verdict); !s.unmeasured {
		return s
	}
	return worst
}

func (c *Checker) measure(origin int, d Demand, verdict Verdict) *shortfall {
	s := &shortfall{origin: origin, demand: d, Verdict: verdict, least: route.Unlimited}
	verdict = c.Serves(d.withHops(NoLimit).withDelay(math.Inf(1)))
	switch {
	case c.clock.Expired():
	case !verdict.Served:
		s.structural, s.Verdict = true, verdict
		return s
	default:
		s.least = route.Limit{Hops: c.leastHops(d), Delay: c.leastDelay(d)}
	}
	if c.clock.Expired() {
		s.least, s.unmeasured = route.Unlimited, true
	}
	return s
}

// leastHops doubles the step from the demand's limit until that serves it, and then bisects.
func (c *Checker) leastHops(d Demand) int {
	if !d.Working.LimitsHops() || !c.Serves(d.withHops(NoLimit)).Served {
		return NoLimit
	}
	serves := func(hops int) bool { return hops >= c.net.N || c.Serves(d.withHops(hops)).Served }
	low, step := d.Working.Hops, 1
	for ; !serves(low + step); step *= 2 {
		low += step
	}
	return low + 1 + sort.Search(step-1, func(i int) bool { return serves(low + 1 + i) })
}

const (
	// delayPrecision is the relative width at which the bisection for a delay limit stops.
	delayPrecision = 1e-12
	// delayDigits is how many digits of its result are kept. Rounding to that many stays within
	// route.DelayTolerance, and gives back a sum such as 5.4 as the user would write it.
	delayDigits = 10
)

func (c *Checker) leastDelay(d Demand) float64 {
	if !d.Working.LimitsDelay() || !c.Serves(d.withDelay(math.Inf(1))).Served {
		return math.Inf(1)
	}
	low, high := d.Working.Delay, 0.0
	for _, delay := range c.net.Delay {
		high += delay
	}
	for high-low > delayPrecision*high && !c.clock.Expired() {
		if middle := (low + high) / 2; c.Serves(d.withDelay(middle)).Served {
			high = middle
		} else {
			low = middle
		}
	}
	needed := route.Limit{Delay: high}.MaxDelay()
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(needed, 'g', delayDigits, 64), 64)
	return rounded
}
