package format_test

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

func readShared(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(testkit.Shared(t, "data/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// sharedFiles lists the public files that match any of patterns.
func sharedFiles(t *testing.T, patterns ...string) (names []string) {
	t.Helper()
	root := testkit.Shared(t, "data")
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(root, pattern))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no file matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			names = append(names, path[len(root)+1:])
		}
	}
	return names
}

// countByPattern counts a public file's nodes and edges without parsing it.
func countByPattern(name, text string) (nodes, edges int) {
	matches := func(pattern string) int { return len(regexp.MustCompile(pattern).FindAllStringIndex(text, -1)) }
	number := func(pattern string) int {
		n, _ := strconv.Atoi(regexp.MustCompile(pattern).FindStringSubmatch(text)[1])
		return n
	}
	section := func(name string) int {
		_, body, _ := strings.Cut(text, "\n"+name+" (")
		body, _, _ = strings.Cut(body, "\n)")
		return strings.Count(body, "\n")
	}
	switch ext := filepath.Ext(name); {
	case strings.HasPrefix(text, "<"):
		return strings.Count(text, "<node "), strings.Count(text, "<edge ") + strings.Count(text, "<link ")
	case ext == ".gml":
		return matches(`\snode\s+\[`), matches(`\sedge\s+\[`)
	case ext == ".txt":
		return section("NODES"), section("LINKS")
	case ext == ".TXT":
		n := number(`(\d+)`)
		return n + 1, n * (n + 1) / 2
	case ext == ".json":
		return matches(`"id"`), matches(`"source"`)
	case ext == ".csv":
		names := map[string]bool{}
		rows := strings.Split(strings.TrimSpace(text), "\n")[1:]
		for _, w := range rows {
			cells := strings.Split(w, ",")
			names[cells[0]], names[cells[1]] = true, true
		}
		return len(names), len(rows)
	}
	return number(`Nodes (\d+)`), number(`Edges (\d+)`)
}

func TestEveryPublicFileOpens(t *testing.T) {
	for _, name := range sharedFiles(t, "misc/*/*", "orlib/T*", "sndlib/*.*", "steinlib/*/*", "zoo/*.g*") {
		text := readShared(t, name)
		p, err := format.Parse([]byte(text), format.Options{NoLayout: true})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		in := p.Instance
		if nodes, edges := countByPattern(name, text); len(in.Nodes) != nodes || len(in.Edges) != edges {
			t.Errorf("%s: %d nodes and %d edges, want %d and %d", name, len(in.Nodes), len(in.Edges), nodes, edges)
		}
		if strings.Contains(name, "PCSPG") != readtest.HasNote(p.Notes, "prizes with no root") || strings.Contains(name, "STPRBH") != readtest.HasNote(p.Notes, "no budget") {
			t.Errorf("%s: the notes are %q", name, p.Notes)
		}
		if len(in.Edges)+len(in.Demands) < 500 {
			readtest.CheckRoundTrips(t, in, nil)
		}
	}
}

func sortedEdges(in *network.Instance) (all []string) {
	for _, e := range in.Edges {
		all = append(all, min(e.Source, e.Target)+" "+max(e.Source, e.Target)+" "+codec.FormatNumber(e.Cost))
	}
	slices.Sort(all)
	return all
}

func TestTwoFormsOfOneNetworkAgree(t *testing.T) {
	for _, name := range sharedFiles(t, "sndlib/*.xml") {
		for _, objective := range []network.Objective{"", network.BuyAtBulk} {
			native := strings.TrimSuffix(name, "xml") + "txt"
			a := readtest.Parse(t, readShared(t, name), format.Options{Filename: name, Objective: objective})
			b := readtest.Parse(t, readShared(t, native), format.Options{Filename: native, Objective: objective})
			if !reflect.DeepEqual(a.Instance, b.Instance) || !reflect.DeepEqual(a.Notes, b.Notes) {
				t.Errorf("%s differs from %s under %q", name, native, objective)
			}
		}
	}
	for _, name := range sharedFiles(t, "zoo/*.gml") {
		a := readtest.Parse(t, readShared(t, name), format.Options{}).Instance
		b := readtest.Parse(t, readShared(t, strings.TrimSuffix(name, "gml")+"graphml"), format.Options{}).Instance
		if readtest.Nodes(a) != readtest.Nodes(b) || !slices.Equal(sortedEdges(a), sortedEdges(b)) {
			t.Errorf("%s differs from its GraphML", name)
		}
	}
}

func TestPublicFilesGiveTheirPublishedOptima(t *testing.T) {
	for _, c := range []struct {
		name    string
		hops    *int
		optimum float64
	}{{"sndlib/polska.txt", new(4), 5808}, {"steinlib/B/b01.stp", nil, 82}} {
		in := readtest.Parse(t, readShared(t, c.name), format.Options{Hops: c.hops}).Instance
		res, err := solver.Solve(context.Background(), in, solver.Options{TimeLimit: 5 * time.Minute})
		if err != nil || res.Status != network.Optimal || math.Abs(*res.Objective-c.optimum) > 1e-6 {
			t.Errorf("%s: got %+v, %v", c.name, res, err)
		}
	}
}
