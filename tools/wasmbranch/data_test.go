package main

import (
	"bytes"
	"testing"
)

func TestJoinData(t *testing.T) {
	a, b, far := dataSegment{10, []byte("ab")}, dataSegment{14, []byte("c")}, dataSegment{16 + maxGap, []byte("d")}
	got := joinData(dataSectionOf([]dataSegment{far, b, a}))
	if want := dataSectionOf([]dataSegment{{10, []byte("ab\x00\x00c")}, far}); !bytes.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for name, section := range map[string][]byte{
		"overlapping": dataSectionOf([]dataSegment{{11, []byte("x")}, a, b}),
		"passive":     {1, 1, 1, 'x'},
	} {
		if got := joinData(section); !bytes.Equal(got, section) {
			t.Errorf("%s segments were changed to %q", name, got)
		}
	}
}
