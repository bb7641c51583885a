package decode

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
)

// sniffLines is how far down a format's first telling line may stand, below comments and titles.
const sniffLines = 200

// sniff returns the reader for a format, which it recognises by content alone. Whatever is nothing else is tried as a table.
func sniff(text string) func(*reader) error {
	body := text[skipDOTSpace(text, 0):] // after comments in any style
	switch {
	case strings.HasPrefix(body, "record,source,target"): // an export, whose names may hold any line
		return (*reader).readDelimited
	case strings.HasPrefix(body, "%%MatrixMarket"):
		return (*reader).readMatrixMarket
	case strings.HasPrefix(body, "<NUMBER OF "):
		return (*reader).readTNTP
	case startsJSON(body):
		return (*reader).readJSON
	case startsXML(body):
		return (*reader).readXML
	case startsDOT(body):
		return (*reader).readDOT
	}
	if _, _, ok := orlibStart(text); ok {
		return (*reader).readORLibrary
	}
	seen := 0
	for at, line := range input.Lines(body) {
		if seen++; seen > sniffLines {
			break
		}
		if read := sniffLine(line, body[at:]); read != nil {
			return read
		}
	}
	return (*reader).readDelimited
}

// sniffLine looks for a line that only one format has. The text from there on is rest.
func sniffLine(line, rest string) func(*reader) error {
	head := strings.ToLower(line[:min(len(line), 200)])
	words := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(head, "(", " ( "), "[", " [ "))
	bracket := slices.Index(words, "[")
	switch {
	case strings.HasPrefix(head, "?sndlib"), len(words) == 2 && input.OneOf(words[0], "nodes links demands") && words[1] == "(":
		return (*reader).readSNDlibNative
	case words[0] == "33d32945", (len(words) == 2 || len(words) > 2 && words[2][0] == '#') && words[0] == "section" && input.OneOf(words[1], "graph comment comments"):
		return (*reader).readSTP
	case len(words) == 4 && words[0] == "p" && input.IsLetter(words[1][0]) && len(words[1]) > 1 && input.IsFigure(words[2]) && input.IsFigure(words[3]):
		return (*reader).readDIMACS
	case input.OneOf(words[0], "graph creator version comment") && bracket > 0 && strings.HasSuffix(words[bracket-1], "graph"),
		head == "graph" && strings.HasPrefix(strings.TrimSpace(strings.TrimSpace(rest)[len(line):]), "["):
		return (*reader).readGML
	case isTSPLIBLine(head):
		return (*reader).readTSPLIB
	case head == "subject to" || head == "rows" && strings.Contains(rest, "\nCOLUMNS\n"):
		return refuse(linearProgram)
	}
	for _, f := range textFormats {
		if strings.HasPrefix(head, f.signature) && !strings.ContainsAny(head[:min(len(head), len(f.signature)+2)], ",;\t") {
			return refuse(f)
		}
	}
	return nil
}

func isTSPLIBLine(line string) bool {
	keyword, _, _ := strings.Cut(line, ":")
	return input.OneOf(strings.TrimSpace(keyword), "edge_weight_type node_coord_section edge_weight_section edge_data_section tour_section")
}

// startsJSON and startsXML spare a table whose first node or title merely starts with a bracket.
func startsJSON(body string) bool {
	if rest, ok := strings.CutPrefix(body, "["); ok {
		return strings.IndexAny(strings.TrimSpace(rest), "{[]") == 0
	}
	return strings.HasPrefix(body, "{")
}

func startsXML(body string) bool {
	name := strings.ToLower(body[:min(len(body), 40)])
	return strings.HasPrefix(name, "<") && (input.ContainsAny(name, "<?", "<!", "graphml", "<network", "<gexf", "<kml", "<html", "<svg") ||
		strings.HasSuffix(strings.TrimSpace(body), ">") && strings.Contains(body, "</"))
}

func startsDOT(body string) bool {
	s := dotScanner{r: &reader{File: input.New(body)}}
	s.next()
	if s.tok.symbol == "strict" {
		s.next()
	}
	if !input.OneOf(s.next().symbol, "graph digraph") {
		return false
	}
	return s.tok.symbol == "{" || s.tok.isName && strings.Contains(body[s.at:min(len(body), s.at+200)], "{")
}
