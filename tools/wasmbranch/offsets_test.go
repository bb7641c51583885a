package main

import (
	"slices"
	"testing"
)

// TestRandomGraphsRunAlike shows that folding keeps the meaning; this, that it happens.
func TestOffsetsAreFolded(t *testing.T) {
	pointer, sum := opWith(opLocalGet, 2), []instruction{opWith(opI64Const, 16), op(opI64Add), op(opI32WrapI64)}
	got := foldOffsets(slices.Concat(
		[]instruction{getSP, op(opI64ExtendU)}, sum,
		[]instruction{pointer}, sum, []instruction{opWith(opI32Load, 4), op(opI32Eqz), op(opI32Store)}))
	want := []instruction{getSP, pointer, op(opI32WrapI64), opWith(opI32Load, 20), op(opI32Eqz), opWith(opI32Store, 16)}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
