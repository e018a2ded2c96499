package state

import (
	"slices"
	"strings"

	"example.org/ncs/solver/scenario"
)

// Sharing is the state of the Share dialog.
type Sharing struct {
	// Tab is "link", "embed" or "download".
	Tab string
	// Fragment carries the scenario, unless Refusal says why it cannot.
	Fragment, Refusal string
	Embed             Embed
	// Figure is the picture to download: "stage", or a chart's key.
	Figure string
	// Copied is the id of the text that was copied last.
	Copied string
}

var sharingActions = map[string]func(*App, Action) error{
	"share": func(a *App, _ Action) error {
		a.Share = Sharing{Tab: "link", Figure: "stage", Embed: Embed{Hidden: []string{"settings"}}}
		a.Share.Embed.View, a.Share.Embed.Step, a.Share.Embed.At = a.place()
		var err error
		if a.Share.Fragment, err = a.Fragment(); err != nil {
			a.Share.Refusal = Sentence(err.Error())
		}
		a.openDialog("share")
		return nil
	},
	"share-tab": func(a *App, do Action) error {
		a.Share.Tab, a.Share.Copied = do.ID, ""
		return nil
	},
	"share-figure": func(a *App, do Action) error {
		a.Share.Figure = do.Value
		return nil
	},
	// ID is an option of the embed, or a panel.
	"share-option": func(a *App, do Action) error {
		embed := &a.Share.Embed
		if a.Share.Copied = ""; !slices.Contains(Panels, do.ID) {
			return embed.set(do.ID, strings.TrimSpace(do.Value))
		}
		embed.Hidden = slices.DeleteFunc(embed.Hidden, func(panel string) bool { return panel == do.ID })
		if do.Value != "true" && len(embed.Hidden) < len(Panels)-1 {
			embed.Hidden = append(embed.Hidden, do.ID)
		}
		return nil
	},
	"copied": func(a *App, do Action) error {
		a.Share.Copied = do.ID
		return nil
	},
	"close-dialog": func(a *App, _ Action) error {
		a.closeDialog()
		return nil
	},
}

// Fragment returns the fragment of a link to the present scenario and step.
func (a *App) Fragment() (string, error) {
	link := scenario.Link{Scenario: a.Scenario}
	link.View, link.Step, link.At = a.place()
	return link.Fragment()
}

func (a *App) openDialog(name string) {
	a.Dialog, a.Playing, a.Selected, a.Notice = name, false, Selection{}, ""
}

func (a *App) closeDialog() { a.Dialog, a.Import = "", Importing{} }
