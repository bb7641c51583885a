package format

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/network"
)

// sameJSON compares values as plain JSON, so that a key that is lost on the way shows.
func sameJSON(t *testing.T, got any, want []byte) bool {
	t.Helper()
	var a, b any
	if err := json.Unmarshal([]byte(jsonText(got)), &a); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(want, &b); err != nil {
		t.Fatal(err)
	}
	return reflect.DeepEqual(a, b)
}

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
			p := mustParse(t, string(data), Options{})
			if !sameJSON(t, p.Instance, []byte(original)) || hasNote(p.Notes, "ignored") || hasNote(p.Notes, "not used") {
				t.Errorf("%s opens as %s with %q", path, jsonText(p.Instance), p.Notes)
			}
		}
		if !isResult && kind != "design.json" {
			continue
		}
		res, err := DecodeResult(data)
		if err != nil || isResult && !sameJSON(t, res, data) {
			t.Fatalf("%s opens as %s, %v", path, jsonText(res), err)
		}
		if res.Status == network.Fractional {
			continue
		}
		if report, err := solver.Verify(mustParse(t, original, Options{}).Instance, res); err != nil || !report.Valid {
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
