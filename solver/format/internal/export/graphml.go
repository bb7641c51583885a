package export

import (
	"encoding/xml"
	"strconv"
	"strings"
)

// writeGraphML writes plain GraphML, with the limits and demands as data of the graph.
func (x *export) writeGraphML() error {
	if err := x.checkPlainText(); err != nil {
		return err
	}
	settings := x.graphAttributes()
	x.Print(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	x.graphmlKeys("graph", usedAttributes(1, func(int) []attribute { return settings }))
	x.graphmlKeys("node", usedAttributes(len(x.nodes), x.nodeAttributes))
	x.graphmlKeys("edge", usedAttributes(len(x.in.Edges), x.edgeAttributes))
	x.Print(`  <graph edgedefault="undirected">`, "\n")
	x.graphmlData("    ", settings)
	for i, node := range x.nodes {
		x.Print(`    <node id="`, escapeXML(node.ID), "\">\n")
		x.graphmlData("      ", x.nodeAttributes(i))
		x.Print("    </node>\n")
	}
	for i, e := range x.in.Edges {
		x.Print(`    <edge id="e`, strconv.Itoa(i), `" source="`, escapeXML(e.Source), `" target="`, escapeXML(e.Target), "\">\n")
		x.graphmlData("      ", x.edgeAttributes(i))
		x.Print("    </edge>\n")
	}
	x.Print("  </graph>\n</graphml>\n")
	return nil
}

func (x *export) graphmlKeys(scope string, attributes []attribute) {
	for _, a := range attributes {
		x.Print(`  <key id="`, a.name, `" for="`, scope, `" attr.name="`, a.name, `" attr.type="`, a.kind, "\"/>\n")
	}
}

func (x *export) graphmlData(indent string, attributes []attribute) {
	for _, a := range attributes {
		if a.text == "" {
			continue
		}
		x.Print(indent, `<data key="`, a.name, `"`)
		if strings.TrimSpace(a.text) != a.text {
			x.Print(` xml:space="preserve"`)
		}
		x.Print(">", escapeXML(a.text), "</data>\n")
	}
}

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}
