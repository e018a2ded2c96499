package editor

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
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// File is the name and the size of a component that is about to be added, such as a dropped file.
type File struct {
	Name  string
	Bytes float64
}

type (
	addComponent    struct{ File }
	addRandom       struct{ Count int }
	editComponent   struct{ Component int }
	deleteComponent struct{ Component int }
	clearComponents struct{}
	// pinComponent ties a component to a connection, or frees it if Connection is nil.
	pinComponent struct {
		Component  int
		Connection *int
	}
	scaleSize struct {
		Component, Gesture int
		Factor             float64
	}
)

func (e *Editor) componentActions() action.Set {
	return action.Set{
		action.On(func(do addComponent) error { return e.AddComponents([]File{do.File}) }),
		action.On(func(do addRandom) error { return e.AddComponents(e.randomBatch(do.Count)) }),
		action.On(e.editComponent), action.On(e.deleteComponent), action.On(e.clearComponents),
		action.On(e.pinComponent), action.On(e.scaleSize),
	}
}

func (e *Editor) editComponent(do editComponent) error {
	err := action.Check(do.Component, len(e.Scenario.Components))
	if err == nil {
		e.OpenSheet(func() Sheet { return e.componentSheet(do.Component) })
	}
	return err
}

func (e *Editor) deleteComponent(do deleteComponent) error {
	i, before := do.Component, e.Trace
	err := e.EditItem(i, len(e.Scenario.Components), 0, func(s *scenario.Scenario) error {
		s.Components = slices.Delete(s.Components, i, i+1)
		return nil
	})
	if err == nil {
		e.afterDelete(before.ComponentName(i), "stage")
	}
	return err
}

func (e *Editor) clearComponents(clearComponents) error {
	e.CloseSheet()
	return e.Edit(0, func(s *scenario.Scenario) error {
		s.Components = []scenario.Component{}
		return nil
	})
}

func (e *Editor) pinComponent(do pinComponent) error {
	i, before := do.Component, e.Scenario
	err := e.EditItem(i, len(e.Scenario.Components), 0, func(s *scenario.Scenario) error { return pin(s, i, do.Connection) })
	if e.Scenario != before {
		e.showIfPinned(i)
		e.Tell(e.ComponentName(i) + " is " + e.whereabouts(i))
	}
	return err
}

func (e *Editor) scaleSize(do scaleSize) error {
	return e.EditItem(do.Component, len(e.Scenario.Components), do.Gesture, func(s *scenario.Scenario) error {
		part := &s.Components[do.Component]
		part.Bytes = math.Ceil(quantity.Round(max(1, part.Bytes)*max(0.02, do.Factor), 2))
		return nil
	})
}

// pin ties component i to a connection, or unpins it if that is nil.
func pin(s *scenario.Scenario, i int, j *int) error {
	s.Components[i].Only = nil
	if j == nil {
		return nil
	}
	if err := action.Check(*j, len(s.Connections)); err != nil {
		return err
	}
	if !s.Connections[*j].IsUp() {
		return &scenario.Error{Cause: text.Quote(s.Connections[*j].Name) + " is disabled; enable it first"}
	}
	s.Components[i].Only = []string{s.Connections[*j].Name}
	return nil
}

// showIfPinned goes on to the step that places a pinned component, so that it stays where it was dropped.
func (e *Editor) showIfPinned(i int) {
	if e.Scenario.Components[i].Only != nil {
		e.At = max(e.At, e.Placing(i))
	}
}

// whereabouts says whether component i is pinned, and which connection takes it. It ends a sentence that begins "<name> is".
func (e *Editor) whereabouts(i int) string {
	if only := e.Scenario.Components[i].Only; only != nil {
		return "pinned to " + text.Shorten(only[0], 40) + ". Drag it above the connections to unpin it."
	}
	return "not pinned; the heuristic sends it by " + e.ConnectionName(e.Solution.Assignment[i]) + "."
}

// AddComponents adds a component for each file, and leaves it to the heuristic where they go.
func (e *Editor) AddComponents(files []File) error {
	err := e.Edit(0, func(s *scenario.Scenario) error {
		names := edit.ComponentNames(s)
		for _, file := range files {
			s.Components = append(s.Components, scenario.Component{Name: names.Take(cmp.Or(file.Name, "component")), Bytes: file.Bytes})
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(files) == 1 {
		e.Announce = "Added " + e.ComponentName(len(e.Scenario.Components)-1) + "."
	} else {
		e.Tell("Added " + text.Count(len(files), "component", "components") + ".")
	}
	return nil
}

// randomBatch returns components of about the size of those that are there.
func (e *Editor) randomBatch(count int) []File {
	n, median := len(e.Scenario.Components), 200_000.0
	if n > 0 {
		median = max(1000, slices.Sorted(slices.Values(e.Problem.Size))[n/2])
	}
	random, batch := rng.New(e.Method.Seed, uint64(n)), make([]File, count)
	for at := range batch {
		// The geometric mean with the median halves the spread, so that no block dwarfs the rest.
		batch[at] = File{"component " + strconv.Itoa(n+at+1), math.Ceil(quantity.Round(math.Sqrt(median*generate.Bytes(median, random)), 2))}
	}
	return batch
}

func (e *Editor) componentSheet(i int) Sheet {
	key, part, names := "component-"+strconv.Itoa(i), &e.Scenario.Components[i], e.Scenario.ConnectionNames()
	unit, _ := quantity.ByteUnit(part.Bytes)
	pinned := Field{key: key + "-pin", label: "Pinned to", choices: append(ui.Choices("", "nothing"), ui.Numbered(names)...)}
	pinned.set = func(s *scenario.Scenario, typed string) error {
		if j, err := strconv.Atoi(typed); err == nil {
			return pin(s, i, &j)
		}
		return pin(s, i, nil)
	}
	if len(part.Only) == 1 {
		pinned.value = strconv.Itoa(slices.Index(names, part.Only[0]))
	} else if len(part.Only) > 1 {
		pinned.value = "several"
		pinned.choices = append(pinned.choices, ui.Choices(pinned.value, strings.Join(part.Only, " or "))...)
	}
	opener := "stage"
	if e.Folds["components"] {
		opener = "item-" + strconv.Itoa(i)
	}
	return Sheet{Noun: "component", Opener: opener, Delete: deleteComponent{i}, Fields: []Field{
		nameField(key, part.Name, func(s *scenario.Scenario, typed string) { s.Components[i].Name = typed }),
		e.Number(key+"-bytes", "Size", Unit{quantity.Size, unit}, func(s *scenario.Scenario) *float64 { return &s.Components[i].Bytes }),
		pinned,
	}}
}
