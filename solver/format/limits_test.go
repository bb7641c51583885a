package format_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/readtest"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// allocated returns the bytes that f allocates, which unlike time does not depend on the machine's load.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func repeated(n int, pattern string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(pattern, "#", strconv.Itoa(i)))
	}
	return b.String()
}

func TestLimitsRefuse(t *testing.T) {
	const deep = "more than 100 levels deep"
	readtest.Check(t, "", []readtest.Sample{
		{Name: "size", Text: strings.Repeat(" ", input.MaxBytes+1), Fault: "larger than 64 MB"},
		{Name: "JSON nesting", Text: strings.Repeat("[", 1e6), Fault: deep},
		{Name: "XML nesting", Text: "<graphml>" + strings.Repeat("<a>", 1e6), Fault: deep},
		{Name: "GML nesting", Text: strings.Repeat("graph [ ", 1e6), Fault: deep},
		{Name: "DOT nesting", Text: "graph " + strings.Repeat("{", 1e6), Fault: deep},
		{Name: "declared nodes", Text: "SECTION Graph\nNodes 2000000000", Fault: "line 2: there are more than 100000 nodes"},
		{Name: "declared matrix", Text: "50000\n1 2 3 4", Fault: "more than 500000 edges"},
		{Name: "implied edges", Text: "graph { {" + repeated(5000, "a# ") + "} -- {" + repeated(5000, "b# ") + "} }", Fault: "more than 500000 edges"},
		{Name: "implied attributes", Text: readtest.GraphML(repeated(3000, `<key id="k#"><default>1</default></key>`), repeated(3000, `<node id="#"/>`)), Fault: "attributes"},
		{Name: "attributes of one tag", Text: "<graphml" + strings.Repeat(` a=""`, 20_000) + "/>", Fault: "names of attributes"},
		{Name: "implied links", Text: "id,x,y\n" + repeated(1100, "n#,#,0\n"), Opts: format.Options{Links: "all"}, Fault: "more than 500000 edges"},
		{Name: "implied demands", Text: "p tw 2000 0", Opts: format.Options{Demands: "all-pairs"}, Fault: "more than 500000 demands"},
	})
}

// Each file is far past a limit, and must be refused for about the memory of its text.
func TestLimitsStopTheReading(t *testing.T) {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	if _, err := w.Write(make([]byte, input.MaxBytes+1)); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	for fault, data := range map[string][]byte{
		"more than 100000 nodes":     []byte("<graphml><graph>" + strings.Repeat(`<node id="a"/>`, 2_000_000)),
		"unpacks to more than 64 MB": packed.Bytes(),
	} {
		var err error
		if used := allocated(func() { _, err = format.Parse(data, format.Options{}) }); err == nil || !strings.Contains(err.Error(), fault) || used > 4*uint64(len(data))+1<<20 {
			t.Errorf("want %q, got %v after allocating %d bytes", fault, err, used)
		}
	}
}

func TestHugeModelIsRefusedBeforeItIsBuilt(t *testing.T) {
	in := syntheticNetwork(200)
	in.Hops, in.K = new(150), new(8)
	var err error
	if bytes := allocated(func() { err = format.Write(io.Discard, "mps", in, nil) }); err == nil || !strings.Contains(err.Error(), "more than 2000000 variables") || bytes > 5<<20 {
		t.Errorf("got %v after allocating %d bytes", err, bytes)
	}
}

// syntheticNetwork has five edges to a node, mostly short ones, a demand for every fifth node, and no coordinates.
func syntheticNetwork(nodes int) *network.Instance {
	rng := rand.New(rand.NewPCG(1, 2))
	in := &network.Instance{}
	id := func(i int) string { return strconv.Itoa(1 + i%nodes) }
	for i := range 5 * nodes {
		in.Edges = append(in.Edges, network.Edge{Source: id(i), Target: id(i + 1 + rng.IntN(20)), Cost: float64(1+rng.IntN(9999)) / 100})
	}
	for i := 5; i < nodes; i += 5 {
		in.Demands = append(in.Demands, codec.Pair("1", id(i)))
	}
	return in
}

var scaledFormats = []string{"json", "node-link", "csv", "matrix", "orlib", "graphml", "gml", "dot", "stp", "sndlib", "sndlib-xml"}

// syntheticFile writes syntheticNetwork in a format, or a matrix with as many edges.
func syntheticFile(t testing.TB, kind string, nodes int) []byte {
	in := syntheticNetwork(nodes)
	edges := func(head, pattern, tail string) []byte {
		out := []byte(head)
		for _, e := range in.Edges {
			out = fmt.Appendf(out, pattern, e.Source, e.Target, e.Cost)
		}
		return append(out, tail...)
	}
	side := int(math.Sqrt(10 * float64(nodes)))
	switch kind {
	case "node-link":
		return edges(`{"links": [`, `{"source": %s, "target": %s, "weight": %g},`, `{"source": 1, "target": 2, "weight": 1}]}`)
	case "gml":
		return edges("graph [\n", "edge [ source %s target %s weight %g ]\n", "]")
	case "stp":
		return edges("SECTION Graph\nNodes "+strconv.Itoa(nodes)+"\n", "E %s %s %g\n", "END")
	case "sndlib":
		return edges("LINKS (\n", "L ( %s %s ) 0 0 0 %g ( 10 20 )\n", ")")
	case "sndlib-xml":
		return edges("<network><networkStructure><links>", "<link><source>%s</source><target>%s</target><setupCost>%g</setupCost></link>\n", "</links></networkStructure></network>")
	case "matrix":
		return []byte(repeated(side, ",n#") + "\n" + repeated(side, "n#"+strings.Repeat(",2#", side)+"\n"))
	case "orlib":
		return []byte(strconv.Itoa(side-1) + "\n" + repeated(side, strings.Repeat(" 2#", side)+"\n"))
	}
	return []byte(readtest.Write(t, kind, in, nil))
}

func TestMemoryIsLinear(t *testing.T) {
	for _, kind := range scaledFormats {
		var bytes [2]float64
		for i, nodes := range []int{300, 3000} {
			data := syntheticFile(t, kind, nodes)
			bytes[i] = float64(allocated(func() {
				if p, err := format.Parse(data, format.Options{NoLayout: true}); err != nil || p.Format != kind {
					t.Fatalf("%s: %v", kind, err)
				}
			}))
		}
		// Slices and maps grow in steps, so the ratio is not exactly 10; quadratic growth gives 100.
		if ratio := bytes[1] / bytes[0]; ratio > 20 {
			t.Errorf("%s: ten times the input takes %.1f times the memory", kind, ratio)
		}
	}
}

// BenchmarkParse reads each format at a usual size and at ten times that, and then lays one out.
func BenchmarkParse(b *testing.B) {
	for _, name := range append(scaledFormats, "layout") {
		for _, nodes := range []int{1000, 10000} {
			b.Run(fmt.Sprintf("%s/%d", name, nodes), func(b *testing.B) {
				data := syntheticFile(b, readtest.Edit(name, "layout", "stp"), nodes)
				b.ReportAllocs()
				for b.Loop() {
					if _, err := format.Parse(data, format.Options{NoLayout: name != "layout"}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
