// Package importer is the playground's job of reading files. It runs in a WASM of its own, so that
// a visitor who imports nothing does not load the readers.
package importer

import (
	"bytes"
	"encoding/json"

	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/importing/intake"
	"example.org/ncs/web/internal/work"
)

// Report is what the job sends back.
type Report = intake.Report

// Work takes an [intake.Request] on one line, and after it the contents of the files to be read. It sends a [Report].
func Work(input []byte, send func(string)) error {
	var request intake.Request
	head, contents, _ := bytes.Cut(input, []byte("\n"))
	if err := json.Unmarshal(head, &request); err != nil {
		return err
	}
	rest := bytes.NewBuffer(contents)
	result, err := intake.Take(request, func(at int) ([]byte, error) { return rest.Next(int(request.Files[at].Bytes)), nil }, detect.Read)
	if err == nil {
		err = work.CheckSize(len(result.Parts.Components))
	}
	report := Report{Result: *result}
	if err != nil {
		report = Report{Failure: err.Error()}
		report.Pages, report.Columns, report.Remarks, report.Table = result.Pages, result.Columns, result.Remarks, result.Table
	}
	encoded, err := json.Marshal(report)
	if err == nil {
		send(string(encoded))
	}
	return err
}
