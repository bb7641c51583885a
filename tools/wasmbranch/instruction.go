package main

import "encoding/binary"

// The opcodes that the pass looks for or writes.
const (
	opUnreachable  = 0x00
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opI32Load      = 0x28 // the first memory access
	opI32Store     = 0x36 // the first store
	opI64Store     = 0x37
	opI64Store32   = 0x3e // the last memory access
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45 // the first numeric instruction
	opI32Sub       = 0x6b
	opI64Add       = 0x7c
	opI32WrapI64   = 0xa7
	opI64ExtendU   = 0xad
	opI64Extend32S = 0xc4 // the last numeric instruction
	opPrefix       = 0xfc // followed by one of the three below

	lastTruncSat = 7
	memoryCopy   = 10
	memoryFill   = 11

	// void is the type of a block without a result.
	void = 0x40
)

// An instruction is an opcode with its immediates. The targets of a br_table are kept apart.
type instruction struct {
	op    byte
	align byte  // of a memory access
	arg   int64 // an index, depth, block type, offset, constant, the bits of a float, or what follows opPrefix
}

func op(code byte) instruction { return instruction{op: code} }

func opWith[T int | int64](code byte, arg T) instruction {
	return instruction{op: code, arg: int64(arg)}
}

// nesting returns by how much the instruction changes the number of open blocks.
func (in instruction) nesting() int {
	switch in.op {
	case opBlock, opLoop, opIf:
		return 1
	case opEnd:
		return -1
	}
	return 0
}

// decode reads instructions to the end of r. It also returns the targets of the br_table, the default last.
// It fails r on a second br_table, and on any instruction that Go does not emit.
func decode(r *reader) (code []instruction, table []int) {
	code = make([]instruction, 0, len(r.rest)/2)
	for r.more() {
		in := op(r.byte())
		switch in.op {
		case opUnreachable, opNop, opElse, opEnd, opReturn, opDrop, opSelect:
		case opBlock, opLoop, opIf, opBr, opBrIf, opCall, opMemorySize, opMemoryGrow,
			opLocalGet, opLocalSet, opLocalTee, opGlobalGet, opGlobalSet:
			in.arg = int64(r.unsigned())
		case opBrTable:
			r.require(table == nil)
			for n := r.unsigned(); n >= 0 && r.more(); n-- {
				table = append(table, r.unsigned())
			}
		case opCallIndirect:
			in.arg = int64(r.unsigned())
			r.require(r.byte() == 0)
		case opI32Const, opI64Const:
			in.arg = r.signed()
		case opF32Const:
			in.arg = r.fixed(4)
		case opF64Const:
			in.arg = r.fixed(8)
		case opPrefix:
			in.arg = int64(r.unsigned())
			r.require(in.arg <= lastTruncSat || in.arg == memoryCopy || in.arg == memoryFill)
			r.require(r.fixed(memoryIndices(in)) == 0)
		default:
			if accessesMemory(in.op) {
				in.align, in.arg = r.byte(), int64(r.unsigned())
			} else {
				r.require(opI32Eqz <= in.op && in.op <= opI64Extend32S)
			}
		}
		code = append(code, in)
	}
	return code, table
}

// encode appends instructions other than br_table to out.
func encode(out []byte, code ...instruction) []byte {
	for _, in := range code {
		out = append(out, in.op)
		switch in.op {
		case opBlock, opLoop, opIf, opBr, opBrIf, opCall, opMemorySize, opMemoryGrow,
			opLocalGet, opLocalSet, opLocalTee, opGlobalGet, opGlobalSet:
			out = appendUnsigned(out, in.arg)
		case opCallIndirect:
			out = append(appendUnsigned(out, in.arg), 0)
		case opI32Const, opI64Const:
			out = appendSigned(out, in.arg)
		case opF32Const:
			out = binary.LittleEndian.AppendUint32(out, uint32(in.arg))
		case opF64Const:
			out = binary.LittleEndian.AppendUint64(out, uint64(in.arg))
		case opPrefix:
			out = append(appendUnsigned(out, in.arg), make([]byte, memoryIndices(in))...)
		default:
			if accessesMemory(in.op) {
				out = appendUnsigned(append(out, in.align), in.arg)
			}
		}
	}
	return out
}

// encodeTable appends a br_table with the given depths, the default last.
func encodeTable(out []byte, depths []int) []byte {
	out = appendUnsigned(append(out, opBrTable), len(depths)-1)
	for _, depth := range depths {
		out = appendUnsigned(out, depth)
	}
	return out
}

func accessesMemory(code byte) bool { return opI32Load <= code && code <= opI64Store32 }

// memoryIndices returns how many memories a prefixed instruction names. Go has only memory 0.
func memoryIndices(in instruction) int {
	switch in.arg {
	case memoryCopy:
		return 2
	case memoryFill:
		return 1
	}
	return 0
}
