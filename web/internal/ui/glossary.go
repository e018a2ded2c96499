package ui

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"
)

// glossary explains the page's words. web/assets/shared/glossary.js shows an entry on hover, tap or focus.
var glossary = map[string]string{
	"value": "One number that judges a whole plan; the lowest wins. It is the worst of the plan's bars, so a low value needs every objective to be good. " +
		"Below 0, the plan beats the target in all of them. Method has other measures.",
	"target":       "The time and cost that you aim for, also called the reference point. It need not be reachable. Move it with the slider, or drag it in the trade-off chart.",
	"ideal":        "The best of each objective by itself: the fastest plan's time and the cheapest plan's cost. Usually no plan has both. It is a quick estimate, so a plan can beat it.",
	"nadir":        "The worst that is worth having: the cheapest plan's time and the fastest plan's cost. From ideal to nadir is an objective's range.",
	"range":        "From an objective's best to its worst worth having: ideal to nadir. As shares of their ranges, seconds and money can be compared.",
	"weight":       "Multiplies this objective's bar. With a weight of 2, its distance from the target counts twice.",
	"rho":          "A small number, ρ. The value also takes ρ times the sum of all distances from the target, which settles a tie between equal worst bars.",
	"greedy":       "The first phase. It places one component at a time where things look best just then, and does not look ahead.",
	"exchanges":    "The second phase. Each component in turn is tried on every other connection, and moves if that makes the plan better.",
	"pass":         "One round of exchanges. Each component in turn is tried on every other connection, and moves if that lowers the value.",
	"order":        "The last phase. It sorts each connection's queue, which changes neither time nor cost.",
	"projected":    "A few components look fast and cheap wherever they go. So their time and cost are scaled up, as if the rest of the work were placed alike.",
	"backlog":      "Work that a connection already has. New components start after it.",
	"front":        "The Pareto front: the plans that cannot get faster without getting costlier. Click a point to see its plan.",
	"better":       "The shaded times and costs would have a lower value than this plan. Only those on or above the front can be had.",
	"from optimal": "How much higher the heuristic's value is than the lowest that any plan has. If the value is the worst bar, 0.01 is 1% of that objective's range.",
}

// Gloss makes an element explain a word of the glossary. Other words give nil.
func Gloss(word string) Node { return If(glossary[word] != "", Data("gloss", glossary[word])) }

// Term writes a word of the glossary, which explains itself.
func Term(word string, more ...Node) Node {
	return Span(Class("term"), TabIndex("0"), Gloss(word), Group(more), Text(word))
}
