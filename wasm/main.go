//go:build js && wasm

// Command wasm is the solver as a WebAssembly module. It offers its host one global function,
//
//	hopnetCall(op, args, onProgress)
//
// where op names one of the operations, args is an array of strings and Uint8Arrays, and the
// optional onProgress takes a result as JSON. The call returns text, or {message, crashed}.
// site/api/worker.ts is the host.
package main

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"syscall/js"
)

// ballastSize puts a floor under the heap size at which Go collects garbage. WebAssembly has one
// thread, so every collection stalls the solver, and with Go's floor of 4 MB a small solve has
// dozens. The ballast is never touched, so it takes address space but no memory, and unlike a
// higher GOGC it does not multiply the heap of a large solve.
const ballastSize = 24 << 20

func main() {
	ballast := make([]byte, ballastSize)
	js.Global().Set("hopnetCall", js.FuncOf(call))
	<-make(chan struct{})
	runtime.KeepAlive(ballast)
}

func call(_ js.Value, params []js.Value) (answer any) {
	defer func() {
		if r := recover(); r != nil {
			fmt.Fprintf(os.Stderr, "panic: %v\n%s", r, debug.Stack())
			answer = failureToJS(fmt.Sprint("a fault in Hopnet: ", r), true)
		}
	}()
	op, req := requestFromJS(params)
	text, err := operations[op](req)
	if err != nil {
		return failureToJS(err.Error(), false)
	}
	return string(text)
}
