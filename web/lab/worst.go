package lab

import (
	"fmt"
	"slices"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/study"
)

// worstRun shows a variant's greatest distance, as a link that opens that run in the playground.
// A scenario that is too large for a link gets the number alone.
func worstRun(config *study.Config, q study.Question, v study.Variant) Node {
	run := slices.Index(v.Distances, slices.Max(v.Distances))
	distance := quantity.Digits(v.Distances[run], 2)
	s, err := config.ScenarioOf(q.ID, v.Name, run)
	if err != nil {
		return Text(distance)
	}
	s.Title, s.Description = fmt.Sprintf("Run %d of the lab", run+1), fmt.Sprintf("%s The worst run of “%s”.", q.Title, v.Label)
	if config.Scenario == nil {
		for j := range s.Connections {
			s.Connections[j].Name = strings.Replace(s.Connections[j].Name, "link", "connection", 1) // the generator says "link"
		}
	}
	fragment, err := (&scenario.Link{Scenario: s, View: "plan"}).Fragment()
	if err != nil {
		return Text(distance)
	}
	// A new tab leaves the study's results in this one.
	hint := fmt.Sprintf("Open run %d in the playground", run+1)
	return A(Href("../#"+fragment), Target("_blank"), Rel("noopener"), Title(hint), Text(distance))
}
