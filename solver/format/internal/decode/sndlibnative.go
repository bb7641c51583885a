package decode

import (
	"cmp"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// readSNDlibNative reads SNDlib's text form: sections such as "LINKS ( … )" with a record a line.
func (r *reader) readSNDlibNative() error {
	r.Format, r.Complete = "sndlib", true
	var net sndNetwork
	var words []string
	section, sectionAt, depth := "", 0, 0
	for at, line := range input.Lines(r.Text) {
		if line[0] == '?' {
			if _, kind, _ := strings.Cut(line, "type:"); kind != "" && !strings.Contains(kind, "network") {
				kind, _, _ = strings.Cut(strings.TrimSpace(kind), ";")
				return r.Errorf(at, "this SNDlib file is of type %s and holds no network; open the file of type \"network\"", codec.Quote(kind))
			}
			continue
		}
		line, _, _ = strings.Cut(line, "#")
		if words = sndlibWords(words[:0], line); len(words) == 0 {
			continue
		}
		before := depth
		depth += strings.Count(line, "(") - strings.Count(line, ")")
		if before == 0 {
			if len(words) != 3-depth || words[1] != "(" || depth < 0 {
				return r.Errorf(at, `%s stands outside any section; start one with a line such as "LINKS (", and check the parentheses above`, codec.Quote(line))
			}
			section, sectionAt = strings.ToUpper(words[0]), at
		} else if depth != 0 || len(words) > 1 {
			if err := cmp.Or(r.sndlibRecord(&net, section, at, words), net.checkCounts()); err != nil {
				return err
			}
		}
	}
	if depth != 0 {
		return r.Errorf(sectionAt, `section %s has no closing ")"; check that the file is whole`, codec.Quote(section))
	}
	return r.useSNDlib(&net)
}

// sndlibWords appends the words of a line, with each parenthesis as a word of its own.
func sndlibWords(words []string, line string) []string {
	for word := range strings.FieldsSeq(line) {
		for word != "" {
			end := strings.IndexAny(word, "()")
			if end < 0 {
				end = len(word)
			}
			end = max(end, 1)
			words, word = append(words, word[:end]), word[end:]
		}
	}
	return words
}

func (r *reader) sndlibRecord(net *sndNetwork, section string, at int, words []string) error {
	hasPair := len(words) >= 5 && words[1] == "(" && words[4] == ")"
	switch section {
	case "NODES":
		// Groups of options may follow, in parentheses.
		if hasPair = hasPair && (len(words) == 5 || words[5] == "("); !hasPair && len(words) != 1 && (len(words) < 3 || words[2] != ")") {
			return r.Errorf(at, "this is not a node; write ID ( LONGITUDE LATITUDE )")
		}
		net.nodes = append(net.nodes, network.Node{ID: words[0]})
		if hasPair {
			return r.point(at, &net.nodes[len(net.nodes)-1], strings.TrimSuffix(words[2], ","), words[3])
		}
	case "LINKS":
		if !hasPair || len(words) < 11 || len(words)%2 == 0 || words[9] != "(" || words[len(words)-1] != ")" {
			return r.Errorf(at, "this is not a link; write ID ( SOURCE TARGET ) INSTALLED_CAPACITY ITS_COST ROUTING_COST SETUP_COST ( CAPACITY COST … )")
		}
		link, err := r.sndlibLink(at, words)
		net.links = append(net.links, link)
		return err
	case "DEMANDS":
		if !hasPair || len(words) != 8 {
			return r.Errorf(at, "this is not a demand; write ID ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH")
		}
		demand, err := r.sndlibDemand(at, words[2], words[3], words[5], words[6], words[7])
		net.demands = append(net.demands, demand)
		return err
	case "ADMISSIBLE_PATHS":
		net.hasPaths = true
	case "META":
	default:
		r.NoteOnce(section, func() string { return "The section " + codec.Quote(section) + " was ignored." })
	}
	return nil
}

func (r *reader) sndlibLink(at int, words []string) (sndLink, error) {
	link := sndLink{at: at, source: words[2], target: words[3]}
	installed, err := r.Quantity(at, "the pre-installed capacity", words[5])
	if err != nil {
		return link, err
	}
	link.installedAlready = installed > 0
	if link.routing, err = r.Quantity(at, "the routing cost", words[7]); err != nil {
		return link, err
	}
	if link.setup, err = r.Quantity(at, "the setup cost", words[8]); err != nil {
		return link, err
	}
	for i := 10; i+2 < len(words); i += 2 {
		module, err := r.module(at, words[i], words[i+1])
		if err != nil {
			return link, err
		}
		link.modules = append(link.modules, module)
	}
	return link, nil
}
