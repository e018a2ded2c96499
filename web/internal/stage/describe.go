package stage

import (
	"cmp"
	"slices"
	"strings"
)

// Describe says in sentences what a picture shows, for those who cannot see it.
func (p *Scene) Describe() (sentences []string) {
	for row, lane := range p.Lanes {
		words := []string{lane.Detail, lane.Latency, lane.Summary, p.componentsOn(row)}
		words = slices.DeleteFunc(words, func(part string) bool { return part == "" })
		sentences = append(sentences, lane.Name+": "+strings.Join(words, "; ")+".")
	}
	if waiting := p.componentsOn(Waiting); waiting != "" {
		sentences = append(sentences, "Waiting: "+waiting+".")
	}
	return sentences
}

// componentsOn names a row's components from left to right.
func (p *Scene) componentsOn(row int) string {
	blocks := slices.DeleteFunc(slices.Clone(p.Blocks), func(b Block) bool { return b.Kind != Component || b.Lane != row })
	slices.SortStableFunc(blocks, func(a, b Block) int { return cmp.Compare(a.Left, b.Left) })
	var names []string
	for _, block := range blocks {
		names = append(names, block.Label)
	}
	return strings.Join(names, ", ")
}
