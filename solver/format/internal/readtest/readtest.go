// Package readtest holds what the tests of the three steps of reading share. They all go through
// format.Parse, since what matters is the network that comes of a file.
package readtest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// Parse is format.Parse for a file that must open.
func Parse(t testing.TB, text string, opts format.Options) *format.Parsed {
	t.Helper()
	p, err := format.Parse([]byte(text), opts)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// Write returns an export that must succeed.
func Write(t testing.TB, to string, in *network.Instance, design *network.Result) string {
	t.Helper()
	var out bytes.Buffer
	if err := format.Write(&out, to, in, design); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// Edges spells edges as "a-b:cost/length,built,delay=2,risks=x+y", or with their cables, separated by spaces.
func Edges(in *network.Instance) string {
	var all []string
	for _, e := range in.Edges {
		s := e.Source + "-" + e.Target + ":"
		if e.Cables != nil {
			s += fmt.Sprint(e.Cables)
		} else if s += codec.FormatNumber(e.Cost); e.Length != 0 {
			s += "/" + codec.FormatNumber(e.Length)
		}
		if e.Status != "" {
			s += "," + string(e.Status)
		}
		if e.Delay != 0 {
			s += ",delay=" + codec.FormatNumber(e.Delay)
		}
		if e.Risks != nil {
			s += ",risks=" + strings.Join(e.Risks, "+")
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// Demands spells demands as "a>b|c,amount=2", separated by spaces.
func Demands(in *network.Instance) string {
	var all []string
	for _, d := range in.Demands {
		s := strings.Join(d.Source, "|") + ">" + strings.Join(d.Target, "|")
		for i, x := range []*float64{d.Amount, d.Penalty} {
			if x != nil {
				s += "," + []string{"amount", "penalty"}[i] + "=" + codec.FormatNumber(*x)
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

// Nodes spells nodes as "id=label@x,y", separated by spaces.
func Nodes(in *network.Instance) string {
	var all []string
	for _, n := range in.Nodes {
		s := n.ID
		if n.Label != "" {
			s += "=" + n.Label
		}
		if codec.IsPlaced(n) {
			s += "@" + codec.FormatNumber(*n.X) + "," + codec.FormatNumber(*n.Y)
		}
		all = append(all, s)
	}
	return strings.Join(all, " ")
}

// HasNote reports whether any note holds part.
func HasNote(notes []string, part string) bool {
	return slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, part) })
}

// Sample is a file and what should come of it. Only what is given is checked.
type Sample struct {
	Name, Text            string
	Opts                  format.Options
	Nodes, Edges, Demands string
	// Note is part of a note, and Fault part of the error that is due instead of an instance.
	Note, Fault string
}

// Check runs samples that are all of one format.
func Check(t *testing.T, kind string, samples []Sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.Name, func(t *testing.T) {
			s.Opts.NoLayout = true
			p, err := format.Parse([]byte(s.Text), s.Opts)
			if s.Fault != "" {
				if err == nil || !strings.Contains(err.Error(), s.Fault) {
					t.Fatalf("want an error with %q, got %v", s.Fault, err)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, c := range [][2]string{{p.Format, kind}, {Nodes(p.Instance), s.Nodes}, {Edges(p.Instance), s.Edges}, {Demands(p.Instance), s.Demands}} {
				if c[1] != "" && c[0] != c[1] {
					t.Errorf("got %q, want %q", c[0], c[1])
				}
			}
			if s.Note != "" && !HasNote(p.Notes, s.Note) {
				t.Errorf("no note with %q in %q", s.Note, p.Notes)
			}
		})
	}
}

// Fuzz checks what holds for any input: no panic, an error that offers a fix or else a valid
// instance, and exports that read back as that instance.
func Fuzz(f *testing.F, samples []Sample) {
	for _, s := range samples {
		f.Add([]byte(s.Text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := format.Parse(data, format.Options{NoLayout: true})
		if err != nil {
			if !strings.Contains(err.Error(), "; ") && !strings.Contains(err.Error(), "JSON needs") {
				t.Fatalf("the error offers no fix: %v", err)
			}
			return
		}
		if len(p.Instance.Nodes) > 200 {
			return
		}
		CheckRoundTrips(t, p.Instance, nil)
		if p, err = format.Parse(data, format.Options{}); err != nil || p.Instance.Validate() != nil || input.CountFunc(p.Instance.Nodes, codec.IsPlaced) < len(p.Instance.Nodes) {
			t.Fatalf("the layout spoils the instance: %v", err)
		}
	})
}

// CheckRoundTrips checks that each flat export of an instance opens as that instance.
func CheckRoundTrips(t *testing.T, in *network.Instance, design *network.Result) {
	t.Helper()
	spell := func(in *network.Instance) string {
		listed := *in
		listed.Nodes, listed.Version = codec.AllNodes(in), 0
		return fmt.Sprintf("%q %q %s\n%q\n%q\n%q", in.Name, in.Objective, codec.JSONText([]*int{in.Hops, in.K, in.BackupHops}), Nodes(&listed), Edges(in), Demands(in))
	}
	for _, to := range []string{"json", "csv", "graphml", "dot"} {
		var out bytes.Buffer
		if err := format.Write(&out, to, in, design); err != nil {
			if to != "json" && strings.Contains(err.Error(), "control character") {
				continue
			}
			t.Fatal(err)
		}
		p, err := format.Parse(out.Bytes(), format.Options{NoLayout: true})
		if err != nil {
			t.Fatalf("%s: %v in\n%s", to, err, &out)
		}
		if got, want := spell(p.Instance), spell(in); got != want || p.Format != to {
			t.Fatalf("%s comes back as %s\n%s\nnot\n%s\nfrom\n%s", to, p.Format, got, want, &out)
		}
	}
}

// Edit replaces the first from in text.
func Edit(text, from, to string) string { return strings.Replace(text, from, to, 1) }

// SameJSON compares values as plain JSON, so that a key that is lost on the way shows.
func SameJSON(t *testing.T, got any, want []byte) bool {
	t.Helper()
	var a, b any
	if err := json.Unmarshal([]byte(codec.JSONText(got)), &a); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(want, &b); err != nil {
		t.Fatal(err)
	}
	return reflect.DeepEqual(a, b)
}
