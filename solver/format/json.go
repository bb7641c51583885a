package format

import (
	"errors"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/network"
)

// DecodeInstance reads and validates an instance in Hopnet's own JSON, and returns notes on any
// unknown keys. Unlike Parse it guesses nothing and lays nothing out.
func DecodeInstance(data []byte) (*network.Instance, []string, error) {
	file, root, err := scanJSON(data)
	if err != nil {
		return nil, nil, err
	}
	in, err := schema.Instance(file, root)
	if err != nil {
		return nil, nil, err
	}
	if in.Demands == nil {
		return nil, nil, errors.New(`the instance has no "demands"; add a list such as [{"source": "a", "target": "b"}]`)
	}
	if err := in.Validate(); err != nil {
		return nil, nil, err
	}
	if least := in.LeastVersion(); in.Version != 0 || least == network.PlanningVersion {
		in.Version = least
	}
	return in, append([]string{}, file.List...), nil
}

// DecodeResult reads a result, on its own or as the "result" of an exported design.
func DecodeResult(data []byte) (*network.Result, error) {
	file, root, err := scanJSON(data)
	if err != nil {
		return nil, err
	}
	return schema.Result(file, root)
}

func scanJSON(data []byte) (*input.File, tree.Value, error) {
	file, err := input.Read(data)
	if err != nil {
		return nil, tree.Value{}, err
	}
	root, err := tree.ScanJSON(file)
	return file, root, err
}
