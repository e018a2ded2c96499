package state

import "example.org/ncs/web/internal/stage"

// Stage returns what the stage shows.
func (a *App) Stage() *stage.Picture {
	picture := stage.AtStep(a.Trace, a.At)
	for at := range picture.Blocks {
		if b := &picture.Blocks[at]; b.Kind == stage.Component && a.Selected == (Selection{"component", b.Index}) {
			b.Current = true
		}
	}
	return picture
}
