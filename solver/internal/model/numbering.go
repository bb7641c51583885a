package model

import "slices"

// Numbering gives names consecutive numbers.
type Numbering struct {
	number map[string]int
	names  []string
}

// NewNumbering returns an empty Numbering with room for so many names.
func NewNumbering(size int) *Numbering { return &Numbering{number: make(map[string]int, size)} }

// Len returns how many names have a number.
func (n *Numbering) Len() int { return len(n.names) }

// Of returns the number of a name. A new name gets the next one.
func (n *Numbering) Of(name string) int {
	i, known := n.number[name]
	if !known {
		i = len(n.names)
		n.number[name], n.names = i, append(n.names, name)
	}
	return i
}

// All returns the numbers of the names, ascending and without repeats.
func (n *Numbering) All(names []string) []int {
	list := make([]int, len(names))
	for i, name := range names {
		list[i] = n.Of(name)
	}
	slices.Sort(list)
	return slices.Compact(list)
}
