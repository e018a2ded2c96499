package site

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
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

// lessonFunctions compute a lesson's numbers while the site is built:
//
//	example NAME [JSON...]            a built-in scenario with any JSON laid over it, or a whole scenario as JSON
//	solve S, optimum S, front S       results, with the fields of package api
//	simulate S STRATEGY               the same for a transfer
//	study                             the lab's default study, with the fields of package study
//	search S                          a textbook branch and bound for the fastest plan of a small scenario
//	sends RESULT CONNECTION           a connection's components
//	ends RESULT CONNECTION            when the last of them arrives
//	bar RESULT OBJECTIVE              an objective's bar
//	differing RESULT RESULT           how many components are on another connection
//	schedules CONNECTIONS COMPONENTS  the number of possible plans, which is CONNECTIONS to the power of COMPONENTS
//	last POINTS                       a front's last point
//	num, bytes, count                 a number as the page writes it
//	minus, over                       a difference, a quotient
//	expect CONDITION                  nothing; but it stops the build, with file and line, if the condition is false
//
// [figures.functions] adds those that draw. Each takes a caption as its last argument:
//
//	figure S OPTIONS                    the public embed, with the options of docs/embedding.md;
//	                                    data-practice keeps an exercise out of the course package's marks
//	tree SEARCH                         the tree of a search
//	spread VARIANT VARIANT NAME NAME    a plot of the runs of two variants in study
//	rivals RESULT FRONT OBJECTIVE UNIT  a plan against a front, by cost and by a further objective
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
	"simulate":  api.Simulate,
	"study":     sync.OnceValues(func() (*study.Report, error) { return study.Run(context.Background(), study.DefaultConfig()) }),
	"search":    branchAndBound,
	"sends":     sends,
	"ends":      ends,
	"bar":       bar,
	"differing": differing,

	"num":       quantity.Number,
	"bytes":     quantity.Bytes,
	"count":     func(n int64) string { return text.Grouped(int(n)) },
	"minus":     func(a, b float64) float64 { return a - b },
	"over":      func(a, b float64) float64 { return a / b },
	"schedules": schedules,
	"last":      func(points []api.Point) api.Point { return points[len(points)-1] },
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

func slotsOn(result *api.Result, connection string) ([]api.Slot, error) {
	for _, queue := range result.Schedule {
		if queue.Connection == connection {
			return queue.Components, nil
		}
	}
	return nil, fmt.Errorf("there is no connection %q", connection)
}

// sends returns the names of the components that a result sends on a connection.
func sends(result *api.Result, connection string) (names []string, err error) {
	slots, err := slotsOn(result, connection)
	for _, slot := range slots {
		names = append(names, slot.Name)
	}
	return names, err
}

// ends returns when a connection's last component arrives.
func ends(result *api.Result, connection string) (end float64, err error) {
	slots, err := slotsOn(result, connection)
	for _, slot := range slots {
		end = max(end, slot.End)
	}
	return end, err
}

// bar returns an objective's distance from the target, as a share of its range, times its weight.
func bar(result *api.Result, objective string) (float64, error) {
	p := result.Preference
	size := p.Nadir[objective] - p.Ideal[objective]
	if size <= 0 {
		return 0, fmt.Errorf("there is no objective %q with a range", objective)
	}
	return p.Weights[objective] * (result.Objectives[objective] - p.Reference[objective]) / size, nil
}

// differing counts the components that two results for one scenario send on different connections.
func differing(a, b *api.Result) (count int, err error) {
	for _, queue := range a.Schedule {
		others, err := sends(b, queue.Connection)
		if err != nil {
			return 0, err
		}
		for _, slot := range queue.Components {
			if !slices.Contains(others, slot.Name) {
				count++
			}
		}
	}
	return count, nil
}

// schedules writes connections to the power of components: in full if that is short, and else as a power of ten in HTML.
func schedules(connections, components int) string {
	exponent := float64(components) * math.Log10(float64(connections))
	if exponent < 7 {
		return text.Grouped(int(math.Round(math.Pow(10, exponent))))
	}
	whole, part := math.Modf(exponent)
	return fmt.Sprintf("%.1f·10<sup>%.0f</sup>", math.Pow(10, part), whole)
}
