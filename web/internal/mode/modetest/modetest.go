// Package modetest runs one mode without the page around it, for the mode's tests.
package modetest

import (
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"testing"

	. "maragu.dev/gomponents"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/work"
)

// Room is a mode with its workspace.
type Room struct {
	*mode.Workspace
	mode.Mode
	t    testing.TB
	kind mode.Kind
}

// Example returns a built-in scenario.
func Example(t testing.TB, name string) *scenario.Scenario {
	t.Helper()
	s, err := examples.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Enter starts a mode on a scenario.
func Enter(t testing.TB, kind mode.Kind, s *scenario.Scenario) *Room {
	t.Helper()
	r := &Room{Workspace: mode.NewWorkspace(nil), t: t, kind: kind}
	r.must(r.Open(s))
	r.start(mode.Place{})
	return r
}

func (r *Room) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r *Room) start(place mode.Place) {
	var err error
	r.Mode, err = r.Start(r.kind, place)
	r.must(err)
}

// Do carries out actions that the mode must take. As the page does, it starts the mode anew after an edit.
func (r *Room) Do(actions ...any) *Room {
	r.t.Helper()
	for _, do := range actions {
		if !r.Actions().Takes(action.Name(do)) {
			r.t.Fatalf("the mode does not take %s", action.Name(do))
		}
		runs := r.Runs
		r.must(r.Actions().Handle(action.Encode(do)))
		if r.Runs != runs {
			r.start(r.Place())
		}
	}
	return r
}

// Reports runs the comparison, and returns the actions by which the page would receive its reports.
func (r *Room) Reports() (actions []any) {
	r.must(compare.Run(r.Scenario, func(found *compare.Findings) {
		encoded, err := json.Marshal(found)
		r.must(err)
		actions = append(actions, work.CompareReport{Job: r.Compared.Job, Report: string(encoded)})
	}))
	return actions
}

var tags = regexp.MustCompile(`(<[^>]*>|[\s\x{a0}])+`)

// Words returns the text of a view, with single spaces for its tags.
func Words(view Node) string {
	var drawn strings.Builder
	_ = Group{view}.Render(&drawn) // writing to a strings.Builder cannot fail
	return html.UnescapeString(tags.ReplaceAllString(drawn.String(), " "))
}

// Sees fails unless the mode's panel says all these things.
func (r *Room) Sees(wants ...string) {
	r.t.Helper()
	for _, want := range wants {
		if got := Words(r.Screen().Panel); !strings.Contains(got, want) {
			r.t.Errorf("the panel says %q, want %q", got, want)
		}
	}
}
