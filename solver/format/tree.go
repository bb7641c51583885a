package format

import "iter"

// kind is the type of a value in a tree.
type kind uint8

const (
	kindNull kind = iota
	kindBool
	kindNumber
	kindText
	kindList
	kindObject
)

// tree is a parsed JSON or GML document: one token per value or key, in the order of the text.
// Tokens hold no pointers and copy no text, so building a tree costs a few allocations in all.
type tree struct {
	src      string
	tokens   []token
	unescape func(string) string
}

type token struct {
	kind       kind
	escaped    bool  // the text needs tree.unescape
	start, end int32 // in src, without any quotes
	next       int32 // the first token after this one and all that it holds
}

// add appends a token for src[start:end] and returns its index.
func (t *tree) add(k kind, start, end int) int {
	i := len(t.tokens)
	t.tokens = append(t.tokens, token{kind: k, start: int32(start), end: int32(end), next: int32(i + 1)})
	return i
}

// close ends the list or object that token i opened, at the offset end.
func (t *tree) close(i, end int) {
	t.tokens[i].end, t.tokens[i].next = int32(end), int32(len(t.tokens))
}

// value is a place in a tree. The zero value stands for a missing one, and is null.
type value struct {
	tree *tree
	i    int32
}

func (v value) kind() kind {
	if v.tree == nil {
		return kindNull
	}
	return v.tree.tokens[v.i].kind
}

func (v value) at() int {
	if v.tree == nil {
		return 0
	}
	return int(v.tree.tokens[v.i].start)
}

// text returns the content of a string, and the source of any other value.
func (v value) text() string {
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

// items yields the values of a list, and nothing for any other kind.
func (v value) items() iter.Seq2[int, value] {
	return func(yield func(int, value) bool) {
		if v.kind() != kindList {
			return
		}
		tokens := v.tree.tokens
		for n, i := 0, v.i+1; i < tokens[v.i].next && yield(n, value{v.tree, i}); n, i = n+1, tokens[i].next {
		}
	}
}

// members yields the keys and values of an object, and nothing for any other kind.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if v.kind() != kindObject {
			return
		}
		tokens := v.tree.tokens
		for i := v.i + 1; i < tokens[v.i].next && yield(value{v.tree, i}.text(), value{v.tree, i + 1}); i = tokens[i+1].next {
		}
	}
}

func (v value) length() int {
	n := 0
	for range v.items() {
		n++
	}
	return n
}

// get returns an object's first value for key.
func (v value) get(key string) value {
	for k, member := range v.members() {
		if k == key {
			return member
		}
	}
	return value{}
}

func (v value) has(key string) bool { return v.get(key).kind() != kindNull }
