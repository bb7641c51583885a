package codec

import (
	"slices"
	"testing"
)

func TestRisksAsText(t *testing.T) {
	for text, risks := range map[string][]string{
		"":              nil,
		"duct;bridge":   {"duct", "bridge"},
		`a\;b;c\\;\\\;`: {"a;b", `c\`, `\;`},
		" a ; ;Łódź":    {" a ", " ", "Łódź"},
	} {
		if got := JoinRisks(risks); got != text {
			t.Errorf("%q is joined as %q", risks, got)
		}
		if got := SplitRisks(text); !slices.Equal(got, risks) {
			t.Errorf("%q is split as %q", text, got)
		}
	}
	if got := SplitRisks(`;C:\ducts;;end\`); !slices.Equal(got, []string{`C:\ducts`, `end\`}) {
		t.Errorf("text written by hand is split as %q", got)
	}
}
