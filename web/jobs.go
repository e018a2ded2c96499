package web

import (
	"bytes"
	"encoding/json"
	"fmt"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
)

// compareInput returns the input of the job "compare": what is known on one line, and then the scenario.
func (p *Page) compareInput() (string, error) {
	known, _ := json.Marshal(p.c.Compared.Known) // all its numbers are finite
	file, err := p.c.Scenario.Marshal()
	return string(known) + "\n" + string(file), err
}

// Work runs a job of the background thread. Each report is the value of an action for the page.
func Work(kind string, input []byte, report func(string)) error {
	if kind != "compare" {
		return fmt.Errorf("unknown job %q", kind)
	}
	var known compare.Known
	head, file, _ := bytes.Cut(input, []byte("\n"))
	if err := json.Unmarshal(head, &known); err != nil {
		return err
	}
	s, err := scenario.Parse(file)
	if err != nil {
		return err
	}
	return compare.Resume(s, known, func(findings *compare.Findings) {
		encoded, _ := json.Marshal(findings) // all its numbers are finite
		report(string(encoded))
	})
}
