package decode_test

import (
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
)

const (
	twoNodes  = `<node id="a"/><node id="b"/>`
	weightKey = `<key id="d0" for="edge" attr.name="weight" attr.type="string"/>`
)

var graphmlSamples = []readtest.Sample{
	{
		Name: "no namespace, numbers as strings, and a .gml name", Opts: format.Options{Filename: "net.gml"},
		Text: readtest.GraphML(weightKey, twoNodes+`<edge source="a" target="b"><data key="d0"> 2.5 </data></edge>`), Edges: "a-b:2.5",
	},
	{
		Name:  "prefixed namespace",
		Text:  `<?xml version="1.0"?><g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph><g:edge source="a" target="b" cost="3"/></g:graph></g:graphml>`,
		Edges: "a-b:3",
	},
	{
		Name: "nested groups",
		Text: readtest.GraphML("", `<node id="g"><graph><node id="g::a"/><node id="g::h"><graph><node id="g::h::b"/></graph></node>
			<edge source="g::a" target="g::h::b"/></graph></node><node id="c"/><edge source="c" target="g::a"/>`),
		Nodes: "g g::a g::h g::h::b c", Edges: "g::a-g::h::b:1 c-g::a:1", Note: "2 groups",
	},
	{
		Name:  "defaults",
		Text:  readtest.GraphML(`<key id="c" for="all" attr.name="cost"><default>9</default></key>`, twoNodes+`<edge source="a" target="b"/><edge source="a" target="b"><data key="c">2</data></edge>`),
		Edges: "a-b:9 a-b:2",
	},
	{
		Name: "yEd",
		Text: readtest.GraphML("", `<node id="a"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="20" height="20"/>
			<y:NodeLabel xml:space="preserve">Depot<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id="b"/>
			<edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:EdgeLabel>12</y:EdgeLabel></y:PolyLineEdge></data></edge>`),
		Nodes: "a=Depot@10,-20 b", Edges: "a-b:12", Note: "y was flipped",
	},
	{Name: "missing weight", Text: readtest.GraphML(weightKey, twoNodes+`<edge source="a" target="b"/><edge source="a" target="b"><data key="d0">2</data></edge>`), Edges: "a-b:1 a-b:2", Note: "missing on 1 edge"},
	{Name: "Latin-2", Text: `<?xml version="1.0" encoding="ISO-8859-2"?>` + readtest.GraphML("", "<node id=\"\xa3\xf3d\xbc\"/>"), Nodes: "Łódź"},
	{Name: "an attribute called source", Text: readtest.GraphML(`<key id="s" attr.name="source"/>`, `<edge source="a" target="b"><data key="s">survey</data></edge>`), Edges: "a-b:1", Note: `"source (attribute)"`},
	{Name: "keys after the graph", Text: `<graphml><graph><edge source="a" target="b"><data key="d0">2</data><data key="d1">3</data></edge></graph>` + weightKey + `</graphml>`, Edges: "a-b:2"},
	{Name: "two graphs", Text: `<graphml><graph><node id="a"/></graph><graph/></graphml>`, Note: "only the first"},
	{Name: "missing cost", Text: readtest.GraphML("", "<edge source='a' target='b' cost='1'/>\n<edge source='b' target='c'/>"), Fault: `line 4: the edge from "b" to "c" has no "cost"`},
	{Name: "repeated id", Text: readtest.GraphML("", "<node id='a'/>\n<node id='a'/>"), Fault: `line 4: node "a" is already on line 3`},
	{Name: "hyperedge", Text: readtest.GraphML("", "<hyperedge/>"), Fault: "line 3: hyperedges are not supported"},
	{Name: "bare ampersand", Text: readtest.GraphML("", `<node id="AT&T"/>`), Fault: `write "&" as "&amp;"`},
	{Name: "entities are not expanded", Text: `<!DOCTYPE graphml [<!ENTITY big "aaaa">]>` + readtest.GraphML("", `<node id="&big;"/>`), Fault: "line 3: the XML is broken"},
	{Name: "cut short", Text: "<graphml>\n<graph>", Fault: "line 2: the XML is broken (it ends too soon)"},
	{Name: "GEXF", Text: "<gexf/>", Fault: "this is a GEXF file"},
}

func TestGraphML(t *testing.T) { readtest.Check(t, "graphml", graphmlSamples) }

func FuzzXML(f *testing.F) { readtest.Fuzz(f, append(graphmlSamples, sndlibXMLSamples...)) }
