package plan

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/ui"
)

func (p *plan) track() *player.Timeline {
	t := &player.Timeline{
		At: float64(p.At), End: float64(p.Steps()), Pace: &p.Pace, TickMs: p.tickMs(),
		Name: "Step", Reading: fmt.Sprintf("step %d of %d", p.At, p.Steps()),
		Skips: Group{
			ui.Command("Next move", player.NextMove{}, Title("Next step that moves a block (M)"), ui.Unavailable(p.NextMove(p.At) == 0)),
			ui.Command("Next phase", player.NextPhase{}, Title("First step of the next phase (P)"), ui.Unavailable(p.At == p.Steps())),
		},
	}
	for _, phase := range p.Phases {
		band := player.Band{Name: phase.Name(), From: float64(phase.First - 1), To: float64(phase.Last)}
		if phase.Kind == solver.PhaseExchange {
			band.Name = "exchanges"
		}
		if phase.Pass > 1 { // all passes share one band
			t.Bands[len(t.Bands)-1].To = band.To
		} else {
			t.Bands = append(t.Bands, band)
		}
	}
	return t
}
