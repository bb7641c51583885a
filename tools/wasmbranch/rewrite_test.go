package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Node runs each random function as Go's assembler would write it and as rewritten, and compares the paths taken.
func TestRandomGraphsRunAlike(t *testing.T) {
	const count = 1500
	var bodies [][]byte
	var guardedByGoto, guardedByCall, unguarded int
	for seed := range count {
		body := randomFunction(rand.New(rand.NewPCG(uint64(seed), 0)), seed)
		bodies = append(bodies, body)
		f := readFunction(body)
		if f == nil || !f.resolveCalls(seed, testNames) {
			t.Fatalf("seed %d: the shape is not recognised", seed)
		}
		f.dropDeadCode()
		with, without := countLoops(findLoops(f).root)
		f.resumes = nil
		irreducible, _ := countLoops(findLoops(f).root)
		guardedByGoto, guardedByCall, unguarded = guardedByGoto+irreducible, guardedByCall+with-irreducible, unguarded+without
	}
	if min(guardedByGoto, guardedByCall, unguarded) < 100 {
		t.Errorf("too few loops of some kind: %d irreducible, %d resumed, %d plain", guardedByGoto, guardedByCall, unguarded)
	}

	before := testModule("go1.26.0", bodies...)
	after, report, err := rewrite(before, options{})
	if want := fmt.Sprintf("rewrote %d of %d functions", count, count); err != nil || report != want {
		t.Fatalf("got %q, %v; want %q", report, err, want)
	}
	want, got := trace(t, before), trace(t, after)
	if len(want) != count || len(got) != count {
		t.Fatalf("Node ran %d and %d functions of %d", len(want), len(got), count)
	}
	for seed := range want {
		if got[seed] != want[seed] {
			t.Fatalf("seed %d: got %s, want %s", seed, got[seed], want[seed])
		}
	}
}

// countLoops returns how many loops within n have a guard, and how many have none.
func countLoops(n *node) (with, without int) {
	for _, child := range n.children {
		a, b := countLoops(child)
		with, without = with+a, without+b
		if child.guarded != nil {
			with++
		} else if child.isLoop() {
			without++
		}
	}
	return with, without
}

func trace(t *testing.T, file []byte) []string {
	t.Helper()
	node := exec.Command("node", "testdata/trace.mjs")
	node.Stdin = bytes.NewReader(file)
	out, err := node.CombinedOutput()
	if err != nil {
		t.Fatalf("node: %v\n%.2000s", err, out)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// rotatedLoop is a loop as Go lays it out: entered by a jump to its test, which is at the bottom.
func rotatedLoop(body ...instruction) []byte {
	a := &assembler{count: 4}
	a.jump(2)
	a.nextSegment()
	a.write(body...)
	a.nextSegment()
	a.write(askHost(hostChoose, 0)...)
	a.jumpIf(1)
	a.nextSegment()
	a.write(opWith(opI32Const, 0), op(opReturn))
	return a.body()
}

func TestLoopWithoutCallsHasNoDispatch(t *testing.T) {
	out := restructure(rotatedLoop(askHost(hostVisit, 1)...), 0, testNames)
	code, table := decode(&reader{rest: out[len(testLocals):]})
	if table != nil || slices.Contains(code, getPC) || slices.Contains(code, setPC) || !slices.Contains(code, loop) {
		t.Errorf("want a loop, and no use of PC_B, in %x", out)
	}
}

func TestUnknownShapesAreLeftAlone(t *testing.T) {
	for name, body := range map[string][]byte{
		"a read of PC_B":       rotatedLoop(getPC, op(opDrop)),
		"a computed jump":      rotatedLoop(getSP, setPC, opWith(opBr, 2)),
		"a jump out of range":  rotatedLoop(opWith(opI32Const, 99), setPC, opWith(opBr, 2)),
		"a direct branch":      rotatedLoop(opWith(opBr, 1)),
		"a vector instruction": rotatedLoop(op(0xfd)),
		"a stray address":      rotatedLoop(opWith(opI64Const, firstPCF<<pcBits+99), op(opDrop)),
		"no dispatch":          encode([]byte{0}, opWith(opI32Const, 0), end),
		"its own output":       restructure(rotatedLoop(), 0, testNames),
	} {
		out, report, err := rewrite(testModule("go1.26.0", body), options{})
		if err != nil || !bytes.Contains(out, body) || report != "rewrote 0 of 1 functions" {
			t.Errorf("%s: report %q, error %v, unchanged %v", name, report, err, bytes.Contains(out, body))
		}
	}
	body := rotatedLoop()
	for n := range body {
		if restructure(body[:n], 0, testNames) != nil {
			t.Errorf("rewrote a function cut to %d bytes", n)
		}
	}
}

func TestUnknownGoIsLeftAlone(t *testing.T) {
	for _, version := range []string{"go1.27.0", "go1.260"} {
		file := testModule(version, rotatedLoop())
		if out, report, _ := rewrite(file, options{names: true}); !bytes.Equal(out, file) || !strings.Contains(report, "unknown") {
			t.Errorf("%s: %s", version, report)
		}
	}
}

func TestCommand(t *testing.T) {
	in, out := filepath.Join(t.TempDir(), "in"), filepath.Join(t.TempDir(), "out")
	write := func(path string, content []byte) {
		if err := os.WriteFile(path, content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	check := func(when, want string, args ...string) {
		t.Helper()
		var log strings.Builder
		if err := run(args, &log); err != nil {
			log.WriteString(err.Error())
		}
		if got := log.String(); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: printed %q, want %q", when, got, want)
		}
	}
	t.Setenv(switchVariable, "")
	write(in, testModule("go1.26.0", rotatedLoop()))
	check("at first", "rewrote 1 of 1", in, out)
	check("again", "", in, out)
	check("on an output", "-s=false", out, in+"2")
	write(out, []byte(magic+"\x0a\x09"))
	check("on a cut file", "not a whole WebAssembly module", out, in+"2")
	check("after the output changed", "rewrote 1 of 1", in, out)
	write(in, testModule("go1.26.0", rotatedLoop(), rotatedLoop()))
	check("after the input changed", "rewrote 2 of 2", in, out)
	check("without an output", "usage", in)

	t.Setenv(switchVariable, "off")
	check("when switched off", "switched off", in, out)
	if file, _ := os.ReadFile(out); !bytes.Contains(file, rotatedLoop()) {
		t.Error("a function was changed with the pass switched off")
	}
	t.Setenv(switchVariable, "0")
	check("with a bad setting", "on or off", in, out)
}
