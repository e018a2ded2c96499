package grid

import (
	"regexp"
	"sync"

	"example.org/ncs/internal/importing/cell"
)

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
	// size is one word, as programs print it. In sized the unit may be a word of its own.
	size  = `(?P<size>` + amount + `)`
	sized = `(?P<size>` + anySize + `)`

	name   = `(?P<name>\S.*)`
	quoted = `(?P<quoted>\S.*)`
	// label is a name without a wide gap in it. lead is a bullet or a logger's prefix, and leader leads from a name to its size.
	label  = `(?P<quoted>\S(?: ?\S)*?)`
	lead   = `(?:(?:[-*+•·–—✓✔ℹ○●│┌├└─]+|npm notice|\d\d:\d\d:\d\d|\[[\w: ]+\]) +)*`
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
	summary      = line(`\d+ \S+\(\pL+\).*|\d+ \pL+ +\d.* \pL+|\d+ +\d+ files?|(?i:total).*`)
)

// pattern is compiled at its first use, as all shapes together would delay the start of every command.
type pattern func() *regexp.Regexp

// line returns the pattern of a whole line, which may be indented.
func line(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^ *(?:` + expression + `)\s*$`) })
}

func (p pattern) matches(s string) bool { return p != nil && p().MatchString(s) }
