package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/hopnet/solver/network"
)

// costRank says how likely a field's name makes it the cost; the lowest rank wins.
type costRank int

const (
	namedCost costRank = iota
	namedLikeCost
	namedWeight
	namedDistance
	namedOtherwise
	namedLabel
	// notCost is offered as a choice but never picked.
	notCost
	// notOffered only looks numeric.
	notOffered
)

func rankAsCost(key string) costRank {
	switch {
	case key == "cost" || key == "costs":
		return namedCost
	case key == "routingcost" || key == "cableprice":
		return notCost
	case containsAny(key, "cost", "price", "capex", "kosten", "preis", "coût", "prix", "custo", "precio", "koszt"):
		return namedLikeCost
	case oneOf(key, "weight weights edgeweight value w wt gewicht poids peso"):
		return namedWeight
	case oneOf(key, "dist len km miles entfernung länge") || containsAny(key, "distan", "length"):
		return namedDistance
	case oneOf(key, "label edgelabel"):
		return namedLabel
	case oneOf(key, "id key index no nr edge edgeid link linkid unnamed0 bought share traffic cable cablecount") || key == "":
		return notOffered
	case oneOf(key, "bw cap time timestamp type kind name directed color width size") || strings.HasSuffix(key, "bw") ||
		containsAny(key, "capacity", "bandwidth", "speed", "year", "date", "label", "ecmp"):
		return notCost
	}
	return namedOtherwise
}

// candidate is a column of the edges, with how many of them have it and how many as a number.
type candidate struct {
	*column
	rank                costRank
	present, numeric    int
	negative, hasDigits bool
	lastEdge            int
}

func (c *candidate) mostlyNumeric() bool { return 2*c.numeric > c.present }

// surveyColumns lists the columns of the edges that have no cables, and counts those edges.
func surveyColumns(edges []sketchEdge) (all []*candidate, priced int) {
	byColumn := map[*column]*candidate{}
	for i := range edges {
		if strings.HasPrefix(edges[i].text("cables"), "[") {
			continue
		}
		priced++
		for _, f := range edges[i].fields {
			c := byColumn[f.column]
			if c == nil {
				c = &candidate{column: f.column, rank: rankAsCost(f.key)}
				byColumn[f.column] = c
				all = append(all, c)
			}
			if c.lastEdge == priced { // a default and its override
				continue
			}
			c.lastEdge = priced
			c.hasDigits = c.hasDigits || strings.IndexAny(f.text, "0123456789") == 0 || isFigure(f.text)
			if c.present++; isFigure(f.text) {
				c.numeric++
				c.negative = c.negative || f.text[0] == '-'
			}
		}
	}
	return all, priced
}

// chooseCost sets CostFields and returns the column that holds the costs, or nil if none does.
// A column that is clearly meant is chosen even if it has faults, so that they are reported.
func (r *reader) chooseCost(all []*candidate, edges int, table bool) (*candidate, error) {
	var best *candidate
	for _, c := range all {
		if c.negative && c.rank >= namedOtherwise {
			continue
		}
		usable := c.numeric == edges || c.rank == namedWeight && !table && c.numeric == c.present
		if usable && c.rank != notOffered {
			r.CostFields = append(r.CostFields, c.name)
		}
		meant := c.rank == namedCost || c.rank == namedLikeCost && c.hasDigits || c.rank == namedWeight && c.mostlyNumeric() ||
			table && (c.rank == namedWeight || c.rank == namedDistance || c.rank == namedOtherwise && 2*c.numeric > edges)
		if (meant || usable && c.rank < notCost) && (best == nil || c.rank < best.rank) {
			best = c
		}
	}
	asked := r.opts.CostField
	if asked == "" || edges == 0 {
		return best, nil
	}
	i := slices.IndexFunc(all, func(c *candidate) bool { return c.name == asked })
	if key := fieldKey(asked); i < 0 {
		i = slices.IndexFunc(all, func(c *candidate) bool { return c.key == key })
	}
	switch {
	case i >= 0:
		return all[i], nil
	case len(r.CostFields) == 0:
		return nil, fmt.Errorf("the edges have no field %s, nor any other with numbers; leave the cost field (--cost-field) out", quote(asked))
	}
	return nil, fmt.Errorf("the edges have no field %s; as the cost field (--cost-field), choose one of %s", quote(asked), quoteAll(r.CostFields))
}

// sketchCosts gives each edge its cables, or its cost and length.
func (r *reader) sketchCosts(s *sketch, nums *numbers, geographic bool) error {
	all, priced := surveyColumns(s.edges)
	cost, err := r.chooseCost(all, priced, s.delimiter != 0)
	if err != nil {
		return err
	}
	var length *column
	for _, c := range all {
		if c.mostlyNumeric() && (c.key == "routingcost" || c.key == "length" && length == nil) {
			length = c.column
		}
	}
	unweighted := 0
	for i := range s.edges {
		from, e := &s.edges[i], &r.Instance.Edges[i]
		if f := from.find("cables"); f != nil && f.text[0] == '[' {
			d, list := r.embedded(f)
			if e.Cables = d.cables(list); e.Cables == nil {
				d.fail(list, "is empty; list a cable, or give a cost instead")
			}
			if d.err != nil {
				return d.err
			}
			continue
		}
		if x, err := nums.optionalQuantity(from.in(length)); err != nil {
			return err
		} else if x != nil {
			e.Length = *x
		}
		if cost == nil {
			continue
		}
		switch f := from.in(cost.column); {
		case f != nil:
			if e.Cost, err = nums.quantity(f); err != nil {
				return err
			}
		case e.Status == network.Built:
		case cost.rank == namedWeight && s.delimiter == 0: // graph tools leave out a weight of 1
			e.Cost = 1
			unweighted++
		default:
			return r.errorf(from.at, "the edge from %s to %s has no %s; fill it in, or remove the edge", quote(e.Source), quote(e.Target), quote(cost.name))
		}
	}
	if cost != nil {
		r.noteCostField(cost, unweighted)
	} else if priced > 0 {
		r.guessCosts(geographic)
		r.notePassedOver(all, priced)
	}
	return nil
}

func (r *reader) noteCostField(cost *candidate, unweighted int) {
	r.CostField = cost.name
	others := slices.DeleteFunc(slices.Clone(r.CostFields), func(name string) bool { return name == cost.name })
	if len(others) == len(r.CostFields) {
		r.CostFields = append(r.CostFields, cost.name)
	}
	rival := slices.ContainsFunc(others, func(name string) bool { return fieldKey(name) == cost.key })
	switch {
	case r.opts.CostField != "" || cost.rank == namedCost && !rival:
	case len(others) > 0:
		r.notef("Costs were taken from %s. The cost field (--cost-field) could also be %s.", quote(cost.name), quoteAll(others))
	default:
		r.notef("Costs were taken from %s.", quote(cost.name))
	}
	if unweighted > 0 {
		r.notef("%s is missing on %s, where the cost is 1.", quote(cost.name), count(unweighted, "edge"))
	}
}

// notePassedOver names the numeric fields that did not become the cost.
func (r *reader) notePassedOver(all []*candidate, edges int) {
	if len(r.CostFields) > 0 {
		r.notef("To take the costs from the file, choose a cost field (--cost-field): %s.", quoteAll(r.CostFields))
	}
	for _, c := range all {
		if c.rank < notCost && c.mostlyNumeric() && c.numeric < edges {
			r.notef("%s was not taken as the cost, since only %d of the %d edges have a number there.", quote(c.name), c.numeric, edges)
			return
		}
	}
}

// guessCosts prices the edges by distance where most nodes have a position, and else at 1.
func (r *reader) guessCosts(geographic bool) {
	in := r.Instance
	placed := 0
	for _, node := range in.Nodes {
		if isPlaced(node) {
			placed++
		}
	}
	byDistance := 2*placed > len(in.Nodes)
	switch {
	case !byDistance:
		r.notef("The file gives no costs, so every edge costs 1.")
	case geographic:
		r.notef("The file gives no costs, so each edge costs its great-circle distance in km.")
	default:
		r.notef("The file gives no costs, so each edge costs its straight-line distance.")
	}
	if byDistance && placed < len(in.Nodes) {
		r.placeNodes()
		r.notef("The costs of edges at those nodes rest on their estimated positions.")
	}
	index := nodeIndex(in.Nodes)
	for i := range in.Edges {
		if e := &in.Edges[i]; e.Cables == nil {
			e.Cost = 1
			if byDistance {
				e.Cost = distance(in.Nodes[index[e.Source]], in.Nodes[index[e.Target]], geographic)
			}
		}
	}
}

// earthRadius is the mean radius in km.
const earthRadius = 6371.0088

// distance is rounded to 7 digits, which reads well and hides how processors differ in the last.
func distance(a, b network.Node, geographic bool) float64 {
	dx, dy := *a.X-*b.X, *a.Y-*b.Y
	if !geographic {
		return roundTo(math.Hypot(dx, dy), 7)
	}
	const radian = math.Pi / 180
	sinX, sinY := math.Sin(dx*radian/2), math.Sin(dy*radian/2)
	haversine := sinY*sinY + math.Cos(*a.Y*radian)*math.Cos(*b.Y*radian)*sinX*sinX
	return roundTo(2*earthRadius*math.Asin(math.Sqrt(max(0, min(1, haversine)))), 7)
}
