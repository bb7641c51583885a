package format_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/testkit"
	"example.com/hopnet/solver/network"
)

// parseFiles opens files as the command would.
func parseFiles(t *testing.T, folder string, names []string, opts format.Options) (*format.Parsed, error) {
	t.Helper()
	for _, name := range names[1:] {
		opts.Files = append(opts.Files, format.File{Name: name, Data: []byte(readFile(t, filepath.Join(folder, name)))})
	}
	opts.Filename, opts.NoLayout = names[0], true
	return format.Parse([]byte(readFile(t, filepath.Join(folder, names[0]))), opts)
}

func TestPlannersFiles(t *testing.T) {
	folder := testkit.Shared(t, "data/planners")
	for pattern, want := range map[string]string{
		"gnpy-*":            `100 nodes, 136 edges by "Distance (km)" for 170168, 0 traffic`,
		"fnss-*":            `108 nodes, 306 edges by "column 3" for 611, 0 traffic`,
		"tube-*":            `302 nodes, 406 edges by "time" for 931, 0 traffic`,
		"tntp-*.csv":        `24 nodes, 76 edges by "a0" for 314, 360600 traffic`,
		"tntp-*.tntp":       `24 nodes, 76 edges by "length" for 314, 0 traffic`,
		"tntp-*.geojson":    `24 nodes, 276 edges by "" for 1385, 0 traffic`,
		"mandl-*":           `15 nodes, 42 edges by "travel_time" for 224, 15570 traffic`,
		"repetita-*":        `11 nodes, 28 edges by "weight" for 280, 59063946 traffic`,
		"gmns-*":            `10 nodes, 12 edges by "length" for 15672, 0 traffic`,
		"pypsa-*":           `9 nodes, 7 edges by "capital_cost" for 1, 0 traffic`,
		"cytoscape-*":       `21 nodes, 593 edges by "weight" for 48, 0 traffic`,
		"gephi-*":           `5 nodes, 3 edges by "" for 5, 0 traffic`,
		"ofds-*.csv":        `2 nodes, 1 edges by "spans/0/fibreLength" for 276000, 0 traffic`,
		"ofds-*.geojson":    `2 nodes, 1 edges by "fibreLength" for 276000, 0 traffic`,
		"tsplib-bays29.tsp": `29 nodes, 406 edges by "" for 83656, 0 traffic`,
	} {
		names, _ := fs.Glob(os.DirFS(folder), pattern)
		p, err := parseFiles(t, folder, names, format.Options{})
		if err != nil {
			t.Errorf("%s: %v", pattern, err)
			continue
		}
		in, cost, traffic := p.Instance, 0.0, 0.0
		for _, e := range in.Edges {
			cost += e.Cost
		}
		for _, d := range in.Demands {
			traffic += *d.Amount
		}
		if got := fmt.Sprintf("%d nodes, %d edges by %q for %.0f, %.0f traffic", len(in.Nodes), len(in.Edges), p.CostField, cost, traffic); got != want {
			t.Errorf("%s: got %s", pattern, got)
		}
	}
}

func TestTSPLIBSpanningTrees(t *testing.T) {
	for name, want := range map[string]float64{"berlin52": 6078, "burma14": 2345, "gr17": 1421} {
		in := readtest.Parse(t, readShared(t, "planners/tsplib-"+name+".tsp"), format.Options{Demands: "from:1"}).Instance
		if res, err := solver.Solve(t.Context(), in, solver.Options{TimeLimit: time.Minute}); err != nil || res.Status != network.Optimal || *res.Objective != want {
			t.Errorf("%s: got %+v, %v", name, res, err)
		}
	}
}
