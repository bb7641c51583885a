// Package schema reads Hopnet's own JSON, and the pieces of it that other formats carry. It guesses
// nothing. Its errors give the line, the key and the fix.
package schema

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

func newDecoder(f *input.File) *decoder { return &decoder{file: f, in: &network.Instance{}} }

// Instance reads an instance. Demands stay nil where the key is missing.
func Instance(f *input.File, root tree.Value) (*network.Instance, error) {
	d := newDecoder(f)
	nodes, edges := d.settings(root)
	d.require(root, edges, `add a list such as [{"source": "a", "target": "b", "cost": 4}]`)
	d.in.Nodes = decodeList(d, nodes, network.MaxNodes, d.node)
	d.in.Edges = decodeList(d, edges, network.MaxEdges, d.edge)
	return d.in, d.err
}

// Settings reads all of an instance but its nodes and edges. It passes over the keys in others.
func Settings(f *input.File, root tree.Value, others ...string) (*network.Instance, error) {
	d := newDecoder(f)
	d.settings(root, others...)
	return d.in, d.err
}

// Demands reads a list of demands, or that of an instance. It gives nil where there is none.
// check, if not nil, may refuse a demand.
func Demands(f *input.File, v tree.Value, check func(network.Demand) error) ([]network.Demand, error) {
	d := newDecoder(f)
	if v.Kind() == tree.Object {
		for key := range v.Members() {
			if input.OneOf(key, "hops k backupHops") || isPlanningKey("", key) {
				f.NoteOnce("limits", func() string { return "Only its demands were read, not its top-level limits." })
			}
		}
		d.readVersion(v)
		v = v.Get("demands")
	}
	demands := decodeList(d, member{"demands", v}, network.MaxDemands, func(v tree.Value) network.Demand {
		demand := d.demand(v)
		if d.err == nil && check != nil {
			if err := check(demand); err != nil {
				d.err = f.Errorf(v.At(), "%s: %v", d.place(""), err)
			}
		}
		return demand
	})
	return demands, d.err
}

// embedded parses the text of a field, which is how flat formats carry cables and demands.
func embedded(f *input.File, at int, key, text string) (*decoder, member) {
	d := newDecoder(f)
	d.within = &at
	v, err := tree.ScanJSON(input.New(text))
	if err != nil {
		d.err = f.Errorf(at, "%s is %s; write a JSON list, as in Hopnet's own format", codec.Quote(key), codec.Quote(text))
	}
	return d, member{key, v}
}

// EmbeddedDemands reads a list of demands from the field at a place, in a file of that version.
func EmbeddedDemands(f *input.File, at int, text string, version int) ([]network.Demand, error) {
	d, list := embedded(f, at, "demands", text)
	d.in.Version = version
	demands := decodeList(d, list, network.MaxDemands, d.demand)
	return demands, d.err
}

// EmbeddedCables reads a list of cables from the field at a place.
func EmbeddedCables(f *input.File, at int, text string) ([]network.Cable, error) {
	d, list := embedded(f, at, "cables", text)
	cables := d.cables(list)
	if cables == nil {
		d.fail(list, "is empty; list a cable, or give a cost instead")
	}
	return cables, d.err
}

// Names returns the names in a JSON list, or nil if text is none.
func Names(text string) []string {
	if !strings.HasPrefix(text, "[") {
		return nil
	}
	d, list := embedded(input.New(""), 0, "", text)
	if names := d.nodeSet(list); d.err == nil {
		return names
	}
	return nil
}

// Result reads a result, on its own or as the "result" of an exported design.
func Result(f *input.File, root tree.Value) (*network.Result, error) {
	for _, key := range []string{"hopnet", "result"} {
		if root.Has(key) {
			root = root.Get(key)
		}
	}
	if root.Kind() != tree.Object || root.Has("demands") || !root.Has("status") && !root.Has("edges") {
		return nil, errors.New(`this is not a result; give the output of "hopnet solve --json", after the instance`)
	}
	if version, _ := input.PlainNumber(root.Get("version").Text()); version > network.PlanningVersion {
		return nil, fmt.Errorf("the result has version %v, but this Hopnet reads up to version %d; update Hopnet", version, network.PlanningVersion)
	}
	var res network.Result
	if err := json.Unmarshal([]byte(root.Text()), &res); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, f.Errorf(root.At()+int(wrong.Offset), "the result's %s cannot hold this %s; give the solver's output unchanged", codec.Quote(wrong.Field), wrong.Value)
		}
		return nil, fmt.Errorf("the result cannot be read (%w); give the solver's output unchanged", err)
	}
	return &res, nil
}
