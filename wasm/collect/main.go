//go:build js && wasm

// Command collect is the WASM of the teachers' page's background thread.
package main

import (
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/web/collect"
)

func main() {
	jsbridge.Serve(map[string]jsbridge.Func{
		"work": func(args []js.Value) (any, error) {
			return nil, collect.Work(jsbridge.Bytes(args[1]), func(report string) { args[2].Invoke(report) })
		},
	})
}
