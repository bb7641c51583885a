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

	expired  bool
	deadline time.Time
	done     <-chan struct{}
}

// New returns a Clock that expires after limit, or at ctx's deadline or cancellation.
func New(ctx context.Context, limit time.Duration) *Clock {
	deadline := time.Now().Add(limit)
	if d, ok := ctx.Deadline(); ok && d.Before(deadline) {
		deadline = d
	}
	return &Clock{maxWork: math.MaxInt64, deadline: deadline, done: ctx.Done()}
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
	if c.work >= c.maxWork || (!c.deadline.IsZero() && time.Now().After(c.deadline)) {
		c.expired = true
	}
	select {
	case <-c.done:
		c.expired = true
	default:
	}
}

// Expired reports whether the run must stop. Once true it stays true.
func (c *Clock) Expired() bool { return c.expired }

// Work returns the work recorded so far.
func (c *Clock) Work() int64 { return c.work }
