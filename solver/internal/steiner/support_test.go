package steiner

import (
	"fmt"
	"iter"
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

// treeCase is a small tree problem, with its optimum by brute force.
type treeCase struct {
	*model.Problem
	name     string
	rng      *rand.Rand
	terminal []bool
	optimum  float64
}

// costKinds draw the cost of an edge that has so many terminals as ends. Between them they give ties, free
// edges, gaps in the LP, terminals that must be leaves, and every magnitude at once.
var costKinds = []func(rng *rand.Rand, terminals int) float64{
	func(rng *rand.Rand, _ int) float64 { return float64(rng.IntN(4)) },
	func(rng *rand.Rand, _ int) float64 { return float64(1 + rng.IntN(2)) },
	func(rng *rand.Rand, _ int) float64 { return float64(1 + rng.IntN(20)) },
	func(rng *rand.Rand, terminals int) float64 { return float64(10 + 10*terminals + rng.IntN(3)) },
	func(rng *rand.Rand, terminals int) float64 { return 1 + float64(terminals) + rng.Float64()/10 },
	func(rng *rand.Rand, terminals int) float64 { return float64(1000*terminals + 1 + rng.IntN(9)) },
	func(rng *rand.Rand, _ int) float64 { return math.Pow(10, 18*rng.Float64()-6) },
}

// randomNetwork returns a connected multigraph whose terminals are the nodes below k. In half of them few
// edges join two terminals, which leaves less to the reductions.
func randomNetwork(rng *rand.Rand, n, k int) *network.Instance {
	in, cost, apart := &network.Instance{}, costKinds[rng.IntN(len(costKinds))], rng.IntN(2) == 0
	for e := range n - 1 + rng.IntN(4*n) {
		u, v := rng.IntN(n), rng.IntN(n)
		if e < n-1 {
			u, v = e, e+1+rng.IntN(n-1-e)
		}
		if apart && v < k && k < n {
			v = k + rng.IntN(n-k)
		}
		terminals := min(1, k/(u+1)) + min(1, k/(v+1))
		in.Edges = append(in.Edges, network.Edge{Source: strconv.Itoa(u), Target: strconv.Itoa(v), Cost: cost(rng, terminals)})
	}
	return in
}

func pair(u, v int) network.Demand {
	return network.Demand{Source: network.NodeSet{strconv.Itoa(u)}, Target: network.NodeSet{strconv.Itoa(v)}}
}

func treeCases(t *testing.T, count uint64) iter.Seq[treeCase] {
	return func(yield func(treeCase) bool) {
		for seed := range testkit.Seeds(count) {
			rng := rand.New(rand.NewPCG(seed, 1))
			k := 2 + rng.IntN(9)
			in := randomNetwork(rng, k+rng.IntN(9), k)
			for v := 1; v < k; v++ {
				in.Demands = append(in.Demands, pair(v, rng.IntN(v)))
			}
			c := treeCase{Problem: testkit.Problem(t, in), name: fmt.Sprint("seed ", seed), rng: rng}
			c.terminal = terminalsOf(c.N, groupsOf(c.Problem))
			if c.optimum = bruteForce(c.U, c.V, c.Cost, c.terminal); !yield(c) {
				return
			}
		}
	}
}

func (c treeCase) instance() *instance { return instanceOf(c.Problem, c.terminal, budget.Unlimited()) }

// bruteForce spans every set of nodes that holds the terminals.
func bruteForce(u, v []int, cost []float64, terminal []bool) float64 {
	required, best := 0, inf
	for node := range terminal {
		if terminal[node] {
			required |= 1 << node
		}
	}
	for nodes := required; nodes < 1<<len(terminal); nodes = (nodes + 1) | required {
		best = min(best, spanningCost(u, v, cost, nodes))
	}
	return best
}

// spanningCost is Prim's algorithm on a set of nodes.
func spanningCost(u, v []int, cost []float64, nodes int) (total float64) {
	for reached := nodes & -nodes; reached != nodes && total < inf; {
		least, next := inf, 0
		for e := range u {
			if ends := 1<<u[e] | 1<<v[e]; cost[e] < least && ends&^nodes == 0 && ends&reached != 0 && ends&^reached != 0 {
				least, next = cost[e], ends
			}
		}
		total, reached = total+least, reached|next
	}
	return total
}

func optimumOf(in *instance) float64 {
	if in == nil {
		return inf
	}
	return in.fixedCost + bruteForce(in.U, in.V, in.cost, in.terminal)
}

func same(a, b float64) bool { return math.Abs(a-b) <= 1e-11*min(a, b) }

func (c treeCase) isBound(value float64) bool { return value <= c.optimum*(1+1e-9) }

// judge returns the value of a design, having checked it.
func judge(t *testing.T, name string, p *model.Problem, d *model.Design) float64 {
	t.Helper()
	value, err := testkit.Judge(p, *d)
	if err != nil || !same(value, d.Value) || !slices.IsSorted(d.Edges) {
		t.Fatalf("%s: edges %v claim %g and cost %g; %v", name, d.Edges, d.Value, value, err)
	}
	return value
}

// price checks that a tree of an instance lifts to a design that costs no more, and returns its value.
func (c treeCase) price(t *testing.T, in *instance, tree []int) float64 {
	t.Helper()
	if value := judge(t, c.name, c.Problem, designOf(c.Problem, c.terminal, in.lift(tree), budget.Unlimited())); value > in.value(tree)*(1+1e-12) {
		t.Fatalf("%s: a tree of %g lifts to %g", c.name, in.value(tree), value)
	}
	return in.value(tree)
}

// stopWithin returns a clock that expires somewhere within the work that another has recorded.
func stopWithin(rng *rand.Rand, full *budget.Clock) *budget.Clock {
	return budget.ForWork(1 + rng.Int64N(1+full.Work()))
}
