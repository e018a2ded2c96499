package e2e

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// onBoth runs a test with a mouse, and with a finger on a phone.
func onBoth(t *testing.T, test func(*testing.T, *tab)) {
	t.Run("mouse", func(t *testing.T) { test(t, open(t)) })
	t.Run("touch", func(t *testing.T) { test(t, newTab(t).phone().visit(serveSite(t)).onTheNews()) })
}

func TestACandidateShowsOnTheStageAndInThePlane(t *testing.T) {
	b := open(t)
	expect := func(lane, finish string) {
		t.Helper()
		b.sees(".mark.finish", finish)
		if got := b.laneOf("index.html"); got != lane {
			t.Errorf("index.html is on %s, want %s", got, lane)
		}
	}
	b.hover(b.centre("[data-candidate='2']"))
	expect("5G", "2.43 s")
	b.sees("[data-chart=plane] .pointed", "on 5G")
	b.hover(b.centre("h1"))
	expect("Wi-Fi", "2.71 s")
	b.focus("[data-candidate='1']")
	expect("LTE", "2.48 s")
	b.press(kb.ArrowRight)
	b.until(`!$(".pointed")`)
}

func TestWordsExplainThemselves(t *testing.T) {
	onBoth(t, func(_ *testing.T, b *tab) {
		b.click("=Method")
		for _, c := range [][2]string{
			{"[data-chart=value] .term", "lowest wins"}, {"#candidates .term", "aim for"}, {".ideal .term", "best of each"}, {".nadir .term", "worth having"},
			{".pseudocode .term", "first phase"}, {"#why h2 .term", "second phase"}, {"#fold-compare .term", "How much higher"},
		} {
			b.click(c[0])
			b.sees("#gloss:not([hidden])", c[1])
		}
		b.focus("=Rho")
		b.sees("#gloss:not([hidden])", "settles a tie")
		b.press(kb.Escape)
		b.until(`$("#gloss").hidden`)
		b.click("#lane-0")
		b.focus("=Backlog")
		b.sees("#gloss:not([hidden])", "already has")
	})
}
