package budget

import (
	"context"
	"testing"
	"time"
)

func exhaust(c *Clock) {
	for c.Spend(7) {
	}
}

func TestWithinCapsATaskAndLetsTheRunGoOn(t *testing.T) {
	c := ForWork(1000)
	if c.Within(100, func() { exhaust(c) }) || c.Work() != 105 || c.Expired() {
		t.Errorf("after a capped task: work %d, expired %v", c.Work(), c.Expired())
	}
	if !c.Within(100, func() { c.Spend(99) }) {
		t.Error("a task within its cap did not finish")
	}
	if c.Within(5000, func() { exhaust(c) }) || c.Work() > 1007 || !c.Expired() {
		t.Errorf("a cap lifted the run's own limit: work %d", c.Work())
	}
}

func TestCancellingOutlastsWithin(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	c := New(ctx, time.Hour)
	c.Within(1e15, func() {
		cancel()
		exhaust(c)
	})
	if !c.Expired() {
		t.Error("the run goes on")
	}
}
