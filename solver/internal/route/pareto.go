package route

import "slices"

// dominated stands for the delay of a label that need not be extended.
const dominated = -1

// paretoSets keeps, for each node, the labels that no other beats in both delay and weight.
type paretoSets struct {
	edgeDelay  []float64
	labelDelay []float64
	byNode     [][]paretoPoint // by rising delay, and so by falling weight
	touched    []int           // the nodes whose sets are not empty
	// firstMortal is the first label that counts as dominated once it leaves its set.
	firstMortal int
}

type paretoPoint struct {
	delay, weight float64
	label         int
}

// reset empties the sets, and adds a label of no delay and no weight for each start.
func (p *paretoSets) reset(n int, starts []int) {
	if p.byNode == nil {
		p.byNode = make([][]paretoPoint, n)
	}
	for _, v := range p.touched {
		p.byNode[v] = p.byNode[v][:0]
	}
	p.touched, p.labelDelay = p.touched[:0], p.labelDelay[:0]
	for _, v := range starts {
		p.add(v, 0, 0)
	}
}

// add enters the next label at node v and reports true, unless another is as fast and as light.
func (p *paretoSets) add(v int, delay, weight float64) bool {
	set, at := p.byNode[v], 0
	for ; at < len(set) && set[at].delay <= delay; at++ {
		if set[at].weight <= weight {
			return false
		}
	}
	if at > 0 && set[at-1].delay == delay {
		at--
	}
	end := at
	for ; end < len(set) && set[end].weight >= weight; end++ {
		if set[end].label >= p.firstMortal {
			p.labelDelay[set[end].label] = dominated
		}
	}
	if len(set) == 0 {
		p.touched = append(p.touched, v)
	}
	point := paretoPoint{delay, weight, len(p.labelDelay)}
	p.labelDelay = append(p.labelDelay, delay)
	if end == at {
		set = append(set, point)
		copy(set[at+1:], set[at:])
	} else {
		set = slices.Delete(set, at+1, end)
	}
	set[at], p.byNode[v] = point, set
	return true
}

// lightest returns the least weight at node v within a delay, or most if that is less.
func (p *paretoSets) lightest(v int, delay, most float64) float64 {
	for _, point := range p.byNode[v] {
		if point.delay > delay {
			break
		}
		most = point.weight
	}
	return most
}
