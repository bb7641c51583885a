package format

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

var jsonText = codec.JSONText

func mustParse(t testing.TB, text string, opts Options) *Parsed {
	t.Helper()
	p, err := Parse([]byte(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustWrite(t testing.TB, to string, in *network.Instance, design *network.Result) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, to, in, design); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// edgesOf spells edges as "a-b:cost/length", or with their cables, separated by spaces.
func edgesOf(in *network.Instance) string {
	var all []string
	for _, e := range in.Edges {
		s := e.Source + "-" + e.Target + ":"
		if e.Cables != nil {
			s += fmt.Sprint(e.Cables)
		} else if s += formatNumber(e.Cost); e.Length != 0 {
			s += "/" + formatNumber(e.Length)
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// demandsOf spells demands as "a>b|c,amount=2", separated by spaces.
func demandsOf(in *network.Instance) string {
	var all []string
	for _, d := range in.Demands {
		s := strings.Join(d.Source, "|") + ">" + strings.Join(d.Target, "|")
		for i, x := range []*float64{d.Amount, d.Penalty} {
			if x != nil {
				s += "," + []string{"amount", "penalty"}[i] + "=" + formatNumber(*x)
			}
		}
		for i, n := range []*int{d.Hops, d.K, d.BackupHops} {
			if n != nil {
				s += fmt.Sprintf(",%s=%d", []string{"hops", "k", "backupHops"}[i], *n)
			}
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// nodesOf spells nodes as "id=label@x,y", separated by spaces.
func nodesOf(in *network.Instance) string {
	var all []string
	for _, n := range in.Nodes {
		s := n.ID
		if n.Label != "" {
			s += "=" + n.Label
		}
		if isPlaced(n) {
			s += "@" + formatNumber(*n.X) + "," + formatNumber(*n.Y)
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

func hasNote(notes []string, part string) bool {
	return slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, part) })
}

// sample is a file and what should come of it. Only what is given is checked.
type sample struct {
	name, text            string
	opts                  Options
	nodes, edges, demands string
	// note is part of a note, and fault part of the error that is due instead of an instance.
	note, fault string
}

// check runs samples that are all of one format.
func check(t *testing.T, format string, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.name, func(t *testing.T) {
			s.opts.NoLayout = true
			p, err := Parse([]byte(s.text), s.opts)
			if s.fault != "" {
				if err == nil || !strings.Contains(err.Error(), s.fault) {
					t.Fatalf("want an error with %q, got %v", s.fault, err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range [][2]string{{p.Format, format}, {nodesOf(p.Instance), s.nodes}, {edgesOf(p.Instance), s.edges}, {demandsOf(p.Instance), s.demands}} {
				if c[1] != "" && c[0] != c[1] {
					t.Errorf("got %q, want %q", c[0], c[1])
				}
			}
			if s.note != "" && !hasNote(p.Notes, s.note) {
				t.Errorf("no note with %q in %q", s.note, p.Notes)
			}
		})
	}
}

// fuzz checks what holds for any input: no panic, an error that offers a fix or else a valid
// instance, and exports that read back as that instance.
func fuzz(f *testing.F, samples []sample) {
	for _, s := range samples {
		f.Add([]byte(s.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Parse(data, Options{NoLayout: true})
		if err != nil {
			if !strings.Contains(err.Error(), "; ") && !strings.Contains(err.Error(), "JSON needs") {
				t.Fatalf("the error offers no fix: %v", err)
			}
			return
		}
		if len(p.Instance.Nodes) > 200 {
			return
		}
		checkRoundTrips(t, p.Instance, nil)
		if p, err = Parse(data, Options{}); err != nil || p.Instance.Validate() != nil || countFunc(p.Instance.Nodes, isPlaced) < len(p.Instance.Nodes) {
			t.Fatalf("the layout spoils the instance: %v", err)
		}
	})
}

func checkRoundTrips(t *testing.T, in *network.Instance, design *network.Result) {
	t.Helper()
	spell := func(in *network.Instance) string {
		listed := *in
		listed.Nodes, listed.Version = allNodes(in), 0
		return fmt.Sprintf("%q %q %s\n%q\n%q\n%q", in.Name, in.Objective, jsonText([]*int{in.Hops, in.K, in.BackupHops}), nodesOf(&listed), edgesOf(in), demandsOf(in))
	}
	for _, to := range []string{"json", "csv", "graphml", "dot"} {
		var out bytes.Buffer
		if err := Write(&out, to, in, design); err != nil {
			if to != "json" && strings.Contains(err.Error(), "control character") {
				continue
			}
			t.Fatal(err)
		}
		p, err := Parse(out.Bytes(), Options{NoLayout: true})
		if err != nil {
			t.Fatalf("%s: %v in\n%s", to, err, &out)
		}
		if got, want := spell(p.Instance), spell(in); got != want || p.Format != to {
			t.Fatalf("%s comes back as %s\n%s\nnot\n%s\nfrom\n%s", to, p.Format, got, want, &out)
		}
	}
}
