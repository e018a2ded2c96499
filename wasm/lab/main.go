//go:build js && wasm

// Command lab is the WASM of the lab page's background thread.
package main

import (
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/web/lab"
)

func main() {
	jsbridge.Serve(map[string]jsbridge.Func{
		"work": func(args []js.Value) (any, error) {
			return nil, lab.Work(jsbridge.Bytes(args[1]), func(report string) { args[2].Invoke(report) })
		},
	})
}
