package main

import "slices"

// Go's assembler (cmd/internal/obj/wasm) gives a function this shape:
//
//	global.get SP; local.set SP
//	block                           only if it calls: a branch here unwinds the stack
//	  loop                          only if it jumps: a jump sets PC_B and branches here
//	    block ... block             one for each segment
//	      local.get PC_B; br_table
//	    end; segment 0
//	    end; segment 1 ...          a segment ends with a basic block, or after a call
//	  end
//	  unreachable
//	end; i32.const 1
//
// PC_B is the function's parameter: 0 in a call, and the low half of a return address when a goroutine resumes.

const (
	localPC  = 0
	localSP  = 1
	globalSP = 0
)

// These stand for branches while a function has no blocks. The opcodes are unused in WebAssembly.
const (
	opJump     = 0xf0 // to the segment of PC_B = arg
	opJumpIf   = 0xf1
	opUnwind   = 0xf2 // return 1
	opUnwindIf = 0xf3
)

var (
	getPC    = opWith(opLocalGet, localPC)
	setPC    = opWith(opLocalSet, localPC)
	getSP    = opWith(opLocalGet, localSP)
	block    = opWith(opBlock, void)
	loop     = opWith(opLoop, void)
	ifThen   = opWith(opIf, void)
	end      = op(opEnd)
	trap     = op(opUnreachable)
	reloadSP = []instruction{opWith(opGlobalGet, globalSP), opWith(opLocalSet, localSP)}
	unwound  = []instruction{end, opWith(opI32Const, 1)}
)

// A function is a control-flow graph, whose nodes are segments and whose edges are their jumps.
type function struct {
	locals    []byte          // their declaration
	segments  [][]instruction // none runs off its end
	segmentOf []int           // by PC_B
	resumes   []int           // the values of PC_B, other than 0, with which it may be called
}

// readFunction recovers the graph from an entry of the code section. It returns nil for any other shape.
func readFunction(body []byte) *function {
	r := &reader{rest: body}
	for n := r.unsigned(); n > 0 && r.more(); n-- {
		r.unsigned()
		r.byte()
	}
	f := &function{locals: body[:len(body)-len(r.rest)]}
	code, table := decode(r)
	if r.failed || !isDispatch(table) {
		return nil
	}
	f.segmentOf = table
	count := table[len(table)-1] + 1

	ok := cutPrefix(&code, reloadSP...) && cutSuffix(&code, end)
	unwinds := cutSuffix(&code, unwound...)
	ok = ok && (!unwinds || cutPrefix(&code, block)) && cutSuffix(&code, trap)
	jumps := cutPrefix(&code, loop)
	ok = ok && (!jumps || cutSuffix(&code, end)) &&
		cutPrefix(&code, slices.Repeat([]instruction{block}, count)...) && cutPrefix(&code, getPC, op(opBrTable), end)
	if !ok {
		return nil
	}

	for i, segment := range splitSegments(code) {
		labels := outerLabels{dispatch: -1, unwind: -1}
		depth := count - 1 - i
		if jumps {
			labels.dispatch = depth
			depth++
		}
		if unwinds {
			labels.unwind = depth
		}
		if segment, ok = f.liftBranches(segment, labels); !ok {
			return nil
		}
		next := trap
		if pc, found := slices.BinarySearch(table, i+1); found {
			next = opWith(opJump, pc)
		}
		f.segments = append(f.segments, append(segment, next))
	}
	if len(f.segments) != count {
		return nil
	}
	return f
}

// isDispatch reports whether a br_table counts up from 0 without a gap, as Go's does.
func isDispatch(table []int) bool {
	for pc := 1; pc < len(table); pc++ {
		if step := table[pc] - table[pc-1]; step != 0 && step != 1 {
			return false
		}
	}
	return len(table) > 0 && table[0] == 0
}

// splitSegments splits code at each end that closes a block opened before it.
func splitSegments(code []instruction) (segments [][]instruction) {
	start, nesting := 0, 0
	for i, in := range code {
		if nesting += in.nesting(); nesting < 0 {
			segments = append(segments, code[start:i])
			start, nesting = i+1, 0
		}
	}
	return append(segments, code[start:])
}

// outerLabels holds the depths of Go's two labels as seen from a segment, or -1 where there is none.
type outerLabels struct{ dispatch, unwind int }

// liftBranches returns a copy of a segment with jumps and unwinds for the branches that leave it.
// It fails on any other way out, and where the value of PC_B matters, since the pass will change that.
func (f *function) liftBranches(segment []instruction, labels outerLabels) (out []instruction, ok bool) {
	out = make([]instruction, 0, len(segment)+1)
	nesting := 0
	for _, in := range segment {
		nesting += in.nesting()
		depth := int(in.arg) - nesting
		switch {
		case in.op == opNop: // It marks an inlined call.
			continue
		case in == getPC:
			// An indirect call keeps its callee there for a moment.
			if !hasSuffix(out, setPC, opWith(opI32Const, 0)) {
				return nil, false
			}
		case in == end && len(out) > 1 && out[len(out)-2] == ifThen && out[len(out)-1].op == opJump:
			in, out = opWith(opJumpIf, out[len(out)-1].arg), out[:len(out)-2]
		case in.op != opBr && in.op != opBrIf || depth < 0:
		case depth == labels.unwind && in.op == opBrIf:
			in = op(opUnwindIf)
		case depth == labels.dispatch && in.op == opBr && cutSuffix(&out, setPC) && len(out) > 0:
			pc := out[len(out)-1]
			if pc.op != opI32Const || pc.arg < 0 || pc.arg >= int64(len(f.segmentOf)) {
				return nil, false
			}
			in, out = opWith(opJump, pc.arg), out[:len(out)-1]
		default:
			return nil, false
		}
		out = append(out, in)
	}
	return out, nesting == 0
}

func (in instruction) isJump() bool { return in.op == opJump || in.op == opJumpIf }

// dropDeadCode ends each segment at its first unconditional way out.
func (f *function) dropDeadCode() {
	for s, segment := range f.segments {
		nesting := 0
		for i, in := range segment {
			nesting += in.nesting()
			if nesting == 0 && (in.op == opJump || in.op == opUnwind || in.op == opReturn || in == trap) {
				f.segments[s] = segment[:i+1]
				break
			}
		}
	}
}

// threadJumps sends whatever leads to a segment that only jumps straight on to its target.
func (f *function) threadJumps() {
	for pc, s := range f.segmentOf {
		// The count ends an empty endless loop.
		for n := 0; n < len(f.segments) && f.segments[s][0].op == opJump; n++ {
			s = f.segmentOf[f.segments[s][0].arg]
		}
		f.segmentOf[pc] = s
	}
}

func hasSuffix(code []instruction, suffix ...instruction) bool {
	return len(code) >= len(suffix) && slices.Equal(code[len(code)-len(suffix):], suffix)
}

func cutSuffix(code *[]instruction, suffix ...instruction) bool {
	ok := hasSuffix(*code, suffix...)
	if ok {
		*code = (*code)[:len(*code)-len(suffix)]
	}
	return ok
}

func cutPrefix(code *[]instruction, prefix ...instruction) bool {
	ok := len(*code) >= len(prefix) && slices.Equal((*code)[:len(prefix)], prefix)
	if ok {
		*code = (*code)[len(prefix):]
	}
	return ok
}
