// Package geo measures on the globe.
package geo

import "math"

// EarthRadius is the mean radius of the WGS 84 ellipsoid, in km.
const EarthRadius = 6371.0088

const radiansPerDegree = math.Pi / 180

// Point is a position in degrees.
type Point struct{ Lat, Lon float64 }

// Distance returns the great-circle distance in km, by the haversine formula.
func Distance(a, b Point) float64 {
	sinLat, sinLon := math.Sin((a.Lat-b.Lat)*radiansPerDegree/2), math.Sin((a.Lon-b.Lon)*radiansPerDegree/2)
	haversine := sinLat*sinLat + math.Cos(a.Lat*radiansPerDegree)*math.Cos(b.Lat*radiansPerDegree)*sinLon*sinLon
	return 2 * EarthRadius * math.Asin(math.Sqrt(max(0, min(1, haversine))))
}
