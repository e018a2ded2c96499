package site

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
	"text/template"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/study"
)

// lessonFunctions compute a lesson's numbers while the site is built. docs/teaching.md lists them.
var lessonFunctions = template.FuncMap{
	"example": example,
	"solve": func(s *scenario.Scenario) (*api.Result, error) {
		return api.Solve(context.Background(), s, api.Options{Trace: true})
	},
	"optimum": func(s *scenario.Scenario) (*api.Result, error) {
		return api.Solve(context.Background(), s, api.Options{Solver: api.Exact})
	},
	"front": func(s *scenario.Scenario) (*api.Front, error) {
		return api.Pareto(context.Background(), s, api.Options{})
	},
	"simulate": api.Simulate,
	"study":    sync.OnceValues(func() (*study.Report, error) { return study.Run(context.Background(), study.DefaultConfig()) }),
	"sends":    sends,

	"num":   quantity.Number,
	"bytes": quantity.Bytes,
	"count": func(n int64) string { return text.Grouped(int(n)) },
	"minus": func(a, b float64) float64 { return a - b },
	"over":  func(a, b float64) float64 { return a / b },
	"schedules": func(s *scenario.Scenario) string {
		return text.Grouped(int(math.Pow(float64(len(s.Connections)), float64(len(s.Components)))))
	},
	"last": func(points []api.Point) api.Point { return points[len(points)-1] },
	"expect": func(holds bool) (string, error) {
		if !holds {
			return "", errors.New("what the text says here is not true of the numbers")
		}
		return "", nil
	},
}

// example returns a built-in scenario with the given pieces of JSON laid over it, or a whole scenario given as JSON.
func example(name string, changes ...string) (*scenario.Scenario, error) {
	if strings.HasPrefix(strings.TrimSpace(name), "{") {
		return scenario.Parse([]byte(name))
	}
	s, err := examples.Load(name)
	for _, change := range changes {
		if err == nil {
			decoder := json.NewDecoder(strings.NewReader(change))
			decoder.DisallowUnknownFields()
			err = decoder.Decode(s)
		}
	}
	return s, err
}

// sends returns the names of the components that a result sends on a connection.
func sends(result *api.Result, connection string) (names []string, err error) {
	for _, queue := range result.Schedule {
		if queue.Connection == connection {
			for _, slot := range queue.Components {
				names = append(names, slot.Name)
			}
			return names, nil
		}
	}
	return nil, fmt.Errorf("there is no connection %q", connection)
}
