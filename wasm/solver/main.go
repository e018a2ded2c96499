//go:build js && wasm

// Command solver is the WASM behind ncs-solver.js: package api and nothing of the page.
package main

import (
	"context"
	"encoding/json"
	"strings"
	"syscall/js"

	"example.org/ncs/internal/plain/jsbridge"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func main() {
	jsbridge.Serve(map[string]jsbridge.Func{
		"solve":  call(api.Solve),
		"pareto": call(api.Pareto),
		"exportLP": call(func(_ context.Context, s *scenario.Scenario, _ api.Options) (string, error) {
			var model strings.Builder
			err := api.WriteLP(&model, s)
			return model.String(), err
		}),
	})
}

// call makes a function that takes a scenario file, then names and values of options, and returns JSON.
func call[R any](answer func(context.Context, *scenario.Scenario, api.Options) (R, error)) jsbridge.Func {
	return func(args []js.Value) (any, error) {
		var options api.Options
		for at := 1; at+1 < len(args); at += 2 {
			if err := options.Set(args[at].String(), args[at+1].String()); err != nil {
				return nil, err
			}
		}
		s, err := scenario.Parse([]byte(args[0].String()))
		if err != nil {
			return nil, err
		}
		result, err := answer(context.Background(), s, options)
		if err != nil {
			return nil, err
		}
		encoded, err := json.Marshal(result)
		return string(encoded), err
	}
}
