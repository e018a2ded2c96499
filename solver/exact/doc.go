// Package exact goes beyond the heuristic. [Improve] finds a better schedule, [Solve] proves one optimal, [Pareto] finds
// the time × cost front, and [WriteLP] writes the model for other solvers. docs/exact.md says what each promises.
//
// # Method
//
// The problem is a mixed-integer program: a generalised assignment problem whose capacity, the time, may be a variable.
// Solve starts from the heuristic's schedule and dives by depth-first branch and bound. If that does not finish the proof,
// three searches with different lower bounds and two local searches take turns. They share the incumbent and the bound.
// Improve is the same with a small budget, most of it for the local searches. Pareto solves many such problems.
//
// # Map
//
// The parts are packages under internal/. Each imports only from the groups below its own, or from its own group.
//
//	front      the Pareto front: local nadir points, and the ε-constraint method
//	portfolio  the first dive, and whose turn it is: start reading here
//
//	local      local search: ejection chains, and large neighbourhood search
//	aggregate  a bound from merging equal connections (a surrogate relaxation)
//	lagrange   a bound from one knapsack per connection (a Lagrangian relaxation), by subgradient steps
//	simplex    the LP bound, by a dual simplex method with generalised upper bounds
//
//	bnb        branch and bound: the incumbent, domain propagation, symmetry breaking, the tree, iterative deepening
//	knapsack   the 0-1 knapsack problem
//	lpfile     the export in the LP file format
//
//	mip        the formulation
//	meter      the count of work, which stands in for a clock
//	bitset     sets of connections
//
// Reduced-cost fixing is in simplex/fixing.go, and its Lagrangian counterpart in lagrange/penalty.go.
// The branching rules are in simplex/branching.go and lagrange/penalty.go.
//
// # Conventions
//
// i is a component and j a connection, and a choice is one component on one connection. Everything is minimised.
// ASF is the achievement scalarizing function: see [solver.Scalarizer].
//
// Results are the same on every processor. For that, a product that feeds a sum is wrapped in float64(), which stops the
// compiler from fusing the two. A condition written as !(a < b) is meant to hold for NaN too.
//
// # References
//
// These describe the methods. The code follows none of them to the letter.
//
//   - Branch and bound, and relaxations: L. A. Wolsey, Integer Programming, Wiley, 1998.
//   - The dual simplex method, with steepest edge and bound flipping: A. Koberstein, The dual simplex method, techniques for
//     a fast and stable implementation, PhD thesis, Universität Paderborn, 2005.
//   - Lagrangian relaxation and subgradient steps: M. L. Fisher, "The Lagrangian relaxation method for solving integer
//     programming problems", Management Science 27, 1–18, 1981.
//   - Variable fixing with knapsack bounds: M. Posta, J. A. Ferland and P. Michelon, "An exact method with variable fixing for
//     solving the generalized assignment problem", Computational Optimization and Applications 52, 629–644, 2012.
//   - Meet in the middle: E. Horowitz and S. Sahni, "Computing partitions with applications to the knapsack problem",
//     Journal of the ACM 21, 277–292, 1974.
//   - Ejection chains: M. Yagiura, T. Ibaraki and F. Glover, "An ejection chain approach for the generalized assignment
//     problem", INFORMS Journal on Computing 16, 133–151, 2004.
//   - Large neighbourhood search: P. Shaw, "Using constraint programming and local search methods to solve vehicle routing
//     problems", CP 1998, LNCS 1520, 417–431.
package exact
