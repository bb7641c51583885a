package decode_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/readtest"
)

// archive zips names and contents in turn.
func archive(parts ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for part := range slices.Chunk(parts, 2) {
		file, _ := w.Create(part[0])
		_, _ = io.WriteString(file, part[1])
	}
	_ = w.Close()
	return out.String()
}

// workbook takes the attributes and the rows of each sheet in turn. A cell of a row is a number,
// a text, or, where it starts with a space, the rest of a <c> element.
func workbook(sheets ...string) string {
	var list, targets string
	parts := []string{
		"xl/sharedStrings.xml", `<sst><si><r><t>Sankt </t></r><r><t>Gallen</t></r><rPh><t>zankt</t></rPh></si></sst>`,
		"xl/styles.xml", `<s><numFmts><numFmt numFmtId="164" formatCode="[$-407]d/m/yy"/><numFmt numFmtId="165" formatCode="&quot;DM&quot; 0"/></numFmts>
			<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></s>`,
	}
	for i := 0; i < len(sheets); i += 2 {
		list += fmt.Sprintf(`<sheet %s r:id="r%d"/>`, sheets[i], i)
		targets += fmt.Sprintf(`<Relationship Id="r%d" Target="/xl/worksheets/s%d.xml"/>`, i, i)
		var rows strings.Builder
		for r, line := range strings.Split(sheets[i+1], "\n") {
			fmt.Fprintf(&rows, `<row r="%d">`, r+1)
			for c, cell := range strings.Split(line, "|") {
				if _, err := strconv.ParseFloat(cell, 64); err == nil {
					cell = "><v>" + cell + "</v>"
				} else if cell != "" && cell[0] != ' ' {
					cell = ` t="inlineStr"><is><t>` + cell + "</t></is>"
				}
				if cell != "" {
					fmt.Fprintf(&rows, `<c r="%c%d"%s</c>`, 'A'+c, r+1, cell)
				}
			}
			rows.WriteString("</row>")
		}
		parts = append(parts, fmt.Sprintf("xl/worksheets/s%d.xml", i), "<worksheet><sheetData>"+rows.String()+"</sheetData></worksheet>")
	}
	return archive(append(parts, "xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>", "xl/_rels/workbook.xml.rels", "<R>"+targets+"</R>")...)
}

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

var workbookSamples = []readtest.Sample{
	{
		Name: "several sheets",
		Text: workbook(`name="Read me"`, "Made for the board\nAsk us", `name="Traffic"`, "From|To|Peak\na|c|5", `name="Prices"`, "Item|Unit|Price\nDuct|m|4\nPole|each|90",
			`name="Sheet1"`, "Our links\n\n|From|To|Cost\n|a|b|1.5\n|b|c|2", `name="Old" state="hidden"`, "From|To|Cost\na|c|9", `name="Empty"`, ""),
		Edges: abc, Demands: "a>c,amount=5", Note: `The table "Prices", with the columns "Item", "Unit", "Price", was not used`,
	},
	{
		Name:  "kinds of cell",
		Text:  workbook(`name="S"`, `From|To|Built|Cost`+"\n"+` t="s"><v>0</v>|b| t="b"><v>1</v>| s="2"><f>1+2</f><v>0.30000000000000004</v>`),
		Edges: "Sankt Gallen-b:0.3,built",
	},
	{Name: "a stored number is never in doubt", Text: workbook(`name="S"`, "From|To|Cost\na|b|1.234\nb|c|2,5"), Edges: "a-b:1.234 b-c:2.5"},
	{Name: "a date is no cost", Text: workbook(`name="S"`, "From|To|Cost\na|b| s=\"1\"><v>46082</v>"), Fault: `row 2 of sheet "S": "Cost" is "2026-03-01"`},
	{Name: "a formula with no value", Text: workbook(`name="S"`, "From|To|Cost\na|b| ><f>1+2</f>"), Fault: "cell C2 has no stored value"},
	{Name: "a matrix and its demands", Text: workbook(`name="Demands"`, "|a|b\na||7\nb|7", `name="S"`, "|a|b\na||4\nb|4"), Edges: "a-b:4", Demands: "a>b,amount=7"},
	{Name: "two matrices", Text: workbook(`name="S"`, "|a|b\na||7\nb|7", `name="T"`, "|a|b\na||4\nb|4"), Fault: "lists edges and which demands"},
	{Name: "nothing", Text: workbook(`name="S"`, ""), Fault: "the workbook is empty"},
	{Name: "cut short", Text: workbook(`name="S"`, "a|b|1")[:200], Fault: "the workbook is damaged"},
}

func TestWorkbook(t *testing.T) { readtest.Check(t, "xlsx", workbookSamples) }

func FuzzWorkbook(f *testing.F) { readtest.Fuzz(f, workbookSamples) }

func TestPackedFiles(t *testing.T) {
	readtest.Check(t, "csv", []readtest.Sample{
		{Name: "gzip", Text: gzipped("a,b,1.5\nb,c,2"), Edges: abc},
		{Name: "gzip cut short", Text: gzipped("a,b,1.5\nb,c,2")[:25], Fault: "the gzip file is damaged"},
		{Name: "a huge workbook", Text: archive("xl/workbook.xml", strings.Repeat(" ", input.MaxBytes+1)), Fault: "unpacks to more than 64 MB"},
	})
}
