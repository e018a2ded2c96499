package e2e

import "testing"

func TestPredictReportsItsScoreToTheHost(t *testing.T) {
	host := coursePage(t, snippet(t, 3, serveSite(t)))
	quiz := host.element(0)
	quiz.audit("question")
	quiz.press("m") // the player would give the answers away
	// Five of the first ten steps end on Wi-Fi: see ncs solve --trace example:exchanges.
	for question := range 10 {
		if question > 0 {
			quiz.click("=Next question")
		}
		if eval[bool](quiz, `Boolean($("#why table")) || $("#charts").checkVisibility()`) {
			t.Fatal("the answer shows before the question is answered")
		}
		quiz.click("=Wi-Fi")
		quiz.centre("#why .winner")
	}
	quiz.sees("#why", "Your score: 5 of 10")
	host.sees("#mark", "50%")
}

func TestBeatTheHeuristic(t *testing.T) {
	host := coursePage(t, `<script src="`+serveSite(t)+`ncs-embed.js"></script><ncs-playground example="local-optimum" view="beat" locked></ncs-playground>
		<script>addEventListener("score", ({detail}) => { window.result = detail.result })</script>`)
	game := host.element(0)
	const place = `$("=Tether").getBoundingClientRect().top + scrollY`
	before := eval[float64](game, place)
	game.click(block("a.zip"))
	host.until(`result === "behind"`)
	game.drag(game.centre(block("c.zip")), game.centre(".lane[data-lane='1'] .pipe"))
	host.until(`result === "level"`)
	game.click("=Wi-Fi") // c.zip is in hand
	game.choose("=Component", "1")
	game.click("=Tether")
	host.until(`result === "optimal"`)
	game.sees("#why", "Optimum")
	if after := eval[float64](game, place); after != before {
		t.Errorf("the buttons have moved from %g to %g", before, after)
	}
	game.audit("beat")
}
