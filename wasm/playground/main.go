//go:build js && wasm

// Command playground is the WASM of the page, of its background thread and of the solver module.
package main

import "example.org/ncs/web/dom"

func main() { dom.Run() }
