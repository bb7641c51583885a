package network

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// id is a node id as JSON gives it: a string or a number.
type id string

func (v *id) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte(`"`)) {
		return json.Unmarshal(data, (*string)(v))
	}
	number, err := strconv.ParseFloat(string(data), 64)
	if err != nil {
		return fmt.Errorf("a node id must be a string or a number, not %.40s", data)
	}
	// 1, 1.0 and "1" are one node. Whole numbers keep their digits, which a float64 may not hold.
	switch {
	case number == 0:
		*v = "0"
	case !bytes.ContainsAny(data, ".eE"):
		*v = id(data)
	case math.Abs(number) >= 1e-6 && math.Abs(number) < 1e21:
		*v = id(strconv.FormatFloat(number, 'f', -1, 64))
	default:
		*v = id(strings.Replace(strconv.FormatFloat(number, 'e', -1, 64), "e-0", "e-", 1))
	}
	return nil
}

// MarshalJSON writes a set of one as a bare id.
func (s NodeSet) MarshalJSON() ([]byte, error) {
	if len(s) == 1 {
		return json.Marshal(s[0])
	}
	return json.Marshal(orEmpty([]string(s)))
}

// UnmarshalJSON reads an id or a list of ids, each a string or a number.
func (s *NodeSet) UnmarshalJSON(data []byte) error {
	ids := make([]id, 1)
	var into any = &ids[0]
	if bytes.HasPrefix(data, []byte("[")) {
		into = &ids
	}
	if err := json.Unmarshal(data, into); err != nil {
		return err
	}
	*s = make(NodeSet, len(ids))
	for i, v := range ids {
		(*s)[i] = string(v)
	}
	return nil
}

// UnmarshalJSON reads a node whose id is a string or a number.
func (n *Node) UnmarshalJSON(data []byte) error {
	type fields Node
	var raw struct {
		fields
		ID id `json:"id"`
	}
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	*n = Node(raw.fields)
	n.ID = string(raw.ID)
	return nil
}

// edgeJSON tells a cost of 0 from no cost, which Edge cannot.
type edgeJSON struct {
	Source id         `json:"source"`
	Target id         `json:"target"`
	Cost   *float64   `json:"cost,omitempty"`
	Length float64    `json:"length,omitempty"`
	Cables []Cable    `json:"cables,omitempty"`
	Status EdgeStatus `json:"status,omitempty"`
	Delay  float64    `json:"delay,omitempty"`
	Risks  []string   `json:"risks,omitempty"`
}

// MarshalJSON writes either the edge's cables or its cost and length.
func (e Edge) MarshalJSON() ([]byte, error) {
	raw := edgeJSON{Source: id(e.Source), Target: id(e.Target), Cables: e.Cables, Status: e.Status, Delay: e.Delay, Risks: e.Risks}
	if len(e.Cables) == 0 {
		raw.Cost, raw.Length = &e.Cost, e.Length
	}
	return json.Marshal(raw)
}

// UnmarshalJSON reads an edge whose ends are strings or numbers. Unless the edge is built, it
// refuses one with neither cost nor cables, which would otherwise be free.
func (e *Edge) UnmarshalJSON(data []byte) error {
	var raw edgeJSON
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	return e.set(raw)
}

func (e *Edge) set(raw edgeJSON) error {
	*e = Edge{
		Source: string(raw.Source), Target: string(raw.Target), Length: raw.Length, Cables: raw.Cables,
		Status: raw.Status, Delay: raw.Delay, Risks: raw.Risks,
	}
	if raw.Cost != nil {
		e.Cost = *raw.Cost
	} else if len(raw.Cables) == 0 && raw.Status != Built {
		return errors.New("the edge from " + quote(e.Source) + " to " + quote(e.Target) + ` has no price; give it "cost" or "cables"`)
	}
	return nil
}

// MarshalJSON writes the instance. Edges and demands are always lists, never null, and planning
// keys always come with their version.
func (in Instance) MarshalJSON() ([]byte, error) {
	type fields Instance
	in.Edges, in.Demands = orEmpty(in.Edges), orEmpty(in.Demands)
	if least := in.LeastVersion(); least == PlanningVersion || in.Version == PlanningVersion {
		in.Version = least
	}
	return json.Marshal(fields(in))
}

func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
