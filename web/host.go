package web

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
)

// host is where the playground runs.
type host struct {
	// Address is that of the full playground, and Site that of the folder with embed.html.
	// Site is empty for the single file, which cannot be embedded.
	Address, Site string
	Embedded      bool

	// blank is true while an embed has no scenario to show.
	blank bool
	// told is the step or time that was last reported to the page around an embed, or nil until "ready" has been sent.
	told *float64
}

type (
	// startPage is the first action of all.
	startPage struct {
		Host            host
		Query           map[string]string
		Fragment, Saved string
		// CatchUp has the actions that lead to the frame of a [Recording] that the visitor sees. Nothing is drawn between them.
		CatchUp []json.RawMessage
	}
	openLink struct{ Fragment string }
	// loadScenario brings a file from the page around an embed, or else says why there is none.
	loadScenario struct{ File, Failure string }
)

func (p *Page) hostActions() action.Set {
	return append(p.closedWaysOut(), action.On(p.startPage), action.On(p.openLink), action.On(p.loadScenario))
}

func (p *Page) startPage(do startPage) (err error) {
	c := p.c
	p.host, c.Home = do.Host, do.Host.Address
	var badOption error
	if p.host.Embedded {
		for name, value := range do.Query {
			badOption = errors.Join(badOption, c.Options.Set(name, value))
		}
		p.host.blank, c.Locked = true, c.Options.Locked
	}
	variant := do.Query["variant"]
	_, waits := do.Query["wait"]
	switch {
	case waits && p.host.Embedded:
		return badOption
	case strings.HasPrefix(do.Fragment, "#v"):
		err = p.followLink(do.Fragment, variant)
		if err == nil && do.Saved != "" && !p.assigned() {
			c.Tell("This is a shared scenario. Your own work is kept, in the menu of examples.")
		}
	case variant != "":
		var example *scenario.Scenario
		example, err = examples.Load(cmp.Or(do.Query["example"], examples.Default))
		if err == nil {
			err = c.OpenVariant(example, variant)
		}
	case do.Query["example"] != "":
		err = p.openExample(do.Query["example"])
	case do.Saved != "":
		err = p.openSaved(openSaved{do.Saved})
	case p.host.Embedded:
		err = c.OpenExample(examples.Default)
		c.At = c.NextMove(c.Greedy()) // the first exchange that moves a block
	}
	c.ForgetHistory()
	if err == nil && p.host.Embedded {
		p.applyOptions()
	}
	for _, next := range do.CatchUp {
		c.Complain(p.followWork())
		p.carryOut(string(next))
		c.Announce = "" // it was announced when the recording was played
	}
	return errors.Join(err, badOption)
}

func (p *Page) openLink(do openLink) error {
	if !strings.HasPrefix(do.Fragment, "#v") {
		return nil
	}
	return p.followLink(do.Fragment, "")
}

// followLink opens a link. A variant that is given overrides the link's own.
func (p *Page) followLink(fragment, variant string) error {
	link, err := scenario.ParseLink(fragment)
	if err != nil {
		return err
	}
	handedIn := link.Answers != ""
	if link.Altered && !handedIn {
		return errors.New("this link has been changed since the exercise was set; open the link as you were given it")
	}
	if err := p.c.OpenVariant(link.Scenario, cmp.Or(variant, link.Variant)); err != nil {
		return err
	}
	place := mode.Place{Step: link.Step, Seconds: link.At, Strategy: link.Strategy, Answers: link.Answers, Homework: mode.Homework{
		Assigned: link.Assigned, HandedIn: handedIn, Altered: link.Altered, Student: link.Student, Restarts: link.Restarts,
	}}
	return p.goTo(link.View, place)
}

func (p *Page) loadScenario(do loadScenario) error {
	if do.Failure != "" {
		return errors.New(do.Failure)
	}
	s, err := scenario.Parse([]byte(do.File))
	if err == nil {
		err = p.c.OpenVariant(s, p.c.Options.Variant)
	}
	if err == nil {
		p.c.ForgetHistory()
		p.applyOptions()
	}
	return err
}

// applyOptions shows a freshly loaded scenario as the embed's options ask.
func (p *Page) applyOptions() {
	c, options := p.c, &p.c.Options
	p.host.blank, p.host.told = false, nil
	c.Complain(p.followWork())
	c.Complain(chart.CheckNames(options.Charts, c.Scenario.ObjectiveNames()))
	place := mode.Place{Step: options.Step, Seconds: options.At}
	if options.View == p.kind.Name && p.kind.Exercise && place.Step == nil {
		place = p.mode.Place() // a link's step and answers
	}
	if options.View != "" || place.Step != nil {
		c.Complain(p.goTo(options.View, place))
	} else if place.Seconds > 0 {
		c.Complain(p.goTo(p.kind.Name, place))
	}
	if options.Autoplay {
		p.carryOut(action.Encode(player.Play{On: new(true)}))
	}
}

// tellHost returns the position, and sends the page around an embed an event if it has changed.
// The first position is sent as "ready", and not as "step".
func (p *Page) tellHost(position *mode.Position) map[string]any {
	if position == nil {
		position = p.stepPosition()
	}
	switch told := p.host.told; {
	case p.host.blank:
		return position.Detail
	case told == nil:
		p.c.Emit("ready", position.Detail)
	case *told != position.At:
		p.c.Emit("step", position.Detail)
		if position.At == position.End {
			p.c.Emit("finish", position.Detail)
		}
	}
	p.host.told = &position.At
	return position.Detail
}

func (p *Page) stepPosition() *mode.Position {
	w := p.c.Work
	detail := map[string]any{"step": w.At, "steps": w.Steps()}
	if w.At > 0 {
		move, outcome, objectives := w.Moves[w.At-1], w.Outcome(w.At), map[string]any{}
		for k, name := range w.Scenario.ObjectiveNames() {
			objectives[name] = outcome[k]
		}
		detail["phase"], detail["objectives"], detail["value"] = w.PhaseOf(w.At).Kind, objectives, outcome[len(outcome)-1]
		detail["component"], detail["to"] = w.Scenario.Components[move.Component].Name, w.Scenario.Connections[move.To].Name
	}
	return &mode.Position{At: float64(w.At), End: float64(w.Steps()), Detail: detail}
}
