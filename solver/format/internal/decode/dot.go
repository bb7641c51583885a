package decode

import (
	"cmp"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// dotParser fills tables from Graphviz's DOT by recursive descent. gonum's parser keeps
// no positions for messages and would add 50 kB to the WASM module.
type dotParser struct {
	dotScanner
	graph
	strict, directed bool
	// index gives each node's row, and merged that of an edge that a later statement can update,
	// by its ends and its key.
	index  map[string]int
	merged map[[3]string]int
	// mentioned lists each mention of a node, so that a subgraph's nodes are a slice of it.
	mentioned []string
	// members holds the nodes of each named subgraph, which may be opened again.
	members map[string][]string
}

// dotScope holds the attributes that new nodes and edges get.
type dotScope struct {
	node, edge []attribute
	depth      int
}

// dotStyling names the numeric attributes that only steer Graphviz's drawing.
const dotStyling = "penwidth arrowsize fontsize minlen labelangle labeldistance labelfontsize color fontcolor lp head_lp tail_lp xlp"

func (r *reader) readDOT() error {
	p := &dotParser{dotScanner: dotScanner{r: r}, graph: r.newGraph("dot"), index: map[string]int{}, merged: map[[3]string]int{}, members: map[string][]string{}}
	p.next()
	p.strict = p.accept("strict")
	if p.directed = p.accept("digraph"); !p.directed {
		p.expect("graph")
	}
	if p.tok.isName {
		if name := p.next(); name.name != "G" { // the customary placeholder
			r.set(p.settings, 0, "name", name.name, name.at)
		}
	}
	p.block(dotScope{})
	if p.accept(";"); input.OneOf(p.tok.symbol, "graph digraph strict") {
		r.Notef("The file holds several graphs; only the first was read.")
	} else if p.tok.at < len(r.Text) {
		p.unexpected("the end of the file")
	}
	if p.err != nil {
		return p.err
	}
	return r.finishGraph(p.graph, p.directed)
}

func (p *dotParser) accept(symbol string) bool {
	if p.tok.symbol != symbol {
		return false
	}
	p.next()
	return true
}

func (p *dotParser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(codec.Quote(symbol))
	}
}

func (p *dotParser) unexpected(wanted string) {
	if p.tok.at >= len(p.r.Text) {
		p.fail(p.r.Errorf(len(strings.TrimSpace(p.r.Text)), "the graph ends too soon; check that the file is whole and that every bracket is closed"))
		return
	}
	p.fail(p.r.Errorf(p.tok.at, "found %s where DOT needs %s; put names with spaces or signs in double quotes", codec.Quote(cmp.Or(p.tok.symbol, p.tok.name)), wanted))
}

func (p *dotParser) name() dotToken {
	if !p.tok.isName {
		p.unexpected("a name")
	}
	return p.next()
}

// spend charges for the work that a few characters can imply, and reports whether to go on.
func (p *dotParser) spend(n int) bool {
	if err := cmp.Or(p.r.err, p.r.Spend(n)); err != nil {
		p.fail(err)
	}
	return p.err == nil
}

func (p *dotParser) block(scope dotScope) {
	if scope.depth++; scope.depth > input.MaxDepth {
		p.fail(p.r.TooDeep(p.tok.at))
	}
	p.expect("{")
	// Clipping makes this block's additions leave the outer block's defaults alone.
	scope.node, scope.edge = slices.Clip(scope.node), slices.Clip(scope.edge)
	for p.err == nil && !p.accept("}") {
		switch {
		case p.accept(";") || p.accept(","):
		case p.accept("node"):
			scope.node = p.defaults(scope.node)
		case p.accept("edge"):
			scope.edge = p.defaults(scope.edge)
		case p.accept("graph"):
			if fields := p.attributes(); scope.depth == 1 {
				p.apply(p.settings, 0, fields)
			}
		default:
			p.statement(scope)
		}
	}
}

// defaults reads a list of attributes and returns the current defaults updated by it.
func (p *dotParser) defaults(current []attribute) []attribute {
	for _, f := range p.attributes() {
		if p.spend(len(current)) {
			current = append(slices.DeleteFunc(slices.Clone(current), func(old attribute) bool { return old.name == f.name }), f)
		}
	}
	return current
}

func (p *dotParser) attributes() (list []attribute) {
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			key := p.name()
			if p.accept("=") {
				if v := p.name(); v.name != "" && !v.isPlaceholder && !input.OneOf(key.name, dotStyling) && p.spend(0) {
					list = append(list, attribute{key.name, v.name, v.at})
					p.r.err = checkColumns(len(list))
				}
			}
			_ = p.accept(",") || p.accept(";")
		}
	}
	return list
}

// statement reads a setting of the graph, a list of nodes, a subgraph, or a chain of edges.
func (p *dotParser) statement(scope dotScope) {
	at, listsNodes := p.tok.at, p.tok.isName
	if after := skipDOTSpace(p.r.Text, p.at); listsNodes && strings.HasPrefix(p.r.Text[after:], "=") {
		key := p.next()
		p.next()
		if v := p.name(); scope.depth == 1 {
			p.r.set(p.settings, 0, key.name, v.name, v.at)
		}
		return
	}
	chain := [][]string{p.operand(scope)}
	for p.accept("--") {
		chain = append(chain, p.operand(scope))
	}
	own := p.attributes()
	if len(chain) == 1 && listsNodes {
		for _, id := range chain[0] {
			if p.spend(0) {
				p.apply(p.nodes, p.index[id], own)
			}
		}
	}
	for i := 1; i < len(chain); i++ {
		for _, source := range chain[i-1] {
			for _, target := range chain[i] {
				if !p.spend(1) {
					return
				}
				p.edge(source, target, at, scope.edge, own)
			}
		}
	}
}

// operand reads a subgraph or a list of nodes, and returns its nodes, each once.
func (p *dotParser) operand(scope dotScope) []string {
	start, name := len(p.mentioned), ""
	if p.accept("subgraph") && p.tok.isName {
		if name = p.next().name; p.spend(len(p.members[name])) {
			p.mentioned = append(p.mentioned, p.members[name]...)
		}
	}
	if p.tok.symbol == "{" {
		p.block(scope)
	} else if name == "" {
		for more := true; more && p.err == nil; more = p.accept(",") && p.tok.isName {
			p.node(p.name(), scope)
			for p.accept(":") { // a port
				p.name()
			}
		}
	}
	ids := p.mentioned[start:]
	if len(ids) > 1 && p.spend(len(ids)) {
		seen := map[string]bool{}
		ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
			repeated := seen[id]
			seen[id] = true
			return repeated
		})
	}
	if name != "" {
		p.members[name] = ids
	}
	return ids
}

func (p *dotParser) node(name dotToken, scope dotScope) {
	if _, known := p.index[name.name]; !known {
		p.index[name.name] = p.r.addNode(p.graph, name.name, name.at)
		p.apply(p.nodes, p.index[name.name], scope.node)
	}
	if p.spend(1) {
		p.mentioned = append(p.mentioned, name.name)
	}
}

func (p *dotParser) apply(t *table.Table, row int, attributes []attribute) {
	for _, a := range attributes {
		p.r.set(t, row, a.name, a.text, a.at)
	}
}

// edge adds an edge, or updates the one between the same nodes that has its key. In a strict graph all have one key.
func (p *dotParser) edge(source, target string, at int, defaults, own []attribute) {
	id := [3]string{source, target}
	if !p.directed && source > target {
		id = [3]string{target, source}
	}
	if i := slices.IndexFunc(own, func(a attribute) bool { return a.name == "key" }); i >= 0 && !p.strict {
		id[2] = own[i].text
	}
	row, known := p.merged[id]
	if known {
		p.r.NoteOnce("strict", func() string { return "Edges that repeat in a strict graph, or with one key, count once." })
	} else {
		row = p.r.addEdge(p.graph, source, target, at)
		p.apply(p.edges, row, defaults)
	}
	if p.apply(p.edges, row, own); p.strict || id[2] != "" {
		p.merged[id] = row
	}
}
