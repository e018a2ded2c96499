package web

import (
	"bytes"
	"encoding/json"
	"fmt"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/dialog"
)

// Work runs a job of the background thread. Each report is the value of an action for the page.
func Work(kind string, input []byte, report func(string)) error {
	send := func(news any) {
		encoded, _ := json.Marshal(news) // all its numbers are finite
		report(string(encoded))
	}
	switch kind {
	case "compare":
		s, err := scenario.Parse(input)
		if err != nil {
			return err
		}
		return compare.Run(s, func(findings *compare.Findings) { send(findings) })
	case "import":
		var request dialog.ImportRequest
		head, contents, _ := bytes.Cut(input, []byte("\n"))
		if err := json.Unmarshal(head, &request); err != nil {
			return err
		}
		found, err := dialog.ReadImport(request, contents)
		if err == nil {
			send(found)
		}
		return err
	}
	return fmt.Errorf("unknown job %q", kind)
}
