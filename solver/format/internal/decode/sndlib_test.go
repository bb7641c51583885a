package decode_test

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/network"
)

const sndlibXML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="a"><coordinates><x>300</x><y>200</y></coordinates></node><node id="b"/></nodes>
<links><link id="L1"><source>a</source><target>b</target><routingCost>1</routingCost><setupCost>5</setupCost>
<additionalModules><addModule><capacity>10</capacity><cost>20</cost></addModule></additionalModules></link></links>
</networkStructure><demands><demand id="D1"><source>a</source><target>b</target><demandValue>3</demandValue>
<maxPathLength>2</maxPathLength></demand></demands></network>`

var sndlibSamples = []readtest.Sample{
	{
		Name: "build", Text: readtest.SNDlibNative, Nodes: "a@10,50 b@11,51 c@12,52", Edges: "a-b:25/3 b-c:30/3 a-c:9/2",
		Demands: "a>c,amount=3,hops=2 b>c,amount=4", Note: "admissible paths were ignored",
	},
	{
		Name: "modules as cables", Text: readtest.SNDlibNative, Opts: format.Options{Objective: network.BuyAtBulk},
		Edges: "a-b:[{25 3 0} {65 2.5 0}] b-c:[{30 0 10} {50 0 40}] a-c:9/2", Note: "Pre-installed capacity",
	},
	{Name: "no cables under failures", Text: readtest.SNDlibNative, Opts: format.Options{Objective: network.BuyAtBulk, K: new(2)}, Edges: "a-b:25/3 b-c:30/3 a-c:9/2", Note: "first module is used"},
	{Name: "no first line", Text: readtest.SNDlibNative[strings.Index(readtest.SNDlibNative, "META"):], Edges: "a-b:25/3 b-c:30/3 a-c:9/2"},
	{Name: "unknown node", Text: readtest.Edit(readtest.SNDlibNative, "L2 ( b c", "L2 ( b z"), Fault: `line 12: node "z" is not among`},
	{Name: "short link", Text: readtest.Edit(readtest.SNDlibNative, "7.00 3.00", "7.00"), Fault: "line 12: this is not a link; write ID"},
	{Name: "no capacity", Text: readtest.Edit(readtest.SNDlibNative, "( 10.00 30", "( 0 30"), Fault: "line 12: a module's capacity is 0"},
	{Name: "bad hops", Text: readtest.Edit(readtest.SNDlibNative, "3.00 2\n", "3.00 two\n"), Fault: "line 16: the maximum path length"},
	{Name: "cut short", Text: readtest.SNDlibNative[:strings.Index(readtest.SNDlibNative, "  L3")], Fault: `line 10: section "LINKS" has no closing`},
	{Name: "stray line", Text: readtest.SNDlibNative + "D", Fault: `line 24: "D" stands outside any section`},
	{Name: "model", Text: "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = BIDIRECTED", Fault: `of type "model"`},
}

var sndlibXMLSamples = []readtest.Sample{
	{Name: "pixels", Text: sndlibXML, Nodes: "a@300,-200 b", Edges: "a-b:25/3", Demands: "a>b,amount=3,hops=2", Note: "y was flipped"},
	{Name: "bad cost", Text: readtest.Edit(sndlibXML, ">5<", ">five<"), Fault: `line 3: the setup cost is "five"`},
}

func TestSNDlibNative(t *testing.T) { readtest.Check(t, "sndlib", sndlibSamples) }

func TestSNDlibXML(t *testing.T) { readtest.Check(t, "sndlib-xml", sndlibXMLSamples) }

func FuzzSNDlib(f *testing.F) { readtest.Fuzz(f, sndlibSamples) }
