package lpsimplex

import (
	"bufio"
	"compress/gzip"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

const netlibDir = "../../shared/data/netlib"

func TestNetlibOptima(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(netlibDir, "optima.csv"))
	if err != nil {
		t.Skip("../shared/data/netlib is absent")
	}
	for _, line := range strings.Fields(string(table))[1:] {
		name, optimum, _ := strings.Cut(line, ",")
		t.Run(name, func(t *testing.T) {
			p := readMPS(t, filepath.Join(netlibDir, name+".mps.gz"))
			if testing.Short() && len(p.rowLower) > 500 {
				t.Skip("large")
			}
			lp := p.load()
			if status := lp.Solve(Limits{}); status != Optimal {
				t.Fatalf("status %v after %d pivots", status, lp.Pivots())
			}
			want := number(t, optimum)
			if got := lp.Objective(); math.Abs(got-want) > 1e-7*math.Abs(want) {
				t.Errorf("objective %.12g, want %.12g", got, want)
			}
			p.checkOptimal(t, lp)
			t.Log(lp.Pivots(), "pivots")
		})
	}
}

func number(t *testing.T, text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// readMPS reads the fixed-column MPS that the Netlib files use.
func readMPS(t *testing.T, path string) *program {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text, err := gzip.NewReader(strings.NewReader(string(data)))
	if err != nil {
		t.Fatal(err)
	}
	p := &program{}
	rows, cols := map[string]int{}, map[string]int{}
	var section, objective string
	var kinds []string
	for lines := bufio.NewScanner(text); lines.Scan(); {
		line := lines.Text() + strings.Repeat(" ", 61)
		field := func(from, to int) string { return strings.TrimSpace(line[from:to]) }
		if line[0] == '*' || strings.TrimSpace(line) == "" {
			continue
		}
		if line[0] != ' ' {
			section = strings.Fields(line)[0]
			continue
		}
		kind, name := field(1, 3), field(4, 12)
		switch section {
		case "ROWS":
			if kind == "N" && objective == "" {
				objective = name
			} else {
				rows[name], kinds = len(kinds), append(kinds, kind)
				bounds := map[string][2]float64{"N": {-infinity, infinity}, "L": {-infinity, 0}, "G": {0, infinity}}[kind]
				p.addRow(bounds[0], bounds[1], nil)
			}
			continue
		case "BOUNDS":
			p.applyBound(t, kind, cols[field(14, 22)], field(24, 36))
			continue
		}
		if _, known := cols[name]; section == "COLUMNS" && !known {
			cols[name] = len(p.cost)
			p.addColumn(0, 0, infinity)
		}
		for _, at := range []int{14, 39} {
			row := field(at, at+8)
			if row == "" {
				continue
			}
			i, value := rows[row], number(t, field(at+10, at+22))
			switch {
			case row == objective && section == "COLUMNS":
				p.cost[cols[name]] = value
			case row == objective:
			case section == "COLUMNS":
				p.rows[i] = append(p.rows[i], Term{cols[name], value})
			case section == "RHS":
				p.rowLower[i] += value
				p.rowUpper[i] += value
			case kinds[i] == "G" || kinds[i] == "E" && value > 0:
				p.rowUpper[i] = p.rowLower[i] + math.Abs(value)
			default:
				p.rowLower[i] = p.rowUpper[i] - math.Abs(value)
			}
		}
	}
	return p
}

func (p *program) applyBound(t *testing.T, kind string, j int, value string) {
	switch kind {
	case "UP":
		p.upper[j] = number(t, value)
	case "LO":
		p.lower[j] = number(t, value)
	case "FX":
		p.lower[j], p.upper[j] = number(t, value), number(t, value)
	case "FR":
		p.lower[j], p.upper[j] = -infinity, infinity
	case "MI":
		p.lower[j] = -infinity
	case "PL":
	default:
		t.Fatalf("unknown bound %q", kind)
	}
}
