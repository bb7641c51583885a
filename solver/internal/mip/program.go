// Package mip states an instance as a compact mixed-integer program, and writes it for other solvers.
//
// A binary x buys an edge and a binary z skips a demand. Each demand sends flows of value 1 − z that
// use no edge beyond its x:
//
//   - A hop limit is kept by sending the flow through one copy of the graph for each hop.
//   - A delay limit is a knapsack row over a binary flow, which is then one path and perhaps cycles.
//   - Under buy-at-bulk the working flow pays for its length.
//   - A demand that reroutes has a further flow for each maximal set of failures.
//   - A demand for disjoint paths has k flows that share the capacity 1 of each unit of failure.
//
// The program is built from the instance, not from a compiled problem, so that its columns are the
// user's edges and no reduction of the solver's is taken on trust.
package mip

import (
	"strconv"

	"example.com/hopnet/solver/internal/codec"
)

// Program minimises a linear cost over columns that are not negative.
type Program struct {
	// names holds those of the first columns. The others are named by their kind and place.
	names []string
	kinds []columnKind
	cost  []float64
	rows  []row
	terms []term // by row
	// numbers holds each distinct coefficient and right-hand side.
	numbers  []string
	numberOf map[float64]number
}

type columnKind uint8

const (
	decision columnKind = iota
	continuousFlow
	binaryFlow
	// groupUse is at least 1 where a path enters a risk group.
	groupUse
)

func (k columnKind) isBinary() bool { return k == decision || k == binaryFlow }

// number is an index into Program.numbers. It halves the size of a term, of which there are millions.
type number int32

const (
	zero number = iota
	one
	minusOne
)

// row says that its terms sum to rhs, or to at most rhs.
type row struct {
	end   int32 // in terms
	rhs   number
	sense sense
}

type sense bool

const (
	equal  sense = false
	atMost sense = true
)

type term struct {
	column      int32
	coefficient number
}

func newProgram() *Program {
	p := &Program{numberOf: map[float64]number{}}
	for _, x := range [...]float64{zero: 0, one: 1, minusOne: -1} {
		p.number(x)
	}
	return p
}

func (p *Program) number(x float64) number {
	n, known := p.numberOf[x]
	if !known {
		n = number(len(p.numbers))
		p.numberOf[x], p.numbers = n, append(p.numbers, codec.FormatNumber(x))
	}
	return n
}

func (p *Program) columnName(c int32) string {
	switch place := int(c) - len(p.names); p.kinds[c] {
	case decision:
		return p.names[c]
	case groupUse:
		return "g" + strconv.Itoa(place)
	default:
		return "f" + strconv.Itoa(place)
	}
}

// addDecision adds a named binary. All of them come before any other column.
func (p *Program) addDecision(name string, cost float64) int32 {
	p.names = append(p.names, name)
	return p.addColumn(decision, cost)
}

func (p *Program) addColumn(kind columnKind, cost float64) int32 {
	p.kinds, p.cost = append(p.kinds, kind), append(p.cost, cost)
	return int32(len(p.cost) - 1)
}

func (p *Program) addRow(terms []term, s sense, rhs number) {
	p.terms = append(p.terms, terms...)
	p.rows = append(p.rows, row{int32(len(p.terms)), rhs, s})
}
