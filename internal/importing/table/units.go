package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/text"
)

// smallBlocks is the unit of du on macOS and the BSDs.
const smallBlocks = "512B"

var (
	duCommand = regexp.MustCompile(`(?:^|[$%#>❯] ?|&& |; )(?:sudo )?du((?: [^|]*)?)(?:\||$)`)
	// duFlag has a block size in its first group, or a letter for one in its second.
	duFlag    = regexp.MustCompile(` (?:(?:--block-size=|-[a-zA-Z]*B ?)(\S+)|-[a-zA-Z]*([bhkmg])[a-zA-Z]*|--(b)ytes)`)
	titleUnit = regexp.MustCompile(`^[^\d/\\]*\b((?i:[kmg]i?b|(?:kilo|mega|giga)?bytes))\b[^\d/\\]*$`)
	// What is as short as a unit, in "Koko (Mt)", is meant as one. If it is unknown, that is reported later.
	bracketedUnit = regexp.MustCompile(`\((.{1,3})\)$`)
	// blocks are the units that the flags and block sizes of du stand for.
	blocks = map[string]string{
		"b": "B", "h": "B", "k": "KiB", "m": "MiB", "g": "GiB", "1": "B", "512": smallBlocks, "1024": "KiB",
		"K": "KiB", "M": "MiB", "G": "GiB", "1k": "KiB", "1K": "KiB", "1M": "MiB", "1G": "GiB", "1kB": "kB", "1MB": "MB", "1GB": "GB",
	}
)

// inferUnit gives bare numbers the unit that the text around them tells of.
func (t *reading) inferUnit() {
	c, because := &t.columns[t.amount], ""
	switch {
	case c.unit != "" || c.kinds[cell.Number] == 0:
	case c.role == rate:
		c.unit, because = t.speedTestUnit()
	case t.Kind != grid.Titled && !c.hasUnits():
		c.unit, because = t.unitAbove(c.title)
	}
	if because != "" {
		t.notice("The numbers have no unit, and are read as " + c.unit + because + ".")
	}
}

// unitAbove returns the unit that a column's title, a du command or a line such as "Sizes in kB" gives.
func (t *reading) unitAbove(title string) (unit, because string) {
	if found := bracketedUnit.FindStringSubmatch(title); found != nil {
		return found[1], ", as the title says"
	}
	for _, l := range t.others[:min(len(t.others), grid.HeaderLines)] {
		if found := duCommand.FindStringSubmatch(l.Text); found != nil {
			return duUnit(found[1])
		}
		mayTell := l.Number < t.Rows[0].Number && (t.Kind != grid.Files || strings.ContainsAny(l.Text, "(["))
		if found := titleUnit.FindStringSubmatch(l.Text); found != nil && mayTell {
			unit, because = found[1], ", as the line "+text.Quote(l.Text)+" says"
		}
	}
	return unit, because
}

// duUnit returns the unit that du prints with some arguments. An unknown block size stays as it is, and is refused later.
func duUnit(arguments string) (unit, because string) {
	unit, because = "KiB", ", the blocks of du on Linux. On macOS plain du counts 512 bytes: choose the unit "+smallBlocks
	for _, flag := range duFlag.FindAllStringSubmatch(arguments, -1) {
		block := cmp.Or(flag[1:]...)
		unit, because = cmp.Or(blocks[block], block), ", which du"+text.Shorten(flag[0], 20)+" prints"
	}
	return unit, because
}

// noteMissingUnits says how bare numbers were read, and warns of those that look like du's blocks.
func (t *reading) noteMissingUnits() {
	if at := slices.IndexFunc(t.Rows, func(r grid.Row) bool { return t.Kind == grid.Bare && cell.HasGroups(r.Cell(t.amount)) }); at >= 0 {
		t.notice(text.Quote(t.Rows[at].Cell(t.amount)) + " is read as one number.")
	}
	for at, c := range t.columns {
		likeDu := t.Kind != grid.Titled && at == 0 && t.Separator <= ' '
		switch {
		case !c.unitless || t.Kind == grid.Files || c.kinds[cell.Lettered] > 0:
		case c.role == latency:
			t.notice("The latency has no unit, and is read as milliseconds.")
		case c.role == backlog:
			t.notice("The backlog has no unit, and is read as seconds.")
		case c.kinds[cell.Size] > 0:
			t.notice("Some sizes have a unit. The others are read as bytes.")
		case likeDu && !slices.ContainsFunc(c.amounts, func(v float64) bool { return math.Mod(v, 4) > 0 }):
			t.notice("The sizes are read as bytes, but all are multiples of 4, like the blocks that plain du prints. " +
				"If they are blocks, choose the unit KiB (on macOS, " + smallBlocks + ").")
		case likeDu && strings.Contains(t.Rows[0].Text, "\t"):
			t.notice("The sizes have no unit, and are read as bytes. " +
				"If they come from du without -b, they are blocks: choose the unit KiB.")
		default:
			t.notice("The sizes have no unit, and are read as bytes.")
		}
	}
}
