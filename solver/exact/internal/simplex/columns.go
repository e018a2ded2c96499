package simplex

import (
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

// Every row is an equation, with a slack variable of its own:
//
//	load of connection j    Backlog[j] + Σ Seconds[i][j]·x[i][j] − T + slack = 0
//	term                    Constant + Σ Table[i][j]·x[i][j] − z + slack = 0
//	time term               Constant + Factor·T − z + slack = 0
//	count of connection j   Σ x[i][j] − slack = 0, so that this slack is the count itself

// variable is a continuous variable with a lower and an upper bound.
type variable struct {
	entries         []entry // its column
	cost, low, high float64
	// priced is its reduced cost, and rate is how fast that changes along the direction.
	priced, rate float64
	// A variable that is not basic is at its lower bound, or else atHigh.
	atHigh, basic bool
}

type entry struct {
	row   int
	value float64
}

// The indices of the continuous variables. The slack of a row is at firstSlack + row.
const (
	timeVariable = iota
	zVariable
	firstSlack
)

func (s *Simplex) layOutRows() {
	s.termRow, s.timeRow, s.countRow = s.M, -1, -1
	s.rows = s.M + len(s.Terms)
	if s.TimeTerm != nil {
		s.timeRow = s.rows
		s.rows++
	}
	if countsMatter(s.Model) {
		s.countRow = s.rows
		s.rows += s.M
	}
}

// countsMatter reports whether the count rows are worth having. They are if, on some connection, many components
// spend more than half of their time on overhead: a fifth of all, and at least three.
func countsMatter(md *mip.Model) bool {
	for j, overhead := range md.Overhead {
		small := 0
		for i := range md.N {
			if md.Problem.Allows(i, j) && md.Seconds[i*md.M+j] < 2*overhead {
				small++
			}
		}
		if small >= max(3, md.N/5) {
			return true
		}
	}
	return false
}

// addVariables builds the columns of T, z and the slacks.
func (s *Simplex) addVariables() {
	time, z := variable{cost: s.PerTime}, variable{cost: 1}
	s.variables = make([]variable, firstSlack+s.rows)
	for row := range s.rows {
		slack := entry{row, 1}
		switch {
		case row < s.termRow:
			time.entries = append(time.entries, entry{row, -1})
		case row < s.termRow+len(s.Terms):
			z.entries = append(z.entries, entry{row, -1})
		case row == s.timeRow:
			time.entries = append(time.entries, entry{row, s.TimeTerm.Factor})
			z.entries = append(z.entries, entry{row, -1})
		default: // a count
			slack.value = -1
		}
		s.variables[firstSlack+row].entries = []entry{slack}
	}
	s.variables[timeVariable], s.variables[zVariable] = time, z
}

// SetBounds gives each continuous variable the bounds that the domain and a value below cutoff leave it.
// It reports false if some variable has no value left.
func (s *Simplex) SetBounds(cutoff float64) (feasible bool) {
	time, z, slacks := &s.variables[timeVariable], &s.variables[zVariable], s.variables[firstSlack:]
	time.low, time.high = s.LeastTime, s.LatestTime(cutoff)
	z.low, z.high = s.LeastZ(), min(s.MostZ(), cutoff-s.Constant-s.LeastLinear-float64(s.PerTime*s.LeastTime))
	for j, load := range s.Load {
		slacks[j].high = time.high - load
		if s.countRow >= 0 {
			count := &slacks[s.countRow+j]
			count.low, count.high = max(s.Fewest[j], s.Count[j]), min(s.Most[j], s.Count[j]+float64(s.FreeCount))
		}
	}
	for k := range s.Terms {
		slacks[s.termRow+k].high = max(0, z.high-s.Terms[k].Least)
	}
	if s.timeRow >= 0 {
		slacks[s.timeRow].high = max(0, z.high-float64(s.TimeTerm.Factor*time.low)-s.TimeTerm.Constant)
	}
	for at := range s.variables {
		if s.variables[at].low > s.variables[at].high {
			return false
		}
	}
	return true
}

// fixedPart returns the constant of a row, together with what the fixed components add to it.
func (s *Simplex) fixedPart(row int) float64 {
	switch {
	case row < s.termRow:
		return s.Load[row]
	case row == s.timeRow:
		return s.TimeTerm.Constant
	case row < s.termRow+len(s.Terms):
		return s.Terms[row-s.termRow].Constant + s.TermSums[row-s.termRow]
	default:
		return s.Count[row-s.countRow]
	}
}

// addChoice adds sign times the column of x[i][j] to a vector that has one entry per row.
func (s *Simplex) addChoice(vector []float64, i, j int, sign float64) {
	vector[j] += float64(sign * s.Seconds[i*s.M+j])
	for k := range s.Terms {
		vector[s.termRow+k] += float64(sign * s.Terms[k].Table[i*s.M+j])
	}
	if s.countRow >= 0 {
		vector[s.countRow+j] += sign
	}
}

// dotColumns sets out[j] to the dot product of a vector and the column of x[i][j], for each j that is allowed.
func (s *Simplex) dotColumns(out []float64, i int, vector []float64) {
	base, allowed := i*s.M, s.Allowed[i]
	seconds := s.Seconds[base:][:len(out)]
	if len(s.Terms) == 1 && s.countRow >= 0 { // a quicker loop for the usual case: time and cost, with latency
		amounts, price, counts := s.Terms[0].Table[base:][:len(out)], vector[s.termRow], vector[s.countRow:][:len(out)]
		for ; allowed != 0; allowed &= allowed - 1 {
			j := bitset.First(allowed)
			out[j] = float64(seconds[j]*vector[j]) + float64(amounts[j]*price) + counts[j]
		}
		return
	}
	for ; allowed != 0; allowed &= allowed - 1 {
		j := bitset.First(allowed)
		sum := float64(seconds[j] * vector[j])
		for k := range s.Terms {
			sum += float64(s.Terms[k].Table[base+j] * vector[s.termRow+k])
		}
		if s.countRow >= 0 {
			sum += vector[s.countRow+j]
		}
		out[j] = sum
	}
}

// addTo adds factor times the variable's column to a vector.
func (v *variable) addTo(vector []float64, factor float64) {
	for _, e := range v.entries {
		vector[e.row] += float64(factor * e.value)
	}
}

// dot returns the dot product of a vector and the variable's column.
func (v *variable) dot(vector []float64) (sum float64) {
	for _, e := range v.entries {
		sum += float64(vector[e.row] * e.value)
	}
	return sum
}
