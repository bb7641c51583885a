package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// The functions that a test module imports from testdata/trace.mjs.
const (
	hostVisit       = iota // notes a number, and returns whether to stop
	hostChoose             // tosses a coin
	hostCall               // a Go function, which may suspend
	hostSigpanic           // unwinds for good, or to the call of deferreturn
	hostMorestack          // unwinds, and has the caller resumed
	hostDeferreturn        // as hostCall
	hostOnRecover          // says where a panic resumes
)

var (
	testNames = map[int64]string{
		hostVisit: "visit", hostChoose: "choose", hostCall: "call", hostSigpanic: "runtime.sigpanic",
		hostMorestack: "runtime.morestack", hostDeferreturn: "runtime.deferreturn", hostOnRecover: "onRecover",
	}
	testLocals = []byte{1, 1, 0x7f} // SP
)

// pcsPerSegment is more than 1 because Go gives several values of PC_B to most segments.
const pcsPerSegment = 2

// An assembler writes the index-th function of a module, of count segments, as Go's assembler does.
type assembler struct {
	index, count     int
	segment, nesting int
	code             []instruction
}

func (a *assembler) write(code ...instruction) {
	for _, in := range code {
		a.nesting += in.nesting()
	}
	a.code = append(a.code, code...)
}

func (a *assembler) nextSegment() {
	a.code = append(a.code, end)
	a.segment++
}

func (a *assembler) dispatchDepth() int { return a.nesting + a.count - 1 - a.segment }

func (a *assembler) jump(segment int) {
	a.write(opWith(opI32Const, segment*pcsPerSegment), setPC, opWith(opBr, a.dispatchDepth()))
}

func (a *assembler) jumpIf(segment int) {
	a.write(ifThen)
	a.jump(segment)
	a.write(end)
}

func (a *assembler) call(callee, returnPC int) {
	a.write(pushAddress...)
	a.write(opWith(opI64Const, (firstPCF+a.index)<<pcBits+returnPC), storeAddress)
	a.write(askHost(callee, 0)...)
	a.write(reloadSP...)
	a.write(opWith(opBrIf, a.dispatchDepth()+1))
}

func askHost(callee, arg int) []instruction {
	return []instruction{opWith(opI32Const, arg), opWith(opCall, callee)}
}

func (a *assembler) body() []byte {
	out := encode(encode(slices.Clone(testLocals), reloadSP...), block, loop)
	var table []int
	for s := range a.count {
		out = encode(out, block)
		table = append(table, slices.Repeat([]int{s}, pcsPerSegment)...)
	}
	out = encode(encodeTable(encode(out, getPC), table), end)
	return encode(encode(out, a.code...), end, trap, end, opWith(opI32Const, 1), end)
}

// randomFunction returns a function whose segments jump anywhere, or in some functions mostly nearby,
// which makes loops nest. Every cycle reports to the host, which ends the run in time.
func randomFunction(rng *rand.Rand, index int) []byte {
	a := &assembler{index: index, count: 2 + rng.IntN(2+index%60)}
	reach, calls := []int{2, 5, a.count}[rng.IntN(3)], rng.IntN(3) > 0
	somewhere := func() int { return min(max(a.segment-reach+rng.IntN(2*reach+2), 0), a.count-1) }
	leave := []instruction{opWith(opI32Const, 0), op(opReturn)}
	deferred := rng.IntN(a.count - 1) // the segment that calls deferreturn, or 0
	if calls && deferred > 0 {
		a.write(append(askHost(hostOnRecover, (deferred+1)*pcsPerSegment-1), op(opDrop))...)
	}
	for ; a.segment < a.count-1; a.nextSegment() {
		next := (a.segment + 1) * pcsPerSegment
		if calls && a.segment == deferred && deferred > 0 {
			a.call(hostDeferreturn, next)
			continue
		}
		if rng.IntN(8) == 0 { // an empty segment
			if rng.IntN(2) == 0 && (!calls || a.segment > deferred) {
				a.jump(max(somewhere(), a.segment+1))
			}
			continue
		}
		a.write(slices.Concat(askHost(hostVisit, a.segment), []instruction{ifThen}, leave, []instruction{end})...)
		if rng.IntN(4) == 0 {
			a.write(randomAccess(rng)...)
		}
		if calls && rng.IntN(6) == 0 {
			a.write(slices.Concat(askHost(hostChoose, 0), askHost(hostChoose, 0), []instruction{op(opI32Sub), ifThen})...)
			a.call([]int{hostSigpanic, hostMorestack}[rng.IntN(2)], next-1)
			a.write(end)
		}
		if calls && rng.IntN(4) == 0 {
			a.call(hostCall, next)
			continue
		}
		for range rng.IntN(3) {
			a.write(askHost(hostChoose, 0)...)
			switch rng.IntN(4) {
			case 0: // as hand-written assembly may jump
				a.write(ifThen, getSP, op(opDrop), op(opNop))
				a.jump(somewhere())
				a.write(end)
			case 1:
				a.write(op(opI32Eqz))
				fallthrough
			default:
				a.jumpIf(somewhere())
			}
		}
		if rng.IntN(3) == 0 {
			a.jump(somewhere())
		}
	}
	a.write(leave...)
	return a.body()
}

// testHeap is where random functions read and write, apart from their stack.
const testHeap = 2 * minAddress

// randomAccess returns code that stores a value and reports another, at addresses of the forms that Go computes.
func randomAccess(rng *rand.Rand) []instruction {
	const i64Load, i64Sub, i64Popcnt, i64Eqz = 0x29, 0x7d, 0x7b, 0x50
	add := func(c int) []instruction { return []instruction{opWith(opI64Const, c), op(opI64Add), op(opI32WrapI64)} }
	address := func() []instruction {
		c := rng.IntN(64)
		return [][]instruction{
			append([]instruction{getSP, op(opI64ExtendU)}, add(c)...),
			append([]instruction{opWith(opI64Const, testHeap)}, add(c)...),
			append([]instruction{opWith(opI64Const, testHeap)}, add(-c)...),
			append([]instruction{opWith(opI64Const, -c)}, add(testHeap)...),
		}[rng.IntN(4)]
	}
	var value func() []instruction
	value = func() []instruction {
		switch rng.IntN(7) {
		case 0:
			return slices.Concat(value(), value(), []instruction{op(i64Sub)})
		case 1:
			return append(value(), op(i64Popcnt))
		case 2:
			return slices.Concat(value(), value(), value(), []instruction{op(i64Eqz), op(opSelect)})
		case 3: // It only looks like the address of the store.
			return append(address(), getSP, op(opI32Sub), op(opI64ExtendU))
		}
		return append(address(), opWith(i64Load, rng.IntN(16)))
	}
	return slices.Concat(address(), value(), []instruction{opWith(opI64Store, rng.IntN(16))},
		address(), []instruction{op(opI32Load), opWith(opCall, hostVisit), op(opDrop)})
}

// randomData returns segments in no order, with gaps on either side of maxGap.
func randomData() (segments []dataSegment) {
	rng := rand.New(rand.NewPCG(1, 0))
	for address := int64(testHeap); len(segments) < 50; {
		data := fmt.Append(nil, rng.Int())
		segments = slices.Insert(segments, rng.IntN(len(segments)+1), dataSegment{address, data})
		address += int64(len(data) + rng.IntN(2)*rng.IntN(2*maxGap))
	}
	return segments
}

// testModule wraps bodies in a module that exports each under its number, and imports SP and the memory.
func testModule(goVersion string, bodies ...[]byte) []byte {
	const typeSection, importSection, functionSection, exportSection = 1, 2, 3, 7
	name := func(out []byte, s string) []byte { return appendSized(out, []byte(s)) }

	imports, names := appendUnsigned(nil, len(testNames)+2), appendUnsigned(nil, len(testNames))
	for _, i := range slices.Sorted(maps.Keys(testNames)) {
		imports = append(name(name(imports, "host"), testNames[i]), 0, 0)
		names = name(appendUnsigned(names, i), testNames[i])
	}
	imports = append(name(name(imports, "host"), "sp"), 3, 0x7f, 1)
	imports = append(name(name(imports, "host"), "memory"), 2, 0, 1)
	exports := appendUnsigned(nil, len(bodies))
	for i := range bodies {
		exports = appendUnsigned(append(name(exports, fmt.Sprint(i)), 0), len(testNames)+i)
	}
	m := module{bodies: bodies, sections: []section{
		{id: typeSection, content: []byte{1, 0x60, 1, 0x7f, 1, 0x7f}},
		{id: importSection, content: imports},
		{id: functionSection, content: appendSized(nil, make([]byte, len(bodies)))},
		{id: exportSection, content: exports},
		{id: codeSection},
		{id: dataSection, content: dataSectionOf(randomData())},
		{content: append(name(name(nil, "producers"), goVersion), 0)},
		{content: appendSized(append(name(nil, "name"), functionNames), names)},
	}}
	return m.bytes()
}
