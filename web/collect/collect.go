// Package collect turns the links that students have handed in into a table of scores, for the teachers' page.
// It is a program of its own, so that it adds nothing to the playground. It exists for this project's own programs.
package collect

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.org/ncs/internal/importing/handin"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
)

// request is the form, as web/assets/collect/collect.js sends it.
type request struct {
	// Set is the link that the teacher gave out.
	Set, Pasted string
	Files       []struct {
		Name  string
		Bytes int
	}
}

// Work takes a request on one line, and after it the contents of its files. It reports JSON: the progress, and at last the table.
func Work(input []byte, report func(string)) error {
	var r request
	head, contents, _ := bytes.Cut(input, []byte("\n"))
	if err := json.Unmarshal(head, &r); err != nil {
		return err
	}
	set, err := readSet(r.Set)
	if err != nil {
		return err
	}
	found, err := r.find(bytes.NewBuffer(contents))
	if err != nil {
		return err
	}
	rows := mark(set, found.Entries, func(done float64) { report(fmt.Sprintf(`{"progress":%.3f}`, done)) })
	var html strings.Builder
	if err := results(set, rows, found).Render(&html); err != nil {
		return err
	}
	final, err := json.Marshal(map[string]string{"html": html.String(), "csv": asCSV(rows), "summary": summary(rows)})
	report(string(final))
	return err
}

func (r *request) find(contents *bytes.Buffer) (found handin.Findings, err error) {
	pasted := strings.TrimSpace(r.Pasted) != ""
	switch {
	case !pasted && len(r.Files) == 0:
		return found, errors.New("paste what was handed in, or choose a file")
	case contents.Len() > scenario.MaxFileBytes:
		return found, text.ErrTooLarge
	case pasted:
		found.Read("", []byte(r.Pasted))
	}
	for _, file := range r.Files {
		found.Read(file.Name, contents.Next(file.Bytes))
	}
	return found, nil
}

// readSet reads the link that the teacher gave out. A link that a student handed in is accepted in its place.
func readSet(pasted string) (*scenario.Link, error) {
	var found handin.Findings
	found.Read("", []byte(pasted))
	switch {
	case len(found.Entries) == 0:
		return nil, errors.New("paste the link that you gave out into the first field, so that the work can be checked against it")
	case len(found.Entries) > 1:
		return nil, errors.New("the first field has several links; it takes only the one that you gave out")
	case found.Entries[0].Err != nil:
		return nil, fmt.Errorf("the link that you gave out: %w", found.Entries[0].Err)
	}
	set := found.Entries[0].Link
	if _, isExercise := exercises[set.View]; !isExercise {
		return nil, errors.New("the link in the first field sets no exercise; take the one in Share → Course package")
	}
	if set.Variant != "" && set.Answers != "" {
		set.Variant = variant.Ask
	}
	return set, nil
}
