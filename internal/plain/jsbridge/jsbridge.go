//go:build js && wasm

// Package jsbridge offers Go functions to web/assets/shared/engine.js.
package jsbridge

import "syscall/js"

// Func is a function for JavaScript. An error arrives there as a returned Error.
type Func func(args []js.Value) (any, error)

// Serve hands the functions to the script that started the program, and never returns.
func Serve(functions map[string]Func) {
	exports := map[string]any{}
	for name, f := range functions {
		exports[name] = js.FuncOf(func(_ js.Value, args []js.Value) any {
			result, err := f(args)
			if err != nil {
				return js.Global().Get("Error").New(err.Error())
			}
			return result
		})
	}
	js.Global().Call("ncsStarted", exports)
	select {}
}

// Bytes copies a Uint8Array.
func Bytes(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
