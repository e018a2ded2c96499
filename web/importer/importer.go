// Package importer is the playground's job of reading files. It runs in a WASM of its own, so that
// a visitor who imports nothing does not load the readers.
package importer

import (
	"bytes"
	"encoding/json"

	"example.org/ncs/web/internal/dialog"
)

// Work reads a request on one line and the files' contents after it, and reports what they hold.
func Work(input []byte, report func(string)) error {
	var request dialog.ImportRequest
	head, contents, _ := bytes.Cut(input, []byte("\n"))
	if err := json.Unmarshal(head, &request); err != nil {
		return err
	}
	found, err := dialog.ReadImport(request, contents)
	if err != nil {
		return err
	}
	encoded, err := json.Marshal(found)
	if err == nil {
		report(string(encoded))
	}
	return err
}
