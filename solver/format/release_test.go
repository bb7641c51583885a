package format_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// The first release wrote testdata/release1. Each file belongs to the instance that its name starts with.
func TestFilesOfTheFirstReleaseOpenWhole(t *testing.T) {
	paths, err := filepath.Glob("testdata/release1/*")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no fixtures: %v", err)
	}
	for _, path := range paths {
		stem, kind, _ := strings.Cut(path, ".")
		data, original := []byte(readFile(t, path)), readFile(t, stem+".json")
		isResult := strings.HasSuffix(kind, "result.json")
		if !isResult {
			p := readtest.Parse(t, string(data), format.Options{})
			if !readtest.SameJSON(t, p.Instance, []byte(original)) || readtest.HasNote(p.Notes, "ignored") || readtest.HasNote(p.Notes, "not used") {
				t.Errorf("%s opens as %s with %q", path, codec.JSONText(p.Instance), p.Notes)
			}
		}
		if !isResult && kind != "design.json" {
			continue
		}
		res, err := format.DecodeResult(data)
		if err != nil || isResult && !readtest.SameJSON(t, res, data) {
			t.Fatalf("%s opens as %s, %v", path, codec.JSONText(res), err)
		}
		if res.Status == network.Fractional {
			continue
		}
		if report, err := solver.Verify(readtest.Parse(t, original, format.Options{}).Instance, res); err != nil || !report.Valid {
			t.Errorf("%s: %+v, %v", path, report, err)
		}
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
