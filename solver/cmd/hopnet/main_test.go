package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// asCommand makes the test binary act as hopnet, for tests that need a process of their own.
const asCommand = "HOPNET_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// square has a cheap way from a to d in three hops and a dear one in one.
const square = `{"edges": [
	{"source": "a", "target": "b", "cost": 1}, {"source": "c", "target": "b", "cost": 1},
	{"source": "c", "target": "d", "cost": 1}, {"source": "a", "target": "d", "cost": 5}],
	"demands": [{"source": "a", "target": "d"}]}`

const squareCSV = "from,to,cost,km\na,b,1,9\nb,c,1,9\nc,d,1,9\na,d,5,2\n"

type session struct {
	code           int
	stdout, stderr string
}

// hopnet runs a command line in a folder that holds the given files; "-" is standard input.
func hopnet(t *testing.T, line string, files map[string]string) session {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range files {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var stdout, stderr bytes.Buffer
	code := run(t.Context(), strings.Fields(line), strings.NewReader(files["-"]), &stdout, &stderr)
	return session{code, stdout.String(), stderr.String()}
}

func (s session) result(t *testing.T) (res network.Result) {
	t.Helper()
	if err := json.Unmarshal([]byte(s.stdout), &res); err != nil {
		t.Fatalf("%v in %+v", err, s)
	}
	return res
}

func TestSolvePrintsADesign(t *testing.T) {
	s := hopnet(t, "solve - --hops 3", map[string]string{"-": square})
	got := regexp.MustCompile(`(?m)^(Seconds|LP bound).*\n`).ReplaceAllString(s.stdout, "")
	const want = `Optimal.

Objective    3
Lower bound  3
Hop stretch  1

Edge  From  To  Cost
0     a     b   1
1     c     b   1
2     c     d   1

Demand  Hops  Route
0       3     a > b > c > d
`
	if s.code != exitAnswer || got != want {
		t.Errorf("exit %d:\n%s%s", s.code, got, s.stderr)
	}
}

func TestFlagsChangeTheAnswer(t *testing.T) {
	files := map[string]string{"n.json": square, "n.csv": squareCSV, "d.csv": "source,target\na,c\n", "t.csv": "town,x,y\na,0,0\nb,3,4\nc,6,8\nd,6,9\n"}
	for line, want := range map[string]float64{
		"solve n.json --json":                                                   3,
		"solve --hops 2 --json n.json":                                          5,
		"solve --json n.json --k 2 --hops 1 --backup-hops 3":                    8,
		"solve n.json --json --method lp --time-limit 1e99":                     3,
		"solve n.json --trace --method paper --hops 1 --trees 8":                5,
		"solve n.csv --json --demands all-pairs --hops 2":                       8,
		"solve n.csv --json --demands from:a --cost-field km":                   20,
		"solve n.csv d.csv --json --column cost=km":                             11,
		"solve t.csv --json --demands to:a|d --cost-per-km 2":                   12,
		"solve n.csv --nodes t.csv --json --demands d.csv --links all --hops 1": 10,
		"solve n.csv --json --demands from:a --delay-per-km 1 --max-delay 18":   7,
		"solve n.json --json --k 2 --failures nodes --protection disjoint":      8,
		"solve n.csv --json --demands d.csv":                                    2,
	} {
		s := hopnet(t, line, files)
		if res := s.result(t); s.code != exitAnswer || !testkit.Close(*res.Objective, want) || (res.Trace != nil) != strings.Contains(line, "--trace") {
			t.Errorf("%s: %+v", line, s)
		}
	}
}

func TestExitCodesAndMessages(t *testing.T) {
	files := map[string]string{
		"n.json": square, "n.csv": squareCSV, "empty.json": `{"edges": [], "demands": []}`,
		"bad.json":   strings.Replace(square, `"cost": 5`, `"cost": -5`, 1),
		"right.json": `{"edges": [3]}`, "wrong.json": `{"edges": [0, 1]}`,
	}
	for _, c := range []struct {
		line           string
		code           int
		stdout, stderr string
	}{
		{"--help", 0, "Exit codes", ""},
		{"solve empty.json", 0, "Optimal.", ""},
		{"solve n.json --method lp", 0, "Fractional", ""},
		{"solve n.json --to dot", 0, "graph", "Optimal."},
		{"solve n.json --k 2 --hops 2", 1, "A hop limit of 3 would serve it.", ""},
		{"solve n.json --k 3 --json", 1, `"status":"infeasible"`, ""},
		{"solve n.json --k 3 --to csv", 1, "", "lower its k to 2"},
		{"solve n.json --time-limit 1e-9", 1, "Unknown", "raise the time limit"},
		{"verify n.json right.json", 0, "without edge 3 (a–d), demand 0 is cut off", ""},
		{"verify n.json right.json --json", 0, `"valid":true`, ""},
		{"verify n.json right.json --k 2", 1, "has no path when edge 3 fails", ""},
		{"verify n.json wrong.json", 1, "demand 0 (a to d) has no path", ""},
		{"convert n.csv --to json", 0, `"edges"`, ""},
		{"convert n.json --to lp", 0, "Subject To", ""},
		{"convert n.json --to csv --design wrong.json", 0, "a,b", "does not pass verification"},
		{"", 2, "", "name a command"},
		{"solv n.json", 2, "", "Did you mean"},
		{"solve", 2, "", "solve takes FILE"},
		{"solve n.json --fast", 2, "", "see hopnet solve --help"},
		{"solve missing.json", 2, "", "cannot read missing.json"},
		{"solve .", 2, "", "cannot read ."},
		{"solve bad.json", 2, "", "edges[3].cost"},
		{"solve n.csv", 2, "", "--demands all-pairs"},
		{"solve n.csv --demands everything", 2, "", "give all-pairs"},
		{"solve n.csv --column cost", 2, "", "write ROLE=NAME"},
		{"convert n.csv --to json --column cost=kms", 2, "", `did you mean "km"`},
		{"solve n.json --max-delay soon", 2, "", "give a number"},
		{"solve n.json --failures sites", 2, "", `use "edges" or "nodes"`},
		{"solve n.json --nodes missing.csv", 2, "", "--nodes: cannot read missing.csv"},
		{"solve n.json --hops 2.5", 2, "", "give a whole number"},
		{"solve n.json --k 0", 2, "", "k"},
		{"solve n.json --method best", 2, "", "use auto, paper or lp"},
		{"solve n.json --time-limit 0", 2, "", "above 0"},
		{"solve n.json --trees 8", 2, "", "add --method paper"},
		{"solve n.json --method paper --epsilon 0.9", 2, "", "epsilon"},
		{"solve n.json --method paper --k 2 --objective buy-at-bulk", 2, "", "auto"},
		{"solve n.json --to mps", 2, "", "json, csv, graphml, dot"},
		{"solve n.json --to dot --json", 2, "", "drop one"},
		{"convert n.json", 2, "", "give --to"},
		{"verify n.json n.csv", 2, "", "n.csv: "},
		{"generate star", 2, "", "use grid, geometric, ring or complete"},
	} {
		s := hopnet(t, c.line, files)
		if s.code != c.code || !strings.Contains(s.stdout, c.stdout) || !strings.Contains(s.stderr, c.stderr) || (c.stdout == "" && s.stdout != "") {
			t.Errorf("hopnet %s: %+v", c.line, s)
		}
	}
}

func TestStandardInputIsReadOnce(t *testing.T) {
	if s := hopnet(t, "verify - -", map[string]string{"-": square}); s.code != exitBadInput || !strings.Contains(s.stderr, "only once") {
		t.Errorf("%+v", s)
	}
}

func TestGenerateSolveVerifyExport(t *testing.T) {
	for _, kind := range []string{"grid --nodes 9 --k 2", "ring --penalties 0.5 --set-size 2", "complete --nodes 6 --rooted --objective buy-at-bulk"} {
		files := map[string]string{"n.json": hopnet(t, "generate "+kind, nil).stdout}
		solved := hopnet(t, "solve n.json --json", files)
		files["-"] = solved.stdout
		if s := hopnet(t, "verify n.json -", files); s.code != exitAnswer || solved.result(t).Status != network.Optimal {
			t.Errorf("%s: %+v", kind, s)
		}
		files["n.graphml"] = hopnet(t, "convert n.json --to graphml --design -", files).stdout
		if s := hopnet(t, "verify n.graphml -", files); s.code != exitAnswer {
			t.Errorf("%s through GraphML: %+v", kind, s)
		}
	}
}

func TestCablesSkipsAndControlCharactersInText(t *testing.T) {
	s := hopnet(t, "solve -", map[string]string{"-": `{"objective": "buy-at-bulk", "nodes": [{"id": "far"}],
		"edges": [{"source": "a\u001b[2J", "target": "b", "cables": [{"cost": 3, "capacity": 2}, {"cost": 5, "capacity": 10}]}],
		"demands": [{"source": "a\u001b[2J", "target": "b", "amount": 25}, {"source": "b", "target": "far", "penalty": 2}]}`})
	for _, want := range []string{"19.5 = 5 to build + 12.5 to route + 2 in penalties", "1: 3 of capacity 10, for 15", "b to far is skipped for 2"} {
		if !strings.Contains(s.stdout, want) || strings.Contains(s.stdout, "\x1b") {
			t.Errorf("want %q in %q", want, s.stdout)
		}
	}
}

func TestNumbersAreReadable(t *testing.T) {
	got := []string{number(5808), number(5437.333333), number(1e-6), number(2e9 + 0.4), number(100), percent(0.02101), percent(0.07), percent(0)}
	if want := []string{"5808", "5437.333", "0.000001", "2000000000", "100", "2.11%", "7%", "0%"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestInterruptKeepsTheBestAndLogsWriteNoFiles(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOOS == "js" {
		t.Skip("cannot send an interrupt")
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	temp := t.TempDir()
	cmd := exec.CommandContext(t.Context(), self, "solve", "-", "-v", "--json", "--time-limit", "100")
	cmd.Env = append(os.Environ(), asCommand+"=1", "TMPDIR="+temp)
	cmd.Stdin = strings.NewReader(hopnet(t, "generate geometric --nodes 400 --edges 2000 --demands 100", nil).stdout)
	var stdout bytes.Buffer
	cmd.Stdout = &stdout
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for log := bufio.NewScanner(stderr); log.Scan() && !strings.Contains(log.Text(), "design of"); {
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(stderr)
	if err := cmd.Wait(); err != nil || !strings.Contains(string(rest), "Interrupted") {
		t.Fatalf("%v: %s", err, rest)
	}
	if res := (session{stdout: stdout.String()}).result(t); res.Status != network.Feasible || len(res.Edges) == 0 {
		t.Errorf("status %s with %d edges", res.Status, len(res.Edges))
	}
	if files, _ := filepath.Glob(filepath.Join(temp, "*")); len(files) > 0 {
		t.Errorf("the log wrote %v", files)
	}
}
