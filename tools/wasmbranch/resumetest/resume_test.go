// Package resumetest suspends and resumes goroutines in every way that Go's runtime has, from inside loops.
// Under WebAssembly its tests run through wasmbranch; natively they show that the expected values are right.
package resumetest

import (
	"errors"
	"fmt"
	"iter"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"
)

// deep needs about 300 bytes of stack for each level, and returns n.
//
//go:noinline
func deep(n int) int {
	var frame [32]int
	for i := range frame {
		if i == n%len(frame) && n > 0 {
			frame[i] = deep(n-1) + 1
		}
	}
	return frame[n%len(frame)]
}

// suspensions each unwind WebAssembly's stack, so that their callers are entered again in the middle.
var suspensions = map[string]func(){
	"switch":     runtime.Gosched,
	"collection": runtime.GC,
	"timer":      func() { time.Sleep(time.Microsecond) }, // goes back to JavaScript's event loop
	"growth":     func() { deep(2000); runtime.GC() },     // The collection shrinks the stack again.
	"recover":    func() { defer func() { _ = recover() }(); panic("on purpose") },
	"reflection": func() { reflect.ValueOf(runtime.Gosched).Call(nil) },
	"channel":    func() { c := make(chan int); go close(c); <-c },
}

// Each of these returns a record of its steps, which must not depend on what pause does.
var walks = map[string]func(pause func()) []int{
	"nested loops": func(pause func()) (steps []int) {
	outer:
		for i := range 4 {
			for j := i; j < 5; j++ {
				for k := 0; k < j; k++ {
					if (i+j+k)%5 == 0 {
						pause()
					} else if k == 3 {
						continue outer
					} else if i+k == 5 {
						break outer
					}
					steps = append(steps, 100*i+10*j+k)
				}
			}
			pause()
		}
		return steps
	},
	"a loop with two entries": func(pause func()) (steps []int) {
		for start := range 3 {
			n := start
			if n%2 == 1 {
				goto odd
			}
		even:
			pause()
			steps = append(steps, n)
			n += 3
		odd:
			steps = append(steps, -n)
			pause()
			if n++; n < 7 {
				goto even
			}
		}
		return steps
	},
	"range over functions": func(pause func()) (steps []int) {
		count := func(yield func(int) bool) {
			for i := 0; yield(i); i++ {
				pause()
			}
		}
		next, stop := iter.Pull(count)
		defer stop()
		for i := range count {
			defer func() { pause(); steps = append(steps, -i) }()
			for j := range count {
				if j > i {
					break
				}
				n, _ := next()
				if steps = append(steps, n); n == 4 {
					return steps
				}
			}
		}
		return nil
	},
	"select": func(pause func()) (steps []int) {
		numbers, done := make(chan int), make(chan bool)
		go func() {
			defer close(done)
			for i := range 5 {
				numbers <- i
				pause()
			}
			runtime.Goexit()
		}()
		for {
			select {
			case n := <-numbers:
				pause()
				steps = append(steps, n)
			case <-done:
				return steps
			}
		}
	},
	"pointers to the heap and the stack": func(pause func()) (steps []int) {
		type link struct {
			value int
			next  *link
		}
		var list *link
		sum := 0
		for i, p := 0, &sum; i < 6; i++ {
			list = &link{*p, list}
			pause()
			*p += i
		}
		for ; list != nil; list = list.next {
			steps = append(steps, list.value)
		}
		return steps
	},
}

func TestLoopsResume(t *testing.T) {
	for name, walk := range walks {
		want := walk(func() {})
		for kind, pause := range suspensions {
			if got := walk(pause); len(got) < 5 || !slices.Equal(got, want) {
				t.Errorf("%s, %s: got %v, want %v", name, kind, got, want)
			}
		}
	}
}

func TestStackGrowsInsideLoops(t *testing.T) {
	if got := deep(20000); got != 20000 {
		t.Errorf("got %d", got)
	}
}

// The pass takes it that a failed check never returns, and that a recovered panic resumes at runtime.deferreturn.
func TestFaultsInLoopsAreRecovered(t *testing.T) {
	const faultAt = 3
	one := 1
	pointers, values := []*int{&one, &one, &one, nil}, []any{1, 1, 1, ""}
	for name, step := range map[string]func(i int) int{
		"nil":       func(i int) int { return *pointers[i] },
		"index":     func(i int) int { return *pointers[:faultAt][i] },
		"slice":     func(i int) int { return min(len(values[:i+2]), 1) },
		"divide":    func(i int) int { return min(faultAt/(faultAt-i), 1) },
		"shift":     func(i int) int { return min(1<<(faultAt-1-i), 1) },
		"assertion": func(i int) int { return values[i].(int) },
		"make":      func(i int) int { return 1 + 0*len(make([]int, faultAt-1-i)) },
	} {
		var sum, deferred int
		var fault error
		func() {
			defer func() { runtime.Gosched(); fault, _ = recover().(error) }()
			for i := range 10 {
				defer func() { deferred++ }()
				sum += step(i)
			}
		}()
		if _, ok := errors.AsType[runtime.Error](fault); !ok || sum != faultAt || deferred != faultAt+1 {
			t.Errorf("%s: sum %d, %d deferred calls, recovered %v", name, sum, deferred, fault)
		}
	}
}

// A function with few defers and none in a loop runs them inline, and reaches deferreturn only after a panic.
func TestRecoverSetsTheResult(t *testing.T) {
	sum := func(numbers []int, n int) (total int, err error) {
		defer func() {
			if r := recover(); r != nil {
				err = fmt.Errorf("%v", r)
			}
		}()
		for i := range n {
			runtime.Gosched()
			total += numbers[i]
		}
		return total, nil
	}
	for n := 2; n <= 3; n++ {
		if total, err := sum([]int{1, 2}, n); total != 3 || (err != nil) != (n == 3) {
			t.Errorf("%d numbers: got %d, %v", n, total, err)
		}
	}
}
