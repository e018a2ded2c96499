// Package examples holds the built-in scenarios. Each file is named NN-name.json, where NN orders the menu.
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

// Names returns the names of the examples. The page opens on the first.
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

// Summary is how an example presents itself.
type Summary struct{ Name, Title, Description string }

// Summaries returns those of all examples, in the order of the menu.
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
