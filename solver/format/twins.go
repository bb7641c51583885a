package format

// handleTwins counts, or merges, the pairs of edges that join the same nodes in opposite
// directions. Directed sources list one physical link that way, and the undirected model would
// take each half as the other's backup. Edges in the same direction are true parallels.
func (r *reader) handleTwins() {
	edges := r.Instance.Edges
	unpaired := make(map[[2]string][]int, len(edges))
	dropped := make([]bool, len(edges))
	twins, unequal := 0, 0
	for i, e := range edges {
		forward, backward := [2]string{e.Source, e.Target}, [2]string{e.Target, e.Source}
		waiting := unpaired[backward]
		if len(waiting) == 0 || forward == backward {
			unpaired[forward] = append(unpaired[forward], i)
			continue
		}
		first := waiting[0]
		unpaired[backward] = waiting[1:]
		twins++
		a, b := leastCost(edges[first]), leastCost(e)
		if a != b {
			unequal++
		}
		if b < a {
			dropped[first] = true
		} else {
			dropped[i] = true
		}
	}
	if twins == 0 {
		return
	}
	if !r.opts.MergeTwins {
		r.Twins = twins
		if r.Format != "json" { // there, parallel edges are meant
			r.notef("The file has %s of twin links, which join the same nodes in opposite directions. With k > 1 each twin would pass as the other's backup; merge them (--merge-twins) if they are one physical link.", count(twins, "pair"))
		}
		return
	}
	kept := edges[:0]
	for i, e := range edges {
		if !dropped[i] {
			kept = append(kept, e)
		}
	}
	r.Instance.Edges = kept
	r.notef("Merged %s of twin links in opposite directions.", count(twins, "pair"))
	if unequal > 0 {
		r.notef("In %s the twins' costs differed, and the cheaper was kept.", count(unequal, "pair"))
	}
}
