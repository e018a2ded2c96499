package api

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

// The solvers.
const (
	Heuristic = "heuristic"
	Improved  = "improved"
	Exact     = "exact"
)

// Options are the choices that are not part of a scenario. The zero value runs the heuristic.
type Options struct {
	Solver string
	// Seed replaces the scenario's seed.
	Seed *int64
	// Gap replaces [exact.DefaultGapFor].
	Gap *float64
	// Within is how close a front must be, and MostPoints caps its size: see [exact.Options].
	Within     *float64
	MostPoints int
	// Work, if not 0, replaces the search's default budget. TimeLimit, if not 0, applies as well.
	Work      int64
	TimeLimit time.Duration
	// MostWork, if not 0, caps the budget, whether default or given.
	MostWork int64
	// Trace adds the heuristic's steps to the result, and Timing the time taken.
	Trace, Timing bool
}

// Set sets an option by the name and the spelling that it has on the command line.
func (o *Options) Set(name, value string) (err error) {
	number, notNumber := strconv.ParseFloat(value, 64)
	expect := func(ok bool, what string) {
		if !ok {
			err = fmt.Errorf("%s must be %s, not %s", name, what, text.Quote(value))
		}
	}
	switch name {
	case "solver":
		o.Solver = value
		return o.check()
	case "seed":
		seed, notWhole := strconv.ParseInt(value, 10, 64)
		o.Seed = &seed
		expect(notWhole == nil, "a whole number")
	case "gap":
		o.Gap = &number
		expect(notNumber == nil && o.check() == nil, "a number from 0")
	case "within":
		o.Within = &number
		expect(notNumber == nil && o.check() == nil, "a number from 0, such as 0.01")
	case "work":
		o.Work = int64(number)
		expect(notNumber == nil && number >= 1 && number <= 1e18, "a number from 1")
	case "time-limit", "timeLimit":
		if notNumber == nil {
			o.TimeLimit, _ = time.ParseDuration(value + "s")
		} else {
			o.TimeLimit, _ = time.ParseDuration(value)
		}
		expect(o.TimeLimit > 0, "a duration such as 10s")
	case "trace", "timing", "json": // "json" is accepted, as on the command line, but changes nothing
		on, notSwitch := strconv.ParseBool(value)
		expect(notSwitch == nil || value == "", "true or false")
		if target := map[string]*bool{"trace": &o.Trace, "timing": &o.Timing}[name]; target != nil {
			*target = on || value == ""
		}
	default:
		return fmt.Errorf("unknown option %s%s", text.Quote(name), text.Suggest(name, []string{"solver", "seed", "gap", "within", "work", "time-limit", "trace", "timing"}))
	}
	return err
}

func (o *Options) check() error {
	switch {
	case o.Solver != "" && o.Solver != Heuristic && o.Solver != Improved && o.Solver != Exact:
		return fmt.Errorf("unknown solver %s%s", text.Quote(o.Solver), text.Suggest(o.Solver, []string{Heuristic, Improved, Exact}))
	case !absentOrFromZero(o.Gap):
		return errors.New("the gap must be a number from 0")
	case !absentOrFromZero(o.Within):
		return errors.New("within must be a number from 0")
	}
	return nil
}

func absentOrFromZero(v *float64) bool { return v == nil || *v >= 0 && !math.IsInf(*v, 1) }

func (o *Options) compile(s *scenario.Scenario) (*scenario.Instance, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	instance, err := s.Compile()
	if err == nil && o.Seed != nil {
		instance.Method.Seed = *o.Seed
	}
	return instance, err
}

func (o *Options) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit > 0 {
		return context.WithTimeout(ctx, o.TimeLimit)
	}
	return ctx, func() {}
}

func (o *Options) search(in *scenario.Instance) exact.Options {
	search := exact.Options{
		Gap: exact.DefaultGapFor(in.Scalarizer), Work: o.Work, MostWork: o.MostWork,
		Within: o.Within, MostPoints: o.MostPoints,
	}
	if o.Gap != nil {
		search.Gap = *o.Gap
	}
	return search
}
