package export

// Texts returns rows as CSV in which no cell is a formula.
func Texts(rows [][]string) string {
	guarded := make([][]string, len(rows))
	for at, row := range rows {
		for _, cell := range row {
			guarded[at] = append(guarded[at], safe(cell))
		}
	}
	return table(guarded)
}
