package exact

import (
	"io"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/lpfile"
	"example.org/ncs/solver/exact/internal/mip"
)

// WriteLP writes the model in the LP format that CPLEX, Gurobi and HiGHS read. Its optimum is the
// value of [Solve]. x_I_J is 1 if component I takes connection J, both counted from 1.
// The names appear in comments only, and may be nil.
func WriteLP(out io.Writer, p *solver.Problem, s *solver.Scalarizer, components, connections []string) error {
	if err := supported(s.Measure); err != nil {
		return err
	}
	return lpfile.Write(out, mip.New(p, s, s.Measure), components, connections)
}
