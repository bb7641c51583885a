package decode

import (
	"bytes"
	"fmt"
)

// foreign is a format that Hopnet knows by a signature but does not read.
type foreign struct{ signature, name, fix string }

func (f foreign) refusal() error {
	return fmt.Errorf("this is %s, which Hopnet does not read; %s", f.name, f.fix)
}

const (
	unpack    = "unpack it first"
	asSheet   = "save it as .xlsx or CSV, or paste its cells"
	asGeoJSON = "export its points and lines as GeoJSON, for example from QGIS"
	asGraphML = "export the graph as GraphML or GML"
	asTables  = "write its links as a table with the columns source, target and cost"
)

// binaryFormats are known by how they start.
var binaryFormats = [...]foreign{
	{"\xd0\xcf\x11\xe0", "an Excel 97 workbook (.xls) or one with a password", "save it as .xlsx with no password, or paste its cells"},
	{"%PDF", "a PDF", asTables},
	{"\x89PNG", "a picture", asTables},
	{"\xff\xd8\xff", "a picture", asTables},
	{"GIF8", "a picture", asTables},
	{"\x00\x00\x27\x0a", "a shapefile", asGeoJSON},
	{"SQLite format 3\x00", "a GeoPackage or another SQLite database", asGeoJSON},
	{"PAR1\x15", "a Parquet file", "write it as CSV"},
	{"\x93NUMPY", "a NumPy array", "write it as CSV with numpy.savetxt"},
	{"\x89HDF", "an HDF5 or NetCDF file", "write its tables as CSV"},
	{"MATLAB 5", "a MATLAB file", "write the matrix as CSV"},
	{"\x80\x04\x95", "a Python pickle", asGraphML},
	{"\x80\x05\x95", "a Python pickle", asGraphML},
	{"BZh91AY", "a bzip2 archive", unpack},
	{"\xfd7zXZ", "an xz archive", unpack},
	{"\x28\xb5\x2f\xfd", "a Zstandard archive", unpack},
	{"7z\xbc\xaf", "a 7-Zip archive", unpack},
	{"Rar!\x1a", "a RAR archive", unpack},
	{gzipMagic, "a gzip file inside a gzip file", unpack},
}

func refuseBinary(data []byte) error {
	const tarAt, tar = 257, "ustar"
	if len(data) > tarAt && bytes.HasPrefix(data[tarAt:], []byte(tar)) && data[tarAt-1] == 0 {
		return foreign{name: "a tar archive", fix: unpack}.refusal()
	}
	for _, f := range binaryFormats {
		if bytes.HasPrefix(data, []byte(f.signature)) {
			return f.refusal()
		}
	}
	return nil
}

// zippedFormats are known by how the name of one of their parts ends.
var zippedFormats = [...]foreign{
	{"content.xml", "an OpenDocument file (.ods)", asSheet},
	{"workbook.bin", "a binary Excel workbook (.xlsb)", asSheet},
	{".iwa", "an Apple Numbers file", asSheet},
	{"word/document.xml", "a Word document", "paste the cells of its table"},
	{".kml", "a KMZ file", asGeoJSON},
	{".shp", "a zipped shapefile", asGeoJSON},
	{"", "a zip archive", "unpack it, and open its files together"},
}

// xmlFormats are known by their root element.
var xmlFormats = [...]foreign{
	{"gexf", "a GEXF file", "export the graph from Gephi as GraphML"},
	{"kml", "a KML file", asGeoJSON},
	{"gpx", "a GPX file", asGeoJSON},
	{"osm", "an OpenStreetMap file", asGeoJSON},
	{"FeatureCollection", "a file in the Geography Markup Language", asGeoJSON},
	{"graph", "an XGMML file", asGraphML},
	{"mxfile", "a draw.io diagram", asTables},
	{"Workbook", "an XML spreadsheet", asSheet},
	{"html", "a web page", "download the file itself, or paste the cells of its table"},
	{"svg", "a picture", asTables},
}

// textFormats are known by how a line starts, in lower case.
var textFormats = [...]foreign{
	{"*vertices", "a Pajek file", asGraphML},
	{"nodedef>", "a GDF file", asGraphML},
	{"dl n=", "a UCINET DL file", asGraphML},
	{"dl n =", "a UCINET DL file", asGraphML},
	{"leda.graph", "a LEDA graph", asGraphML},
	{"(tlp ", "a Tulip file", asGraphML},
	{">>graph6<<", "a graph6 file", asGraphML},
	{"topology: (", "a BRITE topology", asTables},
	{"function mpc", "a MATPOWER case", asTables},
	{"flowchart ", "a Mermaid diagram", asTables},
	{"@startuml", "a PlantUML diagram", asTables},
}

var linearProgram = foreign{name: "a linear program", fix: "open the network that it came from"}

// refuse returns a reader that only refuses.
func refuse(f foreign) func(*reader) error { return func(*reader) error { return f.refusal() } }

const unknownFormat = `this is no format that Hopnet knows; give a table with the columns "source" and "target" or a row such as a,b,4, ` +
	"a workbook, or a JSON, GeoJSON, GraphML, GML, DOT, SNDlib, STP or TSPLIB file"
