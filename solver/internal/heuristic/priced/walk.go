package priced

import (
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/random"
)

// earSteps is the most steps of the random walk that makes an ear.
const earSteps = 4

// EdgeNear returns the open edge at the end of a random walk of 1 to steps steps from v, or one of
// fallback if v has no open edge.
func (n *Network) EdgeNear(v, steps int, fallback []int, rng *random.Source) int {
	if n.Degree[v] == 0 {
		return rng.Pick(fallback)
	}
	at := index.Link{To: v}
	for range 1 + rng.Below(steps) {
		at = n.OpenAt(at.To)[rng.Below(n.Degree[at.To])]
	}
	n.clock.Spend(6 * steps)
	return at.Edge
}

// AppendEar appends the closed edges of a short random walk from v that stops on reaching the open
// edges again, and returns where it stopped.
func (n *Network) AppendEar(list []int, v int, rng *random.Source) (_ []int, end int) {
	n.clock.Spend(4 * earSteps)
	previous := -1
	for range earSteps {
		a := n.index.RandomLink(v, rng)
		if a.To == previous {
			continue
		}
		if previous, v = v, a.To; !n.IsOpen[a.Edge] {
			if list = append(list, a.Edge); n.Degree[v] > 0 {
				break
			}
		}
	}
	return list, v
}
