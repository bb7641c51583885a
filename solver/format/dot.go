package format

import (
	"cmp"
	"slices"
	"strings"
)

// dotParser gathers a sketch from Graphviz's DOT by recursive descent. gonum's parser keeps
// no positions for messages and would add 50 kB to the WASM module.
type dotParser struct {
	dotScanner
	sketch
	index map[string]int
	// merged finds the edge between two nodes in a strict graph, and is nil in any other.
	merged map[[2]string]int
	// mentioned lists each mention of a node, so that a subgraph's nodes are a slice of it.
	mentioned []string
}

// dotScope holds the attributes that new nodes and edges get.
type dotScope struct {
	node, edge []field
	depth      int
}

// dotStyling names the numeric attributes that only steer Graphviz's drawing.
const dotStyling = "penwidth arrowsize fontsize minlen labelangle labeldistance labelfontsize color fontcolor lp head_lp tail_lp xlp"

func (r *reader) readDOT() error {
	r.Format = "dot"
	p := &dotParser{dotScanner: dotScanner{r: r}, index: map[string]int{}}
	p.next()
	if p.accept("strict") {
		p.merged = map[[2]string]int{}
	}
	if p.directed = p.accept("digraph"); !p.directed {
		p.expect("graph")
	}
	if p.tok.isName {
		if name := p.next(); name.name != "G" { // the customary placeholder
			r.set(&p.settings, "name", name.name, name.at)
		}
	}
	p.block(dotScope{})
	if p.accept(";"); oneOf(p.tok.symbol, "graph digraph strict") {
		r.notef("The file holds several graphs; only the first was read.")
	} else if p.tok.at < len(r.text) {
		p.unexpected("the end of the file")
	}
	if p.err != nil {
		return p.err
	}
	p.adoptSettings()
	for i := range p.nodes {
		node := &p.nodes[i]
		if node.text("label") == `\N` && !p.hasSettings { // stands for the node's own name
			node.take("label")
		}
		r.splitPosition(&node.record)
	}
	return r.useSketch(&p.sketch)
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
		p.unexpected(quote(symbol))
	}
}

func (p *dotParser) unexpected(wanted string) {
	if p.tok.at >= len(p.r.text) {
		p.fail(p.r.errorf(len(strings.TrimSpace(p.r.text)), "the graph ends too soon; check that the file is whole and that every bracket is closed"))
		return
	}
	p.fail(p.r.errorf(p.tok.at, "found %s where DOT needs %s; put names with spaces or signs in double quotes", quote(cmp.Or(p.tok.symbol, p.tok.name)), wanted))
}

func (p *dotParser) name() dotToken {
	if !p.tok.isName {
		p.unexpected("a name")
	}
	return p.next()
}

// spend charges for the work that a few characters can imply, and reports whether to go on.
func (p *dotParser) spend(n int) bool {
	if err := cmp.Or(p.r.spend(n), checkCounts(len(p.nodes), len(p.edges), 0)); err != nil {
		p.fail(err)
	}
	return p.err == nil
}

func (p *dotParser) block(scope dotScope) {
	if scope.depth++; scope.depth > maxDepth {
		p.fail(p.r.tooDeep(p.tok.at))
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
				p.settings.fields = append(p.settings.fields, fields...)
			}
		default:
			p.statement(scope)
		}
	}
}

// defaults reads a list of attributes and returns the current defaults updated by it.
func (p *dotParser) defaults(current []field) []field {
	for _, f := range p.attributes() {
		if p.spend(len(current)) {
			current = append(slices.DeleteFunc(slices.Clone(current), func(old field) bool { return old.column == f.column }), f)
		}
	}
	return current
}

func (p *dotParser) attributes() []field {
	var rec record
	for p.accept("[") {
		for p.err == nil && !p.accept("]") {
			key := p.name()
			if p.accept("=") {
				if v := p.name(); !oneOf(key.name, dotStyling) {
					p.r.set(&rec, key.name, v.name, v.at)
				}
			}
			_ = p.accept(",") || p.accept(";")
		}
	}
	return rec.fields
}

// statement reads a setting of the graph, a list of nodes, a subgraph, or a chain of edges.
func (p *dotParser) statement(scope dotScope) {
	at, listsNodes := p.tok.at, p.tok.isName
	if after := skipDOTSpace(p.r.text, p.at); listsNodes && strings.HasPrefix(p.r.text[after:], "=") {
		key := p.next()
		p.next()
		if v := p.name(); scope.depth == 1 {
			p.r.set(&p.settings, key.name, v.name, v.at)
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
			if p.spend(len(own)) {
				node := &p.nodes[p.index[id]]
				node.fields = append(node.fields, own...)
			}
		}
	}
	for i := 1; i < len(chain); i++ {
		for _, source := range chain[i-1] {
			for _, target := range chain[i] {
				if !p.spend(1 + len(scope.edge) + len(own)) {
					return
				}
				p.edge(sketchEdge{record{at: at}, source, target}, scope.edge, own)
			}
		}
	}
}

// operand reads a subgraph or a list of nodes, and returns its nodes, each once.
func (p *dotParser) operand(scope dotScope) []string {
	start := len(p.mentioned)
	if p.accept("subgraph") && p.tok.isName {
		p.next()
	}
	if p.tok.symbol == "{" {
		p.block(scope)
	} else {
		for more := true; more && p.err == nil; more = p.accept(",") && p.tok.isName {
			p.node(p.name(), scope)
			for p.accept(":") { // a port
				p.name()
			}
		}
	}
	ids := p.mentioned[start:]
	if len(ids) < 2 || !p.spend(len(ids)) {
		return ids
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool {
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
}

func (p *dotParser) node(name dotToken, scope dotScope) {
	if _, known := p.index[name.name]; !known && p.spend(len(scope.node)) {
		p.index[name.name] = len(p.nodes)
		p.nodes = append(p.nodes, sketchNode{record{name.at, slices.Clone(scope.node)}, name.name})
	}
	if p.spend(1) {
		p.mentioned = append(p.mentioned, name.name)
	}
}

// edge adds an edge, or in a strict graph updates the one that joins the same nodes.
func (p *dotParser) edge(e sketchEdge, defaults, own []field) {
	if p.merged != nil {
		ends := [2]string{e.source, e.target}
		if !p.directed && e.source > e.target {
			ends = [2]string{e.target, e.source}
		}
		if i, known := p.merged[ends]; known {
			p.edges[i].fields = append(p.edges[i].fields, own...)
			p.r.noteOnce("strict", func() string { return "The graph is strict, so edges that it repeats count once." })
			return
		}
		p.merged[ends] = len(p.edges)
	}
	e.fields = slices.Concat(defaults, own)
	p.edges = append(p.edges, e)
}
