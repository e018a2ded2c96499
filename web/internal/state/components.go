package state

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/scenario"
)

// Palette has the components that can be dragged onto the stage.
var Palette = []File{{"text", 60_000}, {"image", 400_000}, {"video", 2_000_000}}

// ListLength is how many components one page of the list shows.
const ListLength = 40

// In the actions below, a Value that is a connection's index pins the components to it.
var componentActions = map[string]func(*App, Action) error{
	"add-component": func(a *App, do Action) error {
		at, err := index(do.ID, len(Palette))
		if err != nil {
			return err
		}
		return a.addComponents(Palette[at:at+1], do.Value)
	},
	"add-batch": func(a *App, do Action) error {
		count, err := index(do.ID, MaxComponents+1)
		if err != nil {
			return err
		}
		return a.addComponents(a.randomBatch(count), "")
	},
	"select-component": onComponent(func(a *App, i int, _ Action) error {
		a.openEditor("component", i)
		return nil
	}),
	"pin": onComponent(func(a *App, i int, do Action) error {
		before := a.Scenario
		err := a.edit(0, func(s *scenario.Scenario) error { return pin(s, i, do.Value) })
		if err == nil && a.Scenario != before {
			a.tell(a.ComponentName(i) + " is " + a.whereabouts(i))
		}
		return err
	}),
	// X is the factor on the size.
	"scale-size": onComponent(func(a *App, i int, do Action) error {
		return a.edit(do.Gesture, func(s *scenario.Scenario) error {
			s.Components[i].Bytes = math.Ceil(quantity.Round(max(1, s.Components[i].Bytes)*max(0.02, do.X), 2))
			return nil
		})
	}),
	"delete-component": onComponent(func(a *App, i int, _ Action) error {
		gone := a.ComponentName(i)
		err := a.edit(0, func(s *scenario.Scenario) error {
			s.Components = slices.Delete(s.Components, i, i+1)
			return nil
		})
		if err == nil {
			a.Selected, a.effects.Focus = Selection{}, "stage"
			a.tell("Deleted " + gone + ". Undo brings it back.")
		}
		return err
	}),
	"clear-components": func(a *App, _ Action) error {
		a.Selected = Selection{}
		return a.edit(0, func(s *scenario.Scenario) error {
			s.Components = []scenario.Component{}
			return nil
		})
	},
	"filter": func(a *App, do Action) error {
		a.Filter, a.ListPage = do.Value, 0
		return nil
	},
	"list-page": func(a *App, do Action) (err error) {
		a.ListPage, err = index(do.ID, MaxComponents)
		return err
	},
}

func onComponent(handle func(a *App, i int, do Action) error) func(*App, Action) error {
	return onItem(func(s *scenario.Scenario) int { return len(s.Components) }, handle)
}

// pin ties component i to the connection with the given index, or frees it if that is empty.
func pin(s *scenario.Scenario, i int, connection string) error {
	if s.Components[i].Only = nil; connection == "" {
		return nil
	}
	j, err := index(connection, len(s.Connections))
	if err != nil {
		return err
	}
	if !s.Connections[j].IsUp() {
		return &scenario.Error{Cause: text.Quote(s.Connections[j].Name) + " is disabled; enable it first"}
	}
	s.Components[i].Only = []string{s.Connections[j].Name}
	return nil
}

func (a *App) whereabouts(i int) string {
	if only := a.Scenario.Components[i].Only; only != nil {
		return "pinned to " + text.Shorten(only[0], 40) + ". Drag it to the waiting row to free it."
	}
	return "free; the heuristic sends it by " + a.ConnectionName(a.Solution.Assignment[i]) + "."
}

func (a *App) addComponents(files []File, connection string) error {
	if len(files) == 0 {
		return nil
	}
	err := a.edit(0, func(s *scenario.Scenario) error { return appendComponents(s, files, connection) })
	if last := len(a.Scenario.Components) - 1; err == nil && len(files) == 1 {
		a.tell("Added " + a.ComponentName(last) + ". It is " + a.whereabouts(last))
	} else if err == nil {
		a.tell("Added " + text.Count(len(files), "component", "components") + ".")
	}
	return err
}

func appendComponents(s *scenario.Scenario, files []File, connection string) error {
	names := edit.ComponentNames(s)
	for _, file := range files {
		s.Components = append(s.Components, scenario.Component{Name: names.Take(cmp.Or(file.Name, "file")), Bytes: file.Bytes})
		if err := pin(s, len(s.Components)-1, connection); err != nil {
			return err
		}
	}
	return nil
}

// randomBatch returns components of about the size of those that are there.
func (a *App) randomBatch(count int) []File {
	n, median := len(a.Scenario.Components), 200_000.0
	if n > 0 {
		median = max(1000, slices.Sorted(slices.Values(a.Problem.Size))[n/2])
	}
	random, batch := rng.New(a.Method.Seed, uint64(n)), make([]File, count)
	for at := range batch {
		// The geometric mean with the median halves the spread, so that no block dwarfs the rest.
		batch[at] = File{"file " + strconv.Itoa(n+at+1), math.Ceil(quantity.Round(math.Sqrt(median*generate.Bytes(median, random)), 2))}
	}
	return batch
}

// Listed returns one page of the components that match the filter, its number, and how many match in all.
func (a *App) Listed() (components []int, page, matches int) {
	filter := strings.ToLower(strings.TrimSpace(a.Filter))
	for i := range a.Scenario.Components {
		if filter == "" || strings.Contains(strings.ToLower(a.Scenario.Components[i].Name), filter) {
			components = append(components, i)
		}
	}
	matches = len(components)
	page = min(a.ListPage, max(0, matches-1)/ListLength)
	return components[page*ListLength : min(matches, (page+1)*ListLength)], page, matches
}

func (a *App) componentFields(i int) []Field {
	key, part := "component-"+strconv.Itoa(i), &a.Scenario.Components[i]
	unit, _ := quantity.ByteUnit(part.Bytes)
	pinned := Field{Key: key + "-pin", Label: "Pinned to", Options: []Option{{"", "nothing"}}}
	pinned.set = func(s *scenario.Scenario, typed string) error { return pin(s, i, typed) }
	for j, name := range a.Scenario.ConnectionNames() {
		pinned.Options = append(pinned.Options, Option{strconv.Itoa(j), name})
		if len(part.Only) == 1 && part.Only[0] == name {
			pinned.Value = strconv.Itoa(j)
		}
	}
	if len(part.Only) > 1 {
		pinned.Value = "several"
		pinned.Options = append(pinned.Options, Option{pinned.Value, strings.Join(part.Only, " or ")})
	}
	return []Field{
		name(key, part.Name, func(s *scenario.Scenario, typed string) { s.Components[i].Name = typed }),
		a.number(key+"-bytes", "Size", measure{quantity.Size, unit}, func(s *scenario.Scenario) *float64 { return &s.Components[i].Bytes }),
		pinned,
	}
}
