//go:build js && wasm

// Command importer is the WASM that reads files for the playground, which loads it only then.
package main

import (
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/web/importer"
)

func main() {
	jsbridge.Serve(map[string]jsbridge.Func{
		"work": func(args []js.Value) (any, error) {
			return nil, importer.Work(jsbridge.Bytes(args[1]), func(report string) { args[2].Invoke(report) })
		},
	})
}
