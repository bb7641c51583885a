package proximity

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/kdtree"
	"gonum.org/v1/gonum/spatial/r3"
)

// Index finds the points of a space that lie near another, in gonum's k-d tree.
type Index struct {
	space *Space
	// sites are the indexed points, in no particular order.
	sites []site
	tree  *kdtree.Tree
}

// NewIndex indexes some of the points of a space.
func NewIndex(space *Space, points []int) *Index {
	x := &Index{space: space}
	space.flat = !slices.ContainsFunc(space.Points, func(p r3.Vec) bool { return p.Z != 0 })
	for _, i := range points {
		x.sites = append(x.sites, site{space, i})
	}
	x.tree = kdtree.New(sites(x.sites), false)
	return x
}

// site is a point as package kdtree needs it.
type site struct {
	space *Space
	i     int
}

func (s site) at() r3.Vec { return s.space.Points[s.i] }

func along(p r3.Vec, d kdtree.Dim) float64 { return [...]float64{p.X, p.Y, p.Z}[d] }

// Dims spares the tree from splitting on a coordinate that all points share.
func (s site) Dims() int {
	if s.space.flat {
		return 2
	}
	return 3
}

func (s site) Compare(c kdtree.Comparable, d kdtree.Dim) float64 {
	return along(s.at(), d) - along(c.(site).at(), d)
}

// Distance is squared, since the tree compares it with squared differences of coordinates.
func (s site) Distance(c kdtree.Comparable) float64 {
	d := s.space.Norm(r3.Sub(s.at(), c.(site).at()))
	return d * d
}

type sites []site

func (s sites) Index(i int) kdtree.Comparable         { return s[i] }
func (s sites) Len() int                              { return len(s) }
func (s sites) Slice(start, end int) kdtree.Interface { return s[start:end] }

// Pivot sorts, where gonum's medians draw at random, so that ties always fall the same way.
func (s sites) Pivot(d kdtree.Dim) int {
	sort.Slice(s, func(i, j int) bool {
		a, b := along(s[i].at(), d), along(s[j].at(), d)
		return a < b || a == b && s[i].i < s[j].i
	})
	return len(s) / 2
}

// strictKeeper keeps the nearest points, and looks no further for one that could only tie. Without
// it, many points in one place would take quadratic time.
type strictKeeper struct{ *kdtree.NKeeper }

func (k strictKeeper) Max() kdtree.ComparableDist {
	farthest := k.NKeeper.Max()
	if farthest.Comparable != nil && k.Len() == cap(k.Heap) {
		farthest.Dist = math.Nextafter(farthest.Dist, -1)
	}
	return farthest
}

// Closest returns the k indexed points that are nearest to point i, which may be one of them.
func (x *Index) Closest(i, k int) (found []int) {
	keeper := strictKeeper{kdtree.NewNKeeper(k)}
	x.tree.NearestSet(keeper, site{x.space, i})
	for _, c := range keeper.Heap {
		if c.Comparable != nil {
			found = append(found, c.Comparable.(site).i)
		}
	}
	return found
}
