//go:build js && wasm

package main

// All conversion between JavaScript's values and Go's is in this file. Structured values cross as
// JSON: one copy of a string costs far less than a call into the host for each field.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"syscall/js"

	"example.com/hopnet/solver/network"
)

// request holds the arguments of one operation.
type request struct {
	options []byte
	// inputs are files, or instances and results as JSON, as the operation defines.
	inputs [][]byte
	// onProgress is nil where the caller wants no progress.
	onProgress func(*network.Result)
}

func requestFromJS(params []js.Value) (op string, req request) {
	args := make([][]byte, params[1].Length())
	for i := range args {
		args[i] = bytesFromJS(params[1].Index(i))
	}
	req = request{options: args[0], inputs: args[1:]}
	if callback := params[2]; callback.Truthy() {
		req.onProgress = func(res *network.Result) {
			// A result that cannot be encoded is reported when the solve returns it.
			if text, err := json.Marshal(res); err == nil {
				callback.Invoke(string(text))
			}
		}
	}
	return params[0].String(), req
}

func bytesFromJS(v js.Value) []byte {
	if v.Type() == js.TypeString {
		return []byte(v.String())
	}
	data := make([]byte, v.Length())
	js.CopyBytesToGo(data, v)
	return data
}

// failureToJS describes a failed call. After a crash the module must not be used again.
func failureToJS(message string, crashed bool) any {
	return map[string]any{"message": message, "crashed": crashed}
}

// decodeOptions fills a struct from the request's options. An unknown option is an error, since a
// misspelt one would otherwise be a silent default.
func (r request) decodeOptions(into any) error {
	decoder := json.NewDecoder(bytes.NewReader(r.options))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if err == nil {
		return nil
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("options.%s must be %s (got %s)", wrong.Field, kindInWords(wrong.Type.Kind()), wrong.Value)
	}
	if name, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return fmt.Errorf("there is no option %s: choose from %s", name, optionNames(reflect.TypeOf(into).Elem()))
	}
	return fmt.Errorf("options: %w", err)
}

func kindInWords(kind reflect.Kind) string {
	switch kind {
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "a string"
	case reflect.Float64:
		return "a number"
	case reflect.Int:
		return "a whole number"
	case reflect.Uint64:
		return "a whole number from 0 up"
	case reflect.Slice:
		return "an array"
	case reflect.Map:
		return "an object of strings"
	default:
		return "an object"
	}
}

// optionNames lists a struct's JSON keys, with those of a nested struct in braces.
func optionNames(t reflect.Type) string {
	var names []string
	for i := range t.NumField() {
		field := t.Field(i)
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if field.Type.Kind() == reflect.Struct {
			name += " {" + optionNames(field.Type) + "}"
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}
