package build

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// nodeFinder resolves what a person calls a node: its id, or else its label. In many files the ids
// are serial numbers that nobody sees.
type nodeFinder struct {
	nodes   []network.Node
	byID    map[string]int
	byLabel map[string][]string
	// byLooseName holds ids and labels, and is built when first needed.
	byLooseName map[string][]string
}

func newNodeFinder(nodes []network.Node) *nodeFinder {
	f := &nodeFinder{nodes: nodes, byID: codec.NodeIndex(nodes), byLabel: map[string][]string{}}
	for _, node := range nodes {
		if node.Label != "" {
			f.byLabel[node.Label] = append(f.byLabel[node.Label], node.ID)
		}
	}
	return f
}

func (f *nodeFinder) knows(name string) bool {
	_, ok := f.byID[name]
	return ok || len(f.called(name)) > 0
}

// called returns the nodes with that label, or failing those with nearly that id or label.
func (f *nodeFinder) called(name string) []string {
	if ids := f.byLabel[name]; ids != nil {
		return ids
	}
	if f.byLooseName == nil {
		f.byLooseName = map[string][]string{}
		for _, node := range f.nodes {
			id, label := input.LooseName(node.ID), input.LooseName(node.Label)
			if f.byLooseName[id] = append(f.byLooseName[id], node.ID); label != "" && label != id {
				f.byLooseName[label] = append(f.byLooseName[label], node.ID)
			}
		}
	}
	return f.byLooseName[input.LooseName(name)]
}

// unique returns the id of the one node that a name can mean.
func (f *nodeFinder) unique(name string) (string, bool) {
	if _, ok := f.byID[name]; ok {
		return name, true
	}
	if ids := f.called(name); len(ids) == 1 {
		return ids[0], true
	}
	return "", false
}

func (f *nodeFinder) find(name string) (string, error) {
	if id, ok := f.unique(name); ok {
		return id, nil
	}
	if ids := f.called(name); len(ids) > 1 {
		return "", fmt.Errorf("several nodes are called %s; use one of their ids: %s", codec.Quote(name), input.QuoteAll(ids))
	}
	var names []string
	for _, node := range f.nodes {
		if names = append(names, node.ID); node.Label != "" {
			names = append(names, node.Label)
		}
	}
	return "", fmt.Errorf("the network has no node %s%s; use a node's id or label, such as %s", codec.Quote(name), input.DidYouMean(name, names), input.QuoteAll(names[:min(len(names), 3)]))
}

// resolve replaces the names in a demand by ids.
func (f *nodeFinder) resolve(d network.Demand) (err error) {
	for _, set := range [...]network.NodeSet{d.Source, d.Target} {
		for i := range set {
			if set[i], err = f.find(set[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// set reads one node, a JSON list of nodes, or nodes separated by "|".
func (f *nodeFinder) set(text string) (network.NodeSet, error) {
	set := network.NodeSet{text}
	if listed := schema.Names(text); len(listed) > 0 && (!f.knows(text) || input.CountFunc(listed, f.knows) == len(listed)) {
		set = listed
	} else if !f.knows(text) {
		set = strings.Split(text, "|")
		for i := range set {
			set[i] = codec.TrimCell(set[i])
		}
	}
	return set, f.resolve(network.Demand{Source: set})
}

// positionBase reports whether all names are places in the list of nodes, and whether those count
// from 0 or from 1. Unless the format says 0, the first or the last node must show which.
func (f *nodeFinder) positionBase(names []string, fromZero bool) (base int, ok bool) {
	low, high := math.MaxInt, -1
	for _, name := range names {
		i, err := strconv.Atoi(name)
		if err != nil {
			return 0, false
		}
		low, high = min(low, i), max(high, i)
	}
	if low == 0 || fromZero {
		return 0, low >= 0 && high < len(f.nodes)
	}
	return 1, low > 0 && high == len(f.nodes)
}

// byPosition replaces the places that positionBase accepted by ids.
func (f *nodeFinder) byPosition(names []string, base int) {
	for i, name := range names {
		place, _ := strconv.Atoi(name)
		names[i] = f.nodes[place-base].ID
	}
}
