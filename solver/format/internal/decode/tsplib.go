package decode

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// tsplibReader reads the symmetric and asymmetric problems of TSPLIB (Reinelt, 1991) and of its
// kin for vehicle routing: lines of "KEYWORD : value", and sections of numbers.
type tsplibReader struct {
	*reader
	// values and places hold each keyword's value and where it stands; a section's value is its text.
	values map[string]string
	places map[string]int
}

func (r *reader) readTSPLIB() error {
	r.Format = "tsplib"
	t := &tsplibReader{r, map[string]string{}, map[string]int{}}
	t.scan()
	if kind := t.word("TYPE"); kind == "TOUR" || kind == "HCP" {
		return foreign{name: "a TSPLIB file of type " + kind + " with no distances", fix: "open one of type TSP"}.refusal()
	}
	n, err := r.Whole(t.places["DIMENSION"], "DIMENSION", t.word("DIMENSION"))
	if err != nil {
		return err
	}
	if err := r.numberNodes(t.places["DIMENSION"], n); err != nil {
		return err
	}
	r.Instance.Name = t.values["NAME"]
	for _, section := range [...]string{"DEMAND_SECTION", "DEPOT_SECTION", "FIXED_EDGES_SECTION", "EDGE_DATA_SECTION"} {
		if _, has := t.places[section]; has {
			r.Notef("The %s was ignored: only the nodes and their distances are read.", section)
		}
	}
	if t.word("EDGE_WEIGHT_TYPE") != "EXPLICIT" {
		return t.readSpace()
	}
	for _, section := range [...]string{"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"} {
		if _, has := t.places[section]; has {
			if _, err := t.readPoints(section, 2); err != nil {
				return err
			}
		}
	}
	return t.readWeights()
}

func (t *tsplibReader) scan() {
	section := ""
	for at, line := range input.Lines(t.Text) {
		if !input.IsLetter(line[0]) {
			continue
		}
		if section != "" {
			t.values[section] = t.Text[t.places[section]:at]
		}
		end := strings.IndexAny(line+":", ": \t")
		keyword := strings.ToUpper(line[:end])
		if section = ""; keyword == "EOF" || len(t.places) > maxColumns {
			return
		}
		t.values[keyword], t.places[keyword] = strings.TrimLeft(line[end:], ": \t"), at
		if strings.HasSuffix(keyword, "_SECTION") {
			section, t.places[keyword] = keyword, input.LineEnd(t.Text, at)
			t.values[section] = t.Text[t.places[section]:]
		}
	}
}

// word returns the first word of a keyword's value, in capitals.
func (t *tsplibReader) word(keyword string) string {
	word, _, _ := strings.Cut(t.values[keyword], " ")
	return strings.ToUpper(word)
}

// readPoints reads a line "NODE X Y" for each node, with a Z where there are three dimensions.
func (t *tsplibReader) readPoints(section string, dimensions int) ([]r3.Vec, error) {
	nodes := t.Instance.Nodes
	points := make([]r3.Vec, len(nodes))
	for at, line := range input.Lines(t.values[section]) {
		at += t.places[section]
		words := strings.Fields(line)
		if len(words) < 1+dimensions {
			return nil, t.Errorf(at, "found %s; write a node's number and its %d coordinates", codec.Quote(line), dimensions)
		}
		node, err := t.numberedNode(at, words[0])
		if err == nil {
			err = t.point(at, node, words[1], words[2])
		}
		if err != nil {
			return nil, err
		}
		i, _ := strconv.Atoi(node.ID)
		z, ok := input.PlainNumber(words[dimensions])
		if !ok || max(math.Abs(*node.X), math.Abs(*node.Y), math.Abs(z)) > network.MaxNumber {
			return nil, t.Errorf(at, "found %s; write coordinates as numbers within ±%g", codec.Quote(line), network.MaxNumber)
		}
		points[i-1] = r3.Vec{X: *node.X, Y: *node.Y, Z: z * float64(dimensions-2)}
	}
	if i := slices.IndexFunc(nodes, func(n network.Node) bool { return !codec.IsPlaced(n) }); i >= 0 {
		return nil, t.Errorf(t.places[section], "%s has no line for node %d of %d; correct DIMENSION, or check that the file is whole", section, i+1, len(nodes))
	}
	return points, nil
}

// readSpace reads the coordinates, and the rule that turns them into whole distances.
func (t *tsplibReader) readSpace() error {
	rule := t.word("EDGE_WEIGHT_TYPE")
	if !input.OneOf(rule, "EUC_2D EUC_3D CEIL_2D MAN_2D MAN_3D MAX_2D MAX_3D ATT GEO") {
		return t.Errorf(t.places["EDGE_WEIGHT_TYPE"], "the TSPLIB distance rule %s is not read; use EUC, CEIL, MAN, MAX, ATT, GEO or EXPLICIT", codec.Quote(rule))
	}
	points, err := t.readPoints("NODE_COORD_SECTION", 2+strings.Count(rule, "3D"))
	if err != nil {
		return err
	}
	space, round := &proximity.Space{Points: points, Norm: r3.Norm, Slack: 1, Name: "distance by TSPLIB's rule " + rule}, math.Round
	t.Space, space.Distance = space, func(i, j int) float64 { return round(space.Norm(r3.Sub(points[i], points[j]))) }
	switch rule[:3] {
	case "CEI":
		round = math.Ceil
	case "MAN":
		space.Norm = func(d r3.Vec) float64 { return math.Abs(d.X) + math.Abs(d.Y) + math.Abs(d.Z) }
	case "MAX":
		space.Norm = func(d r3.Vec) float64 { return max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)) }
	case "ATT": // pseudo-Euclidean
		const squaredScale = 10
		space.Points = make([]r3.Vec, len(points))
		for i, p := range points {
			space.Points[i] = r3.Scale(1/math.Sqrt(squaredScale), p)
		}
		space.Distance = func(i, j int) float64 {
			return math.Ceil(math.Sqrt(r3.Norm2(r3.Sub(points[i], points[j])) / squaredScale))
		}
	case "GEO":
		t.useGlobe(points)
	}
	return nil
}

// useGlobe applies the rule GEO, whose constants the published optima depend on. Its coordinates
// are a latitude and a longitude, each written as degrees.minutes.
func (t *tsplibReader) useGlobe(points []r3.Vec) {
	const pi, radius = 3.141592, 6378.388
	degrees := func(x float64) float64 { return math.Trunc(x) + 5*(x-math.Trunc(x))/3 }
	places := make([]geo.Point, len(points))
	for i, p := range points {
		lat, lon := codec.RoundTo(degrees(p.X), 9), codec.RoundTo(degrees(p.Y), 9)
		places[i] = geo.Point{Lat: pi * degrees(p.X) / 180, Lon: pi * degrees(p.Y) / 180}
		node := &t.Instance.Nodes[i]
		if node.X, node.Y = new(lon), new(lat); math.Abs(lat) <= 90 && math.Abs(lon) <= 180 {
			node.Lat, node.Lon = &lat, &lon
		}
		points[i] = proximity.OnGlobe(geo.Point{Lat: lat, Lon: lon})
	}
	t.Space.Distance = func(i, j int) float64 {
		a, b := places[i], places[j]
		q1, q2, q3 := math.Cos(a.Lon-b.Lon), math.Cos(a.Lat-b.Lat), math.Cos(a.Lat+b.Lat)
		return math.Trunc(radius*math.Acos(max(-1, min(1, ((1+q1)*q2-(1-q1)*q3)/2))) + 1)
	}
}

// readWeights reads a full or triangular matrix, in which 0 is a free edge.
func (t *tsplibReader) readWeights() error {
	const section = "EDGE_WEIGHT_SECTION"
	n, layout := len(t.Instance.Nodes), t.word("EDGE_WEIGHT_FORMAT")
	if !input.OneOf(layout, "FULL_MATRIX UPPER_ROW LOWER_ROW UPPER_DIAG_ROW LOWER_DIAG_ROW UPPER_COL LOWER_COL UPPER_DIAG_COL LOWER_DIAG_COL") {
		return t.Errorf(t.places["EDGE_WEIGHT_FORMAT"], "EDGE_WEIGHT_FORMAT is %s; write FULL_MATRIX, or a triangle such as UPPER_ROW", codec.Quote(layout))
	}
	if err := input.CheckCounts(0, n*(n-1)/2, 0); err != nil {
		return err
	}
	// The upper triangle by columns is the lower one by rows.
	full, lower, diagonal := layout == "FULL_MATRIX", strings.HasPrefix(layout, "LOWER") == strings.HasSuffix(layout, "ROW"), strings.Contains(layout, "DIAG")
	var cells [][2]int
	for i := range n {
		for j := range n {
			if full || i == j && diagonal || i != j && lower == (j < i) {
				cells = append(cells, [2]int{i, j})
			}
		}
	}
	costs, found := make([]float64, n*n), 0
	for at, line := range input.Lines(t.values[section]) {
		for word := range strings.FieldsSeq(line) {
			x, err := t.Quantity(t.places[section]+at, "a weight", word)
			if err != nil {
				return err
			}
			if found++; found <= len(cells) {
				i, j := cells[found-1][0], cells[found-1][1]
				if costs[i*n+j] = x; !full {
					costs[j*n+i] = x
				}
			}
		}
	}
	if found != len(cells) {
		return t.Errorf(t.places[section], "%s for %d nodes has %d weights, but %d follow; correct DIMENSION, or check that the file is whole", layout, n, len(cells), found)
	}
	t.completeGraph(costs)
	return nil
}
