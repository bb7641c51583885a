package format

import (
	"strings"
	"testing"

	"example.com/hopnet/solver/network"
)

const sndlibNative = `?SNDlib native format; type: network; version: 1.0
META (
  origin = somewhere (or other)
)
NODES (
  a ( 10.0 50.0 ) # the hub
  b (11, 51)
  c ( 12.0 52.0 )
)
LINKS (
  L1 ( a b ) 0.00 0.00 1.00 5.00 ( 10.00 20.00 40.00 60.00 )
  L2 ( b c ) 7.00 3.00 0.00 0.00 ( 10.00 30.00 40.00 50.00 )
  L3 ( a c ) 0.00 0.00 2.00 9.00 ( )
)
DEMANDS (
  D1 ( a c ) 1 3.00 2
  D2 ( b c ) 1 4.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 L2 )
  )
)
`

const sndlibXML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="a"><coordinates><x>300</x><y>200</y></coordinates></node><node id="b"/></nodes>
<links><link id="L1"><source>a</source><target>b</target><routingCost>1</routingCost><setupCost>5</setupCost>
<additionalModules><addModule><capacity>10</capacity><cost>20</cost></addModule></additionalModules></link></links>
</networkStructure><demands><demand id="D1"><source>a</source><target>b</target><demandValue>3</demandValue>
<maxPathLength>2</maxPathLength></demand></demands></network>`

func edit(text, from, to string) string { return strings.Replace(text, from, to, 1) }

var sndlibSamples = []sample{
	{
		name: "build", text: sndlibNative, nodes: "a@10,50 b@11,51 c@12,52", edges: "a-b:25/3 b-c:30/3 a-c:9/2",
		demands: "a>c,amount=3,hops=2 b>c,amount=4", note: "admissible paths were ignored",
	},
	{
		name: "modules as cables", text: sndlibNative, opts: Options{Objective: network.BuyAtBulk},
		edges: "a-b:[{25 3 0} {65 2.5 0}] b-c:[{30 0 10} {50 0 40}] a-c:9/2", note: "Pre-installed capacity",
	},
	{name: "no cables under failures", text: sndlibNative, opts: Options{Objective: network.BuyAtBulk, K: new(2)}, edges: "a-b:25/3 b-c:30/3 a-c:9/2", note: "first module is used"},
	{name: "no first line", text: sndlibNative[strings.Index(sndlibNative, "META"):], edges: "a-b:25/3 b-c:30/3 a-c:9/2"},
	{name: "unknown node", text: edit(sndlibNative, "L2 ( b c", "L2 ( b z"), fault: `line 12: node "z" is not among`},
	{name: "short link", text: edit(sndlibNative, "7.00 3.00", "7.00"), fault: "line 12: this is not a link; write ID"},
	{name: "no capacity", text: edit(sndlibNative, "( 10.00 30", "( 0 30"), fault: "line 12: a module's capacity is 0"},
	{name: "bad hops", text: edit(sndlibNative, "3.00 2\n", "3.00 two\n"), fault: "line 16: the maximum path length"},
	{name: "cut short", text: sndlibNative[:strings.Index(sndlibNative, "  L3")], fault: `line 10: section "LINKS" has no closing`},
	{name: "stray line", text: sndlibNative + "D", fault: `line 24: "D" stands outside any section`},
	{name: "model", text: "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = BIDIRECTED", fault: `of type "model"`},
}

var sndlibXMLSamples = []sample{
	{name: "pixels", text: sndlibXML, nodes: "a@300,-200 b", edges: "a-b:25/3", demands: "a>b,amount=3,hops=2", note: "y was flipped"},
	{name: "bad cost", text: edit(sndlibXML, ">5<", ">five<"), fault: `line 3: the setup cost is "five"`},
}

func TestSNDlibNative(t *testing.T) { check(t, "sndlib", sndlibSamples) }

func TestSNDlibXML(t *testing.T) { check(t, "sndlib-xml", sndlibXMLSamples) }

func FuzzSNDlib(f *testing.F) { fuzz(f, sndlibSamples) }
