package network

import (
	"encoding/json"
	"math"
	"strconv"
)

// ignored stands in for a key that version 1 does not have, and takes a value of any type.
type ignored struct{}

func (*ignored) UnmarshalJSON([]byte) error { return nil }

type ignoredLimits struct {
	MaxDelay    ignored `json:"maxDelay"`
	BackupDelay ignored `json:"backupDelay"`
	Protection  ignored `json:"protection"`
}

// UnmarshalJSON reads an instance. One that says it is of version 1 has no planning keys: any that
// it holds are someone's own, and are passed over like other unknown keys.
func (in *Instance) UnmarshalJSON(data []byte) error {
	type fields Instance
	var head struct {
		Version int `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil || head.Version != FormatVersion {
		return json.Unmarshal(data, (*fields)(in))
	}
	// Of two fields with one key, encoding/json fills the less deeply embedded.
	type instance struct{ fields }
	type demand struct{ Demand }
	raw := struct {
		instance
		ignoredLimits
		Failures ignored  `json:"failures"`
		Nodes    []nodeV1 `json:"nodes"`
		Edges    []edgeV1 `json:"edges"`
		Demands  []struct {
			demand
			ignoredLimits
		} `json:"demands"`
	}{instance: instance{fields(*in)}}
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	*in = Instance(raw.fields)
	if raw.Nodes != nil {
		in.Nodes = make([]Node, len(raw.Nodes))
	}
	for i, n := range raw.Nodes {
		in.Nodes[i] = Node(n)
	}
	if raw.Edges != nil {
		in.Edges = make([]Edge, len(raw.Edges))
	}
	for i, e := range raw.Edges {
		in.Edges[i] = Edge(e)
	}
	if raw.Demands != nil {
		in.Demands = make([]Demand, len(raw.Demands))
	}
	for i, d := range raw.Demands {
		in.Demands[i] = d.Demand
	}
	return nil
}

// nodeV1 keeps lat and lon only where they are a position on the globe.
type nodeV1 Node

func (n *nodeV1) UnmarshalJSON(data []byte) error {
	type fields Node
	var raw struct {
		fields
		ID  id              `json:"id"`
		Lat json.RawMessage `json:"lat"`
		Lon json.RawMessage `json:"lon"`
	}
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	*n = nodeV1(raw.fields)
	n.ID = string(raw.ID)
	lat, errLat := strconv.ParseFloat(string(raw.Lat), 64)
	lon, errLon := strconv.ParseFloat(string(raw.Lon), 64)
	if errLat == nil && errLon == nil && math.Abs(lat) <= 90 && math.Abs(lon) <= 180 {
		n.Lat, n.Lon = &lat, &lon
	}
	return nil
}

type edgeV1 Edge

func (e *edgeV1) UnmarshalJSON(data []byte) error {
	var raw struct {
		edgeJSON
		Status ignored `json:"status"`
		Delay  ignored `json:"delay"`
		Risks  ignored `json:"risks"`
	}
	if err := json.Unmarshal(data, &raw); err != nil {
		return err
	}
	return (*Edge)(e).set(raw.edgeJSON)
}
