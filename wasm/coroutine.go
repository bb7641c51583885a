//go:build js && wasm

package main

// A worker reads no messages while Go computes, so it could never hear of a stop. The solver asks its
// context for Err all the time, and the context here takes that chance to pause: the goroutine
// blocks, and the host's call returns.

import (
	"context"
	"time"
)

// timeSlice is how long a solve runs between pauses, and so about how late it hears of a stop.
// A pause takes about 0.2 ms in Chromium.
const timeSlice = 50 * time.Millisecond

// pollsPerReading spaces out the readings of the time, each of which is a call into the host. The
// solver polls several times in a millisecond.
const pollsPerReading = 8

// coroutine runs a function in slices of time. It is that function's context.
type coroutine struct {
	context.Context
	cancel context.CancelFunc

	// The host and the function take turns: one sends on wake, and the other answers on outcome,
	// with nil for a pause.
	wake    chan struct{}
	outcome chan any

	polls   int
	resumed time.Time
}

// newCoroutine prepares run, which starts at the first resume and must not return nil.
func newCoroutine(run func(context.Context) any) *coroutine {
	c := &coroutine{wake: make(chan struct{}), outcome: make(chan any)}
	c.Context, c.cancel = context.WithCancel(context.Background())
	go func() {
		defer c.cancel()
		<-c.wake
		c.outcome <- run(c)
	}()
	return c
}

// resume runs the function to its next pause or its end, and returns nil or what it returned.
// With stop, the function finds its context cancelled, and pauses no more.
func (c *coroutine) resume(stop bool) any {
	if stop {
		c.cancel()
	}
	c.resumed = time.Now()
	c.wake <- struct{}{}
	return <-c.outcome
}

// Err pauses first where the slice is used up.
func (c *coroutine) Err() error {
	c.polls++
	if c.polls%pollsPerReading == 0 && c.Context.Err() == nil && time.Since(c.resumed) >= timeSlice {
		c.outcome <- nil
		<-c.wake
	}
	return c.Context.Err()
}
