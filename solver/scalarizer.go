package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Measure names a way to turn several objectives into one value. The zero value means [ASF].
type Measure string

// The measures. x is an objective's scaled distance from the reference point: see [Scalarizer.Scaled].
const (
	ASF         Measure = "asf"          // max of weight·x, plus rho times the sum of x
	WeightedSum Measure = "weighted-sum" // the sum of weight·x
	TimeFirst   Measure = "time-first"   // time, then cost; the value is the time
	Deadline    Measure = "deadline"     // overrun of the deadline, then cost; the value is the cost
)

const (
	// defaultRho is small enough to leave the compromise to the max term, and large enough to
	// prefer, of two schedules with the same max, the one that is better in another objective.
	defaultRho = 0.001
	// minGain is the least fall in value that counts as an improvement; less is rounding noise.
	minGain = 1e-12
	// Noise is measured against an objective's scale, but against no more than maxScaleRatio times the amount itself.
	// A duration of 10¹² s that stands for "not allowed" widens the scale so far that real gains would pass for noise.
	maxScaleRatio = 1000
	// If nadir − ideal is at most narrowRange times the nadir, it may be mere rounding, and the nadir is the scale instead.
	narrowRange = 1e-9
	// smallestScale keeps the quotient of any objective and its scale finite.
	smallestScale = 1e-100
)

// Preference says what a good schedule is. Each slice has one entry per objective.
type Preference struct {
	Measure                          Measure
	Ideal, Nadir, Reference, Weights []float64
	Rho                              float64
	// DeadlineSeconds is used by the measure [Deadline] only.
	DeadlineSeconds float64
}

// Scalarizer judges the schedules of one problem by one preference. Do not change it once it is made.
type Scalarizer struct {
	Preference
	scale  []float64
	counts []int // the objectives that an assignment can change
}

// NewScalarizer checks a problem and a preference and prepares to judge by them.
func NewScalarizer(p *Problem, pref Preference) (*Scalarizer, error) {
	objectives := p.Objectives()
	if pref.Measure == "" {
		pref.Measure = ASF
	}
	if err := errors.Join(
		p.check(),
		checkChoice("measure", pref.Measure, ASF, WeightedSum, TimeFirst, Deadline),
		checkTable("Ideal", pref.Ideal, objectives, -largest),
		checkTable("Nadir", pref.Nadir, objectives, -largest),
		checkTable("Reference", pref.Reference, objectives, -largest),
		checkTable("Weights", pref.Weights, objectives, 0),
		checkTable("Rho and DeadlineSeconds", []float64{pref.Rho, pref.DeadlineSeconds}, 2, 0),
	); err != nil {
		return nil, err
	}
	s := &Scalarizer{Preference: pref, scale: make([]float64, objectives)}
	for k := range s.scale {
		s.scale[k] = pref.Nadir[k] - pref.Ideal[k]
		if size := math.Abs(pref.Nadir[k]); s.scale[k] <= narrowRange*size {
			s.scale[k] = size
		}
		if s.scale[k] < smallestScale {
			s.scale[k] = 1
		}
		if p.varies(k) {
			s.counts = append(s.counts, k)
		}
	}
	return s, nil
}

func checkChoice[T ~string](what string, choice T, known ...T) error {
	if slices.Contains(known, choice) {
		return nil
	}
	return fmt.Errorf("unknown %s %q: use one of %q", what, choice, known)
}

// Counts reports whether objective k enters the ASF. One that no assignment can change does not.
func (s *Scalarizer) Counts(k int) bool { return slices.Contains(s.counts, k) }

// Between returns a scalarizer for comparing the objectives f and g, which may come from a changed problem.
// It also counts any objective in which they differ.
func (s *Scalarizer) Between(f, g []float64) *Scalarizer {
	wider := &Scalarizer{Preference: s.Preference, scale: s.scale}
	for k := range s.scale {
		if s.Counts(k) || below(f[k], g[k]) || below(g[k], f[k]) {
			wider.counts = append(wider.counts, k)
		}
	}
	return wider
}

// Scale returns what objective k is divided by: nadir − ideal, unless the two all but coincide.
func (s *Scalarizer) Scale(k int) float64 { return s.scale[k] }

// Scaled returns x[k] = (f − reference[k]) / (nadir[k] − ideal[k]) for the amount f of objective k.
func (s *Scalarizer) Scaled(k int, f float64) float64 { return (f - s.Reference[k]) / s.scale[k] }

// Overrun returns the seconds by which a time misses the deadline, or 0 if it does not or there is none.
func (s *Scalarizer) Overrun(time float64) float64 {
	if s.Measure == Deadline && below(s.DeadlineSeconds, time) {
		return time - s.DeadlineSeconds
	}
	return 0
}

// Score is the verdict on a schedule.
type Score struct {
	// Value is the number reported; lower is better.
	Value float64
	// Scores are compared by first, and by second if that ties. Both are free of units, so that minGain suits them.
	first, second float64
	// slack is the difference in first that counts as a tie. It is 0 for a schedule that keeps its deadline,
	// so that such a schedule never ties with a late one.
	slack float64
}

// Beats reports whether a is better than b by more than rounding noise.
func (a Score) Beats(b Score) bool {
	slack := min(a.slack, b.slack)
	return a.first < b.first-slack || a.first <= b.first+slack && a.second < b.second-noiseIn(b.second)
}

// noiseIn takes an amount that has been divided by its scale, and returns how much of a difference in it may be rounding.
func noiseIn(scaled float64) float64 {
	return float64(minGain * min(1, maxScaleRatio*math.Abs(scaled)))
}

// single returns the score of a measure that has one value and no unit.
func single(value float64) Score {
	score := Score{Value: value, first: value, slack: minGain}
	if math.Abs(value) < minGain {
		score.Value = 0 // a value that is 0 on paper should not show as 1e-17
	}
	return score
}

// Score judges the objectives f.
func (s *Scalarizer) Score(f []float64) Score {
	switch s.Measure {
	case TimeFirst:
		time := f[Time] / s.scale[Time]
		return Score{Value: f[Time], first: time, second: f[Cost] / s.scale[Cost], slack: noiseIn(time)}
	case Deadline:
		score := Score{Value: f[Cost], second: f[Cost] / s.scale[Cost]}
		if overrun := s.Overrun(f[Time]); overrun > 0 {
			score.first, score.slack = overrun/s.scale[Time], noiseIn(f[Time]/s.scale[Time])
		}
		return score
	case WeightedSum:
		sum := 0.0
		for _, k := range s.counts {
			sum += float64(s.Weights[k] * s.Scaled(k, f[k]))
		}
		return single(sum)
	default:
		return single(s.achievement(f))
	}
}

// achievement is Wierzbicki's achievement scalarizing function:
//
//	ASF = max over k of weight[k]·x[k]  +  rho · sum over k of x[k]
func (s *Scalarizer) achievement(f []float64) float64 {
	worst, sum := 0.0, 0.0
	for at, k := range s.counts {
		x := s.Scaled(k, f[k])
		if term := float64(s.Weights[k] * x); at == 0 || term > worst {
			worst = term
		}
		sum += x
	}
	return worst + float64(s.Rho*sum)
}
