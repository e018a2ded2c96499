package dialog

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/scenario/imports"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// Import is the dialog that reads files and pasted text.
type Import struct {
	*editor.Editor
	Saved []SavedWork
	// Job is the number of the background job that is reading, or 0, and Request says what it reads.
	Job     int
	Request ImportRequest
	// Done closes the dialog.
	Done func()

	// files are all that were given, and connection the one that they were dropped on, if any.
	files      []editor.File
	connection *int
	// pasted is true if the one file is a pasted text.
	pasted  bool
	found   *imports.Import
	failure string
}

// SavedWork is an autosave as the list shows it.
type SavedWork struct{ Key, Title, When string }

// ImportRequest heads the input of an import job, on one line. The files' contents follow it.
type ImportRequest struct {
	Indices []int `json:"indices"`
	Files   []editor.File
	Page    int
}

// ReceiveFiles says that files were dropped or chosen, or that a text was pasted.
type ReceiveFiles struct {
	Files      []editor.File
	Connection *int
	Pasted     bool
}

type (
	choosePage   struct{ Value action.Number }
	importReport struct {
		Job             int
		Report, Failure string
	}
	finishImport        struct{ Replace bool }
	sendFilesThemselves struct{}
)

// jobs counts the import jobs of all dialogs, so that a late report is never taken for a new one.
var jobs atomic.Int32

// dataExtensions mark the dropped files that may be data. Of any other, only name and size are read.
var dataExtensions = []string{".har", ".json", ".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".ods"}

func (do *ReceiveFiles) isData(f editor.File) bool {
	return do.Pasted || slices.Contains(dataExtensions, strings.ToLower(path.Ext(f.Name)))
}

// Drop takes files that arrive while no dialog is open, and reports whether this one is needed for them.
func (d *Import) Drop(do ReceiveFiles) (needed bool, err error) {
	if !slices.ContainsFunc(do.Files, do.isData) {
		return false, d.AddComponents(do.Files, do.Connection)
	}
	d.read(do, do.isData)
	return true, nil
}

// Actions returns the dialog's actions.
func (d *Import) Actions() action.Set {
	return action.Set{
		action.Do(func(do ReceiveFiles) { d.read(do, func(editor.File) bool { return true }) }),
		action.Do(func(do choosePage) { d.Job, d.Request.Page = int(jobs.Add(1)), int(do.Value) }),
		action.On(d.takeReport),
		action.Do(func(do finishImport) { d.finish(d.apply(do.Replace)) }),
		action.Do(func(sendFilesThemselves) { d.finish(d.AddComponents(d.files, d.connection)) }),
	}
}

func (d *Import) read(do ReceiveFiles, isData func(editor.File) bool) {
	*d = Import{Editor: d.Editor, Saved: d.Saved, Done: d.Done, files: do.Files, connection: do.Connection, pasted: do.Pasted}
	total := 0.0
	for at, file := range d.files {
		if !isData(file) {
			continue
		}
		d.Request.Indices, d.Request.Files = append(d.Request.Indices, at), append(d.Request.Files, file)
		total += file.Bytes
		if total > scenario.MaxFileBytes {
			d.failure = file.Name + ": an import is limited to 100 MB."
			return
		}
	}
	d.Job = int(jobs.Add(1))
}

func (d *Import) takeReport(news importReport) error {
	if news.Job != d.Job {
		return nil
	}
	d.Job, d.failure = 0, news.Failure
	if news.Failure != "" {
		return nil
	}
	d.found = &imports.Import{}
	return json.Unmarshal([]byte(news.Report), d.found)
}

// ReadImport is the import job: it reads the files that follow an [ImportRequest].
func ReadImport(request ImportRequest, contents []byte) (*imports.Import, error) {
	all := &imports.Import{}
	for _, file := range request.Files {
		size := min(int(file.Bytes), len(contents))
		found, err := imports.Read(contents[:size], request.Page)
		contents = contents[size:]
		if err == nil {
			err = all.Add(found)
		}
		if err == nil {
			err = work.CheckSize(len(all.Parts.Components))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", text.Shorten(file.Name, 80), err)
		}
	}
	return all, nil
}

func (d *Import) finish(err error) {
	if err != nil {
		d.failure = ui.Sentence(err.Error())
	} else {
		d.Done()
	}
}

func (d *Import) apply(replace bool) error {
	combine, put := d.found.AddTo, func(s *scenario.Scenario) error { return d.Commit(s, 0) }
	if replace {
		combine, put = d.found.Replace, d.Open
	}
	s, err := combine(d.Scenario)
	if err != nil {
		return err
	}
	if s.Title == "" && !d.found.Whole {
		s.Title = cmp.Or(d.found.Parts.Title, d.Request.Files[0].Name)
	}
	if err := editor.AppendComponents(s, d.others(), d.connection); err != nil {
		return err
	}
	if err := put(s); err != nil {
		return err
	}
	d.Document.Edited = true
	d.Tell("Imported. Undo takes it back.")
	return nil
}

// others returns the dropped files that are not read, and simply become components.
func (d *Import) others() (files []editor.File) {
	for at, file := range d.files {
		if !slices.Contains(d.Request.Indices, at) {
			files = append(files, file)
		}
	}
	return files
}
