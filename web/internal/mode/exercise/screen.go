package exercise

import (
	"fmt"
	"math"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/ui"
)

type handIn struct{}

func (s *sitting) handIn(handIn) {
	place := s.Place()
	link := scenario.Link{
		View: s.name, Step: place.Step, Answers: place.Answers,
		Student: s.Student, Restarts: s.Restarts, Assigned: s.Assigned,
	}
	link.Scenario, link.Variant = s.Source()
	fragment, err := link.Fragment()
	if err != nil {
		s.refusal = ui.Sentence(err.Error())
		return
	}
	s.link, s.copied, s.Focus = s.Home+"#"+fragment, false, "hand-in-link"
}

func (s *sitting) Screen() mode.Screen {
	if s.asksForName() {
		return mode.Screen{Stage: picture.AtStep(s.context.Run, 0), Caption: s.context.Run.Scenario.Description, Panel: s.nameForm()}
	}
	screen := s.task.Screen()
	// Where the host keeps the mark, it also says when the work is handed in, and whether there is another attempt.
	screen.Panel = Group{screen.Panel, If(!s.context.Options.Graded, s.foot())}
	return screen
}

func (s *sitting) nameForm() Node {
	question := "Type your name or student number."
	if s.whose() == variant.Ask {
		question = "Type your name or student number, to get a problem of your own."
	}
	return Group{
		H2(Data("assigned", ""), Text(s.label)),
		Label(For("variant"), Class("sentence"), Text(question)),
		// The button needs no action: pressing it takes the focus from the field, which then sends its value.
		Div(Class("whose"),
			Input(Type("text"), ID("variant"), action.Send(chooseVariant{}), AutoComplete("off"), Attr("autocapitalize", "off")),
			ui.Command("Start", nil, Class("primary"))),
		ui.Note("It goes into the link that you hand in. You have one try. To go on later, type the same again in this browser."),
	}
}

// circumstances are what a teacher must know to judge the score.
func (s *sitting) circumstances() string {
	var all []string
	if s.isFinal() && !s.Altered {
		all = append(all, "assigned work, as handed in")
	}
	if _, whose := s.Source(); whose != "" {
		all = append(all, "variant "+text.Shorten(whose, 60))
	} else if s.Student != "" {
		all = append(all, "by "+text.Shorten(s.Student, 60))
	}
	if s.step > 0 {
		all = append(all, fmt.Sprintf("begun after step %d, not at the start", s.step))
	}
	if s.Restarts > 0 {
		all = append(all, "started again "+text.Count(s.Restarts, "time", "times"))
	}
	return strings.Join(all, " · ")
}

func (s *sitting) foot() Node {
	now, circumstances := s.task.Attempt(), s.circumstances()
	untouched := ui.Unavailable(len(now.Answers) == 0)
	return Div(Class("exercise-foot"), If(s.Assigned, Data("assigned", "")),
		Div(Class("tabs"),
			P(ID("score"), Textf("Score %g%%", math.Round(100*now.Score)), If(circumstances != "", Small(Text(circumstances)))),
			If(!s.hasOneTry(), ui.Command("Start again", startAgain{}, untouched)),
			If(!s.isFinal(), ui.Command("Hand in", handIn{}, ID("hand-in"), untouched, If(now.Done, Class("primary")))),
		),
		If(s.Altered, P(Class("error"), Text("This link has been changed since it was handed in, so its score cannot be trusted."))),
		If(s.refusal != "", P(Class("error"), Role("alert"), Text(s.refusal))),
		If(s.link != "", Group{
			ui.Copyable("hand-in-link", "Give this link to your teacher", s.link, s.copied),
			If(len(s.link) > scenario.LongLink, ui.Note("It is long, so check that it arrives whole, or hand it in as a text file.")),
		}),
	)
}
