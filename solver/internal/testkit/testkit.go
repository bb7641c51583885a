// Package testkit supplies tests with instances and with slow, plain judges that share no
// algorithm with the solvers or the verifier.
package testkit

import (
	"encoding/json"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/network"
)

// Reference holds what is known about an instance of the suite.
type Reference struct {
	LP     *float64 `json:"lp"`     // the value of the paper's relaxation, nil if not known
	Best   float64  `json:"best"`   // the best known objective
	Proven bool     `json:"proven"` // whether Best is the optimum
}

// Shared returns the path of a file in the folder "shared" beside the checkout, which holds other
// people's data. It skips the test where that file is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	path := filepath.Join(dir, "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("../shared/%s is absent", name)
	}
	return path
}

// SuiteNames lists the instances of the benchmark suite in alphabetical order.
func SuiteNames(t testing.TB) []string {
	t.Helper()
	return slices.Sorted(maps.Keys(readSuite[map[string]Reference](t, "reference")))
}

// Suite reads one instance of the benchmark suite.
func Suite(t testing.TB, name string) (*network.Instance, Reference) {
	t.Helper()
	reference, known := readSuite[map[string]Reference](t, "reference")[name]
	if !known {
		t.Fatalf("the suite has no instance %q", name)
	}
	return readSuite[*network.Instance](t, name), reference
}

func readSuite[T any](t testing.TB, name string) (value T) {
	t.Helper()
	data, err := os.ReadFile(Shared(t, "suite/"+name+".json"))
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return value
}

// Problem validates and compiles an instance. It returns nil where the instance is infeasible.
func Problem(t testing.TB, in *network.Instance) *model.Problem {
	t.Helper()
	if err := in.Validate(); err != nil {
		t.Fatal(err)
	}
	p, _ := model.Compile(in, budget.Unlimited())
	return p
}

// Seeds returns how many seeds a test should try: all, or a twentieth in the short run that is
// made under WebAssembly.
func Seeds(all uint64) uint64 {
	if testing.Short() {
		return all / 20
	}
	return all
}

// Close reports whether two objectives agree to twice the optimality gap. It has no absolute
// tolerance to speak of, since a whole design may cost 1e-6.
func Close(a, b float64) bool {
	return math.Abs(a-b) <= 2e-6*max(math.Abs(a), math.Abs(b))+1e-15
}
