package format

import "testing"

func graphml(keys, body string) string {
	return "<graphml>" + keys + "\n<graph edgedefault=\"undirected\">\n" + body + "</graph></graphml>"
}

const (
	twoNodes  = `<node id="a"/><node id="b"/>`
	weightKey = `<key id="d0" for="edge" attr.name="weight" attr.type="string"/>`
)

var graphmlSamples = []sample{
	{
		name: "no namespace, numbers as strings, and a .gml name", opts: Options{Filename: "net.gml"},
		text: graphml(weightKey, twoNodes+`<edge source="a" target="b"><data key="d0"> 2.5 </data></edge>`), edges: "a-b:2.5",
	},
	{
		name:  "prefixed namespace",
		text:  `<?xml version="1.0"?><g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns"><g:graph><g:edge source="a" target="b" cost="3"/></g:graph></g:graphml>`,
		edges: "a-b:3",
	},
	{
		name: "nested groups",
		text: graphml("", `<node id="g"><graph><node id="g::a"/><node id="g::h"><graph><node id="g::h::b"/></graph></node>
			<edge source="g::a" target="g::h::b"/></graph></node><node id="c"/><edge source="c" target="g::a"/>`),
		nodes: "g g::a g::h g::h::b c", edges: "g::a-g::h::b:1 c-g::a:1", note: "2 groups",
	},
	{
		name:  "defaults",
		text:  graphml(`<key id="c" for="all" attr.name="cost"><default>9</default></key>`, twoNodes+`<edge source="a" target="b"/><edge source="a" target="b"><data key="c">2</data></edge>`),
		edges: "a-b:9 a-b:2",
	},
	{
		name: "yEd",
		text: graphml("", `<node id="a"><data key="g"><y:ShapeNode><y:Geometry x="0" y="10" width="20" height="20"/>
			<y:NodeLabel xml:space="preserve">Depot<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id="b"/>
			<edge source="a" target="b"><data key="e"><y:PolyLineEdge><y:EdgeLabel>12</y:EdgeLabel></y:PolyLineEdge></data></edge>`),
		nodes: "a=Depot@10,-20 b", edges: "a-b:12", note: "y was flipped",
	},
	{name: "missing weight", text: graphml(weightKey, twoNodes+`<edge source="a" target="b"/><edge source="a" target="b"><data key="d0">2</data></edge>`), edges: "a-b:1 a-b:2", note: "missing on 1 edge"},
	{name: "Latin-2", text: `<?xml version="1.0" encoding="ISO-8859-2"?>` + graphml("", "<node id=\"\xa3\xf3d\xbc\"/>"), nodes: "Łódź"},
	{name: "two graphs", text: `<graphml><graph><node id="a"/></graph><graph/></graphml>`, note: "only the first"},
	{name: "missing cost", text: graphml("", "<edge source='a' target='b' cost='1'/>\n<edge source='b' target='c'/>"), fault: `line 4: the edge from "b" to "c" has no "cost"`},
	{name: "repeated id", text: graphml("", "<node id='a'/>\n<node id='a'/>"), fault: `line 4: node "a" is already on line 3`},
	{name: "hyperedge", text: graphml("", "<hyperedge/>"), fault: "line 3: hyperedges are not supported"},
	{name: "bare ampersand", text: graphml("", `<node id="AT&T"/>`), fault: `write "&" as "&amp;"`},
	{name: "entities are not expanded", text: `<!DOCTYPE graphml [<!ENTITY big "aaaa">]>` + graphml("", `<node id="&big;"/>`), fault: "line 3: the XML is broken"},
	{name: "cut short", text: "<graphml>\n<graph>", fault: "line 2: the XML is broken (it ends too soon)"},
	{name: "GEXF", text: "<gexf/>", fault: "GEXF is not supported"},
}

func TestGraphML(t *testing.T) { check(t, "graphml", graphmlSamples) }

func FuzzXML(f *testing.F) { fuzz(f, append(graphmlSamples, sndlibXMLSamples...)) }
