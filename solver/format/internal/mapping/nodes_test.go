package mapping_test

import (
	"testing"

	"example.com/hopnet/solver/format/internal/readtest"
)

func TestListsOfPlaces(t *testing.T) {
	const degree = "A-B:111.1951,delay=0.5559755" // of latitude
	readtest.Check(t, "csv", []readtest.Sample{
		{Name: "county first", Text: "County,Town,Population,Lat,Long\nN,A,500,50,7\nS,B,700,51,7", Edges: degree},
		{Name: "German", Text: "Ort;Breite;Länge\nA;50,5;7,4\nB;51,5;7,4", Edges: degree},
		{Name: "minutes and compass points", Text: "Town,Latitude,Longitude\nA,0°30'S,7 W\nB,N 0.5,(7)", Nodes: "A@-7,-0.5 B@-7,0.5", Edges: degree},
		{Name: "WKT", Text: "WKT,name\nPOINT (7 50),A\nPOINT (7 51),B", Edges: degree},
		{Name: "one cell", Text: "Town,Lat/Lon\nA,\"50.0, 7.0\"\nB,\"51.0, 7.0\"", Edges: degree},
		{Name: "ids and names", Text: "No,Town,Lat,Lon\n1,A,50,7\n2,B,51,7", Nodes: "A@7,50 B@7,51"},
		{Name: "a national grid", Text: "Site,Owner,Easting,Northing\nA,N,0,0\nB,N,3,4", Edges: "A-B:5"},
		{Name: "no names", Text: "lat,lon\n50,7\n51,7", Nodes: "1@7,50 2@7,51", Note: "numbered from 1"},
		{Name: "no header", Text: "A,0,0\nB,3,4\nC,6,8", Edges: "A-B:5 A-C:10 B-C:5", Note: "read as nodes"},
		{Name: "degrees with no header", Text: "A,50.5,7.5\nB,51.5,7.5", Fault: `whether "column 2" is the lat and "column 3" is the lon, or`},
		{Name: "those chosen", Text: "A,50.5,7.5\nB,51.5,7.5", Opts: columns("lat", "column 2", "longitude", "column 3"), Edges: degree},
		{Name: "a gap", Text: "Town,Lat,Lon\nA,50,7\nB,,\nC,51,7", Fault: `line 3: "Lon" is "", so node "B" has no position`},
		{Name: "swapped", Text: "Town,Lat,Lon\nA,151.2,-33.8\nB,144.9,-37.8", Fault: "line 2: latitude 151.2 and longitude -33.8 are not on the globe"},
		{Name: "no positions", Text: "Town,County,Population\nA,N,500\nB,N,700", Fault: "no positions and no edges"},
		{Name: "the links say which is the id", Text: "id,name,lat,lon\n1,A,50,7\n2,B,51,7\n\nfrom,to\nA,B", Edges: "A-B:111.1951"},
	})
}
