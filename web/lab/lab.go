// Package lab is the lab page: a form, a study in the background, and its results.
// It is a program of its own, so that it adds nothing to the playground. It exists for this project's own programs.
package lab

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/study"
)

// request is the form, as web/assets/lab/lab.js sends it.
type request struct {
	Source, Instances, Components, Connections, Seed, Timing string
	// Link is the page's fragment, and File a chosen scenario file, which is used if both are given.
	Link string
	File []byte
}

func (r *request) config() (c study.Config, err error) {
	whole := func(label, typed string) int {
		v, notWhole := strconv.Atoi(strings.TrimSpace(typed))
		if notWhole != nil {
			err = errors.Join(err, fmt.Errorf("%s: use a whole number", label))
		}
		return v
	}
	c = study.Config{Instances: whole("runs", r.Instances), Seed: int64(whole("seed", r.Seed)), Timing: r.Timing != ""}
	switch {
	case err != nil:
	case r.Source != "own":
		c.Components, c.Connections = whole("components", r.Components), whole("connections", r.Connections)
	case r.File != nil:
		c.Scenario, err = scenario.Parse(r.File)
	case r.Link != "":
		var link *scenario.Link
		link, err = scenario.ParseLink(r.Link)
		if err == nil {
			c.Scenario = link.Scenario
		}
	default:
		err = errors.New("choose a scenario file, or come here by the Lab link in the playground")
	}
	return c, err
}

// Work runs the study that the form asks for. It reports JSON: the progress, and at last the results.
func Work(input []byte, report func(string)) error {
	var r request
	if err := json.Unmarshal(input, &r); err != nil {
		return err
	}
	config, err := r.config()
	if err != nil {
		return err
	}
	config.Progress = func(done float64) { report(fmt.Sprintf(`{"progress":%.3f}`, done)) }
	outcome, err := study.Run(context.Background(), config)
	if err != nil {
		return err
	}
	var html, csv strings.Builder
	if err := errors.Join(results(&config, outcome).Render(&html), outcome.WriteCSV(&csv)); err != nil {
		return err
	}
	final, err := json.Marshal(map[string]any{"html": html.String(), "csv": csv.String(), "json": outcome})
	report(string(final))
	return err
}
