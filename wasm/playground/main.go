//go:build js && wasm

// Command playground is the WASM of the page and of its background thread.
package main

import "example.org/ncs/web/dom"

func main() { dom.Run() }
