//go:build js && wasm

// Package dom joins the playground to the browser. It is the only UI code that imports syscall/js.
package dom

import (
	"runtime"
	"runtime/debug"
	"sync"
	"syscall/js"

	"example.org/ncs/web"
)

// Run hands the functions of the Engine type in web/assets/types.d.ts to the loader, and never returns.
func Run() {
	// Collections in WASM stop the page. Ballast makes them rare while the heap is small.
	ballast := make([]byte, 8<<20)
	defer runtime.KeepAlive(ballast)
	debug.SetGCPercent(150)

	page := sync.OnceValues(web.NewPage)
	js.Global().Call("ncsStarted", map[string]any{
		"handle": export(func(args []js.Value) (any, error) {
			p, err := page()
			if err != nil {
				return nil, err
			}
			var patches []any
			update, err := p.Handle(args[0].String(), func(id, html string) { patches = append(patches, []any{id, html}) })
			return []any{update, patches}, err
		}),
		"tip": export(func(args []js.Value) (any, error) {
			p, err := page()
			if err != nil {
				return nil, err
			}
			return p.Tip(args[0].String(), args[1].Int()), nil
		}),
	})
	select {}
}

// export makes a function for JavaScript that returns its result, or an Error.
func export(f func(args []js.Value) (any, error)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		result, err := f(args)
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return result
	})
}
