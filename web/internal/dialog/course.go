package dialog

import (
	"encoding/json"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/scenarios/course"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

type (
	chooseExercise struct{ Value string }
	varySizes      struct{ Value string }
)

// exerciseAt returns the index in Exercises of the one with this name, or 0 if there is none.
func (s *Share) exerciseAt(name string) int {
	return max(0, slices.IndexFunc(s.Exercises, func(c ui.Choice) bool { return c.Value == name }))
}

func (s *Share) exerciseLink() *scenario.Link {
	link := &scenario.Link{Scenario: s.Link.Scenario, View: s.Exercises[s.exercise].Value}
	if link.View == s.Link.View {
		link.Step = s.Link.Step
	}
	return link
}

// CoursePlan returns, as JSON, what the course package is to show.
func (s *Share) CoursePlan() (string, error) {
	fragment, err := s.exerciseLink().Fragment()
	if err != nil {
		return "", err
	}
	label := s.Exercises[s.exercise].Label
	plan := course.Plan{Title: label, Varies: !s.sameForAll, Pages: []course.Page{{Title: label, Exercise: fragment}}}
	if s.Scenario.Title != "" {
		plan.Title += ": " + s.Scenario.Title
	}
	encoded, err := json.Marshal(plan)
	return string(encoded), err
}

func (s *Share) coursePackage() Node {
	link := s.exerciseLink()
	link.Assigned = true
	if !s.sameForAll {
		link.Variant = variant.Ask
	}
	fragment, _ := link.Fragment() // cannot fail: this tab is shown only if the scenario fits in a link
	address := s.Address + "#" + fragment
	return Div(
		P(Text("Set this scenario as an exercise, with the score in your gradebook.")),
		Div(Class("checks"),
			Label(Text("Exercise"), Select(action.Send(chooseExercise{}), ui.Options(s.Exercises, s.Exercises[s.exercise].Value))),
			Label(Input(Type("checkbox"), action.Send(varySizes{}), If(!s.sameForAll, Checked())), Text("other sizes for each student")),
		),
		Div(Class("tabs package"), download("course.zip", "Download the package", Class("primary")),
			A(Href(address), Target("_blank"), Rel("noopener"), Text("Try it as a student"))),
		Ul(Class("steps"),
			Li(B(Text("Moodle: ")), Text("add an activity, choose “SCORM package”, and drop the zip in, as it is.")),
			Li(B(Text("Canvas: ")), Text("open “SCORM” in the course's menu, upload the zip, and import it as a graded assignment.")),
		),
		ui.Note("The package is SCORM 1.2 and needs no other server. The score is worked out in the student's browser, so it suits homework and not exams."),
		H3(Text("Without a gradebook")),
		s.copyable("share-exercise", "Give students this link. Each hands in a link that shows you their answers and score.", address), tooLong(address),
		If(s.Site != "", P(A(Href(s.Site+"teachers/#collect-the-work"), Target("_blank"), Rel("noopener"),
			Text("Collect the links in one table")))),
	)
}
