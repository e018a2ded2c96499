// Package lpfile writes the mixed-integer program in the LP file format, which CPLEX, Gurobi and HiGHS read.
package lpfile

import (
	"bufio"
	"io"
	"math"
	"strconv"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

const (
	// lineWidth is where a line is wrapped, since CPLEX refuses long ones.
	lineWidth = 120
	// nameLength keeps the line with a name short too: a character takes up to ten when it is quoted in ASCII.
	nameLength = 22
)

// Write writes a model, with times in seconds. The names appear in comments only, and may be nil.
func Write(out io.Writer, md *mip.Model, components, connections []string) error {
	w := &writer{out: bufio.NewWriter(out), Model: md}
	w.line(`\ Network connection selection, measure ` + string(md.Measure) + ". x_I_J = 1 sends component I over connection J.")
	w.line(`\ T is the time in seconds, z the max term of the ASF, and "one" carries the constant.`)
	w.legend("connection", connections)
	w.legend("component", components)

	w.line("Minimize")
	w.put(" value:")
	w.term(w.Constant, "one")
	w.term(1, "z")
	w.term(w.PerTime/w.TimeScale, "T")
	w.table(w.Linear)
	w.line("")
	w.constraints()

	w.line("Bounds")
	w.line(" one = 1")
	if w.TimeTerm == nil && w.Terms == nil {
		w.line(" z = 0")
	} else {
		w.line(" z free")
	}
	if md.Measure == solver.Deadline {
		w.line(" 0 <= T <= " + number(md.Scalarizer.DeadlineSeconds))
	}
	if w.N > 0 {
		w.line("Binary")
		w.choices(func(i, j int) { w.put(" " + variableName(i, j)) })
		w.line("")
	}
	w.line("End")
	return w.out.Flush()
}

// writer ignores errors as it goes: the buffer keeps the first one, and Flush returns it.
type writer struct {
	out *bufio.Writer
	*mip.Model
	column int
}

// constraints writes the rows. A right-hand side is 0 − v rather than −v, which would print as "-0".
func (w *writer) constraints() {
	w.line("Subject To")
	for i, allowed := range w.Problem.Allowed {
		w.put(" send_" + strconv.Itoa(i+1) + ":")
		for ; allowed != 0; allowed &= allowed - 1 {
			w.term(1, variableName(i, bitset.First(allowed)))
		}
		w.line(" = 1")
	}
	for j, backlog := range w.Problem.Backlog {
		w.put(" load_" + strconv.Itoa(j+1) + ":")
		for i := range w.N {
			if w.Problem.Allows(i, j) {
				w.term(w.Problem.Seconds[i*w.M+j], variableName(i, j))
			}
		}
		w.term(-1, "T")
		w.line(" <= " + number(0-backlog))
	}
	if w.TimeTerm != nil {
		w.put(" max_time:")
		w.term(w.TimeTerm.Factor/w.TimeScale, "T")
		w.term(-1, "z")
		w.line(" <= " + number(0-w.TimeTerm.Constant))
	}
	for k, t := range w.Terms {
		w.put(" max_sum_" + strconv.Itoa(k+1) + ":")
		w.table(t.Table)
		w.term(-1, "z")
		w.line(" <= " + number(0-t.Constant))
	}
}

// legend quotes each name in ASCII, so that none can end its comment or upset a reader.
func (w *writer) legend(what string, names []string) {
	for at, name := range names {
		w.line(`\ ` + what + " " + strconv.Itoa(at+1) + " " + strconv.QuoteToASCII(text.Shorten(name, nameLength)))
	}
}

// choices visits each component i with each connection j that it may use.
func (w *writer) choices(each func(i, j int)) {
	for i, allowed := range w.Problem.Allowed {
		for ; allowed != 0; allowed &= allowed - 1 {
			each(i, bitset.First(allowed))
		}
	}
}

func (w *writer) table(table []float64) {
	w.choices(func(i, j int) {
		if v := table[i*w.M+j]; v != 0 {
			w.term(v, variableName(i, j))
		}
	})
}

func variableName(i, j int) string { return "x_" + strconv.Itoa(i+1) + "_" + strconv.Itoa(j+1) }

func number(v float64) string { return strconv.FormatFloat(v, 'g', -1, 64) }

func (w *writer) term(factor float64, name string) {
	sign := " + "
	if factor < 0 {
		sign = " - "
	}
	w.put(sign + number(math.Abs(factor)) + " " + name)
}

// put adds a piece to the line, or starts a new line with it.
func (w *writer) put(piece string) {
	if w.column+len(piece) > lineWidth {
		w.line("")
	}
	w.column += len(piece)
	_, _ = w.out.WriteString(piece)
}

// line ends the line with the given text.
func (w *writer) line(end string) {
	w.column = 0
	_, _ = w.out.WriteString(end + "\n")
}
