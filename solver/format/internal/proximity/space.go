// Package proximity proposes candidate links between points: all pairs, near neighbours, or pairs
// within a distance. The same points always give the same links.
package proximity

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"example.com/hopnet/solver/format/internal/geo"
	"example.com/hopnet/solver/internal/codec"
)

// Digits is the precision of a distance. It reads well, and hides how processors differ in the last digit.
const Digits = 7

// Space is a set of points with a rule for their distances.
type Space struct {
	// Points are searched under Norm, which must order pairs as Distance does, be at least each
	// coordinate's difference, and exceed Distance by at most Slack.
	Points []r3.Vec
	Norm   func(r3.Vec) float64
	Slack  float64
	// Distance is that between two of the points.
	Distance func(i, j int) float64
	// Name says what Distance measures, as in "great-circle distance in km".
	Name string
	flat bool
}

// Plane returns the space of points with straight-line distances.
func Plane(points []r3.Vec) *Space {
	return &Space{Points: points, Norm: r3.Norm, Name: "straight-line distance", Distance: func(i, j int) float64 {
		return codec.RoundTo(math.Hypot(points[i].X-points[j].X, points[i].Y-points[j].Y), Digits)
	}}
}

// Globe returns the space of places with great-circle distances in km. It is searched by chords,
// so the poles and the antimeridian are like anywhere else.
func Globe(places []geo.Point) *Space {
	points := make([]r3.Vec, len(places))
	for i, p := range places {
		points[i] = OnGlobe(p)
	}
	return &Space{Points: points, Norm: r3.Norm, Name: "great-circle distance in km", Distance: func(i, j int) float64 {
		return codec.RoundTo(geo.Distance(places[i], places[j]), Digits)
	}}
}

// OnGlobe returns a place as a point in km from the centre of the Earth.
func OnGlobe(p geo.Point) r3.Vec {
	sinLat, cosLat := math.Sincos(p.Lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(p.Lon * math.Pi / 180)
	return r3.Scale(geo.EarthRadius, r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat})
}
