package format

import "testing"

func TestTwinsAreNotedAndMergedButParallelsKept(t *testing.T) {
	const text = "source,target,cost\na,b,5\nb,a,3\na,b,7\nb,c,1\nb,c,2\nc,c,1\nc,c,1\nc,d,4\nd,c,4"
	if p := mustParse(t, text, Options{}); p.Twins != 2 || len(p.Instance.Edges) != 9 || !hasNote(p.Notes, "2 pairs of twin links") {
		t.Errorf("unmerged: %+v", p)
	}
	p := mustParse(t, text, Options{MergeTwins: true})
	if got := edgesOf(p.Instance); p.Twins != 0 || got != "b-a:3 a-b:7 b-c:1 b-c:2 c-c:1 c-c:1 c-d:4" || !hasNote(p.Notes, "In 1 pair the twins' costs differed") {
		t.Errorf("merged: %s with %q", got, p.Notes)
	}
}
