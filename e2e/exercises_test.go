package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/api"
)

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
		if eval[bool](quiz, `Boolean($("#why .winner")) || $("#charts").checkVisibility()`) {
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
	game.click("=Undo")
	host.until(`result === "behind"`)
	game.press("y", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	host.until(`result === "optimal"`)
	if after := eval[float64](game, place); after != before {
		t.Errorf("the buttons have moved from %g to %g", before, after)
	}
	game.audit("beat")
}

// A host in the manner of Canvas and Runestone, which run no script of ours.
const listeningHost = `<script>window.heard = []; addEventListener("message", ({source, data}) => {
	heard.push(data.subject)
	if (data.subject === "lti.frameResize") document.querySelector("iframe").height = data.height
	if (data.subject === "SPLICE.reportScoreAndState") Object.assign(window, {score: data.score, state: JSON.stringify(data.state)})
	if (data.subject === "SPLICE.getState") source.postMessage({subject: "SPLICE.getState.response", message_id: data.message_id, state: window.state}, "*")
})</script>`

func TestAPlainIframeSizesItselfAndSpeaksSpliceOnRequest(t *testing.T) {
	address := serveSite(t) + "embed.html?example=exchanges&view=predict"
	host := coursePage(t, listeningHost+`<iframe width="700" height="100" style="border:0" src="`+address+`"></iframe>`)
	quiz := host.frame(`$("iframe")`)
	quiz.until(`innerHeight > 100 && innerHeight === Math.ceil(document.body.getBoundingClientRect().height)`)
	quiz.click("=Wi-Fi")
	quiz.centre("#go-on")
	if heard := eval[string](host, `heard.join()`); strings.Contains(heard, "SPLICE") {
		t.Errorf("unasked, the embed says %s", heard)
	}

	reopen := func() *tab {
		eval[any](host, `void ($("iframe").outerHTML = '<iframe width="700" src="`+address+`&splice&variant=*"></iframe>')`)
		return host.frame(`$("iframe")`)
	}
	quiz = reopen()
	quiz.fill("#variant", "ada")
	quiz.answerFromKey(solved(t, variant.Of(example(t, "exchanges"), "ada"), api.Options{Trace: true}), true)
	host.until(`score > 0`)
	quiz = reopen()
	quiz.sees("#why", "Question 2 of")
	quiz.sees("#score", "variant ada")
}
