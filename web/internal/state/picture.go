package state

import "example.org/ncs/web/internal/stage"

// Stage returns what the stage shows.
func (a *App) Stage() (picture *stage.Scene) {
	inHand := -1
	switch asking := a.Quiz.Asking(); {
	case a.View == TransferView:
		return stage.OfTransfer(a.Transfer, a.Clock, a.TransferSpan())
	case a.Instead != nil:
		picture = stage.OfQueues(a.Trace, a.Instead.Queues, a.Span, -1)
	case a.View == PredictView && asking > 0 && !a.Quiz.Revealed:
		return stage.BeforeStep(a.Trace, asking)
	default:
		picture = stage.AtStep(a.Trace, a.At)
	}
	if a.View == BeatView {
		inHand = a.Instead.Point
	} else if a.Selected.Kind == "component" {
		inHand = a.Selected.Index
	}
	for at := range picture.Blocks {
		if b := &picture.Blocks[at]; b.Kind == stage.Component {
			b.Current = b.Current || b.Index == inHand
			b.Marked = a.View == PlanView && a.Instead != nil && a.Instead.Assignment[b.Index] != a.Solution.Assignment[b.Index]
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
