package compare

import (
	"context"
	"reflect"
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/replay"
)

// frontRounds find the front ever more closely. The first is rough enough to follow an edit at once,
// and the last makes a small front complete.
var frontRounds = []struct {
	within *float64
	work   int64
}{{new(0.1), 10_000_000}, {new(0.01), 30_000_000}, {nil, 100_000_000}}

// refineFront does one round, unless an earlier job has done it or the front is complete. It reports the round's front
// if that is the closest so far. The job's progress goes from one mark to the other meanwhile.
func (j *job) refineFront(round int, from, to float64) error {
	if round < j.FrontRounds {
		return nil
	}
	options := j.options(frontRounds[round].work, from, to)
	options.Within = frontRounds[round].within
	front, err := exact.Pareto(context.Background(), j.Problem, j.Scalarizer, j.Method, options)
	if err != nil {
		return err
	}
	j.FrontRounds = round + 1
	if front.Complete {
		j.FrontRounds = len(frontRounds)
	}
	found := &Findings{Progress: to, Known: Known{FrontRounds: j.FrontRounds}}
	if round == 0 || front.Within < j.FrontWithin {
		j.FrontWithin, found.FrontWithin = front.Within, front.Within
		for _, point := range front.Points {
			found.Front = append(found.Front, planOf(point, 0))
		}
	}
	j.report(found)
	return nil
}

// FrontComplete reports whether every plan is equalled or beaten by a point of the front.
func (f *Findings) FrontComplete() bool { return f.Front != nil && f.FrontWithin == 0 }

// Guarantee says in one sentence what is proven about the front, or nothing if there is none yet.
func (f *Findings) Guarantee(t *replay.Trace) string {
	if f.Front == nil {
		return ""
	}
	if f.FrontComplete() {
		return "No plan beats the front" + t.GivenPins() + "."
	}
	most := func(k int) string {
		return quantity.With(quantity.RoundUp(f.FrontWithin*t.Scalarizer.Scale(k), 2), t.Scenario.ObjectiveUnits()[k])
	}
	return "No plan beats the front by over " + most(solver.Time) + " or " + most(solver.Cost) + t.GivenPins() + "."
}

// After returns the findings that still hold after an edit. That is the front, if the edit has left
// the problem and its ranges alone: neither the target nor the method has a part in it.
func (f *Findings) After(before, now *replay.Trace) Findings {
	sameRange := func(k int) bool { return before.Scalarizer.Scale(k) == now.Scalarizer.Scale(k) }
	stillHolds := f.Front != nil && sameRange(solver.Time) && sameRange(solver.Cost) && reflect.DeepEqual(before.Problem, now.Problem)
	if !stillHolds {
		return Findings{}
	}
	kept := Findings{Known: f.Known, Front: slices.Clone(f.Front)}
	for at, point := range kept.Front {
		value := now.Scalarizer.Score(point.Objectives).Value
		kept.Front[at] = &Plan{Assignment: point.Assignment, Objectives: point.Objectives, Value: value}
	}
	return kept
}
