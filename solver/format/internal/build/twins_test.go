package build_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

func TestTwinsAreNotedAndMergedButParallelsKept(t *testing.T) {
	const text = "source,target,cost\na,b,5\nb,a,3\na,b,7\nb,c,1\nb,c,2\nc,c,1\nc,c,1\nc,d,4\nd,c,4"
	if p := readtest.Parse(t, text, format.Options{}); p.Twins != 2 || len(p.Instance.Edges) != 9 || !readtest.HasNote(p.Notes, "2 pairs of twin links") {
		t.Errorf("unmerged: %+v", p)
	}
	p := readtest.Parse(t, text, format.Options{MergeTwins: true})
	if got := readtest.Edges(p.Instance); p.Twins != 0 || got != "b-a:3 a-b:7 b-c:1 b-c:2 c-c:1 c-c:1 c-d:4" || !readtest.HasNote(p.Notes, "In 1 pair the twins' costs differed") {
		t.Errorf("merged: %s with %q", got, p.Notes)
	}
}
