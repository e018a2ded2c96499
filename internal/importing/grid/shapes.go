package grid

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
		row: line(inode + mode + ` +(?:\d+ +)?(?:\S*[^\d\s]\S* +)*?` + sized + ` +(?:\pL\S* +){0,2}?` + lsDate + ` +` + quoted)},
	// dir may group digits by blanks, but its sizes end 18 characters after the time.
	{sample: "14/03/2026  09:12             1 500 a.js", kind: Files, noFile: notDated, around: summary,
		row: line(stamp + `(?P<size>[ \d,.\x{202f}]{17}\d| ` + grouped + `) ` + name)},
	{sample: "2026-03-14 09:12:00  1.5 kB a.js", kind: Files, noFile: notDated, around: summary,
		row: line(`(?:` + stamp + `|` + date + `) +(?P<size>` + withUnit + `) +` + name)},
	{sample: "[2026-03-14 09:12:00 UTC] 1.5 kB STANDARD a.js", kind: Files,
		row: line(`\[` + stamp + `(?: \w+)?\] +` + sized + ` +(?:STANDARD )?` + name)},
	{sample: "2026-03-14 09:12:00    1500 a.js", kind: Files, noFile: notDated, around: summary,
		row: line(`(?:[-a-z]{5,6} +)?(?:` + stamp + `|` + date + `)(?: +[^\s\d<(]{1,5}){0,2} +\(?` + size + `\)? +` + name)},
	{sample: "└── [1500]  a.js", kind: Files, around: line(`.*\d+ director.*`), nested: true,
		row: line(`[-─│├└|` + "`" + ` ]*\[(?:\S+ +)*? *` + sized + `(?: ` + lsDate + `)?\] +` + name)},
	{sample: "1.5 kB [###   ]  a.js", kind: Counts, row: line(`(?P<size>` + withUnit + `) +\[[ \d.%]*[# ]+\] +` + name)},
	{sample: "100644 blob 8ab686e    1500\ta.js", kind: Files, noFile: line(`\d{6} (?:tree|commit) .*`),
		row: line(`\d{6} blob \w+ +` + size + `\t` + name)},
	{sample: "f 1500 a.js", kind: Files, noFile: line(`(?:[dl]|[dl]` + rights + `) +\d+ .*`),
		row: line(`(?:[dfl]|` + mode + `) +` + size + ` (?P<name>\S+(?: \D\S*)*|.*/.*)`), when: noNameHasOwner},
	{sample: "-rw-r--r-- kim staff 1500 a.js", kind: Files, noFile: notRegular, around: blockCount,
		row: line(mode + ` +(?:\d+ +` + owner + `|(?:` + owner + `)?)` + owner + size + ` +(?P<name>[^\s:]*\pL\S*(?: \D\S*)*)`)},
	{sample: "asset a.js 1.5 kB [emitted]", kind: Files, around: line(`.*`), when: hasFlags,
		row: line(`asset (?P<name>.+?) (?P<size>` + withUnit + `)(?: [\[(].*)?`)},
	{sample: "1500  2026-03-14T09:12:00Z  a.js", kind: Files, around: summary,
		row: line(sized + ` +` + stamp + ` +` + name)},

	// What du and wc print after the size is the name, whatever it looks like.
	{sample: "1500\ta.js", kind: Counts, row: line(size + `\t(?P<name>[^\t]+)`), when: namesAreText},
	{sample: "  3  12 1500 a.js", kind: Counts, row: line(`(\d+) +(\d+) +(?P<size>\d+) ` + name), when: lastIsLargest},
	{sample: "   3 1500 a.js", kind: Counts, row: line(`(\d+) +(?P<size>\d+) ` + name), when: bytesComeSecond},
	{sample: "1500 a.js\n1500 total", kind: Counts, row: line(size + ` +` + name), when: endsInTotal},

	// Cells between separators.
	{sample: "a.js\t1500", separator: '\t'},
	{sample: "a.js;1500", separator: ';'},
	{sample: "a.js,1500", separator: ',', when: commasSeparate},
	{sample: "| a.js | 1500 |", separator: '|'},

	// Reports and notes, from the surest to the loosest.
	{sample: "1.5 kB 0.4 kB a.js", row: line(`(` + withUnit + `) +(` + withUnit + `|-) ` + name), when: hasTwoSizes},
	{sample: "1.5 kB a.js", around: line(`npm notice.*`), row: line(lead + `(` + withUnit + `):? +(?:[-–—] )?` + label)},
	{sample: "  1500 a.js", kind: Counts, row: line(size + ` ` + name), when: paddedLikeWC},
	{sample: "a.js 1500 Mar 14 09:12", kind: Files, row: line(`(?P<name>.+) ` + sized + ` +` + stamp + `(?: \d{4})?`)},
	{sample: "a.js 14-Mar-2026 09:12 1500", kind: Files, row: line(name + ` +` + stamp + ` +(?P<size>` + anySize + `|-)`)},
	{sample: "a.js 1 500", row: line(`(?P<name>.*?(?:\S[^\d\s]\d*|\S ))` + ` +(` + groupedSize + `)`), when: groupsDigits},
	{sample: "a.js  1.5 kB", row: line(lead + label + `  +(` + withUnit + `)`), when: namesAreText},
	{sample: "a.js  1.5 kB │ gzip: 0.4 kB", when: namesAreText,
		row: line(lead + label + `(?: +\pL+ │ size)?` + leader + measured)},
	{sample: "a.js  script  1500", separator: ' '},
	{sample: "a.js  script 1.5 kB", row: line(lead + `(?P<name>\S(?: ?\S)*\.\pL\w*)  +(?P<word>\S.*?)` + leader + measured)},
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
