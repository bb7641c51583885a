package export

import (
	"fmt"
	"math"
	"slices"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// position is a longitude and a latitude, in GeoJSON's order.
type position [2]float64

// writeGeoJSON writes a feature collection as in RFC 7946: a point for each node, and then a line
// for each edge. The rest of the instance, and the result, go in the foreign member "hopnet".
func (x *export) writeGeoJSON() error {
	if i := slices.IndexFunc(x.nodes, func(node network.Node) bool { return !codec.IsOnGlobe(node) }); i >= 0 {
		return fmt.Errorf(`node %s has no latitude and longitude, which GeoJSON needs; give every node "lat" and "lon", or write graphml`, codec.Quote(x.nodes[i].ID))
	}
	result, err := x.resultJSON()
	if err != nil {
		return err
	}
	index := codec.NodeIndex(x.nodes)
	x.Print("{\n", `  "type": "FeatureCollection"`)
	x.printList("  ", "features", len(x.nodes)+len(x.in.Edges), func(i int) string {
		if i < len(x.nodes) {
			node := x.nodes[i]
			return feature("Point", position{*node.Lon, *node.Lat}, append([]attribute{textAttribute("id", node.ID)}, drawingAttributes(node)...))
		}
		i -= len(x.nodes)
		e := x.in.Edges[i]
		parts := cutAtAntimeridian(pointOf(x.nodes[index[e.Source]]), pointOf(x.nodes[index[e.Target]]))
		if len(parts) > 1 {
			return feature("MultiLineString", parts, x.edgeWithEnds(i))
		}
		return feature("LineString", parts[0], x.edgeWithEnds(i))
	})
	x.Print(",\n", `  "hopnet": `)
	x.printInstance("  ", result, func() {})
	x.Print("\n}\n")
	return nil
}

func pointOf(node network.Node) geo.Point { return geo.Point{Lat: *node.Lat, Lon: *node.Lon} }

func feature(geometry string, coordinates any, properties []attribute) string {
	return `{"type":"Feature","geometry":{"type":"` + geometry + `","coordinates":` + codec.JSONText(coordinates) +
		`},"properties":{` + jsonMembers(properties, ":", ",") + "}}"
}

// cutAtAntimeridian returns the line from a to b the short way round, in two parts where that
// crosses longitude 180. A line of GeoJSON is straight in longitude and latitude.
func cutAtAntimeridian(a, b geo.Point) [][2]position {
	from, to := position{a.Lon, a.Lat}, position{b.Lon, b.Lat}
	before, after := 180-math.Abs(a.Lon), 180-math.Abs(b.Lon)
	switch {
	case math.Abs(a.Lon-b.Lon) <= 180:
	case before == 0: // an end on the antimeridian is written on the side of the other
		from[0] = -a.Lon
	case after == 0:
		to[0] = -b.Lon
	default:
		lon, lat := math.Copysign(180, a.Lon), codec.RoundTo(a.Lat+(b.Lat-a.Lat)*before/(before+after), sumDigits)
		return [][2]position{{from, {lon, lat}}, {{-lon, lat}, to}}
	}
	return [][2]position{{from, to}}
}
