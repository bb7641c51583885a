package decode

import (
	"cmp"
	"math"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/proximity"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
)

// readGeoJSON makes a node of each point and an edge of each line, with their properties as
// columns. A line also gives the positions of its ends, and its length.
func (r *reader) readGeoJSON(root tree.Value) (err error) {
	g, own := r.newGraph("geojson"), root.Get("hopnet")
	native := own.Kind() == tree.Object
	if native {
		if r.Instance, err = schema.Settings(r.File, own); err != nil {
			return err
		}
	}
	skipped := 0
	feature := func(v tree.Value) {
		geometry := v.Get("geometry")
		kind, coordinates := geometry.Get("type").Text(), geometry.Get("coordinates")
		if kind == "MultiPoint" && coordinates.Length() == 1 {
			kind, coordinates = "Point", coordinates.Item(0)
		}
		switch {
		case kind == "Point":
			r.geoPoint(g.nodes, v, coordinates)
		case kind == "LineString" || kind == "MultiLineString", kind == "" && namesEnds(v.Get("properties")):
			row := r.addRow(g.edges, v.At())
			r.flatten(g.edges, row, "", v.Get("properties"))
			if kind != "" && !native {
				r.err = cmp.Or(r.err, r.geoLine(g.edges, row, coordinates, kind == "MultiLineString"))
			}
		default:
			skipped++
		}
	}
	if !root.Has("features") {
		feature(root)
	}
	for _, v := range root.Get("features").Items() {
		if feature(v); r.err != nil {
			return r.err
		}
	}
	if native {
		assign(g.nodes, table.ID, "id")
		r.markNative()
	} else if len(g.nodes.Rows)+len(g.edges.Rows) == 0 {
		return r.Errorf(root.At(), "the GeoJSON has no points and no lines; export the sites as points, or the links as lines")
	}
	if skipped > 0 {
		r.Notef("Only points and lines are read, so %s had no effect.", codec.Count(skipped, "other feature"))
	}
	return nil
}

func namesEnds(properties tree.Value) bool {
	var keys []string
	for key := range properties.Members() {
		keys = append(keys, key)
	}
	source, _, _ := heading.FindEnds(keys)
	return source >= 0
}

func (r *reader) geoPoint(t *table.Table, feature, coordinates tree.Value) {
	row, lon, lat := r.addRow(t, feature.At()), t.Fixed(table.Lon), t.Fixed(table.Lat)
	lon.Set(row, coordinates.Item(0).Text(), coordinates.At())
	lat.Set(row, coordinates.Item(1).Text(), coordinates.At())
	r.flatten(t, row, "id", feature.Get("id"))
	r.flatten(t, row, "", feature.Get("properties"))
}

// maxGap is how far, in km, one part of a line may end from the start of the next.
const maxGap = 0.1

// geoLine fills in a line's ends and length. One whose coordinates are not degrees is measured in their unit.
func (r *reader) geoLine(t *table.Table, row int, coordinates tree.Value, hasParts bool) error {
	parts := []tree.Value{coordinates}
	if hasParts {
		parts = nil
		for _, part := range coordinates.Items() {
			parts = append(parts, part)
		}
	}
	var first, last geo.Point
	points, length, name, measure := 0, 0.0, "line km", geo.Distance
	for _, part := range parts {
		for i, position := range part.Items() {
			lon, okLon := input.PlainNumber(position.Item(0).Text())
			lat, okLat := input.PlainNumber(position.Item(1).Text())
			if !okLon || !okLat {
				return r.Errorf(position.At(), "the position %s cannot be read; write it as [longitude, latitude]", codec.Quote(position.Text()))
			}
			p := geo.Point{Lat: lat, Lon: lon}
			if points++; points == 1 {
				if first, last = p, p; math.Abs(lat) > 90 || math.Abs(lon) > 360 {
					name, measure = "line length", func(a, b geo.Point) float64 { return math.Hypot(a.Lon-b.Lon, a.Lat-b.Lat) }
				}
			}
			step := measure(last, p)
			if i == 0 && step > maxGap {
				return r.Errorf(part.At(), "this part of a line does not start where the last one ends; split the feature into single lines, or merge its parts")
			}
			length, last = length+step, p
		}
	}
	if points < 2 {
		return r.Errorf(coordinates.At(), "this line has fewer than two positions; complete it, or remove it")
	}
	at := coordinates.At()
	for i, p := range [2]geo.Point{first, last} {
		end := [2]table.Role{table.Source, table.Target}[i]
		t.Fixed(table.Lon.Of(end)).Set(row, codec.FormatNumber(p.Lon), at)
		t.Fixed(table.Lat.Of(end)).Set(row, codec.FormatNumber(p.Lat), at)
	}
	c := t.Column(name)
	c.Derived = true
	c.Set(row, codec.FormatNumber(codec.RoundTo(length, proximity.Digits)), at)
	return nil
}
