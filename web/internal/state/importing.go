package state

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/scenario/imports"
)

// Importing is the state of the Import dialog.
type Importing struct {
	// Job is the number of the background job that is reading, or 0.
	Job int
	// Files are all that were given, and Request says which of them are read as data.
	Files   []File
	Request ImportRequest
	// Lane is the connection that the files were dropped on, if any.
	Lane string
	// Pasted is true if the one file is a pasted text.
	Pasted bool

	Found   *imports.Import
	Failure string
}

// ImportRequest heads the input of an import job, on one line. The files' contents follow it.
type ImportRequest struct {
	Indices []int `json:"indices"`
	Files   []File
	Page    int
}

// dataExtensions mark the dropped files that may be data. Of any other, only name and size are read.
var dataExtensions = []string{".har", ".json", ".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xls", ".ods"}

var importingActions = map[string]func(*App, Action) error{
	"import": func(a *App, _ Action) error {
		a.openDialog("import")
		return nil
	},
	// Value is the lane under the pointer.
	"drop-files": func(a *App, do Action) error {
		isData := func(f File) bool {
			return a.Dialog == "import" || slices.Contains(dataExtensions, strings.ToLower(path.Ext(f.Name)))
		}
		switch {
		case a.Options.Locked || a.Aside != nil:
			return nil
		case !slices.ContainsFunc(do.Files, isData):
			return a.addComponents(do.Files, do.Value)
		}
		a.Import = Importing{Files: do.Files, Lane: do.Value}
		a.startImport(isData)
		return nil
	},
	"paste": func(a *App, do Action) error {
		if !a.Options.Locked {
			a.Import = Importing{Files: do.Files, Pasted: true}
			a.startImport(func(File) bool { return true })
		}
		return nil
	},
	"import-page": func(a *App, do Action) (err error) {
		a.jobs++
		a.Import.Job = a.jobs
		a.Import.Request.Page, err = strconv.Atoi(do.Value)
		return err
	},
	"import-report": func(a *App, do Action) error {
		if do.ID != strconv.Itoa(a.Import.Job) {
			return nil
		}
		a.Import.Job, a.Import.Found, a.Import.Failure = 0, &imports.Import{}, ""
		return json.Unmarshal([]byte(do.Value), a.Import.Found)
	},
	"import-failed": func(a *App, do Action) error {
		if do.ID == strconv.Itoa(a.Import.Job) {
			a.Import.Job, a.Import.Failure = 0, do.Value
		}
		return nil
	},
	// ID is "add", "replace" or "components".
	"finish-import": func(a *App, do Action) error {
		if err := a.finishImport(do.ID); err != nil {
			a.Import.Failure = Sentence(err.Error())
		} else {
			a.closeDialog()
		}
		return nil
	},
}

func (a *App) startImport(isData func(File) bool) {
	a.openDialog("import")
	request, total := &a.Import.Request, 0.0
	for at, file := range a.Import.Files {
		if isData(file) {
			request.Indices, request.Files = append(request.Indices, at), append(request.Files, file)
			if total += file.Bytes; total > scenario.MaxFileBytes {
				a.Import.Failure = file.Name + ": an import is limited to 100 MB."
				return
			}
		}
	}
	a.jobs++
	a.Import.Job = a.jobs
}

// ReadImport is the import job: it reads the files that follow an [ImportRequest].
func ReadImport(request ImportRequest, contents []byte) (*imports.Import, error) {
	all := &imports.Import{}
	for _, file := range request.Files {
		size := min(int(file.Bytes), len(contents))
		found, err := imports.Read(contents[:size], request.Page)
		if contents = contents[size:]; err == nil {
			err = all.Add(found)
		}
		if err == nil {
			err = checkSize(&all.Parts)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", text.Shorten(file.Name, 80), err)
		}
	}
	return all, nil
}

func (a *App) finishImport(how string) error {
	if how == "components" {
		return a.addComponents(a.Import.Files, a.Import.Lane)
	}
	found := a.Import.Found
	if found == nil || a.Import.Job != 0 {
		return nil
	}
	combine, adopt := found.AddTo, func(s *scenario.Scenario) error { return a.adopt(s, 0) }
	if how == "replace" {
		combine, adopt = found.Replace, a.replace
	}
	s, err := combine(a.Scenario)
	if err != nil {
		return err
	}
	if s.Title == "" && !found.Whole {
		s.Title = cmp.Or(found.Parts.Title, a.Import.Request.Files[0].Name)
	}
	if err := appendComponents(s, a.Import.Others(), a.Import.Lane); err != nil {
		return err
	}
	if err := adopt(s); err != nil {
		return err
	}
	a.Document.Edited = true
	a.tell("Imported. Undo takes it back.")
	return nil
}

// Others returns the dropped files that are not read, and simply become components.
func (i *Importing) Others() (files []File) {
	for at, file := range i.Files {
		if !slices.Contains(i.Request.Indices, at) {
			files = append(files, file)
		}
	}
	return files
}
