// Package embed has the options by which a course page shapes the playground.
package embed

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// Panels are the parts of the page that an embed can show.
var Panels = []string{"stage", "player", "explanation", "settings", "charts"}

// Options are those of an embed.
type Options struct {
	// Hidden has the panels that are not shown.
	Hidden []string
	// Charts names the charts to show. Without any, all are shown.
	Charts []string
	// Present lays the page out for a lecture hall.
	Present bool
	// Step is the step to start on, or nil for the scenario's own.
	Step             *int
	Autoplay, Locked bool
	// View, if set, is the view to start in, and At the time to start at in the transfer.
	View string
	At   float64
	// Strategy is the one that the transfer compares with the static strategy, or empty for the default.
	Strategy string
	// FromHeuristic starts Beat from the heuristic's plan.
	FromHeuristic bool
	// Theme is "light", "dark", or empty for the system's.
	Theme string
	// Variant picks a variant of the scenario.
	Variant string
	// Splice sends an exercise's score and answers to the page around the embed by the SPLICE protocol, and asks it for saved answers.
	// Graded is true if that page keeps the mark. Then there is no second attempt, and no way to leave the exercise.
	Splice, Graded bool
}

// Attributes returns the options as names and values, for a query or for the element.
func (e *Options) Attributes() (pairs [][2]string) {
	add := func(given bool, name, value string) {
		if given {
			pairs = append(pairs, [2]string{name, value})
		}
	}
	add(len(e.Hidden) > 0, "panels", strings.Join(slices.DeleteFunc(slices.Clone(Panels), func(p string) bool { return !e.Shows(p) }), ","))
	add(len(e.Charts) > 0, "charts", strings.Join(e.Charts, ","))
	add(e.Present, "present", "true")
	if e.Step != nil {
		add(true, "step", strconv.Itoa(*e.Step))
	}
	add(e.View != "", "view", e.View)
	add(e.At > 0, "at", strconv.FormatFloat(e.At, 'f', -1, 64))
	add(e.Strategy != "", "strategy", e.Strategy)
	add(e.FromHeuristic, "from", "heuristic")
	add(e.Autoplay, "autoplay", "true")
	add(e.Locked, "locked", "true")
	add(e.Theme != "", "theme", e.Theme)
	add(e.Variant != "", "variant", e.Variant)
	add(e.Splice, "splice", "true")
	return pairs
}

// Shows reports whether a panel is shown.
func (e *Options) Shows(panel string) bool { return !slices.Contains(e.Hidden, panel) }

// Set sets an option by its attribute's name. It ignores unknown names, since a query or an element may have others too.
func (e *Options) Set(name, value string) error {
	on := value != "false" && value != "0"
	switch name {
	case "autoplay":
		e.Autoplay = on
	case "locked":
		e.Locked = on
	case "present":
		e.Present = on
	case "charts":
		e.Charts = nil
		for name := range strings.SplitSeq(value, ",") {
			name = strings.TrimSpace(name)
			if name != "" {
				e.Charts = append(e.Charts, name)
			}
		}
	case "splice":
		e.Splice = on
	case "graded":
		e.Graded = on
	case "variant":
		e.Variant = value
	case "theme":
		e.Theme = ""
		if value == "light" || value == "dark" {
			e.Theme = value
		} else if value != "" && value != "auto" {
			return fmt.Errorf("the theme must be light, dark or auto, not %s", text.Quote(value))
		}
	case "view":
		e.View = value
	case "strategy":
		e.Strategy = value
	case "from":
		e.FromHeuristic = value == "heuristic"
		if value != "" && !e.FromHeuristic {
			return fmt.Errorf("from must be heuristic, not %s", text.Quote(value))
		}
	case "at":
		at, err := strconv.ParseFloat(value, 64)
		if err != nil || !(at >= 0) {
			return fmt.Errorf("at must be a number of seconds, not %s", text.Quote(value))
		}
		e.At = at
	case "step":
		step, err := strconv.ParseUint(value, 10, 31)
		e.Step = nil
		if err == nil {
			e.Step = new(int(step))
		} else if value != "" && value != "last" {
			return fmt.Errorf("the step must be a whole number from 0, not %s", text.Quote(value))
		}
	case "panels":
		shown := strings.Fields(strings.ReplaceAll(value, ",", " "))
		for _, panel := range shown {
			if !slices.Contains(Panels, panel) {
				return fmt.Errorf("unknown panel %s%s", text.Quote(panel), text.Suggest(panel, Panels))
			}
		}
		e.Hidden = slices.DeleteFunc(slices.Clone(Panels), func(p string) bool { return len(shown) == 0 || slices.Contains(shown, p) })
	}
	return nil
}
