package export_test

import (
	"testing"

	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// checkBill holds a bill against the verifier's report.
func checkBill(t *testing.T, in *network.Instance, res *network.Result, report *network.Report) {
	t.Helper()
	text := write(t, "bom", in, res)
	rows := tableRows(t, text, "")
	if len(rows) != len(res.Edges)+len(res.Skipped)+1 {
		t.Fatalf("%s: edges %v and skipped %v give\n%s", in.Name, res.Edges, res.Skipped, text)
	}
	items, total := rows[:len(rows)-1], rows[len(rows)-1]
	for i, e := range res.Edges {
		if got := items[i]; got["source"] != in.Edges[e].Source || got["target"] != in.Edges[e].Target || !testkit.Close(got.number("traffic"), report.Traffic[e]) {
			t.Fatalf("%s: edge %d is %v", in.Name, e, got)
		}
	}
	for _, column := range []string{"km", "cost", "buildCost", "routingCost", "cablePrice"} {
		sum := 0.0
		for _, item := range items {
			sum += item.number(column)
		}
		if !testkit.Close(sum, total.number(column)) {
			t.Fatalf("%s: %s adds up to %v in\n%s", in.Name, column, sum, text)
		}
	}
	if !testkit.Close(total.number("cost"), report.Objective) || !testkit.Close(total.number("routingCost"), report.Costs.Routing) {
		t.Fatalf("%s: the costs are %v, and the bill is\n%s", in.Name, report.Costs, text)
	}
}

// A degree of a great circle is 111.195 km.
const towns = `{"objective": "buy-at-bulk",
	"nodes": [{"id": "a", "label": "Köln", "lat": 0, "lon": 0}, {"id": "=1+1", "lat": 0, "lon": 1}, {"id": "c", "lat": 2, "lon": 1}],
	"edges": [{"source": "a", "target": "=1+1", "cost": 7, "length": 0.5, "status": "built"}, {"source": "a", "target": "c", "cost": 99},
		{"source": "=1+1", "target": "c", "cables": [{"cost": 1, "length": 9}, {"cost": 4, "capacity": 2}]}],
	"demands": [{"source": "a", "target": "c", "amount": 3}, {"source": "a", "target": ["c", "=1+1"], "amount": 50, "penalty": 2}]}`

const townsDesign = `{"status": "optimal", "objective": 13.5, "edges": [0, 2], "skipped": [1], "routes": [[0, 2], null],
	"cables": [{"edge": 2, "cable": 1, "count": 2, "price": 8}]}`

func TestBillWorkedOutByHand(t *testing.T) {
	const want = "\ufeff" + `source,target,status,km,cable,count,traffic,cost,buildCost,routingCost,capacity,cablePrice,sourceLabel,edge
a,'=1+1,built,111.195,,,3,1.5,0,1.5,,,Köln,0
'=1+1,c,new,222.39,1,2,3,10,4,6,2,8,,2
a,"[""c"",""=1+1""]",skipped,,,,,2,,,,,,
Total,,,333.585,,,,13.5,4,7.5,,8,,
`
	if got := write(t, "bom", decode[network.Instance](t, towns), decode[network.Result](t, townsDesign)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestBillHasNoTotalOfSomeDistances(t *testing.T) {
	in := decode[network.Instance](t, towns)
	in.Nodes[2].Lon = nil
	if rows := tableRows(t, write(t, "bom", in, decode[network.Result](t, townsDesign)), ""); rows[0]["km"] == "" || rows[1]["km"]+rows[3]["km"] != "" {
		t.Errorf("got %v", rows)
	}
}

func TestBillIsRefusedWhereItWouldMislead(t *testing.T) {
	in, res := decode[network.Instance](t, towns), decode[network.Result](t, townsDesign)
	wantRefusal(t, "bom", in, nil, "needs a design; solve")
	wantRefusal(t, "bom", in, &network.Result{Edges: res.Edges}, `needs the result's "routes"`)
	in.Edges[0].Status = network.Required
	wantRefusal(t, "bom", in, res, "objective is 13.5, but its design costs 20.5")
}
