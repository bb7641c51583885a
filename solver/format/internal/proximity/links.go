package proximity

import (
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/kdtree"
)

// Link joins two points, the lower index first.
type Link [2]int

func link(i, j int) Link { return Link{min(i, j), max(i, j)} }

func (l Link) before(m Link) bool { return l[0] < m[0] || l[0] == m[0] && l[1] < m[1] }

func sorted(links []Link) []Link {
	sort.Slice(links, func(i, j int) bool { return links[i].before(links[j]) })
	return slices.Compact(links)
}

// All returns every pair of the points in order, or false if those are more than limit.
func (x *Index) All(limit int) ([]Link, bool) {
	if n := len(x.sites); n*(n-1)/2 > limit {
		return nil, false
	}
	var links []Link
	for i, a := range x.sites {
		for _, b := range x.sites[:i] {
			links = append(links, link(a.i, b.i))
		}
	}
	return sorted(links), true
}

// Within is like All for the pairs at most that far apart.
func (x *Index) Within(distance float64, limit int) ([]Link, bool) {
	const rounding = 1 + 1e-6 // more than Digits can hide
	radius := distance*rounding + x.space.Slack
	var links []Link
	for _, a := range x.sites {
		near := kdtree.NewDistKeeper(radius * radius)
		x.tree.NearestSet(near, a)
		for _, c := range near.Heap {
			if b, ok := c.Comparable.(site); ok && a.i < b.i && x.space.Distance(a.i, b.i) <= distance {
				links = append(links, Link{a.i, b.i})
			}
		}
		if len(links) > limit {
			return nil, false
		}
	}
	return sorted(links), true
}

// Nearest is like All for the links from each point to its k nearest, together with a minimum
// spanning tree, which joins any clusters that those leave apart.
func (x *Index) Nearest(k, limit int) ([]Link, bool) {
	n := len(x.sites)
	if k = min(k, n-1); n*k/2 > limit {
		return nil, false
	}
	links := x.spanningTree()
	for _, a := range x.sites {
		near := slices.DeleteFunc(x.Closest(a.i, k+1), func(j int) bool { return j == a.i })
		for _, j := range near[:k] {
			links = append(links, link(a.i, j))
		}
	}
	links = sorted(links)
	return links, len(links) <= limit
}
