package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/importing/intake"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

func importCommand(flags *flag.FlagSet) action {
	request := intake.Request{Meant: true}
	page := flags.Int("page", 1, "take page `N` of a HAR")
	flags.StringVar(&request.Choice.Name, "name-column", "", "take the first file's names from this `column`: a title, or a number from 1")
	flags.StringVar(&request.Choice.Size, "size-column", "", "take the first file's sizes, or rates, from this `column`")
	flags.StringVar(&request.Choice.Unit, "unit", "", "the `unit` of that column's bare numbers, such as kB, KiB, 512B or Mbit/s")
	flags.BoolVar(&request.Choice.KeepAll, "keep-all", false, "keep every row that has a size, also totals and folders")
	flags.Bool("json", true, "print the scenario as JSON, as it always is")
	return func(_ context.Context, out io.Writer, paths []string) error {
		if len(paths) == 0 {
			return usageError("name a table, a HAR, a scenario file or a folder, or - for standard input")
		}
		request.Choice.Page = *page - 1
		found, err := takeFiles(request, paths)
		if err != nil {
			return err
		}
		for _, notice := range found.Notices {
			fmt.Fprintln(os.Stderr, text.Printable(notice))
		}
		if found.Pages != nil {
			fmt.Fprintf(os.Stderr, "Took page %d. --page chooses another:\n", *page)
		}
		for _, page := range found.Pages {
			fmt.Fprintln(os.Stderr, text.Printable(page))
		}
		s, err := found.Replace(nil)
		if err != nil {
			return fmt.Errorf("%s: %w", displayName(paths[0]), err)
		}
		if found.Parts.Connections == nil {
			fmt.Fprintln(os.Stderr, "No connections were given, so illustrative presets stand in.")
		}
		return writeScenario(out, s)
	}
}

func takeFiles(request intake.Request, paths []string) (*intake.Result, error) {
	sources := map[int]string{}
	for _, path := range paths {
		file := intake.File{Name: displayName(path)}
		if info, err := os.Stat(path); err == nil && path != "-" {
			file.Bytes = float64(info.Size())
			if info.IsDir() {
				inside, err := listFolder(path)
				if err != nil {
					return nil, fmt.Errorf("%s: %w", path, err)
				}
				request.Files = append(request.Files, inside...)
				continue
			}
		}
		if file.MayBeData() || file.Bytes <= scenario.MaxFileBytes {
			at := len(request.Files)
			request.Read = append(request.Read, at)
			sources[at] = path
		}
		request.Files = append(request.Files, file)
	}
	found, err := intake.Take(request, func(at int) ([]byte, error) { return read(sources[at]) }, detect.Read)
	if _, asks := errors.AsType[*importing.ColumnsError](err); asks && len(found.Columns.Labels) > 1 {
		return nil, fmt.Errorf("%w\n%s--name-column, --size-column and --unit choose for the first file", err, drawGrid(found.Columns))
	}
	found.Notices = append(found.Notices, describeRemarks(found.Remarks, request.Files)...)
	return found, err
}

// drawGrid returns the first rows of a table below the numbers of its columns.
func drawGrid(columns *importing.Columns) string {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 1, ' ', 0)
	numbers := make([]string, len(columns.Labels))
	for at := range numbers {
		numbers[at] = strconv.Itoa(at + 1)
	}
	for _, cells := range append([][]string{numbers}, columns.Rows...) {
		fmt.Fprintln(w, "  "+strings.Join(cells, "\t| "))
	}
	_ = w.Flush() // a Builder does not fail
	return out.String()
}

// describeRemarks names each file's lines that were left out or look suspect.
func describeRemarks(remarks []importing.Remark, files []intake.File) (notices []string) {
	byFile := make([][]importing.Remark, len(files))
	for _, remark := range remarks {
		byFile[remark.File] = append(byFile[remark.File], remark)
	}
	for at, own := range byFile {
		for _, sentence := range importing.Summarize(own) {
			notices = append(notices, files[at].Name+": "+sentence)
		}
	}
	if slices.ContainsFunc(remarks, func(r importing.Remark) bool { return !r.Taken && r.Amount != "" }) {
		notices = append(notices, "--keep-all keeps the rows that have a size.")
	}
	return notices
}

// listFolder returns the files in a folder and below it. It follows no symbolic link, and enters no hidden folder.
func listFolder(folder string) ([]intake.File, error) {
	whole, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	title, links := filepath.Base(whole), 0
	files := []intake.File{{Folder: title}}
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		info, err := entry.Info()
		switch {
		case err != nil:
			return err
		case len(files) > scenario.MaxComponents:
			return errors.New("the folder has more files than the limit of " + text.Grouped(scenario.MaxComponents) + " components")
		case info.Mode().IsRegular():
			files = append(files, intake.File{Name: name, Bytes: float64(info.Size()), Folder: title})
		case !info.IsDir():
			links++
		case strings.HasPrefix(entry.Name(), "."):
			files = append(files, intake.File{Name: name, Folder: title})
			return fs.SkipDir
		}
		return nil
	})
	if links > 0 {
		fmt.Fprintf(os.Stderr, "%s: Left out %s.\n", text.Printable(title), text.Count(links, "link or device", "links or devices"))
	}
	return files, err
}
