// Package generate makes seeded random instances that are feasible and ready to draw.
package generate

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"example.com/hopnet/solver/internal/verify"
	"example.com/hopnet/solver/network"
)

// maxNodes keeps the steps that compare all pairs of nodes to about a second.
const maxNodes = 5000

// Options shapes an instance. A zero field takes a default that suits the kind.
type Options struct {
	// Seed picks the instance: the same kind and options always give the same one.
	Seed uint64 `json:"seed,omitempty"`
	// Nodes is from 2 to 5,000.
	Nodes int `json:"nodes,omitempty"`
	// Edges is the number of candidate edges, from a spanning tree's to all pairs.
	// The mean degree is 2 × Edges / Nodes.
	Edges int `json:"edges,omitempty"`
	// Demands is the number of demands. No two join the same pair.
	Demands int `json:"demands,omitempty"`
	// Rooted starts every demand at one central node.
	Rooted bool `json:"rooted,omitempty"`
	// SetSize makes each end of a demand, but not the root, a set of this many nearby nodes.
	SetSize int `json:"setSize,omitempty"`
	// Penalties is the share of the demands, from 0 to 1, that may be skipped at a price.
	Penalties float64 `json:"penalties,omitempty"`
	// Hops is the hop limit; only demands that can meet it are drawn. By default it is one more
	// than the least feasible limit, and there is none under buy-at-bulk.
	Hops int `json:"hops,omitempty"`
	// NoHopLimit leaves the hop limit out.
	NoHopLimit bool `json:"noHopLimit,omitempty"`

	// K, BackupHops and Objective become the instance's.
	K          int               `json:"k,omitempty"`
	BackupHops int               `json:"backupHops,omitempty"`
	Objective  network.Objective `json:"objective,omitempty"`

	// Delays gives each edge a delay that follows its distance. MaxDelay and BackupDelay imply it.
	Delays bool `json:"delays,omitempty"`
	// MaxDelay is the delay limit; only demands that can meet it are drawn. By default it is a tenth
	// more than the least feasible limit.
	MaxDelay    float64 `json:"maxDelay,omitempty"`
	BackupDelay float64 `json:"backupDelay,omitempty"`
	// Built, Required and Forbidden are the shares of the edges with each status, at most 1 together.
	Built     float64 `json:"built,omitempty"`
	Required  float64 `json:"required,omitempty"`
	Forbidden float64 `json:"forbidden,omitempty"`
	// Risks is the share, from 0 to 1, of the nodes with more than K edges at which some edges leave
	// through one duct, a risk group.
	Risks float64 `json:"risks,omitempty"`
	// Failures and Protection become the instance's. Node failures, disjoint paths and Risks make
	// the default K 2, since they mean nothing below that.
	Failures   network.Failures   `json:"failures,omitempty"`
	Protection network.Protection `json:"protection,omitempty"`
}

// shape is what sets one kind of instance apart.
type shape struct {
	title string
	nodes int                     // the default number
	edges func(nodes int) int     // the default number
	place func(*builder)          // sets the points
	join  func(*builder) [][2]int // picks the edges
	// terrain is how far an edge's cost may stray from its length on the map, as a share of it.
	terrain float64
}

var shapes = map[string]shape{
	"grid":      {"Grid", 25, latticeEdges, (*builder).lattice, (*builder).neighbours, 0.5},
	"geometric": {"Geometric", 30, func(n int) int { return 2 * n }, (*builder).scatter, (*builder).neighbours, 0.2},
	"ring":      {"Ring", 12, func(n int) int { return n + n/2 }, (*builder).circle, (*builder).ringAndChords, 0.3},
	"complete":  {"Complete", 10, pairs, (*builder).scatter, (*builder).neighbours, 0},
}

// builder holds one instance in the making, and its options with the defaults filled in.
type builder struct {
	Options
	random *rand.Rand
	points []point
	in     *network.Instance
	probe  *verify.Probe // set for an instance with planning keys
	work   int64         // the steps that the probe has taken
}

// Generate returns a feasible instance of the given kind:
//
//   - "grid": a square lattice, with diagonals once Edges asks for more;
//   - "geometric": scattered points joined to their neighbours, with as few crossings as Edges allows;
//   - "ring": a cycle with random chords;
//   - "complete": scattered points with every pair joined, at a cost equal to the distance.
//
// It returns an error that names the option to change where no such instance exists.
func Generate(kind string, opts Options) (*network.Instance, error) {
	s, known := shapes[kind]
	if !known {
		return nil, fmt.Errorf("kind: %.40q is not known; use grid, geometric, ring or complete", kind)
	}
	if opts.Failures == network.NodeFailures || opts.Protection == network.Disjoint || opts.Risks > 0 {
		opts.K = cmp.Or(opts.K, 2)
	}
	opts.Delays = opts.Delays || opts.MaxDelay != 0 || opts.BackupDelay != 0
	b := &builder{Options: opts, random: rand.New(rand.NewPCG(opts.Seed, 0x686f_706e_6574))}
	b.Nodes, b.K, b.SetSize = cmp.Or(b.Nodes, s.nodes), cmp.Or(b.K, 1), cmp.Or(b.SetSize, 1)
	b.Edges = cmp.Or(b.Edges, min(max(s.edges(b.Nodes), b.Nodes*(b.K-1)), pairs(b.Nodes)))
	b.in = &network.Instance{
		Version: network.FormatVersion, Name: fmt.Sprintf("%s %d, seed %d", s.title, b.Nodes, b.Seed), Objective: b.Objective,
		Hops: optional(opts.Hops), K: optional(opts.K), BackupHops: optional(opts.BackupHops),
		MaxDelay: optional(opts.MaxDelay), BackupDelay: optional(opts.BackupDelay), Failures: opts.Failures, Protection: opts.Protection,
	}
	if err := cmp.Or(b.in.Validate(), b.validate(kind), b.validateShares()); err != nil {
		return nil, err
	}
	s.place(b)
	for v, p := range b.points {
		b.in.Nodes = append(b.in.Nodes, network.Node{ID: name(v), X: &p.x, Y: &p.y})
	}
	edges := s.join(b)
	for _, e := range edges {
		distance := b.distance(e[0], e[1])
		b.in.Edges = append(b.in.Edges, network.Edge{
			Source: name(e[0]), Target: name(e[1]),
			Cost:   math.Round(distance * b.between(1-s.terrain, 1+s.terrain)),
			Length: math.Round(distance) / costPerLength,
		})
	}
	if err := b.addPlanning(edges); err != nil {
		return nil, err
	}
	if err := b.addDemands(edges); err != nil {
		return nil, err
	}
	if b.Hops == 0 && !b.NoHopLimit && b.Objective != network.BuyAtBulk {
		if err := b.limitHops(); err != nil {
			return nil, err
		}
	}
	if b.Delays && b.MaxDelay == 0 {
		b.limitDelay()
	}
	if b.work > maxWork {
		return nil, errTooHard
	}
	return b.in, nil
}

func (b *builder) validate(kind string) error {
	n := b.Nodes
	most := min(pairs(n), network.MaxEdges)
	switch {
	case n < 2 || n > maxNodes:
		return fmt.Errorf("nodes: %d is out of range; give 2 to %d", n, maxNodes)
	case kind == "complete" && pairs(n) > most:
		return fmt.Errorf("nodes: a complete graph on %d has over %d edges; give fewer, or use geometric", n, most)
	case kind == "complete" && b.Edges != most:
		return fmt.Errorf("edges: a complete graph on %d nodes has %d; leave edges out, or use geometric", n, most)
	case b.Edges < n-1 || b.Edges > most:
		return fmt.Errorf("edges: %d is out of range for %d nodes; give %d to %d", b.Edges, n, n-1, most)
	case b.Demands < 0 || b.Demands > min(b.possibleDemands(), network.MaxDemands):
		return fmt.Errorf("demands: %d is out of range for %d nodes; give 1 to %d", b.Demands, n, min(b.possibleDemands(), network.MaxDemands))
	case b.SetSize < 1 || b.SetSize > min(n/2, maxSetSize):
		return fmt.Errorf("setSize: %d is out of range for %d nodes; give 1 to %d", b.SetSize, n, min(n/2, maxSetSize))
	case !(b.Penalties >= 0 && b.Penalties <= 1):
		return fmt.Errorf("penalties: %v is not a share of the demands; give 0 to 1", b.Penalties)
	case b.NoHopLimit && (b.Hops != 0 || b.BackupHops != 0):
		return errors.New("hops: a limit and no limit are both asked for; drop one")
	}
	return nil
}

func (b *builder) between(low, high float64) float64 { return low + (high-low)*b.random.Float64() }

func name(node int) string { return strconv.Itoa(node + 1) }

func pairs(nodes int) int { return nodes * (nodes - 1) / 2 }

func optional[T int | float64](v T) *T {
	if v == 0 {
		return nil
	}
	return &v
}
