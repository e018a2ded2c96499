package exercise

import (
	"math"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

type handIn struct{}

func (s *sitting) handIn(handIn) {
	place := s.Place()
	link := scenario.Link{View: s.name, Step: place.Step, Answers: place.Answers}
	link.Scenario, link.Variant = s.Source()
	fragment, err := link.Fragment()
	if err != nil {
		s.refusal = ui.Sentence(err.Error())
		return
	}
	s.link, s.copied, s.Focus = s.Home+"#"+fragment, false, "hand-in-link"
}

func (s *sitting) Screen() mode.Screen {
	if s.asksForVariant() {
		return mode.Screen{Stage: stage.AtStep(s.Trace, 0), Caption: s.Scenario.Description, Panel: s.variantForm()}
	}
	screen := s.task.Screen()
	// Where the host keeps the mark, it also says when the work is handed in, and whether there is another attempt.
	screen.Panel = Group{screen.Panel, If(!s.Options.Graded, s.foot())}
	return screen
}

func (s *sitting) variantForm() Node {
	return Group{
		H2(Text(s.label)),
		Label(For("variant"), Class("sentence"), Text("Type your name or student number, to get a problem of your own.")),
		// The field acts when it is left, which a press of the button brings about.
		Div(Class("whose"), Input(Type("text"), ID("variant"), action.Send(chooseVariant{}), AutoComplete("off"), Attr("autocapitalize", "off")), ui.Command("Start", nil, Class("primary"))),
		ui.Note("The same text always gives the same problem. It goes into the link that you hand in."),
	}
}

func (s *sitting) foot() Node {
	now := s.task.Attempt()
	_, variant := s.Source()
	untouched := ui.Unavailable(len(now.Answers) == 0)
	return Div(Class("exercise-foot"),
		Div(Class("tabs"),
			P(ID("score"), Textf("Score %g%%", math.Round(100*now.Score)), If(variant != "", Small(Text("variant "+text.Shorten(variant, 60))))),
			ui.Command("Start again", startAgain{}, untouched), ui.Command("Hand in", handIn{}, ID("hand-in"), untouched, If(now.Done, Class("primary"))),
		),
		If(s.refusal != "", P(Class("error"), Role("alert"), Text(s.refusal))),
		If(s.link != "", Group{
			ui.Copyable("hand-in-link", "Give this link to your teacher", s.link, s.copied),
			If(len(s.link) > scenario.LongLink, ui.Note("It is long, so check that it arrives whole, or hand it in as a text file.")),
		}),
	)
}
