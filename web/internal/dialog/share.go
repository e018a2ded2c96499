package dialog

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/embed"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

// Shared is what there is to share.
type Shared struct {
	Link scenario.Link
	// Address is that of the full playground, and Site that of the folder with embed.html, or empty if there is none.
	Address, Site string
	Charts        []*chart.Chart
	// Views are the modes that an embed can start in, and Exercises those of them that give a score.
	Views, Exercises []ui.Choice
}

// Share is the dialog for links, embeds and downloads.
type Share struct {
	*editor.Editor
	Shared
	// tab is "link", "embed", "course" or "download".
	tab string
	// fragment carries the scenario, unless refusal says why it cannot.
	fragment, refusal string
	options           embed.Options
	// measuredHeight is the embed's height in pixels, or 0 until the preview has been measured.
	measuredHeight int
	// exercise is the index in Exercises of the one for the course package.
	// sameForAll is true if all students get the same sizes, and not a variant each.
	exercise   int
	sameForAll bool
	// figure is the picture to download: "stage", or a chart's key.
	figure string
	// copied is the id of the text that was copied last.
	copied string
}

type (
	chooseTab     struct{ Tab string }
	choosePicture struct{ Value string }
)

// NewShare returns the dialog as it opens.
func NewShare(e *editor.Editor, shared Shared) *Share {
	s := &Share{Editor: e, Shared: shared, tab: "link", figure: "stage"}
	s.exercise = s.exerciseAt(shared.Link.View)
	s.options = embed.Options{
		Hidden: []string{"settings"},
		View:   shared.Link.View, Step: shared.Link.Step, At: shared.Link.At, Variant: shared.Link.Variant, Strategy: shared.Link.Strategy,
	}
	fragment, err := shared.Link.Fragment()
	s.fragment = fragment
	if err != nil {
		s.refusal = ui.Sentence(err.Error())
	}
	return s
}

// Actions returns the dialog's actions.
func (s *Share) Actions() action.Set {
	return action.Set{
		action.Do(func(do chooseTab) { s.tab, s.copied = do.Tab, "" }), action.Do(func(do choosePicture) { s.figure = do.Value }),
		action.Do(func(do ui.MarkCopied) { s.copied = do.ID }), action.On(s.setOption), action.Do(s.fitFrame),
		action.Do(func(do chooseExercise) { s.exercise, s.copied = s.exerciseAt(do.Value), "" }),
		action.Do(func(do varySizes) { s.sameForAll, s.copied = do.Value != "true", "" }),
	}
}

// View draws the dialog.
func (s *Share) View() Node {
	tab := func(id, label string) Node { return ui.Command(label, chooseTab{id}, ui.Pressed(s.tab == id)) }
	content := s.downloads
	switch {
	case s.tab != "download" && s.refusal != "":
		content = func() Node { return offerFile(s.refusal) }
	case s.tab == "link":
		content = s.link
	case s.tab == "embed":
		content = s.embedding
	case s.tab == "course":
		content = s.coursePackage
	}
	return frame("Share", s.Feedback, Div(Class("tabs"), tab("link", "Link"), If(s.Site != "", tab("embed", "Embed")),
		tab("course", "Course package"), tab("download", "Download")), content())
}

func download(name, label string, more ...Node) Node {
	return ui.Command(label, nil, Data("download", name), Group(more))
}

func offerFile(reason string) Node {
	return Div(Class("warning"), P(Text(reason)), download("scenario.json", "Download the file"))
}

func tooLong(address string) Node {
	return If(len(address) > scenario.LongLink,
		offerFile("This address has "+text.Grouped(len(address))+" characters, and mail or a course system may cut it off. The file is safer."))
}

func (s *Share) copyable(id, label, content string) Node {
	return ui.Copyable(id, label, content, s.copied == id)
}

func (s *Share) link() Node {
	address := s.Address + "#" + s.fragment
	return Div(
		s.copyable("share-link", "Link to this scenario at this step", address), tooLong(address),
		ui.Note("The scenario travels in the part after #, which no server sees."),
		If(s.Site == "", ui.Note("This page is a single file, so the link works only where that file is at the same address.")),
	)
}

func (s *Share) downloads() Node {
	figures := ui.Choices("stage", "the stage")
	for _, c := range s.Charts {
		figures = append(figures, ui.Choice{Value: c.Key, Label: "chart: " + c.Title})
	}
	noModel := !judge.HasModel(s.Scalarizer.Measure)
	return Div(
		H3(Text("Data")),
		Div(Class("tabs"),
			download("scenario.json", "Scenario (JSON)"), download("schedule.csv", "Schedule (CSV)"), download("steps.csv", "Steps (CSV)"),
			download("model.lp", "Model (LP)", If(noModel, Disabled())),
		),
		If(noModel, ui.Note("The measure “time, then cost” has no LP model.")),
		H3(Text("Pictures for slides")),
		Div(Class("tabs"), Select(action.Send(choosePicture{}), Aria("label", "Picture"), ui.Options(figures, s.figure)),
			download(s.figure+".svg", "SVG"), download(s.figure+".png", "PNG")),
	)
}
