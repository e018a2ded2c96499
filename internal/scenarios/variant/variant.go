// Package variant turns a scenario into one of the same shape with other sizes, so that each student has a problem of their own.
//
// Marks and answer keys depend on a text giving the same variant for ever, so nothing here may be retuned.
// For the same reason it calls only the heuristic, whose steps never change, and none of the searches, which may improve.
package variant

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

const (
	// A variant should leave room to beat the heuristic's value by 0.001. clearLead asks for twice that,
	// so that it also holds when measured against an optimum that is proven only to within a gap.
	clearLead = 0.002
	// rivals is the number of other runs that try to beat the heuristic on a draw.
	rivals = 12
	// A draw is one try at new sizes. Where the heuristic cannot be beaten, the tries end after mostDraws,
	// or sooner if draws × components × connections would exceed mostPairs.
	mostDraws = 400
	mostPairs = 30_000
)

// Ask stands in an exercise's link in place of a variant's text. It makes the page ask each student for their own text.
const Ask = "*"

// Of returns the variant that a text stands for. Spaces around the text do not count, and an empty one, like [Ask], stands for s itself.
//
// Sizes are drawn until the heuristic is clearly beaten on them. If it never is, the draw that came nearest is taken.
func Of(s *scenario.Scenario, text string) *scenario.Scenario {
	text = strings.TrimSpace(text)
	if text == "" || text == Ask || len(s.Components) == 0 {
		return s
	}
	draws := min(mostDraws, mostPairs/(len(s.Components)*len(s.Connections)))
	if draws < 2 {
		return resized(s, rng.New(seedOf(text), 0))
	}
	var best *scenario.Scenario
	bestLead := math.Inf(-1)
	for draw := 0; draw < draws && bestLead < clearLead; draw++ {
		random := rng.New(seedOf(text), uint64(draw))
		drawn := resized(s, random)
		lead := leadOverHeuristic(drawn, random)
		if best == nil || lead > bestLead {
			best, bestLead = drawn, lead
		}
	}
	return best
}

// seedOf is the hash FNV-1a.
func seedOf(text string) int64 {
	hash := uint64(14695981039346656037)
	for _, b := range []byte(text) {
		hash = (hash ^ uint64(b)) * 1099511628211
	}
	return int64(hash)
}

// leadOverHeuristic returns by how much the best rival that is on time lowers the heuristic's value, or −∞ if none is on time.
// The rivals are runs with other seeds, and every second one makes its exchanges from a random schedule.
func leadOverHeuristic(s *scenario.Scenario, random *rng.Source) float64 {
	lead := math.Inf(-1)
	in, err := s.Compile()
	if err != nil {
		return lead // a component waits for an event, so there is no plan to beat
	}
	quick, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
	if err != nil {
		return lead
	}
	start := slices.Repeat([]int{solver.Unplaced}, len(s.Components))
	for run := range rivals {
		for i := range start {
			start[i] = solver.Unplaced
			j := random.Intn(len(s.Connections))
			if run%2 == 1 && in.Problem.Allows(i, j) {
				start[i] = j
			}
		}
		method := solver.DefaultMethod()
		method.Seed, method.Passes = int64(random.Uint64()), 4
		rival, err := solver.Resume(in.Problem, in.Scalarizer, method, start, nil)
		if err == nil && in.Scalarizer.Overrun(rival.Objectives[solver.Time]) == 0 {
			lead = max(lead, quick.Score.Value-rival.Score.Value)
		}
	}
	return lead
}

// resized multiplies each component, with its measured seconds and costs, by a factor of its own.
// Their total stays about the same, so that a deadline, a target and the events keep their meaning.
func resized(s *scenario.Scenario, random *rng.Source) *scenario.Scenario {
	factors := make([]float64, len(s.Components))
	sized, before, after := 0, 0.0, 0.0 // how many components have a size, and their total
	for i := range factors {
		factors[i] = random.Between(0.6, 1.4)
		if size := sizeOf(&s.Components[i]); size > 0 {
			sized, before, after = sized+1, before+size, after+float64(factors[i]*size)
		}
	}
	level := 1.0   // scales all factors, to bring the total back
	if sized > 1 { // keeping the total of a single component would undo its factor
		level = before / after
	}
	drawn := *s
	drawn.Components = slices.Clone(s.Components)
	for i := range drawn.Components {
		part, factor := &drawn.Components[i], factors[i]*level
		// Three digits are what the page shows.
		part.Bytes = scaled(part.Bytes, factor, 3)
		if part.Bytes >= 1 {
			part.Bytes = math.Round(part.Bytes)
		}
		part.Seconds, part.Cost = scaledTable(part.Seconds, factor), scaledTable(part.Cost, factor)
	}
	return &drawn
}

// sizeOf returns a component's bytes or, if it has none, its shortest measured duration.
func sizeOf(part *scenario.Component) float64 {
	if part.Bytes > 0 || len(part.Seconds) == 0 {
		return part.Bytes
	}
	shortest := math.Inf(1)
	for _, seconds := range part.Seconds {
		shortest = min(shortest, seconds)
	}
	return shortest
}

func scaledTable(table map[string]float64, factor float64) map[string]float64 {
	if table == nil {
		return nil
	}
	other := make(map[string]float64, len(table))
	for connection, amount := range table {
		other[connection] = scaled(amount, factor, 5)
	}
	return other
}

// scaled returns amount × factor, rounded to so many digits and kept within the range of the file format.
func scaled(amount, factor float64, digits int) float64 {
	if amount == 0 {
		return 0
	}
	size := min(max(math.Abs(amount)*factor, 1e-24), 1e18)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'e', digits-1, 64), 64) // FormatFloat's output always parses
	return math.Copysign(rounded, amount)
}
