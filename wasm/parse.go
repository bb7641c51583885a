//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"errors"

	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/network"
)

// parseOptions are the settings among ParseOptions of site/api/parse-types.ts.
type parseOptions struct {
	Filename    string             `json:"filename"`
	Columns     map[string]string  `json:"columns"`
	CostField   string             `json:"costField"`
	Links       string             `json:"links"`
	CostPerKm   *float64           `json:"costPerKm"`
	DelayPerKm  *float64           `json:"delayPerKm"`
	Demands     string             `json:"demands"`
	Hops        *int               `json:"hops"`
	K           *int               `json:"k"`
	BackupHops  *int               `json:"backupHops"`
	MaxDelay    *float64           `json:"maxDelay"`
	BackupDelay *float64           `json:"backupDelay"`
	Failures    network.Failures   `json:"failures"`
	Protection  network.Protection `json:"protection"`
	Objective   network.Objective  `json:"objective"`
	MergeTwins  bool               `json:"mergeTwins"`
	Seed        uint64             `json:"seed"`
	// These two come as inputs. They are here for the list of options that an unknown one is answered with.
	Nodes      any `json:"nodes"`
	DemandData any `json:"demandData"`
}

// parse takes a network's file, and then three inputs for each further file: its purpose ("network",
// "nodes" or "demands"), its name and its content. A format.MappingError is an answer, with the key "error".
func parse(_ context.Context, req request) ([]byte, error) {
	o := parseOptions{Seed: defaultSeed}
	if err := req.decodeOptions(&o); err != nil {
		return nil, err
	}
	opts := format.Options{
		Filename: o.Filename, Columns: o.Columns, CostField: o.CostField, Links: o.Links, CostPerKm: o.CostPerKm,
		DelayPerKm: o.DelayPerKm, Demands: o.Demands, Hops: o.Hops, K: o.K, BackupHops: o.BackupHops,
		MaxDelay: o.MaxDelay, BackupDelay: o.BackupDelay, Failures: o.Failures, Protection: o.Protection,
		Objective: o.Objective, MergeTwins: o.MergeTwins, Seed: o.Seed,
	}
	for rest := req.inputs[1:]; len(rest) >= 3; rest = rest[3:] {
		switch name, data := string(rest[1]), rest[2]; string(rest[0]) {
		case "nodes":
			opts.Nodes, opts.NodeData = name, data
		case "demands":
			opts.DemandData = data
		default:
			opts.Files = append(opts.Files, format.File{Name: name, Data: data})
		}
	}
	parsed, err := format.Parse(req.inputs[0], opts)
	if refusal, ok := errors.AsType[*format.MappingError](err); ok {
		return json.Marshal(map[string]any{"error": refusal.Error(), "tables": refusal.Tables, "choices": orEmpty(refusal.Choices)})
	}
	if err != nil {
		return nil, err
	}
	return json.Marshal(map[string]any{
		"instance":   parsed.Instance,
		"notes":      orEmpty(parsed.Notes),
		"format":     parsed.Format,
		"tables":     orEmpty(parsed.Tables),
		"costField":  parsed.CostField,
		"costFields": orEmpty(parsed.CostFields),
		"links":      parsed.Links,
		"twins":      parsed.Twins,
	})
}

// orEmpty keeps a list with no items from being encoded as null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }
