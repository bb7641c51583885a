package heuristic

import "math"

// random is the SplitMix64 generator. It is a concrete type so that its calls inline.
type random struct{ state uint64 }

func (r *random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	z := r.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns an integer in [0, n), for 0 < n < 2³².
func (r *random) below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

// unit returns a number in [0, 1).
func (r *random) unit() float64 { return float64(int64(r.next()>>11)) / (1 << 53) }

// exponential returns a number with mean 1. Annealing accepts a loss of up to temperature times this,
// and drawing it before the move lets a hopeless move stop early.
func (r *random) exponential() float64 { return -math.Log(1 - r.unit()) }

func (r *random) pick(from []int32) int32 { return from[r.below(len(from))] }

func (r *random) shuffle(items []int32) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
