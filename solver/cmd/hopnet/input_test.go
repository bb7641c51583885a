package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"os"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// testdata/files holds small files of kinds that are easily misread, and index.json the right outcomes.
func TestFilesThatAreEasilyMisread(t *testing.T) {
	t.Chdir("testdata/files")
	var entries []struct {
		Args                  []string
		Nodes, Edges, Demands int
		Objective             *float64
		Status                network.Status
		Refuse                string
	}
	index, err := os.ReadFile("index.json")
	if err = cmp.Or(err, json.Unmarshal(index, &entries)); err != nil || len(entries) == 0 {
		t.Fatalf("no entries: %v", err)
	}
	for _, want := range entries {
		command := func(into any, words ...string) session {
			var stdout, stderr bytes.Buffer
			code := run(t.Context(), append(words, want.Args...), nil, &stdout, &stderr)
			_ = json.Unmarshal(stdout.Bytes(), into) // a refusal prints nothing
			return session{code, stdout.String(), stderr.String()}
		}
		var in network.Instance
		var res network.Result
		read, solved := command(&in, "convert", "--to", "json"), command(&res, "solve", "--json")
		if (read.code == exitBadInput) != (want.Refuse == "must") || len(in.Nodes) != want.Nodes || len(in.Edges) != want.Edges || len(in.Demands) != want.Demands ||
			want.Status != "" && res.Status != want.Status || want.Objective != nil && (res.Objective == nil || !testkit.Close(*res.Objective, *want.Objective)) {
			t.Errorf("%s: %+v, %+v", want.Args, read, solved)
		}
	}
}
