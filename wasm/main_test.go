//go:build js && wasm

package main

import (
	"context"
	"strings"
	"syscall/js"
	"testing"
)

// The operations are tested through the JavaScript API, in site/api. A panic cannot be caused from there.
func TestPanicBecomesACrashReport(t *testing.T) {
	operations["broken"] = func(context.Context, request) ([]byte, error) { panic("on purpose") }
	defer delete(operations, "broken")

	answer := js.ValueOf(call(js.Undefined(), []js.Value{js.ValueOf("broken"), js.ValueOf([]any{"{}"}), js.Undefined()}))
	if message := answer.Get("message").String(); !answer.Get("crashed").Bool() || !strings.Contains(message, "on purpose") {
		t.Errorf("crashed = %v, message = %q", answer.Get("crashed"), message)
	}
}
