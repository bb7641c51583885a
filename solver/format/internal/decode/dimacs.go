package decode

import (
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// readDIMACS reads the other files called .gr: a line "p KIND NODES EDGES", then an edge a line,
// as the DIMACS challenges and PACE's other years write them.
func (r *reader) readDIMACS() error {
	r.Format, r.Complete = "dimacs", true
	in := r.Instance
	promised, promisedAt, unpriced := 0, 0, 0
	for at, line := range input.Lines(r.Text) {
		words := strings.Fields(line)
		switch {
		case words[0] == "c" || line[0] == '#':
			continue
		case words[0] == "p" && len(words) == 4:
			n, err := r.Whole(at, "the count of nodes", words[2])
			if err != nil {
				return err
			}
			if promised, err = r.Whole(at, "the count of edges", words[3]); err != nil {
				return err
			}
			if err := r.numberNodes(at, n); err != nil {
				return err
			}
			promisedAt = at
			continue
		case words[0] == "e" || words[0] == "a":
			words = words[1:]
		}
		if len(words) != 2 && len(words) != 3 {
			return r.Errorf(at, "found %s; write an edge as NODE NODE or as e NODE NODE COST", codec.Quote(line))
		}
		e, err := r.numberedEdge(at, words)
		if err != nil {
			return err
		}
		if len(words) == 2 {
			unpriced++
		}
		if in.Edges = append(in.Edges, e); len(in.Edges) > network.MaxEdges {
			return input.TooMany("edges", network.MaxEdges)
		}
	}
	if promised != len(in.Edges) {
		return r.Errorf(promisedAt, "the file promises %d edges but lists %d; correct the count, or check that the file is whole", promised, len(in.Edges))
	}
	if unpriced > 0 {
		r.Notef("The file gives no cost for %s, where the cost is 1.", codec.Count(unpriced, "edge"))
	}
	return nil
}
