//go:build js && wasm

package main

import (
	"context"
	"errors"
	"testing"
)

func TestCoroutinePausesUntilItIsStopped(t *testing.T) {
	polls := 0
	c := newCoroutine(func(ctx context.Context) any {
		for ctx.Err() == nil {
			polls++
		}
		<-ctx.Done()
		return ctx.Err()
	})
	for range 3 {
		before := polls
		if outcome := c.resume(false); outcome != nil || polls == before {
			t.Fatalf("outcome %v after %d polls, want a pause after some", outcome, polls-before)
		}
	}
	before := polls
	if err, _ := c.resume(true).(error); !errors.Is(err, context.Canceled) || polls != before {
		t.Errorf("ended with %v, %d polls after the stop", err, polls-before)
	}
}
