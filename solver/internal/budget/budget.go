// Package budget counts a solver's work and tells it when to stop.
//
// Timers never fire while Go computes under WebAssembly, and reading the time costs microseconds
// there, so solvers report work and the Clock reads the time now and then. One unit of work is
// about one step of an inner loop: an arc scanned, a nonzero touched. Solvers share out effort by
// Work, never by time, which makes a run that beats its deadline repeatable.
package budget

import (
	"context"
	"math"
	"time"
)

// pollInterval is the work between two readings of the time: well under a millisecond.
const pollInterval = 20_000

// Clock is the work counter and deadline of one run. It is not safe for concurrent use.
type Clock struct {
	work, nextPoll, maxWork int64

	expired  bool // the run is over, or the work has reached maxWork
	over     bool // the deadline has passed, or the caller has cancelled
	deadline time.Time
	ctx      context.Context
}

// New returns a Clock that expires after limit, or at ctx's deadline or cancellation. It calls
// ctx.Err at every poll, so a host with one thread can use that call to let other tasks run.
func New(ctx context.Context, limit time.Duration) *Clock {
	deadline := time.Now().Add(limit)
	if d, ok := ctx.Deadline(); ok && d.Before(deadline) {
		deadline = d
	}
	return &Clock{maxWork: math.MaxInt64, deadline: deadline, ctx: ctx}
}

// ForWork returns a Clock that expires after the given work, however long that takes.
func ForWork(work int64) *Clock { return &Clock{maxWork: work} }

// Unlimited returns a Clock that never expires.
func Unlimited() *Clock { return ForWork(math.MaxInt64) }

// Spend records work and reports whether the run may go on.
func (c *Clock) Spend(work int) bool {
	c.work += int64(work)
	if c.work >= c.nextPoll {
		c.poll()
	}
	return !c.expired
}

func (c *Clock) poll() {
	c.nextPoll = min(c.work+pollInterval, c.maxWork)
	c.over = c.over || c.ctx != nil && (c.ctx.Err() != nil || time.Now().After(c.deadline))
	c.expired = c.over || c.work >= c.maxWork
}

// Within runs task with the clock set to expire after the given work at the latest, and reports
// whether it finished before the clock expired. Afterwards the run goes on as before.
func (c *Clock) Within(work int64, task func()) (finished bool) {
	outer := c.maxWork
	c.maxWork = c.work + min(work, outer-c.work)
	c.nextPoll = min(c.nextPoll, c.maxWork)
	task()
	finished = !c.expired
	c.maxWork = outer
	c.expired = c.over || c.work >= outer
	return finished
}

// Expired reports whether the work must stop. Once true it stays true, until the end of Within.
func (c *Clock) Expired() bool { return c.expired }

// Work returns the work recorded so far.
func (c *Clock) Work() int64 { return c.work }
