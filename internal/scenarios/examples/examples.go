// Package examples holds the built-in scenarios. Each file is named NN-name.json, where NN gives their order.
package examples

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

//go:embed *.json
var files embed.FS

const (
	// Opening is the example that the full page opens on.
	Opening = "holiday"
	// Default is the example of an embed or a variant that names none.
	Default = "news"
)

// starts has the step that an example opens on, which is the one that its description talks about. The others open on step 0.
var starts = map[string]int{
	"exchanges":     6, // the video has been placed, too late
	"weighted-sum":  1, // the only choice
	"local-optimum": 6, // the first exchange that does not help
}

// StartOf returns the step that the full page opens an example on.
func StartOf(name string) int { return starts[name] }

// Names returns the names of the examples, with [Default] first.
func Names() []string {
	var names []string
	entries, _ := files.ReadDir(".") // the embedded root always exists
	for _, entry := range entries {
		names = append(names, nameOf(entry.Name()))
	}
	return names
}

func nameOf(file string) string {
	_, name, _ := strings.Cut(strings.TrimSuffix(file, ".json"), "-")
	return name
}

// Summary is an example's name, with the title and description of its scenario.
type Summary struct{ Name, Title, Description string }

// Summaries returns the summary of every example, in order.
var Summaries = sync.OnceValue(func() (all []Summary) {
	for _, name := range Names() {
		if s, err := Load(name); err == nil {
			all = append(all, Summary{name, s.Title, s.Description})
		}
	}
	return all
})

// IsCaption reports whether a description is an example's.
func IsCaption(description string) bool {
	return slices.ContainsFunc(Summaries(), func(s Summary) bool { return s.Description == description })
}

// Load returns a fresh copy of an example.
func Load(name string) (*scenario.Scenario, error) {
	entries, _ := files.ReadDir(".")
	for _, entry := range entries {
		if nameOf(entry.Name()) == name {
			data, err := files.ReadFile(entry.Name())
			if err != nil {
				return nil, err
			}
			return scenario.Parse(data)
		}
	}
	return nil, fmt.Errorf("unknown example %s%s", text.Quote(name), text.Suggest(name, Names()))
}
