package state

import "example.org/ncs/web/internal/stage"

// Stage returns what the stage shows.
func (a *App) Stage() (picture *stage.Picture) {
	if a.Instead != nil {
		picture = stage.OfQueues(a.Trace, a.Instead.Queues, a.Span, -1)
	} else {
		picture = stage.AtStep(a.Trace, a.At)
	}
	for at := range picture.Blocks {
		if b := &picture.Blocks[at]; b.Kind == stage.Component {
			b.Current = b.Current || a.Selected == Selection{"component", b.Index}
			b.Marked = a.Instead != nil && a.Instead.Assignment[b.Index] != a.Solution.Assignment[b.Index]
		}
	}
	return picture
}

// Reading returns the objectives, followed by the value, of what the stage shows; nil before the first step.
func (a *App) Reading() []float64 {
	switch {
	case a.Instead != nil:
		return append(append([]float64{}, a.Instead.Objectives...), a.Instead.Score.Value)
	case a.At > 0:
		return a.Outcome(a.At)
	}
	return nil
}
