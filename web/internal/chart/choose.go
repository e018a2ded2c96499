package chart

import (
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/text"
)

// fixedNames are those of the charts that are not an objective's.
var fixedNames = []string{"value", "plane", "trade-off", "data", "paid"}

// CheckNames fails unless each name is that of a chart, given the names of the objectives.
func CheckNames(names, objectives []string) error {
	known := slices.Concat(objectives, fixedNames)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("unknown chart %s%s", text.Quote(name), text.Suggest(name, known))
		}
	}
	return nil
}

// Named returns the charts with these names, in their order. If there are none such, it returns all.
func Named(charts []*Chart, names []string) (named []*Chart) {
	for _, name := range names {
		at := slices.IndexFunc(charts, func(c *Chart) bool { return c.Key == name || c.Title == name })
		if at >= 0 && !slices.Contains(named, charts[at]) {
			named = append(named, charts[at])
		}
	}
	if named == nil {
		return charts
	}
	return named
}
