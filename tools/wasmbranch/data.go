package main

import (
	"cmp"
	"slices"
)

// maxGap is the longest run of zeros that is written out to join two data segments. Longer ones save no more.
const maxGap = 256

// A dataSegment holds the first contents of memory from an address on.
type dataSegment struct {
	address int64
	data    []byte
}

// joinData returns a data section with neighbouring segments joined, or as it is if its form is unknown.
// Go's linker starts a new segment after every 8 zeros. That suits an uncompressed module, but zeros compress to
// almost nothing and the segments' addresses do not, and an engine must decode each segment before it starts.
func joinData(section []byte) []byte {
	var segments, joined []dataSegment
	r := &reader{rest: section}
	for n := r.unsigned(); n > 0 && !r.failed; n-- {
		r.require(r.byte() == 0 && r.byte() == opI32Const)
		address := r.signed()
		r.require(r.byte() == opEnd)
		segments = append(segments, dataSegment{address, r.sized()})
	}
	if r.failed {
		return section
	}
	slices.SortFunc(segments, func(a, b dataSegment) int { return cmp.Compare(a.address, b.address) })

	var top int64
	for _, s := range segments {
		switch gap := s.address - top; {
		case gap < 0:
			return section
		case gap > maxGap || joined == nil:
			joined = append(joined, s)
		default:
			last := &joined[len(joined)-1]
			last.data = append(append(last.data, make([]byte, gap)...), s.data...)
		}
		top = s.address + int64(len(s.data))
	}
	return dataSectionOf(joined)
}

func dataSectionOf(segments []dataSegment) []byte {
	out := appendUnsigned(nil, len(segments))
	for _, s := range segments {
		out = appendSized(encode(append(out, 0), opWith(opI32Const, s.address), end), s.data)
	}
	return out
}
