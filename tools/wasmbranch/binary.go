package main

import (
	"encoding/binary"
	"math"
)

// A reader takes values of WebAssembly's binary format from a slice. Once it has failed it yields zeros,
// so a caller checks only at the end.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) more() bool { return len(r.rest) > 0 }

// require fails the reader unless ok, and returns ok.
func (r *reader) require(ok bool) bool {
	if !ok {
		*r = reader{failed: true}
	}
	return ok
}

func (r *reader) take(n int) []byte {
	if !r.require(n <= len(r.rest)) {
		return nil
	}
	taken := r.rest[:n:n]
	r.rest = r.rest[n:]
	return taken
}

// sized reads a length and that many bytes.
func (r *reader) sized() []byte { return r.take(r.unsigned()) }

func (r *reader) byte() byte { return byte(r.fixed(1)) }

// fixed reads a little-endian integer of n bytes.
func (r *reader) fixed(n int) (value int64) {
	for i, b := range r.take(n) {
		value |= int64(b) << (8 * i)
	}
	return value
}

// unsigned reads an unsigned LEB128 integer.
func (r *reader) unsigned() int {
	value, n := binary.Uvarint(r.rest)
	if !r.require(n > 0 && value <= math.MaxInt32) {
		return 0
	}
	r.rest = r.rest[n:]
	return int(value)
}

// signed reads a signed LEB128 integer.
func (r *reader) signed() (value int64) {
	for shift := 0; ; shift += 7 {
		b := r.byte()
		if b < 0x80 {
			return value | int64(int8(b<<1)>>1)<<shift
		}
		value |= int64(b&0x7f) << shift
	}
}

func appendUnsigned[T int | int64](out []byte, value T) []byte {
	return binary.AppendUvarint(out, uint64(value))
}

func appendSigned(out []byte, value int64) []byte {
	for ; value < -0x40 || value >= 0x40; value >>= 7 {
		out = append(out, byte(value)|0x80)
	}
	return append(out, byte(value)&0x7f)
}

func appendSized(out, content []byte) []byte {
	return append(appendUnsigned(out, len(content)), content...)
}
