// Package tree parses JSON into a compact tree, which GML shares.
package tree

import (
	"iter"

	"example.com/hopnet/solver/format/internal/input"
)

// Kind is the type of a value in a tree.
type Kind uint8

// The kinds of value.
const (
	Null Kind = iota
	Bool
	Number
	Text
	List
	Object
)

// Tree is a parsed JSON or GML document: one token per value or key, in the order of the text.
// Tokens hold no pointers and copy no text, so building a tree costs a few allocations in all.
type Tree struct {
	src      string
	tokens   []token
	unescape func(string) string
}

type token struct {
	kind       Kind
	escaped    bool  // the text needs tree.unescape
	start, end int32 // in src, without any quotes
	next       int32 // the first token after this one and all that it holds
}

// New returns an empty tree with room for that many tokens, which spares the copies of growing.
func New(src string, tokens int, unescape func(string) string) Tree {
	const slack = 2 // a key and its value may pass the limit before Full is asked
	return Tree{src: src, tokens: make([]token, 0, min(tokens, input.MaxValues+slack)), unescape: unescape}
}

// Full reports whether the tree has reached the limit on values.
func (t *Tree) Full() bool { return len(t.tokens) > input.MaxValues }

// Root returns the first value.
func (t *Tree) Root() Value { return t.Value(0) }

// Value returns the value of token i.
func (t *Tree) Value(i int) Value { return Value{t, int32(i)} }

// AddText appends a string, which may need unescaping.
func (t *Tree) AddText(start, end int, escaped bool) {
	t.tokens[t.Add(Text, start, end)].escaped = escaped
}

// Add appends a token for src[start:end] and returns its index.
func (t *Tree) Add(k Kind, start, end int) int {
	i := len(t.tokens)
	t.tokens = append(t.tokens, token{kind: k, start: int32(start), end: int32(end), next: int32(i + 1)})
	return i
}

// Close ends the list or object that token i opened, at the offset end.
func (t *Tree) Close(i, end int) {
	t.tokens[i].end, t.tokens[i].next = int32(end), int32(len(t.tokens))
}

// Value is a place in a tree. The zero value stands for a missing one, and is null.
type Value struct {
	tree *Tree
	i    int32
}

// Kind returns the type of the value.
func (v Value) Kind() Kind {
	if v.tree == nil {
		return Null
	}
	return v.tree.tokens[v.i].kind
}

// At returns the offset of the value in the text.
func (v Value) At() int {
	if v.tree == nil {
		return 0
	}
	return int(v.tree.tokens[v.i].start)
}

// Text returns the content of a string, and the source of any other value.
func (v Value) Text() string {
	if v.tree == nil {
		return ""
	}
	t := &v.tree.tokens[v.i]
	s := v.tree.src[t.start:t.end]
	if t.escaped {
		return v.tree.unescape(s)
	}
	return s
}

// Items yields the values of a list, and nothing for any other kind.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind() != List {
			return
		}
		tokens := v.tree.tokens
		for n, i := 0, v.i+1; i < tokens[v.i].next && yield(n, Value{v.tree, i}); n, i = n+1, tokens[i].next {
		}
	}
}

// Members yields the keys and values of an object, and nothing for any other kind.
func (v Value) Members() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		if v.Kind() != Object {
			return
		}
		tokens := v.tree.tokens
		for i := v.i + 1; i < tokens[v.i].next && yield(Value{v.tree, i}.Text(), Value{v.tree, i + 1}); i = tokens[i+1].next {
		}
	}
}

// Length counts the items of a list.
func (v Value) Length() int {
	n := 0
	for range v.Items() {
		n++
	}
	return n
}

// Get returns an object's first value for key.
func (v Value) Get(key string) Value {
	for k, member := range v.Members() {
		if k == key {
			return member
		}
	}
	return Value{}
}

// Has reports whether an object has a value other than null for key.
func (v Value) Has(key string) bool { return v.Get(key).Kind() != Null }

// Item returns the i-th value of a list.
func (v Value) Item(i int) Value {
	for j, item := range v.Items() {
		if j == i {
			return item
		}
	}
	return Value{}
}
