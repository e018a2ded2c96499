//go:build js && wasm

// Command worker is the WASM of the Cloudflare Worker: it lets adapter.js call an http.Handler.
package main

import (
	"bytes"
	"cmp"
	"net/http"
	"runtime/debug"
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/internal/serving/httpapi"
)

func main() {
	debug.SetMemoryLimit(48 << 20) // of the isolate's 128 MB, which also hold the code and the bodies
	handler := httpapi.Handler()
	jsbridge.Serve(map[string]jsbridge.Func{
		// serve takes a method, a URL and a body, and returns a status, headers and a body.
		"serve": func(args []js.Value) (any, error) {
			request, err := http.NewRequest(args[0].String(), args[1].String(), bytes.NewReader(jsbridge.Bytes(args[2])))
			if err != nil {
				return nil, err
			}
			w := &response{header: http.Header{}}
			handler.ServeHTTP(w, request)
			headers := map[string]any{}
			for name := range w.header {
				headers[name] = w.header.Get(name)
			}
			body := js.Global().Get("Uint8Array").New(w.Len())
			js.CopyBytesToJS(body, w.Bytes())
			return []any{cmp.Or(w.status, http.StatusOK), headers, body}, nil
		},
	})
}

type response struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *response) Header() http.Header    { return r.header }
func (r *response) WriteHeader(status int) { r.status = status }
