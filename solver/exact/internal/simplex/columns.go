package simplex

import (
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

// variable is a continuous variable.
type variable struct {
	entries         []entry
	cost, low, high float64
	priced, rate    float64
	atHigh, basic   bool
}

type entry struct {
	row   int
	value float64
}

// countsMatter reports whether some connection spends a good part of its time on overhead.
func countsMatter(md *mip.Model) bool {
	for j, overhead := range md.Overhead {
		near := 0
		for i := range md.N {
			if md.Problem.Allows(i, j) && md.Seconds[i*md.M+j] < 2*overhead {
				near++
			}
		}
		if near >= max(3, md.N/5) {
			return true
		}
	}
	return false
}

// SetBounds gives each continuous variable the range that a value below cutoff leaves it.
func (s *simplex) SetBounds(cutoff float64) bool {
	time, peak, slacks := &s.variables[timeVariable], &s.variables[zVariable], s.variables[firstSlack:]
	time.low, time.high = s.LeastTime, s.LatestTime(cutoff)
	peak.low, peak.high = s.LeastZ(), min(s.MostZ(), cutoff-s.Constant-s.LeastLinear-float64(s.PerTime*s.LeastTime))
	for j, load := range s.Load {
		slacks[j].high = time.high - load
		if s.countRow >= 0 {
			slacks[s.countRow+j].low, slacks[s.countRow+j].high = max(s.Fewest[j], s.Count[j]), min(s.Most[j], s.Count[j]+float64(s.FreeCount))
		}
	}
	for k := range s.Terms {
		slacks[s.termRow+k].high = max(0, peak.high-s.Terms[k].Least)
	}
	if s.timeRow >= 0 {
		slacks[s.timeRow].high = max(0, peak.high-float64(s.TimeTerm.Factor*time.low)-s.TimeTerm.Constant)
	}
	for at := range s.variables {
		if s.variables[at].low > s.variables[at].high {
			return false
		}
	}
	return true
}

// fixedPart returns what a row holds before any free component and any span.
func (s *simplex) fixedPart(row int) float64 {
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

// addChoice adds sign times the column of component i on connection j to a vector of rows.
func (s *simplex) addChoice(vector []float64, i, j int, sign float64) {
	vector[j] += float64(sign * s.Seconds[i*s.M+j])
	for k := range s.Terms {
		vector[s.termRow+k] += float64(sign * s.Terms[k].Table[i*s.M+j])
	}
	if s.countRow >= 0 {
		vector[s.countRow+j] += sign
	}
}

func (v *variable) addTo(vector []float64, times float64) {
	for _, e := range v.entries {
		vector[e.row] += float64(times * e.value)
	}
}

func (v *variable) dot(vector []float64) (sum float64) {
	for _, e := range v.entries {
		sum += float64(vector[e.row] * e.value)
	}
	return sum
}

// dotColumns sets out, for each choice of component i, its column times a vector of rows.
func (s *simplex) dotColumns(out []float64, i int, vector []float64) {
	base, allowed := i*s.M, s.Allowed[i]
	seconds := s.Seconds[base:][:len(out)]
	if len(s.Terms) == 1 && s.countRow >= 0 { // the usual cases, in one pass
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
