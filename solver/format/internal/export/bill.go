package export

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

const (
	// billTolerance is how far, relatively, the total may lie from the objective that the result
	// states. It allows for a result whose figures were rounded to six digits.
	billTolerance = 1e-5
	metresPerKm   = 1000
)

// billItem is a row of the bill: an edge of the design, a skipped demand, or the total.
type billItem struct {
	source, target, status   string
	sourceLabel, targetLabel string
	edge, cable, count       *int
	km, traffic              *float64
	// capacity is that of one cable, and price what count of them really cost.
	capacity, price *float64
	// The item's part of the objective.
	network.Costs
}

func (item *billItem) cost() float64 { return item.Build + item.Routing + item.Penalty }

// writeBill writes the bill of materials, whose column "cost" adds up to the objective.
func (x *export) writeBill() error {
	if err := cmp.Or(x.checkBillable(), x.checkPlainText()); err != nil {
		return err
	}
	var items []billItem
	index := codec.NodeIndex(x.nodes)
	for i, e := range x.in.Edges {
		if x.design.bought[i] {
			items = append(items, x.edgeItem(i, x.nodes[index[e.Source]], x.nodes[index[e.Target]]))
		}
	}
	for _, i := range slices.Compact(slices.Sorted(slices.Values(x.design.Skipped))) {
		d := x.in.Demands[i]
		item := billItem{source: nodeSetText(d.Source), target: nodeSetText(d.Target), status: "skipped"}
		item.Penalty = *cmp.Or(d.Penalty, new(0.0))
		items = append(items, item)
	}
	total := totalOf(items)
	if stated := x.design.Objective; stated != nil && !(math.Abs(total.cost()-*stated) <= billTolerance*total.cost()) {
		return fmt.Errorf("the result's objective is %.10g, but its design costs %.10g in this instance; solve the instance again", *stated, total.cost())
	}
	items = append(items, total)
	x.printTable([]string{"source", "target", "status", "km", "cable", "count", "traffic", "cost"},
		rows{len(items), func(i int) []attribute { return x.billAttributes(&items[i]) }})
	return nil
}

func (x *export) checkBillable() error {
	switch {
	case x.result == nil:
		return errors.New("a bill of materials needs a design; solve the instance, and give its result")
	case x.result.Status == network.Fractional:
		return errors.New(`a bill of materials needs a design, and the LP's result buys only shares of edges; solve with the method "auto"`)
	case x.design == nil:
		return errors.New("a bill of materials needs a design, and this result has none; loosen the limits or allow more time, and solve again")
	case x.design.traffic == nil && x.in.Objective == network.BuyAtBulk:
		return errors.New(`a bill of materials under buy-at-bulk needs the result's "routes"; add those that verification reports, or solve again`)
	}
	return nil
}

func (x *export) edgeItem(i int, source, target network.Node) billItem {
	e := x.in.Edges[i]
	item := billItem{
		source: source.ID, target: target.ID, sourceLabel: source.Label, targetLabel: target.Label,
		status: cmp.Or(string(e.Status), "new"), edge: &i, traffic: x.design.trafficOn(i),
	}
	if codec.IsOnGlobe(source) && codec.IsOnGlobe(target) {
		item.km = new(math.Round(geo.Distance(pointOf(source), pointOf(target))*metresPerKm) / metresPerKm)
	}
	used := network.Cable{Cost: e.Cost, Length: e.Length}
	if len(e.Cables) > 0 {
		choice, named := x.design.cables[i]
		if !named {
			choice.Cable = slices.IndexFunc(e.Cables, func(c network.Cable) bool { return c.Cost == codec.LeastCost(e) })
		}
		used = e.Cables[choice.Cable]
		item.cable, item.count = &choice.Cable, onlyIf(used.Capacity == 0 || choice.Count > 0, max(1, choice.Count))
		item.capacity, item.price = onlyIf(used.Capacity > 0, used.Capacity), onlyIf(choice.Count > 0, choice.Price)
	}
	if e.Status != network.Built {
		item.Build = used.Cost
	}
	if x.in.Objective == network.BuyAtBulk {
		item.Routing = x.design.traffic[i] * codec.UnitLength(used)
	}
	return item
}

// totalOf adds up the items. It gives no km unless every edge has them.
func totalOf(items []billItem) billItem {
	total := billItem{source: "Total"}
	add := func(sum, part *float64) *float64 {
		if sum == nil || part == nil {
			return cmp.Or(sum, part)
		}
		return new(codec.RoundTo(*sum+*part, sumDigits))
	}
	for _, item := range items {
		total.km, total.price = add(total.km, item.km), add(total.price, item.price)
		total.Build += item.Build
		total.Routing += item.Routing
		total.Penalty += item.Penalty
	}
	if slices.ContainsFunc(items, func(item billItem) bool { return item.edge != nil && item.km == nil }) {
		total.km = nil
	}
	return total
}

func (x *export) billAttributes(item *billItem) []attribute {
	money := func(name string, shown bool, amount float64) attribute {
		return numberAttribute(name, onlyIf(shown, codec.RoundTo(amount, sumDigits)))
	}
	split := x.in.Objective == network.BuyAtBulk && item.status != "skipped"
	return append(endAttributes(item.source, item.target),
		textAttribute("status", item.status), numberAttribute("km", item.km), wholeAttribute("cable", item.cable),
		wholeAttribute("count", item.count), numberAttribute("traffic", item.traffic), money("cost", true, item.cost()),
		money("buildCost", split, item.Build), money("routingCost", split, item.Routing),
		numberAttribute("capacity", item.capacity), numberAttribute("cablePrice", item.price),
		textAttribute("sourceLabel", item.sourceLabel), textAttribute("targetLabel", item.targetLabel), wholeAttribute("edge", item.edge),
	)
}
