package main

import (
	"regexp"
	"slices"
)

// A call in Go's convention pushes a return address on the goroutine's stack, and its result says whether to unwind:
//
//	SP -= 8; local.get SP; i64.const PC_F<<16 + PC_B; i64.store
//	i32.const 0; call
//	global.get SP; local.set SP
//	br_if unwind

const (
	// firstPCF is PC_F of the first function with a body (funcValueOffset in Go's linker).
	firstPCF = 0x1000
	pcBits   = 16
)

var (
	pushAddress  = []instruction{getSP, opWith(opI32Const, 8), op(opI32Sub), opWith(opLocalTee, localSP), opWith(opGlobalSet, globalSP), getSP}
	storeAddress = instruction{op: opI64Store, align: 3}
	afterCall    = append(slices.Clone(reloadSP), op(opUnwindIf))
)

// neverReturn matches functions whose caller goes on, if at all, only through its call of runtime.deferreturn.
// Unless told so, an engine keeps the caller's variables safe across every nil check, at a cost on the hot path.
var neverReturn = regexp.MustCompile(`^runtime\.(sigpanic|gopanic|throw|fatal|goPanic(Index|Slice)\w*|` +
	`panic(divide|shift|wrap|dottypeE|dottypeI|rangestate|makeslicelen|makeslicecap))$`)

// resolveCalls finds where the function, the index-th with a body, can resume, and simplifies calls of known functions.
// It fails on a return address that is outside the function.
func (f *function) resolveCalls(index int, names map[int64]string) bool {
	// The first segment may be entered anywhere: a new goroutine gets a return address one step into runtime.goexit.
	for pc := 1; pc < len(f.segmentOf) && f.segmentOf[pc] == 0; pc++ {
		f.resumes = append(f.resumes, pc)
	}
	for s, rest := range f.segments {
		out := rest[:0] // No replacement is longer than what it replaces.
		for len(rest) > 0 {
			in := rest[0]
			rest = rest[1:]
			if in.op != opI64Const || in.arg>>pcBits != int64(firstPCF+index) {
				out = append(out, in)
				continue
			}
			pc, callee, tail := int(in.arg&(1<<pcBits-1)), "", rest
			if pc >= len(f.segmentOf) {
				return false
			}
			var call []instruction
			if hasSuffix(out, pushAddress...) && cutPrefix(&tail, storeAddress, opWith(opI32Const, 0)) && tail[0].op == opCall {
				target := tail[0]
				if tail = tail[1:]; cutPrefix(&tail, afterCall...) {
					callee, call = names[target.arg], []instruction{in, storeAddress, opWith(opI32Const, 0), target}
				}
			}
			switch {
			case neverReturn.MatchString(callee):
				out, rest = append(append(out, call...), op(opUnwind)), tail
			case callee == "runtime.morestack" || callee == "runtime.morestack_noctxt":
				// It always unwinds, and the function then starts again.
				out, rest = append(append(out, call...), op(opUnwind)), tail
				f.resumes = append(f.resumes, pc)
			case callee == "runtime.deferreturn" && pc > 0:
				// After a recovered panic, the runtime resumes just before this call.
				out = append(out, in)
				f.resumes = append(f.resumes, pc-1, pc)
			default:
				out = append(out, in)
				f.resumes = append(f.resumes, pc)
			}
		}
		f.segments[s] = out
	}
	return true
}
