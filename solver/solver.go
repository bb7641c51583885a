// Package solver designs networks: it chooses the cheapest edges that give every demand a short
// path, also after failures, and proves how far from the optimum its choice can be.
//
// Package network defines instances and results, package format reads and writes files, and package
// generate makes instances. Calls share no state and never modify the instance, so they may run
// concurrently.
package solver

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"example.com/hopnet/solver/network"
)

// ErrInternal marks an error that is a fault in Hopnet, not in its input.
var ErrInternal = errors.New("internal error in Hopnet; please report it with the instance and the seed")

// Solve runs a method on an instance. Every design in a Result has passed the verifier, and every
// bound is valid. Reaching the time limit or cancelling ctx is no error: Solve returns the best it
// has, with status Unknown if that is no design. Nor is an infeasible instance.
//
// An error means an invalid instance or option, an instance for which method Paper has no
// algorithm, or ErrInternal.
func Solve(ctx context.Context, in *network.Instance, opts Options) (res *network.Result, err error) {
	defer catch(&err)
	r, err := start(ctx, in, opts)
	if err != nil {
		return nil, err
	}
	return r.solve()
}

// catch turns a panic into an error, so that a fault never takes the caller's program down.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v\n%s", ErrInternal, cause, debug.Stack())
	}
}
