package main

import "slices"

// minAddress is the least address that Go reads or writes (minLegalPointer in its runtime).
const minAddress = 4096

// foldOffsets moves a constant that is added to an address into the offset of the load or store. Go's compiler does
// that for integers in the heap, but not for floats, nor for the arguments and results of calls.
//
// An offset is added without wrapping round. That changes nothing where the constant is below minAddress, since what
// it is added to is then an address too.
func foldOffsets(segment []instruction) []instruction {
	out := segment[:0]
	for _, in := range segment {
		if accessesMemory(in.op) {
			addressEnd := len(out)
			if in.op >= opI32Store {
				addressEnd = operandStart(out)
			}
			address := out[:addressEnd]
			if cutSuffix(&address, op(opI64Add), op(opI32WrapI64)) && len(address) > 0 {
				if c := address[len(address)-1]; c.op == opI64Const && 0 <= c.arg && c.arg+in.arg < minAddress {
					in.arg += c.arg
					if address = address[:len(address)-1]; !cutSuffix(&address, op(opI64ExtendU)) {
						address = append(address, op(opI32WrapI64))
					}
					out = slices.Delete(out, len(address), addressEnd)
				}
			}
		}
		out = append(out, in)
	}
	return out
}

// operandStart returns where the code for the value on top of the stack begins, or 0 if that is no plain expression.
func operandStart(code []instruction) int {
	needed := 1
	for i, in := range slices.Backward(code) {
		switch o := in.op; {
		case o == opLocalGet, o == opGlobalGet, opI32Const <= o && o <= opF64Const:
			needed--
		case opI32Load <= o && o < opI32Store, isUnary(o):
		case opI32Eqz <= o && o <= opI64Extend32S:
			needed++
		default:
			return 0
		}
		if needed == 0 {
			return i
		}
	}
	return 0
}

// isUnary reports whether an opcode is that of a numeric instruction with one operand. The others have two.
func isUnary(o byte) bool {
	return o == opI32Eqz || o == 0x50 || // eqz
		0x67 <= o && o <= 0x69 || 0x79 <= o && o <= 0x7b || // clz to popcnt
		0x8b <= o && o <= 0x91 || 0x99 <= o && o <= 0x9f || // abs to sqrt
		opI32WrapI64 <= o && o <= opI64Extend32S // conversions
}
