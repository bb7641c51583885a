package main

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

func TestSolvePrintsThePapersReport(t *testing.T) {
	s := hopnet(t, "solve - --method paper", map[string]string{"-": square})
	for _, want := range []string{"Support bought  3 of 3 edges\n", "\n\nThe hop budget H limits no path in the one router"} {
		if !strings.Contains(s.stdout, want) {
			t.Errorf("%q is missing from\n%s%s", want, s.stdout, s.stderr)
		}
	}
}

func TestPaperFlagsReachTheirSteps(t *testing.T) {
	for flags, shows := range map[string]func(network.Step) bool{
		"--k 2 --demands all-pairs --junction-hops 7": func(s network.Step) bool { return s.Kind == network.StepJunction && s.Hops == 7 },
		"--k 2 --large 0.75":                          func(s network.Step) bool { return s.Kind == network.StepAugment && s.Value == 0.75 },
		"--objective buy-at-bulk --unit-demands":      func(s network.Step) bool { return s.Kind == network.StepClass && s.Shares != nil },
	} {
		res := hopnet(t, "solve - --method paper --trace "+flags, map[string]string{"-": square}).result(t)
		if !slices.ContainsFunc(res.Trace.Steps, shows) {
			t.Errorf("%s left no mark on %+v", flags, res.Trace.Steps)
		}
	}
}

func TestProgressNamesThePhase(t *testing.T) {
	var stderr bytes.Buffer
	(&app{stderr: &stderr}).progress()(&network.Result{Seconds: 1, LowerBound: 5, Phase: network.PhaseRouter})
	if !strings.Contains(stderr.String(), "bound 5  phase router") {
		t.Errorf("got %q", stderr.String())
	}
}
