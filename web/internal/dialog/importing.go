package dialog

import (
	"cmp"
	"encoding/json"
	"slices"
	"sync/atomic"

	"example.org/ncs/internal/importing/intake"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/work"
)

// Import is the dialog that reads files and pasted text.
type Import struct {
	*editor.Editor
	Saved []SavedWork
	// Job is the number of the background job that is reading, or 0, and Request says what it reads.
	Job     int
	Request intake.Request
	// Done closes the dialog.
	Done func()

	// connection is the one that the files were dropped on, if any.
	connection *int
	// pasted is true if the one file is a pasted text.
	pasted bool
	// found is the reader's latest report. refusal says why its content could not be put on the stage.
	found   *intake.Report
	refusal error
}

// SavedWork is an autosave as the list shows it.
type SavedWork struct{ Key, Title, When string }

// ReceiveFiles says that files were dropped or chosen, or that a text was pasted.
type ReceiveFiles struct {
	Files      []intake.File
	Connection *int
	Pasted     bool
}

type (
	choosePage       struct{ Value action.Number }
	chooseNameColumn struct{ Value string }
	chooseSizeColumn struct{ Value string }
	chooseUnit       struct{ Value string }
	tickRow          struct {
		File, Line int
		Value      string
	}
	importReport struct {
		Job             int
		Report, Failure string
	}
	finishImport        struct{ Replace bool }
	sendFilesThemselves struct{}
)

// jobs counts the import jobs of all dialogs, so that a late report is never taken for a new one.
var jobs atomic.Int32

// Drop takes files that arrive while no dialog is open, and reports whether this dialog must open for them.
// If it need not, they are added as components at once.
func (d *Import) Drop(do ReceiveFiles) (needed bool, err error) {
	d.receive(do, do.Pasted)
	if d.Request.Read == nil && !d.hasFolder() {
		return false, d.addAsComponents()
	}
	return true, nil
}

// Actions returns the dialog's actions.
func (d *Import) Actions() action.Set {
	choice := &d.Request.Choice
	return action.Set{
		action.Do(func(do ReceiveFiles) { d.receive(do, true) }),
		action.Do(func(do choosePage) { choice.Page = int(do.Value); d.read() }),
		action.Do(func(do chooseNameColumn) { choice.Name = do.Value; d.read() }),
		action.Do(func(do chooseSizeColumn) { choice.Size = do.Value; d.read() }),
		action.Do(func(do chooseUnit) { choice.Unit = do.Value; d.read() }),
		action.Do(d.tick),
		action.Do(d.giveRates),
		action.On(d.takeReport),
		action.Do(func(do finishImport) {
			if d.ready() && d.Job == 0 {
				d.finish(d.apply(do.Replace))
			}
		}),
		action.Do(func(sendFilesThemselves) { d.finish(d.addAsComponents()) }),
	}
}

// receive starts anew with some files, and begins to read those that may hold data.
// meant is true if the visitor asked for an import, and did not just drop the files on the stage.
func (d *Import) receive(do ReceiveFiles, meant bool) {
	*d = Import{Editor: d.Editor, Saved: d.Saved, Done: d.Done, connection: do.Connection, pasted: do.Pasted}
	d.Request.Files, d.Request.Meant = do.Files, meant
	total := 0.0
	for at, file := range do.Files {
		file.Bytes += total // the limit is on the sum of the files that are read
		fits := file.Bytes <= scenario.MaxFileBytes
		pickedAlone := meant && len(do.Files) == 1 && file.Folder == ""
		if !file.MayBeData() && (!pickedAlone || !fits) {
			continue
		}
		d.Request.Read, total = append(d.Request.Read, at), file.Bytes
		if !fits {
			d.found = &intake.Report{Failure: file.Name + ": an import is limited to 100 MB"}
			return
		}
	}
	if d.Request.Read != nil {
		d.read()
		return
	}
	d.found = &intake.Report{}
	if err := cmp.Or(d.found.AddOrdinary(do.Files), work.CheckSize(d.found.Ordinary)); err != nil {
		d.found = &intake.Report{Failure: err.Error()}
	}
}

// read asks for a new background job, which reads the files with the choices made so far.
func (d *Import) read() {
	if d.found != nil {
		d.Request.Table = d.found.Table
	}
	d.Job, d.refusal = int(jobs.Add(1)), nil
}

// tick takes or leaves a row of a table.
func (d *Import) tick(do tickRow) {
	if d.Request.Ticks == nil {
		d.Request.Ticks = map[int]map[int]bool{}
	}
	if d.Request.Ticks[do.File] == nil {
		d.Request.Ticks[do.File] = map[int]bool{}
	}
	d.Request.Ticks[do.File][do.Line] = do.Value == "true"
	d.read()
}

func (d *Import) takeReport(news importReport) error {
	if news.Job != d.Job {
		return nil
	}
	d.Job, d.found = 0, &intake.Report{Failure: news.Failure}
	if news.Failure != "" {
		return nil
	}
	if err := json.Unmarshal([]byte(news.Report), d.found); err != nil {
		return err
	}
	needsNoPreview := d.ready() && d.onlyOrdinary() && !d.Request.Meant && !d.hasFolder()
	if needsNoPreview {
		d.finish(d.addAsComponents())
	}
	if d.connection != nil && !d.Request.Meant {
		d.giveRates(giveRates{*d.connection})
	}
	return nil
}

func (d *Import) ready() bool { return d.found != nil && d.found.Failure == "" }

// onlyOrdinary reports whether none of the files held data, so that each is simply a component.
func (d *Import) onlyOrdinary() bool {
	return d.found.Ordinary == len(d.found.Parts.Components) && d.found.Parts.Connections == nil
}

func (d *Import) hasFolder() bool {
	return slices.ContainsFunc(d.Request.Files, func(f intake.File) bool { return f.Folder != "" })
}

// finish closes the dialog, or keeps it open to show an error.
func (d *Import) finish(err error) {
	d.refusal = err
	if err == nil {
		d.Done()
	}
}

// addAsComponents makes a component of every file, whatever it holds.
func (d *Import) addAsComponents() error {
	var all intake.Result
	if err := all.AddOrdinary(d.Request.Files); err != nil {
		return err
	}
	return d.AddComponents(asFiles(all.Parts.Components))
}

func asFiles(components []scenario.Component) (files []editor.File) {
	for _, c := range components {
		files = append(files, editor.File{Name: c.Name, Bytes: c.Bytes})
	}
	return files
}

// apply adds what was found to the scenario, or replaces the scenario's parts with it.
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
		s.Title = cmp.Or(d.found.Parts.Title, d.Request.Files[d.found.Table].Name)
	}
	if err := put(s); err != nil {
		return err
	}
	d.Document.Edited = true
	d.Tell("Imported. Undo takes it back.")
	return nil
}
