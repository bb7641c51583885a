package decode

import (
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// stpReader reads SteinLib's STP format, and PACE's .gr, which is STP without the first line.
// Nodes are the numbers from 1; a tree on the terminals becomes a demand from the root to each.
type stpReader struct {
	*reader
	// at and words are those of the current line.
	at    int
	words []string

	arcs      []stpArc
	root      string
	terminals []stpTerminal
	// declared holds the counts that the file promises, by keyword.
	declared map[string]stpCount
}

type stpArc struct {
	at int
	network.Edge
}

type stpTerminal struct {
	id    string
	prize *float64
}

type stpCount struct{ at, n int }

func (r *reader) readSTP() error {
	r.Format, r.Complete = "stp", true
	s := &stpReader{reader: r, declared: map[string]stpCount{}}
	section, sectionAt := "", 0
	for at, line := range input.Lines(r.Text) {
		if line[0] == '#' {
			continue
		}
		s.at, s.words = at, strings.Fields(line)
		if i := slices.IndexFunc(s.words, func(word string) bool { return word[0] == '#' }); i > 0 {
			s.words = s.words[:i]
		}
		keyword := strings.ToLower(s.words[0])
		if keyword == "eof" {
			break
		}
		var err error
		switch {
		case keyword == "section":
			section, sectionAt = strings.ToLower(strings.Join(s.words[1:], " ")), at
		case keyword == "end":
			section = ""
		case keyword == "33d32945":
		case strings.HasPrefix(section, "comment"):
			if keyword == "name" {
				r.Instance.Name = strings.Trim(line[len(s.words[0]):], "\" \t")
			}
		case input.OneOf(section, "graph terminals profitablevertices coordinates"):
			err = s.statement(keyword)
		case section == "":
			s.ignore("line", line)
		default:
			s.ignore("section", section)
		}
		if err != nil {
			return err
		}
	}
	if err := s.checkDeclared(); err != nil {
		return err
	}
	if section != "" {
		return r.Errorf(sectionAt, "section %s has no END; add it, and check that the file is whole", codec.Quote(section))
	}
	if err := s.pairArcs(); err != nil {
		return err
	}
	s.makeTree()
	return nil
}

func (s *stpReader) ignore(what, name string) {
	s.NoteOnce(name, func() string {
		return "The " + what + " " + codec.Quote(name) + " has no meaning in Hopnet's model and was ignored."
	})
}

// stpForms gives each keyword's line as it should be written.
var stpForms = [...]string{
	"E NODE NODE COST", "A NODE NODE COST", "T NODE", "TP NODE PRIZE", "PV NODE PRIZE", "DD NODE X Y", "DDD NODE X Y Z",
	"Root NODE", "RootP NODE", "HopLimit HOPS", "Budget COST",
	"Nodes COUNT", "Edges COUNT", "Arcs COUNT", "Terminals COUNT", "ProfitableVertices COUNT",
}

// statement reads a line of the sections that describe the problem.
func (s *stpReader) statement(keyword string) error {
	for _, form := range stpForms {
		if name, arguments, _ := strings.Cut(form, " "); strings.EqualFold(name, keyword) {
			if len(s.words) != 2+strings.Count(arguments, " ") {
				return s.Errorf(s.at, "found %s; write %s", codec.Quote(strings.Join(s.words, " ")), form)
			}
			return s.apply(keyword, strings.HasPrefix(arguments, "NODE"))
		}
	}
	if keyword == "nw" {
		s.NoteOnce(keyword, func() string { return "Node weights (NW) were ignored: in Hopnet's model only edges have costs." })
	} else {
		s.ignore("keyword", s.words[0])
	}
	return nil
}

func (s *stpReader) apply(keyword string, namesNode bool) (err error) {
	in, words := s.Instance, s.words
	var node *network.Node
	if namesNode {
		if node, err = s.numberedNode(s.at, words[1]); err != nil {
			return err
		}
	}
	switch keyword {
	case "e", "a":
		e, err := s.numberedEdge(s.at, words[1:])
		if keyword == "a" {
			s.arcs = append(s.arcs, stpArc{s.at, e})
		} else {
			in.Edges = append(in.Edges, e)
		}
		if err != nil {
			return err
		}
	case "t":
		s.terminals = append(s.terminals, stpTerminal{id: node.ID})
	case "tp", "pv":
		prize, err := s.Quantity(s.at, "the prize", words[2])
		if err != nil {
			return err
		}
		s.terminals = append(s.terminals, stpTerminal{node.ID, &prize})
	case "root", "rootp":
		s.root = node.ID
	case "dd", "ddd":
		return s.point(s.at, node, words[2], words[3])
	case "hoplimit":
		in.Hops = new(int)
		*in.Hops, err = s.Whole(s.at, "the hop limit", words[1])
		return err
	case "budget":
		s.NoteOnce(keyword, func() string {
			return "The budget of " + codec.Quote(words[1]) + " was left out, since Hopnet's model has no budget. Hopnet minimises cost plus lost prizes, so its optimum is not that of this file's problem."
		})
	default:
		n, err := s.Whole(s.at, "the count", words[1])
		if err != nil {
			return err
		}
		if s.declared[keyword] = (stpCount{s.at, n}); keyword == "nodes" {
			return s.numberNodes(s.at, n)
		}
	}
	return input.CheckCounts(0, len(in.Edges)+len(s.arcs)/2, len(s.terminals))
}

// checkDeclared compares the promised counts with what came, which catches a file cut short.
func (s *stpReader) checkDeclared() error {
	if _, ok := s.declared["nodes"]; !ok {
		return s.Errorf(0, `the file has no "Nodes" line; add one to SECTION Graph`)
	}
	for _, c := range []struct {
		keyword string
		found   int
	}{{"edges", len(s.Instance.Edges)}, {"arcs", len(s.arcs)}, {"terminals", len(s.terminals)}, {"profitablevertices", len(s.terminals)}} {
		want, ok := s.declared[c.keyword]
		switch {
		case !ok || want.n == c.found:
		case c.keyword == "edges" && c.found == 0 && len(s.arcs) > 0: // some files call their arcs edges
		case c.keyword == "terminals" && s.root != "" && want.n == c.found+1: // some count the root
		default:
			return s.Errorf(want.at, "the file promises %d %s but lists %d; correct the count, or check that the file is whole", want.n, c.keyword, c.found)
		}
	}
	return nil
}

// pairArcs makes an edge of each two opposite arcs of one cost. Any other arc has no equivalent.
func (s *stpReader) pairArcs() error {
	type key struct {
		source, target string
		cost           float64
	}
	unpaired := map[key]int{}
	for _, a := range s.arcs {
		if back := (key{a.Target, a.Source, a.Cost}); unpaired[back] > 0 {
			unpaired[back]--
		} else {
			unpaired[key{a.Source, a.Target, a.Cost}]++
			s.Instance.Edges = append(s.Instance.Edges, a.Edge)
		}
	}
	for _, a := range s.arcs {
		if unpaired[key{a.Source, a.Target, a.Cost}] > 0 {
			return s.Errorf(a.at, "this directed arc has no opposite of the same cost, and Hopnet's model is undirected; write links that work both ways as E lines")
		}
	}
	if len(s.arcs) > 0 {
		s.Notef("Each two opposite arcs were read as one edge.")
	}
	return nil
}

func (s *stpReader) makeTree() {
	prizes := false
	for _, t := range s.terminals {
		prizes = prizes || t.prize != nil
		if s.root == "" && t.prize == nil {
			s.root = t.id
			s.Notef("The file names no root, so the demands run from the first terminal, node %s, and any hop limit counts from there.", t.id)
		}
	}
	if s.root == "" && prizes {
		s.Notef(`The file has prizes with no root, which Hopnet's model lacks, so they were left out. To use them as penalties, add a line such as "RootP %s" to the terminals.`, s.terminals[0].id)
		return
	}
	if prizes {
		s.Notef("Each prize is the penalty for not joining its node to the root, node %s.", s.root)
	}
	if len(s.terminals) > 0 {
		s.Instance.Demands = []network.Demand{}
	}
	for _, t := range s.terminals {
		if t.id != s.root {
			d := codec.Pair(s.root, t.id)
			d.Penalty = t.prize
			s.Instance.Demands = append(s.Instance.Demands, d)
		}
	}
}
