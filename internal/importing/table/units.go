package table

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

// smallBlocks is the unit of du on macOS and the BSDs.
const smallBlocks = "512B"

// inferUnit gives bare numbers the unit that the text around them tells of.
func (t *reading) inferUnit(top string) {
	c := &t.columns[t.Amount]
	if c.unit != "" || t.looks[t.Amount].kinds[cell.Number] == 0 {
		return
	}
	because := ""
	if c.role == rate {
		c.unit, because = t.speedTestUnit()
	} else if t.bare && !t.looks[t.Amount].hasUnits() {
		if c.unit, because = commandUnit(top); c.unit == "" {
			c.unit, because = t.titleUnit()
		}
		// What is as short as a unit, in "Koko (Mt)", is meant as one. If it is unknown, that is reported later.
		if _, unit, _ := strings.Cut(c.title, "("); strings.HasSuffix(unit, ")") && utf8.RuneCountInString(unit) <= 4 {
			c.unit, because = strings.TrimSuffix(unit, ")"), ", as the title says"
		}
	}
	if c.unit != "" {
		t.notice("The numbers have no unit, and are read as " + c.unit + because + ".")
	}
}

// commandUnit returns the unit of a du command among the first lines.
func commandUnit(top string) (unit, because string) {
	for line := range strings.Lines(top) {
		typed, _ := cell.Command(strings.TrimSpace(line))
		typed, _, _ = strings.Cut(typed, "|")
		words := strings.Fields(typed)
		start := slices.Index(words, "du")
		if start < 0 {
			continue
		}
		unit, because = "KiB", ", the blocks of du on Linux. On macOS plain du counts 512 bytes: choose the unit "+smallBlocks
		for at := start; at < len(words); at++ {
			flag := words[at]
			block, given := strings.CutPrefix(flag, "--block-size=")
			short := len(flag) > 1 && flag[0] == '-' && flag[1] != '-'
			if _, after, found := strings.Cut(flag, "B"); short && found {
				if block, given = after, true; block == "" && at+1 < len(words) {
					block = words[at+1]
				}
			}
			switch {
			case given:
				unit = blockUnit(block)
			case flag == "--bytes", short && strings.ContainsAny(flag, "bh"):
				unit = "B"
			case short && strings.Contains(flag, "k"):
				unit = "KiB"
			case short && strings.Contains(flag, "m"):
				unit = "MiB"
			case short && strings.Contains(flag, "g"):
				unit = "GiB"
			default:
				continue
			}
			because = ", which du " + text.Shorten(flag, 20) + " prints"
		}
		break
	}
	return unit, because
}

// blockUnit turns du's 1, 512, 1K or MB into a unit. Any other stays as it is, and is refused as unknown.
func blockUnit(block string) string {
	switch unit := strings.TrimPrefix(block, "1"); {
	case block == "512":
		return smallBlocks
	case block == "1024":
		return "KiB"
	case unit == "":
		return "B"
	case cell.Power(unit) > 0:
		return strings.ToUpper(unit[:1]) + "iB"
	case quantity.Size.Knows(unit):
		return unit
	}
	return block
}

// titleUnit returns a unit that a line above the rows names, as "Sizes in kB" does.
func (t *reading) titleUnit() (unit, because string) {
	for _, r := range t.others {
		title := strings.Join(r.cells, " ")
		if r.line > t.rows[0].line || cell.HasDigit(title) || t.dated() && !strings.ContainsAny(title, "([") {
			continue
		}
		for _, word := range cell.Words(title) {
			if len(word) > 1 && strings.ContainsAny(word, "Bb") && !strings.HasPrefix(word, "bit") && quantity.Size.Knows(word) && !strings.ContainsAny(title, `/\`) {
				return word, ", as the line " + text.Quote(title) + " says"
			}
		}
	}
	return "", ""
}

// noteMissingUnits says how bare numbers were read, and warns of those that look like du's blocks.
func (t *reading) noteMissingUnits() {
	for at, count := range t.unitless {
		c, l := t.columns[at], t.looks[at]
		switch {
		case count == 0 || t.dated() || l.kinds[cell.Lettered] > 0:
		case c.role == latency:
			t.notice("The latency has no unit, and is read as milliseconds.")
		case c.role == backlog:
			t.notice("The backlog has no unit, and is read as seconds.")
		case l.kinds[cell.Size] > 0:
			t.notice("Some sizes have a unit. The others are read as bytes.")
		case t.bare && at == 0 && unicode.IsSpace(t.separator) && !slices.ContainsFunc(l.amounts, func(v float64) bool { return math.Mod(v, 4) > 0 }):
			t.notice("The sizes are read as bytes, but all are multiples of 4, like the blocks that plain du prints. " +
				"If they are blocks, choose the unit KiB (on macOS, " + smallBlocks + ").")
		case t.bare && at == 0 && t.separator == '\t':
			t.notice("The sizes have no unit, and are read as bytes. If they come from du without -b, they are blocks: choose the unit KiB.")
		default:
			t.notice("The sizes have no unit, and are read as bytes.")
		}
	}
}
