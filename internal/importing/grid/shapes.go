package grid

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.org/ncs/internal/importing/cell"
)

// shape is a way to write a listing: a text without a header that is understood.
type shape struct {
	// sample is a listing of this shape, in which a.js has 1500 bytes.
	sample string
	kind   Kind
	// row matches a row, and each of its groups is a cell. The group "name" is taken as it stands, and "quoted" without
	// its quotation marks. "size" is known to be the size, "word" is any text, and "more" has further measures among
	// remarks. A group without a name is a number that may be the size.
	row pattern
	// separator is set instead of row if the cells are split at it. A blank stands for two or more.
	separator byte
	// noFile matches the line of a folder or a link, and around the other lines that the program prints.
	noFile, around pattern
	// nested is true if a folder is told by the next row, which stands further in.
	nested bool
	// when is a condition on the rows as a whole.
	when func(*Grid) bool
}

// shapes are all the shapes. A listing has the one that explains most of its lines; of equals, the first.
var shapes = []shape{
	// ls -l has fixed fields up to the size. Its relatives (ls -o, tar -tv, zipinfo, eza) have fewer or more.
	{sample: "-rw-r--r-- 1 kim 20 1500 Mar 14 09:12 a.js", kind: Files, noFile: notRegular, around: blockCount,
		row: line(inode + mode + ` +\d+ +\S+ +\S+ +` + size + ` +` + lsDate + ` +` + quoted)},
	{sample: "-rw-r--r-- kim/kim 1500 2026-03-14 09:12 a.js", kind: Files, noFile: notRegular, around: blockCount,
		row: line(inode + mode + ` +(?:\d+ +)?(?:\S*[^\d\s]\S* +)*?(?P<size>` + anySize + `) +(?:\pL\S* +){0,2}?` + lsDate + ` +` + quoted)},
	// dir may group digits by blanks, but its sizes end 18 characters after the time.
	{sample: "14/03/2026  09:12             1 500 a.js", kind: Files, noFile: notDated, around: summary,
		row: line(stamp + `(?P<size>[ \d,.\x{202f}]{17}\d| ` + grouped + `) ` + name)},
	{sample: "2026-03-14 09:12:00  1.5 kB a.js", kind: Files, noFile: notDated, around: summary,
		row: line(`(?:` + stamp + `|` + date + `) +(?P<size>` + withUnit + `) +` + name)},
	{sample: "[2026-03-14 09:12:00 UTC] 1.5 kB STANDARD a.js", kind: Files,
		row: line(`\[` + stamp + `(?: \w+)?\] +(?P<size>` + anySize + `) +(?:STANDARD )?` + name)},
	{sample: "2026-03-14 09:12:00    1500 a.js", kind: Files, noFile: notDated, around: summary,
		row: line(`(?:[-a-z]{5,6} +)?(?:` + stamp + `|` + date + `)(?: +[^\s\d<(]{1,5}){0,2} +\(?` + size + `\)? +` + name)},
	{sample: "└── [1500]  a.js", kind: Files, around: line(`.*\d+ director.*`), nested: true,
		row: line(`[-─│├└|` + "`" + ` ]*\[(?:\S+ +)*? *(?P<size>` + anySize + `)(?: ` + lsDate + `)?\] +` + name)},
	{sample: "1.5 kB [###   ]  a.js", kind: Counts, row: line(`(?P<size>` + withUnit + `) +\[[ \d.%]*[# ]+\] +` + name)},
	{sample: "100644 blob 8ab686e    1500\ta.js", kind: Files, noFile: line(`\d{6} (?:tree|commit) .*`),
		row: line(`\d{6} blob \w+ +` + size + `\t` + name)},
	{sample: "f 1500 a.js", kind: Files, noFile: line(`(?:[dl]|[dl]` + rights + `) +\d+ .*`),
		row: line(`(?:[dfl]|` + mode + `) +` + size + ` (?P<name>\S+(?: \D\S*)*|.*/.*)`), when: noNameHasOwner},
	{sample: "-rw-r--r-- kim staff 1500 a.js", kind: Files, noFile: notRegular, around: blockCount,
		row: line(mode + ` +(?:\d+ +` + owner + `|(?:` + owner + `)?)` + owner + size + ` +(?P<name>[^\s:]*\pL\S*(?: \D\S*)*)`)},
	{sample: "asset a.js 1.5 kB [emitted]", kind: Files, around: line(`.*`), when: hasFlags,
		row: line(`asset (?P<name>.+?) (?P<size>` + withUnit + `)(?: [\[(].*)?`)},

	// What du and wc print after the size is the name, whatever it looks like.
	{sample: "1500\ta.js", kind: Counts, row: line(size + `\t(?P<name>[^\t]+)`), when: namesAreText},
	{sample: "  3  12 1500 a.js", kind: Counts, row: line(`(\d+) +(\d+) +(?P<size>\d+) ` + name), when: lastIsLargest},
	{sample: "  3 1500 a.js\n  3 1500 total", kind: Counts, row: line(`(\d+) +(?P<size>\d+) ` + name), when: endsInTotal},
	{sample: "   3 1500 a.js", kind: Counts, row: line(`(\d+) +(?P<size>\d+) ` + name), when: equallyWide},
	{sample: "4 1500 a.js", kind: Counts, row: line(`(\d+) +(?P<size>\d+) ` + name), when: blocksComeFirst},
	{sample: "1500 a.js\n1500 total", kind: Counts, row: line(size + ` +` + name), when: endsInTotal},

	{sample: "a.js\t1500", separator: '\t'},
	{sample: "a.js;1500", separator: ';'},
	{sample: "a.js,1500", separator: ',', when: commasSeparate},
	{sample: "| a.js | 1500 |", separator: '|'},

	{sample: "1500  2026-03-14T09:12:00Z  a.js", kind: Files, around: summary,
		row: line(`(?P<size>` + anySize + `) +` + stamp + ` +` + name)},
	{sample: "1.5 kB 0.4 kB a.js", row: line(`(` + withUnit + `) +(` + withUnit + `|-) ` + name), when: hasTwoSizes},
	{sample: "1.5 kB a.js", around: line(`npm notice.*`), row: line(lead + `(` + withUnit + `):? +(?:[-–—] )?` + label)},
	{sample: "  1500 a.js", kind: Counts, row: line(size + ` ` + name), when: paddedLikeWC},
	{sample: "a.js 1500 Mar 14 09:12", kind: Files, row: line(`(?P<name>.+) (?P<size>` + anySize + `) +` + stamp + `(?: \d{4})?`)},
	{sample: "a.js 14-Mar-2026 09:12 1500", kind: Files, row: line(name + ` +` + stamp + ` +(?P<size>` + anySize + `|-)`)},
	{sample: "a.js 1 500", row: line(`(?P<name>.*?(?:\S[^\d\s]\d*|\S ))` + ` +(` + groupedSize + `)`), when: groupsDigits},
	{sample: "a.js  1.5 kB", row: line(lead + label + `  +(` + withUnit + `)`), when: namesAreText},
	{sample: "a.js  1.5 kB │ gzip: 0.4 kB", when: namesAreText,
		row: line(lead + label + `(?:  [^.]*?[^.\d\s]| +\.+)??` + leader + measured)},
	{sample: "a.js  script  1500", separator: ' '},
	{sample: "a.js (1.5 kB)\nb  c.js (2 kB)", row: line(lead + `(?P<quoted>\S.*?)` + leader + measured), when: namesAreText},
	{sample: "1500 - a.js", row: line(`(` + anySize + `) +[-–—] +` + name)},
	{sample: "1.5 kB a.js\n5 B b  c.js", row: line(`(` + withUnit + `) +` + name)},
	{sample: "1773479520 1500 a.js", row: line(`(` + amount + `) +(` + number + `) +` + name)},
	{sample: "1 500 a.js\n512 b.js", row: line(`(` + groupedSize + `) +` + name), when: groupsDigits},
	{sample: "1500 a.js 2\n9000 b.js 1", row: line(`(` + amount + `) +` + name + ` +(` + amount + `)`)},
	{sample: "a.js 1500 1773479520", row: line(name + ` +(` + number + `) +(` + number + `)`)},
	{sample: "1500 a.js", around: blockCount, row: line(`(` + amount + `(?: (?i:[kmgt]i?b|bytes))?) +` + name), when: namesAreNoUnits},
	{sample: "a.js: 1500", row: line(lead + `(?P<quoted>.+?)` + leader + `(` + anySize + `)`)},
	{sample: "a.js 1500 cached", row: line(lead + `(?P<name>[^\d\s].*?\.\pL\w*):? +[(\[]?(` + anySize + `)[)\]]?(?:,? .*)?`)},
	{sample: "kim 1500 a.js", row: line(`(?P<word>(?:` + owner + `)?\S+) +(` + anySize + `) +(?P<name>.*\.\pL\w*)`)},
}

// The parts of the shapes.
const (
	number      = `(?:0|[1-9]\d*)(?:[.,'’\x{202f}]\d+)*(?:e\+?\d+)?`
	grouped     = `\d{1,3}(?: \d{3})*`
	sizeUnit    = `(?i:[kmgt]i?[bo]|b|(?:kilo|mega|giga)?bytes?|octets|[кмгт]?б|байт)`
	rateUnit    = `(?i:[kmg]?i?(?:bits?(?:/s)?|bps|[bo]/s))`
	amount      = number + `(?:[kKMGTКМГТ]i?|` + sizeUnit + `)?`
	withUnit    = number + `(?: |\x{202f})?` + sizeUnit
	withRate    = number + ` ?` + rateUnit
	anySize     = withUnit + `|` + amount
	groupedSize = grouped + `(?:[.,]\d+)?(?: ?` + sizeUnit + `)?`
	size        = `(?P<size>` + amount + `)`

	name   = `(?P<name>\S.*)`
	quoted = `(?P<quoted>\S.*)`
	// label is a name without a wide gap in it. lead is a bullet or a logger's prefix, and leader leads from a name to its size.
	label  = `(?P<quoted>\S(?: ?\S)*?)`
	lead   = `(?:(?:[-*+•·–—✓✔ℹ○●│├└─]+|npm notice|\d\d:\d\d:\d\d|\[[\w: ]+\]) +)*`
	leader = `(?::| +[-–—=>→│.…≈~]+)?\s+`
	// remarks are what may follow a size: more measures, labels such as gzip:, and signs, but no sentence.
	remarks  = `(?P<more>(?:,? +(?:\(.*?\)|< \pL+|\S*\d\S*(?: \S+)?|\S*[^\pL\s.,]\S*|gzip\w*|brotli|free))*)`
	measured = `[(\[~]?(` + withUnit + `|` + withRate + `)[)\]]?` + remarks

	inode  = `(?:\S+ +){0,2}?`
	owner  = `\pL\S* +`
	rights = `(?:[-rwxsStTl]{9}[.@+]?|[-rwxahs]{6})`
	mode   = `[-.dlbcps]` + rights
	clock  = `\d{1,2}[:.]\d\d(?::\d\d(?:\.\d+)?(?:Z| [+-]\d{4}| UTC)?)?`
	date   = `(?:\d{4}[-/.] ?\d\d?[-/.] ?\d\d?\.?|\d\d?[-/.](?:\d\d?|\pL{3})[-/.]\d\d(?:\d\d)?)`
	ctime  = `\pL{3} \pL{3} +\d\d? ` + clock + `(?: [A-Z]{3,4})? \d{4}`
	stamp  = `(?:` + ctime + `|(?:` + date + `|(?:\pL{3} +){1,2}\d\d?(?:, \d{4})?)[T, ]+(?:\PL*?[오上下午]\pL +)?` + clock + `(?: ?[AP]M)?)`
	// lsDate has the forms of GNU ls in all its languages. Most are a day and a month in either order, and then a time or a year.
	lsDate = `(?:` + date + `(?:[ T]` + clock + `)?` +
		`|\d{4}[年년] *\S+? *\d\d?[日일]|\d{4} +[^\s\d]+ +\d\d?|` + clock + ` +\d\d? +(?:Thg +\d\d?|\S+)` +
		`|(?:\d\d?[^\s\d:]` + day + `|` + day + month + `|` + month + day + `)(?:\d\d:\d\d:\d\d \d{4}|` + clock + `|\d{4}\.?))`
	day   = `\d\d?[^\s\d]? +`
	month = `(?:[^\s:]+ +){1,3}?`
)

var (
	startsLikeLS = line(inode + mode + ` +\d+ .*`)
	notRegular   = line(inode + `[dlbcps]` + rights + ` .*`)
	notDated     = line(stamp + `\D*<[A-Z]+> .*|PRE .*/|d[-a-z]{4,5} .*|` + stamp + ` D\.{4} .*`)
	blockCount   = line(`(?i:` + cell.TotalWords + `|总用量)(?: ?:)? ` + amount)
	summary      = line(`\d+ \S+\(\pL+\).*|\d+ \pL+ +\d.* \pL+|(?i:total).*`)
)

// pattern is compiled at its first use, as all shapes together would delay the start of every command.
type pattern func() *regexp.Regexp

// line returns the pattern of a whole line, which may be indented.
func line(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^ *(?:` + expression + `)\s*$`) })
}

func (p pattern) matches(s string) bool { return p != nil && p().MatchString(s) }

func (g *Grid) everyRow(holds func(Row) bool) bool {
	return !slices.ContainsFunc(g.Rows, func(r Row) bool { return !holds(r) })
}

// namesAreText is false if the names are all numbers, or all end like labels: then they are no names.
func namesAreText(g *Grid) bool {
	return !g.everyRow(func(r Row) bool {
		kind := cell.KindOf(r.Cell(g.Name))
		return kind != cell.Text && kind != cell.Lettered || strings.ContainsRune(r.Cell(g.Name), '│')
	})
}

// noNameHasOwner is false for lines of ls -l, whose count of links is no size.
func noNameHasOwner(g *Grid) bool {
	return !g.everyRow(func(r Row) bool { return startsLikeLS.matches(r.Text) && hasNumber.MatchString(r.Cell(g.Name)) })
}

// hasFlags tells webpack's report, with its [emitted], from a note that has a line such as "asset pack 5 MB".
func hasFlags(g *Grid) bool {
	return !g.everyRow(func(r Row) bool { return !strings.Contains(r.Text, " [") })
}

// equallyWide holds for the two counts of wc -lc: they are padded to one width, and the bytes are the larger.
func equallyWide(g *Grid) bool {
	return g.Rows[0].Text[0] == ' ' && g.everyRow(func(r Row) bool {
		all := words(r.Text)
		return all[1].to == 2*all[0].to+1 && cell.Roughly(r.Cell(0)) <= cell.Roughly(r.Cell(1))
	})
}

// blocksComeFirst holds if the first number is the second in KiB, rounded up to whole blocks of 4 KiB.
func blocksComeFirst(g *Grid) bool {
	return g.everyRow(func(r Row) bool { return cell.Roughly(r.Cell(0)) == 4*math.Ceil(cell.Roughly(r.Cell(1))/4096) })
}

func hasTwoSizes(g *Grid) bool { return !g.everyRow(func(r Row) bool { return r.Cell(1) == "-" }) }

// namesAreNoUnits is false if each name starts with the unit of the number before it.
func namesAreNoUnits(g *Grid) bool {
	return !g.everyRow(func(r Row) bool {
		first, _, _ := strings.Cut(r.Cell(1), " ")
		return cell.HasUnit(r.Cell(0) + " " + first)
	})
}

func endsInTotal(g *Grid) bool { return cell.IsTotal(g.Rows[len(g.Rows)-1].Cell(g.Name)) }

// lastIsLargest holds for the lines, words and bytes of wc.
func lastIsLargest(g *Grid) bool {
	return g.everyRow(func(r Row) bool {
		return max(cell.Roughly(r.Cell(0)), cell.Roughly(r.Cell(1))) <= cell.Roughly(r.Cell(2))
	})
}

// paddedLikeWC reports whether the first numbers are padded to end in one place, and are no numbering.
func paddedLikeWC(g *Grid) bool {
	var values []float64
	end := words(g.Rows[0].Text)[0].to
	flush := g.everyRow(func(r Row) bool {
		values = append(values, cell.Roughly(r.Cell(0)))
		return strings.Index(r.Text, r.Cell(0))+len(r.Cell(0)) == end && !crowded.MatchString(r.Text)
	})
	padded := !g.everyRow(func(r Row) bool { return r.Text[0] != ' ' })
	return flush && padded && cell.AsSizes(values) == cell.Likely && namesAreNoUnits(g)
}

// sameNames reports whether several rows all start with one text, as "photo 1,20" and "photo 2,30" do.
func sameNames(g *Grid) bool {
	stem := func(r Row) string { return strings.TrimRight(r.Cell(0), "0123456789") }
	return len(g.Rows) > 1 && stem(g.Rows[0]) != "" && g.everyRow(func(r Row) bool { return stem(r) == stem(g.Rows[0]) })
}

// groupsDigits reports whether some size is written like 18 432.
func groupsDigits(g *Grid) bool {
	return !sameNames(g) && !g.everyRow(func(r Row) bool { return !cell.HasGroups(r.Cell(1 - g.Name)) })
}

var commaInNumber = regexp.MustCompile(`^[^,]*?(?:^|[\s(\[])(?:\d{1,3}(?:,\d\d\d?)*,\d{3}(?:\.\d+)?|\d+,\d+ ?(?:[kKMGTКМГТ]|` +
	sizeUnit + `|` + rateUnit + `))(?:[\s)\]]|$)`)

// commasSeparate tells "track 1,4200000" from "a.js 18,432" and "a.js 1,5 MB".
func commasSeparate(g *Grid) bool {
	return sameNames(g) || !g.everyRow(func(r Row) bool { return len(words(r.Text)) > 1 && commaInNumber.MatchString(r.Text) })
}
