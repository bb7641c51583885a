// Package random is the local search's source of random numbers.
package random

import "math"

// Source is the SplitMix64 generator. Unlike math/rand's it is a concrete type, so its calls inline.
type Source struct{ state uint64 }

// New returns a Source whose numbers depend on the seed alone.
func New(seed uint64) *Source {
	r := &Source{seed}
	r.state = r.next()
	return r
}

func (r *Source) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Below returns an integer in [0, n), for 0 < n < 2³².
func (r *Source) Below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

// Unit returns a number in [0, 1).
func (r *Source) Unit() float64 { return float64(int64(r.next()>>11)) / (1 << 53) }

// Range is an interval of numbers.
type Range struct{ Low, High float64 }

// In returns a number of the range.
func (r *Source) In(span Range) float64 { return span.Low + (span.High-span.Low)*r.Unit() }

// Chance returns true with probability p.
func (r *Source) Chance(p float64) bool { return r.Unit() < p }

// Exponential returns an exponentially distributed number of mean 1.
func (r *Source) Exponential() float64 { return -math.Log(1 - r.Unit()) }

// Pick returns one of the items. There must be one.
func (r *Source) Pick(items []int) int { return items[r.Below(len(items))] }

// Shuffle puts the items in a random order.
func (r *Source) Shuffle(items []int) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
