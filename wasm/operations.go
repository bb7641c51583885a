//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"example.com/hopnet/solver"
	"example.com/hopnet/solver/format"
	"example.com/hopnet/solver/generate"
	"example.com/hopnet/solver/network"
)

// operations mirrors the functions of site/api/index.ts.
var operations = map[string]func(context.Context, request) ([]byte, error){
	"parse":    parse,
	"solve":    solve,
	"verify":   verify,
	"convert":  convert,
	"generate": generateInstance,
}

// defaultSeed is the command line's, so that both give the same answers.
const defaultSeed = 1

// maxSeconds, about 30 years, stands in for any longer time limit, which a Duration might not hold.
const maxSeconds = 1e9

// solve takes an instance.
func solve(ctx context.Context, req request) ([]byte, error) {
	var o struct {
		Method    solver.Method        `json:"method"`
		TimeLimit float64              `json:"timeLimit"`
		Seed      uint64               `json:"seed"`
		Trace     bool                 `json:"trace"`
		Paper     network.PaperOptions `json:"paper"`
	}
	o.Seed, o.TimeLimit = defaultSeed, solver.DefaultTimeLimit.Seconds()
	if err := req.decodeOptions(&o); err != nil {
		return nil, err
	}
	if o.TimeLimit <= 0 {
		return nil, fmt.Errorf("options.timeLimit is %v: give a number of seconds above 0", o.TimeLimit)
	}
	deadline := time.Now().Add(time.Duration(min(o.TimeLimit, maxSeconds) * float64(time.Second)))
	in, notes, err := format.DecodeInstance(req.inputs[0])
	if err != nil {
		return nil, err
	}
	opts := solver.Options{Method: o.Method, Seed: o.Seed, Trace: o.Trace, Paper: o.Paper, OnProgress: req.onProgress}
	// Reading the instance counts against the limit. A zero would mean the default.
	opts.TimeLimit = max(time.Until(deadline), 1)
	res, err := solver.Solve(ctx, in, opts)
	if err != nil {
		return nil, err
	}
	res.Notes = slices.Concat(notes, res.Notes)
	return json.Marshal(res)
}

// verify takes an instance and a result.
func verify(_ context.Context, req request) ([]byte, error) {
	var o struct {
		Failed      []int    `json:"failed"`
		FailedNodes []string `json:"failedNodes"`
		FailedRisks []string `json:"failedRisks"`
	}
	in, res, err := decodeDesign(req, &o)
	if err != nil {
		return nil, err
	}
	var report *network.Report
	if o.Failed == nil && o.FailedNodes == nil && o.FailedRisks == nil {
		report, err = solver.Verify(in, res)
	} else {
		report, err = solver.RerouteAfter(in, res, network.Outage{Edges: o.Failed, Nodes: o.FailedNodes, Risks: o.FailedRisks})
	}
	if err != nil {
		return nil, err
	}
	return json.Marshal(report)
}

// convert takes an instance and, optionally, a result.
func convert(_ context.Context, req request) ([]byte, error) {
	var o struct {
		To string `json:"to"`
	}
	in, res, err := decodeDesign(req, &o)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = format.Write(&text, o.To, in, res)
	return text.Bytes(), err
}

// decodeDesign reads a request's options, its instance, and its result if it has one.
func decodeDesign(req request, options any) (in *network.Instance, res *network.Result, err error) {
	if err = req.decodeOptions(options); err != nil {
		return nil, nil, err
	}
	in, _, err = format.DecodeInstance(req.inputs[0])
	if err == nil && len(req.inputs) > 1 {
		res, err = format.DecodeResult(req.inputs[1])
	}
	return in, res, err
}

// generateInstance takes the name of a kind.
func generateInstance(_ context.Context, req request) ([]byte, error) {
	opts := generate.Options{Seed: defaultSeed}
	if err := req.decodeOptions(&opts); err != nil {
		return nil, err
	}
	in, err := generate.Generate(string(req.inputs[0]), opts)
	if err != nil {
		return nil, err
	}
	return json.Marshal(in)
}
