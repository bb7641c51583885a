package format

import "strings"

// syntax is a family of formats that the start of a file shows.
type syntax int

const (
	syntaxTable syntax = iota
	syntaxJSON
	syntaxXML
	syntaxSNDlib
	syntaxSTP
	syntaxDIMACS
	syntaxGML
	syntaxDOT
	syntaxORLibrary
	syntaxPajek
	syntaxProgram
)

// sniffLines is how far down a format's first telling line may stand, below comments and titles.
const sniffLines = 200

// sniff recognises a format by content alone. Whatever is nothing else is tried as a table.
func sniff(text string) syntax {
	body := text[skipDOTSpace(text, 0):] // after comments in any style
	switch {
	case strings.HasPrefix(body, "record,source,target"): // an export, whose names may hold any line
		return syntaxTable
	case startsJSON(body):
		return syntaxJSON
	case startsXML(body):
		return syntaxXML
	case startsDOT(body):
		return syntaxDOT
	}
	if _, _, ok := orlibStart(text); ok {
		return syntaxORLibrary
	}
	seen := 0
	for at, line := range lines(body) {
		if seen++; seen > sniffLines {
			break
		}
		if kind := sniffLine(line, body[at:]); kind != syntaxTable {
			return kind
		}
	}
	return syntaxTable
}

// sniffLine looks for a line that only one format has. The text from there on is rest.
func sniffLine(line, rest string) syntax {
	head := strings.ToLower(line[:min(len(line), 200)])
	words := strings.Fields(strings.ReplaceAll(strings.ReplaceAll(head, "(", " ( "), "[", " [ "))
	_, afterGraph, hasGraph := strings.Cut(head, "graph")
	switch {
	case strings.HasPrefix(head, "?sndlib"), len(words) == 2 && oneOf(words[0], "nodes links demands") && words[1] == "(":
		return syntaxSNDlib
	case words[0] == "33d32945", len(words) == 2 && words[0] == "section" && oneOf(words[1], "graph comment comments"):
		return syntaxSTP
	case len(words) == 4 && words[0] == "p" && isLetter(words[1][0]) && len(words[1]) > 1 && isFigure(words[2]) && isFigure(words[3]):
		return syntaxDIMACS
	case hasGraph && oneOf(words[0], "graph creator version") && strings.HasPrefix(strings.TrimSpace(afterGraph), "["),
		head == "graph" && strings.HasPrefix(strings.TrimSpace(strings.TrimSpace(rest)[len(line):]), "["):
		return syntaxGML
	case words[0] == "*vertices":
		return syntaxPajek
	case head == "subject to" || head == "rows" && strings.Contains(rest, "\nCOLUMNS\n"):
		return syntaxProgram
	}
	return syntaxTable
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
	return strings.HasPrefix(name, "<") && (containsAny(name, "<?", "<!", "graphml", "<network", "<gexf", "<html", "<svg") ||
		strings.HasSuffix(strings.TrimSpace(body), ">") && strings.Contains(body, "</"))
}

func startsDOT(body string) bool {
	s := dotScanner{r: &reader{text: body}}
	s.next()
	if s.tok.symbol == "strict" {
		s.next()
	}
	if !oneOf(s.next().symbol, "graph digraph") {
		return false
	}
	return s.tok.symbol == "{" || s.tok.isName && strings.Contains(body[s.at:min(len(body), s.at+200)], "{")
}

func (r *reader) readAs(kind syntax) error {
	switch kind {
	case syntaxJSON:
		return r.readJSON()
	case syntaxXML:
		return r.readXML()
	case syntaxSNDlib:
		return r.readSNDlibNative()
	case syntaxSTP:
		return r.readSTP()
	case syntaxDIMACS:
		return r.readDIMACS()
	case syntaxGML:
		return r.readGML()
	case syntaxDOT:
		return r.readDOT()
	case syntaxORLibrary:
		n, start, _ := orlibStart(r.text)
		return r.readORLibrary(n, start)
	case syntaxPajek:
		return r.errorf(0, "Pajek files are not supported; export the graph as GraphML or GML")
	case syntaxProgram:
		return r.errorf(0, "this is a linear program, which Hopnet writes but does not read; open the network that it came from")
	default:
		return r.readTable()
	}
}
