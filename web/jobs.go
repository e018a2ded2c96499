package web

import (
	"encoding/json"
	"fmt"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
)

// Work runs a job of the background thread. Each report is the value of an action for the page.
func Work(kind string, input []byte, report func(string)) error {
	if kind != "compare" {
		return fmt.Errorf("unknown job %q", kind)
	}
	s, err := scenario.Parse(input)
	if err != nil {
		return err
	}
	return compare.Run(s, func(findings *compare.Findings) {
		encoded, _ := json.Marshal(findings) // all its numbers are finite
		report(string(encoded))
	})
}
