package paper

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// builder writes instances whose nodes are numbers.
type builder struct{ network.Instance }

func nodes(list ...int) network.NodeSet {
	var set network.NodeSet
	for _, v := range list {
		set = append(set, strconv.Itoa(v))
	}
	return set
}

func newBuilder(n int) *builder {
	b := &builder{}
	for v := range n {
		b.Nodes = append(b.Nodes, network.Node{ID: strconv.Itoa(v)})
	}
	return b
}

func (b *builder) edge(u, v int, cost, length float64) {
	b.Edges = append(b.Edges, network.Edge{Source: strconv.Itoa(u), Target: strconv.Itoa(v), Cost: cost, Length: length})
}

// pair adds a demand and returns it, to be changed before the next is added.
func (b *builder) pair(s, t int) *network.Demand {
	b.Demands = append(b.Demands, network.Demand{Source: nodes(s), Target: nodes(t)})
	return &b.Demands[len(b.Demands)-1]
}

func (b *builder) problem(t testing.TB) *model.Problem {
	t.Helper()
	p := testkit.Problem(t, &b.Instance)
	if p == nil {
		t.Fatal("the test's instance is infeasible")
	}
	return p
}

// mesh is a grid with both diagonals in every cell, and random costs and lengths.
func mesh(rows, columns int, seed uint64) *builder {
	rng := rand.New(rand.NewPCG(seed, 2))
	b := newBuilder(rows * columns)
	for v := range rows * columns {
		for _, step := range [][2]int{{0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			if row, column := v/columns+step[0], v%columns+step[1]; row < rows && column >= 0 && column < columns {
				b.edge(v, row*columns+column, float64(10+rng.IntN(20)), 0.2+3*rng.Float64())
			}
		}
	}
	return b
}

func solve(t testing.TB, p *model.Problem, seed uint64, opts network.PaperOptions) Outcome {
	t.Helper()
	out, err := Solve(p, budget.Unlimited(), Config{Seed: seed, Options: opts, Trace: true})
	if err != nil || out.Design == nil {
		t.Fatalf("seed %d: no design: %v %s", seed, err, out.Note)
	}
	return out
}

// stretched returns p with its hop limits scaled.
func stretched(p *model.Problem, factor float64) *model.Problem {
	q := *p
	q.Demands = slices.Clone(p.Demands)
	for i := range q.Demands {
		d := &q.Demands[i]
		d.Working.Hops = int(min(float64(d.Working.Hops)*factor, model.NoLimit))
		d.Backup.Hops = int(min(float64(d.Backup.Hops)*factor, model.NoLimit))
	}
	return &q
}

// judge checks that a design serves its demands at its stated value, and within the hops that its
// own routers promise. Those are far fewer than the theorems' bounds, which exceed n here.
func judge(t testing.TB, p *model.Problem, out Outcome) {
	t.Helper()
	value, err := testkit.Judge(stretched(p, promisedStretch(p, out.Report)), *out.Design)
	if err != nil || !testkit.Close(value, out.Design.Value) {
		t.Fatalf("the design claims %g; the judge says %g, %v", out.Design.Value, value, err)
	}
}

// promisedStretch is what a tree path allows the tightest demand, or any stretch after failures.
func promisedStretch(p *model.Problem, report *network.PaperReport) float64 {
	stretch := 1.0
	for _, d := range p.Demands {
		for _, router := range report.Routers {
			stretch = max(stretch, router.Dilation/float64(d.Working.Hops)+1e-9)
		}
		if d.K > 1 {
			return float64(p.N)
		}
	}
	return stretch
}

// traced returns a run that records its steps.
func traced(p *model.Problem, seed uint64, opts network.PaperOptions) *run {
	r := newRun(p, budget.Unlimited(), seed, opts)
	r.trace = &recorder{p: p}
	return r
}

// dense spreads a sparse vector over so many entries.
func dense(s *network.Sparse, size int) []float64 {
	values := make([]float64, size)
	for k, i := range s.Index {
		values[i] = s.Value[k]
	}
	return values
}

// worstHops tries every set of up to so many failures among the edges from first on.
func worstHops(p *model.Problem, edges []bool, d model.Demand, failures, first int) int {
	worst := p.HopDistances(d.Sources, edges)[d.Targets[0]]
	for e := first; e < len(edges) && failures > 0; e++ {
		if edges[e] {
			edges[e] = false
			worst = max(worst, worstHops(p, edges, d, failures-1, e+1))
			edges[e] = true
		}
	}
	return worst
}

func stepsOf(trace *network.Trace, kind network.StepKind) []network.Step {
	return slices.DeleteFunc(slices.Clone(trace.Steps), func(s network.Step) bool { return s.Kind != kind })
}

func isKind(kind network.StepKind) func(network.Step) bool {
	return func(s network.Step) bool { return s.Kind == kind }
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-5*max(math.Abs(a), math.Abs(b)) }
