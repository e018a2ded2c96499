package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

// role is what a column holds.
type role int

const (
	ignored role = iota
	name
	link // a connection's name: that of the row, or the one that a component is pinned to
	size
	rate
	latency
	backlog
	sizePrice
	timePrice
	anyPrice // the cells' units decide which
	up
)

func (r role) isAmount() bool { return r == size || r == rate }
func (r role) isPrice() bool  { return r == sizePrice || r == timePrice || r == anyPrice }

// isDetail reports whether only a table of connections has this role, beside its rates.
func (r role) isDetail() bool { return r == latency || r == backlog || r == up || r.isPrice() }

var kinds = map[role]quantity.Kind{
	size: quantity.Size, rate: quantity.Rate, latency: quantity.Milliseconds, backlog: quantity.Duration,
	sizePrice: quantity.PricePerSize, timePrice: quantity.PricePerTime,
}

// isMeasured reports whether the numbers of a role have one kind of unit.
func (r role) isMeasured() bool {
	_, measured := kinds[r]
	return measured
}

var nouns = map[role]string{
	name: "name", link: "connection", up: "state", anyPrice: "price",
	size: "size", rate: "rate", latency: "latency", backlog: "backlog", sizePrice: "price of data", timePrice: "price of time",
}

// synonyms are written without spaces. Of several columns for the name, the earliest word here wins.
var synonyms = []struct {
	role  role
	words string
}{
	{name, "name filename componentname file component resource asset object item filepath path fullname url route page " +
		"repository destination key label title connectiontype conntype isp sponsor id"},
	{link, "connectionname networkname linkname connection network link interface only pinnedto pinned pin"},
	{size, "filesize sizeondisk transfersize bytestransferred transferred contentlength componentsize sizes size length volume weight"},
	{rate, "datarate bitrate transferrate linkspeed downloadspeed uploadspeed rate speed bandwidth throughput capacity"},
	{latency, "latency delay ping rtt"},
	{backlog, "backlog"},
	{anyPrice, "unitprice price cost tariff fee charge"},
	{up, "up enabled active available"},
}

// cutWord removes a word from the start of a header, whatever its case and spacing.
func cutWord(header, word string) (rest string, found bool) {
	for at, r := range header {
		switch {
		case word == "":
			return header[at:], true
		case r == ' ':
		case unicode.ToLower(r) == rune(word[0]):
			word = word[1:]
		default:
			return "", false
		}
	}
	return "", word == ""
}

var punctuation = strings.NewReplacer(
	"_", " ", "-", " ", "(", " ", "（", " ", "）", " ", ")", " ", "[", " ", "]", " ", ",", " ", ":", " ", "\n", " ")

// tidyUnit turns "in Mbit s" into "Mbit/s", and "PerGB" into "/GB".
func tidyUnit(unit string) string {
	words := strings.Fields(unit)
	if len(words) > 1 && strings.EqualFold(words[0], "in") {
		words = words[1:]
	}
	unit = strings.Join(words, " ")
	for at := 0; at+3 < len(unit); at++ {
		if strings.EqualFold(unit[at:at+3], "per") {
			unit = unit[:at] + "/" + unit[at+3:]
			break
		}
	}
	top, per, found := strings.Cut(unit, "/")
	switch joined := strings.Join(words, ""); {
	case !found && quantity.Size.Knows(joined): // "kilo bytes"
		return joined
	case !found:
		return strings.Replace(unit, " ", "/", 1)
	}
	per, currency, _ := strings.Cut(strings.TrimSpace(per), " ") // "per GB (€)"
	return strings.TrimSpace(top+currency) + "/" + per
}

// fits returns the role, of those given, whose kind of quantity has this unit.
func fits(unit string, roles ...role) role {
	for _, r := range roles {
		if kinds[r].Knows(unit) {
			return r
		}
	}
	return ignored
}

// understand reads a title as a whole, or else by its last words: "Resource size", "Download (Mbit/s)".
func understand(title string) column {
	if len(title) > 80 {
		title = text.Shorten(title, 40)
	}
	words := strings.Fields(punctuation.Replace(title))
	if c := understandAs(title, strings.Join(words, " ")); c.role != ignored || strings.ContainsAny(title, "0123456789") {
		return c
	}
	if rest, directed := cutDirection(title, downwards+upwards); directed {
		unit := tidyUnit(rest)
		if quantity.Size.Knows(unit) && strings.Contains(strings.ToLower(unit), "bit") { // DOWNLOAD_MEGABITS
			unit += "/s"
		}
		if unit == "" || quantity.Rate.Knows(unit) {
			return column{title: title, role: rate, unit: unit, loose: true}
		}
	}
	for first := 1; first < len(words); first++ {
		// "Energy per MB" and "Requests / s" are neither sizes nor prices, and "Assigned to" has no teraoctets.
		if word := strings.ToLower(words[first]); word == "per" || word == "to" || word[0] == '/' {
			break
		}
		c := understandAs(title, strings.Join(words[first:], " "))
		if c.role.isMeasured() && (c.unit == "" || kinds[c.role].Knows(c.unit)) {
			c.loose = true
			return c
		}
	}
	return column{title: title}
}

// understandAs reads a header that starts with a known word, or is a unit.
func understandAs(title, header string) column {
	for _, group := range synonyms {
		for rank, word := range strings.Fields(group.words) {
			rest, found := cutWord(header, word)
			if !found {
				continue
			}
			c := column{title: title, role: group.role, unit: tidyUnit(rest), rank: rank}
			if c.role == size { // "Size/MB" is no size per MB
				c.unit = strings.TrimPrefix(c.unit, "/")
			} else if c.role == rate && strings.Contains(c.unit, "/") { // "Rate (€/GB)" is a price
				c.role = cmp.Or(fits(c.unit, sizePrice, timePrice), rate)
			}
			if c.role == anyPrice && (strings.Contains(c.unit, "/") || !quantity.IsCurrency(c.unit)) {
				c.role = fits(c.unit, sizePrice, timePrice)
			}
			// A unit in brackets, or after a slash, is meant as one: if it is unknown, that is reported later.
			marked := strings.ContainsAny(title, "([/") || strings.Contains(strings.ToLower(rest), "per")
			marked = marked && !cell.HasExtension(title)
			remarked := c.role == name && strings.HasPrefix(title[min(len(word), len(title)):], " (") // "Route (app)"
			switch {
			case c.role == ignored && marked:
				c.role = sizePrice // a price per something unknown, such as a month
				return c
			case c.role == ignored:
			case c.unit == "", c.role == anyPrice, remarked, c.role.isMeasured() && (marked || kinds[c.role].Knows(c.unit)):
				return c
			}
		}
	}
	unit := tidyUnit(header) // a header may be nothing but a unit
	if len(unit) < 2 {
		return column{title: title}
	}
	return column{title: title, role: fits(unit, size, rate, sizePrice, timePrice), unit: unit}
}

// rateTitles says how well some cells are understood as the titles of a table.
func rateTitles(cells []string) grid.Titles {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	titles := grid.Titles{Name: -1, Amount: -1}
	var amount column
	for at, title := range cells[:min(len(cells), grid.MostColumns)] {
		c := understand(title)
		switch {
		case title != "" && (strings.Trim(title, "0123456789., ") == "" || cell.IsNumeric(title)):
			return grid.Titles{}
		case c.loose:
			titles.Score += grid.PartPoints
		case c.role != ignored:
			titles.Score += grid.WholePoints
		}
		if (c.role == name || c.role == link) && titles.Name < 0 {
			titles.Name = at
		}
		if c.role.isAmount() && (titles.Amount < 0 || amount.loose && !c.loose) {
			titles.Amount, titles.Rates, amount = at, c.role == rate, c
		}
	}
	// A lone cell such as "Page weight" is the table's title, and "a.txt, Zero bytes" is a row.
	if titles.Amount < 0 || amount.loose && (len(cells) == 1 || slices.ContainsFunc(cells, cell.HasExtension)) {
		return grid.Titles{}
	}
	return titles
}
