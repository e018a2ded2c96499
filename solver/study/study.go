// Package study repeats the experiments of the heuristic's authors: which start, which order, how many
// passes, which measure, and how the effort grows. docs/teaching.md has the method and the findings.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

// Config says what to study. Start from [DefaultConfig].
type Config struct {
	// Scenario, if set, is used for every instance, each time with another seed.
	// Otherwise each instance is generated, with the given numbers of components and connections.
	Scenario                           *scenario.Scenario
	Instances, Components, Connections int
	Seed                               int64
	// Timing adds times in milliseconds, which differ from run to run.
	Timing bool
	// Progress, if set, is told the part that is done, from 0 to 1.
	Progress func(float64)
}

// DefaultConfig returns the study that the docs report.
func DefaultConfig() Config { return Config{Instances: 100, Components: 50, Connections: 4, Seed: 1} }

// Check reports a number that is out of range.
func (c *Config) Check() error {
	switch {
	case c.Instances < 2 || c.Instances > 10_000:
		return errors.New("a study takes from 2 to 10,000 instances")
	case c.Components < 1 || c.Components > 10_000:
		return errors.New("a study takes from 1 to 10,000 components")
	case c.Connections < 1 || c.Connections > solver.MaxConnections:
		return errors.New("a study takes from 1 to 64 connections")
	}
	return nil
}

// proofWork is the exact solver's budget for one instance.
const proofWork = 5_000_000

// The parts of the progress that the questions and the growth stand for.
const questionsPart, growthPart = 0.8, 0.2

// Report is the outcome of a study.
type Report struct {
	Seed        int64 `json:"seed"`
	Instances   int   `json:"instances"`
	Components  int   `json:"components"`
	Connections int   `json:"connections"`
	// Proven says for each instance whether its optimum is proven. If not, its distances are
	// measured from a lower bound, and so may be too large.
	Proven    []bool     `json:"proven"`
	Questions []Question `json:"questions"`
	Growth    []Effort   `json:"growth"`
}

// Summary says what was studied, and how far the distances can be trusted.
func (r *Report) Summary() string {
	summary := fmt.Sprintf("Distance from the optimum in %d runs of %d components on %d connections, seed %d. ",
		r.Instances, r.Components, r.Connections, r.Seed)
	unproven := 0
	for _, proven := range r.Proven {
		if !proven {
			unproven++
		}
	}
	if unproven > 0 {
		return summary + fmt.Sprintf("For %d of them the optimum is not proven, ", unproven) +
			"so the distance is from a lower bound and may be too large."
	}
	return summary + "Every optimum is proven to within 0.0001."
}

// Question compares variants of the method that differ in one thing.
type Question struct {
	ID       string    `json:"id"`
	Title    string    `json:"title"`
	Variants []Variant `json:"variants"`
	// Claim is what the authors found, if they spoke of it, and Agrees is whether these runs bear it out.
	Claim   string `json:"claim,omitempty"`
	Agrees  *bool  `json:"agrees,omitempty"`
	Finding string `json:"finding"`
}

// Variant has one method's distances from the optimum of the ASF.
type Variant struct {
	// Name is as a scenario file spells it, and Label as the page does.
	Name  string  `json:"name"`
	Label string  `json:"label"`
	Mean  float64 `json:"mean"`
	// Quartiles are the least, the three quartiles and the greatest.
	Quartiles [5]float64 `json:"quartiles"`
	// Distances has one entry per instance.
	Distances []float64 `json:"distances"`
}

// Run carries out a study. If ctx ends first, it returns ctx's error.
func Run(ctx context.Context, c Config) (*Report, error) {
	if c.Scenario != nil {
		c.Components, c.Connections = len(c.Scenario.Components), len(c.Scenario.Connections)
	}
	if err := c.Check(); err != nil {
		return nil, err
	}
	report := &Report{Seed: c.Seed, Instances: c.Instances, Components: c.Components, Connections: c.Connections}
	for _, q := range questions {
		question := Question{ID: q.id, Title: q.title, Claim: q.claim}
		for _, v := range q.variants {
			question.Variants = append(question.Variants, Variant{Name: v.Value, Label: v.Label})
		}
		report.Questions = append(report.Questions, question)
	}

	var best *exact.Result
	for run := range c.Instances {
		in, err := c.scenario(run, c.Components).Compile()
		if err == nil && (best == nil || c.Scenario == nil) { // a given scenario has the same optimum in every run
			best, err = exact.Solve(ctx, in.Problem, in.Scalarizer, in.Method, exact.Options{Gap: exact.DefaultGap, Work: proofWork})
		}
		if err == nil {
			err = report.measure(in, best)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		c.report(questionsPart * float64(run+1) / float64(c.Instances))
	}
	for at := range report.Questions {
		question := &report.Questions[at]
		for v := range question.Variants {
			question.Variants[v].summarise()
		}
		question.Agrees, question.Finding = questions[at].judge(question.Variants)
	}
	growth, err := c.growth(ctx)
	if err != nil {
		return nil, err
	}
	report.Growth = growth
	return report, nil
}

func (c *Config) report(done float64) {
	if c.Progress != nil {
		c.Progress(done)
	}
}

// scenario returns the problem of one run, with the ASF and the published method.
// For another size than its own, a given scenario's components are drawn at random.
func (c *Config) scenario(run, components int) *scenario.Scenario {
	seed := generate.Seed(c.Seed, run)
	if c.Scenario == nil {
		return generate.Scenario(components, c.Connections, seed)
	}
	s := *c.Scenario
	s.Method, s.Preference.Measure = scenario.Method{Seed: &seed}, solver.ASF
	if components != len(s.Components) {
		s.Preference.Reference, s.Preference.Ideal, s.Preference.Nadir = nil, nil, nil // amounts that suit another size
		s.Components = resample(s.Components, components, seed)
	}
	return &s
}

// on returns an instance's method and preference as the variant changes them.
func (v variant) on(in *scenario.Instance) (solver.Method, solver.Preference) {
	method, preference := in.Method, in.Scalarizer.Preference
	preference.DeadlineSeconds = max(0, preference.Reference[solver.Time])
	v.apply(&method, &preference)
	return method, preference
}

// measure runs every variant on an instance.
func (r *Report) measure(in *scenario.Instance, best *exact.Result) error {
	floor := best.Bound
	r.Proven = append(r.Proven, best.Status == exact.Optimal)
	if best.Status == exact.Optimal {
		floor = best.Score.Value
	}
	for at, q := range questions {
		for v, variant := range q.variants {
			method, preference := variant.on(in)
			guide, err := solver.NewScalarizer(in.Problem, preference)
			if err != nil {
				return err
			}
			solution, err := solver.Heuristic(in.Problem, guide, method, nil)
			if err != nil {
				return err
			}
			distances := &r.Questions[at].Variants[v].Distances
			*distances = append(*distances, max(0, in.Scalarizer.Score(solution.Objectives).Value-floor))
		}
	}
	return nil
}

func (v *Variant) summarise() {
	sorted := slices.Sorted(slices.Values(v.Distances))
	v.Mean = mean(sorted)
	for quartile := range v.Quartiles {
		v.Quartiles[quartile] = sorted[(quartile*(len(sorted)-1)+2)/4]
	}
}

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}
