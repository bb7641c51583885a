//go:build js && wasm

// Command wasm is the solver as a WebAssembly module. It offers its host two global functions,
//
//	hopnetCall(op, args, onProgress)
//	hopnetResume(stop)
//
// where op names one of the operations, args is an array of strings and Uint8Arrays, and the
// optional onProgress takes a result as JSON. Both return the answer, which is text or
// {message, crashed}, or else null for a solve that has paused. The host then reads its messages
// and resumes it. site/api/worker.ts is the host.
package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"syscall/js"
)

// ballastSize raises the heap size at which Go first collects garbage. WebAssembly has one thread, so
// every collection stalls the solver. Unlike a higher GOGC, a ballast does not multiply the heap of a
// large solve. A larger one gains no more, since growing the memory has a price too.
const ballastSize = 8 << 20

// memoryTarget is the size near which Go collects more often rather than let the heap double, since a
// tab's memory is never given back. A solve that needs more still gets it.
const memoryTarget = 384 << 20

// current is the operation that was called last. The host runs one at a time.
var current *coroutine

func main() {
	debug.SetMemoryLimit(memoryTarget)
	ballast := make([]byte, ballastSize)
	js.Global().Set("hopnetCall", js.FuncOf(call))
	js.Global().Set("hopnetResume", js.FuncOf(resume))
	<-make(chan struct{})
	runtime.KeepAlive(ballast)
}

func call(_ js.Value, params []js.Value) any {
	current = newCoroutine(func(ctx context.Context) any { return answer(ctx, params) })
	return current.resume(false)
}

func resume(_ js.Value, params []js.Value) any {
	return current.resume(params[0].Bool())
}

func answer(ctx context.Context, params []js.Value) (outcome any) {
	defer func() {
		if r := recover(); r != nil {
			fmt.Fprintf(os.Stderr, "panic: %v\n%s", r, debug.Stack())
			outcome = failureToJS(fmt.Sprint("a fault in Hopnet: ", r), true)
		}
	}()
	op, req := requestFromJS(params)
	text, err := operations[op](ctx, req)
	if err != nil {
		return failureToJS(err.Error(), false)
	}
	return string(text)
}
