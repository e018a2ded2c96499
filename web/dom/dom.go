//go:build js && wasm

// Package dom joins the playground to the browser. It is the only UI code that imports syscall/js.
package dom

import (
	"runtime"
	"sync"
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/web"
)

// Run offers the functions of the Engine type in web/assets/shared/types.d.ts, and never returns.
func Run() {
	// In WASM, garbage collection stops the page. This unused memory makes the heap larger, and so the collections rarer.
	ballast := make([]byte, 12<<20)
	defer runtime.KeepAlive(ballast)

	newPage := sync.OnceValues(web.NewPage) // the background thread needs none
	onPage := func(f func(*web.Page, []js.Value) (any, error)) jsbridge.Func {
		return func(args []js.Value) (any, error) {
			page, err := newPage()
			if err != nil {
				return nil, err
			}
			return f(page, args)
		}
	}
	jsbridge.Serve(map[string]jsbridge.Func{
		"handle": onPage(func(page *web.Page, args []js.Value) (any, error) {
			var patches []any
			update, err := page.Handle(args[0].String(), func(id, html string) { patches = append(patches, []any{id, html}) })
			return []any{update, patches}, err
		}),
		"ask": onPage(func(page *web.Page, args []js.Value) (any, error) { return page.Ask(args[0].String()) }),
		"work": func(args []js.Value) (any, error) {
			return nil, web.Work(args[0].String(), jsbridge.Bytes(args[1]), func(report string) { args[2].Invoke(report) })
		},
	})
}
