package cell

import "regexp"

// TotalWords is a pattern of the words for a total: those of spreadsheets, and those of GNU wc and du in each of their languages.
const TotalWords = `totals?|total[eot]|totaal|sum|summ?[ae]|somm?[ae]|gesamt(?:summe)?|insgesamt|zwischensumme|yhteensä|razem|celk[eo]m|` +
	`kokku|skupno|sveukupno|viso|összesen|guztira|toplam|iomlán|jumlah|omugatte|tổng|σύνολο|` +
	`итого|всего|общо|укупно|усяго|загалом|合计|总计|合計|小計|總用量|합계`

var (
	total = regexp.MustCompile(`^(?i:(?:grand |σ |sub-?|sous-)?(?:` + TotalWords + `|overall|all|everything|combined|together|σ)` +
		`(?: size| files)?(?: bytes| [kmg]i?b| \(.*\))? ?[:=]?|\d+ (?:file|item)s?(?:, \d+ folders?)?)$`)
	summing = regexp.MustCompile(`(?i)(?:^|\PL)(?:sub)?(?:` + TotalWords + `|average|avg|mean|median)(?:\PL|$)`)
)

// longestLabel is more than any label of a total takes.
const longestLabel = 60

// IsTotal reports whether a label is nothing but a word for a total, as "Grand total:" and "3 files" are.
func IsTotal(label string) bool {
	return len(label) <= longestLabel && total.MatchString(Unwrapped(label, "**", "__"))
}

// SoundsLikeTotal reports whether a label has a word for a total or an average in it, as "Scripts total" and "Total Recall" have.
func SoundsLikeTotal(label string) bool {
	return len(label) <= longestLabel && !IsFile(label) && (IsTotal(label) || summing.MatchString(label))
}
