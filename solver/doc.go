// Package solver solves network connection selection (NCS) with the heuristic of A. Setämaa-Kärkkäinen,
// K. Miettinen and J. Vuori, "Heuristic for a new multiobjective scheduling problem",
// Optimization Letters 1, 213–225, 2007.
//
// A [Problem] is a set of tables. A [Scalarizer] turns the objectives of a schedule into one number.
// [Heuristic] builds a schedule greedily, improves it by 1-exchanges and orders it, and tells a
// [Recorder] about every step. Components and connections are indices here; package scenario gives
// them names, and package api goes from a scenario to a result in one call.
//
// Objective 0 is time, objective 1 is cost, and any further objectives follow.
//
// Results are the same on every processor. To keep them so, every product that feeds a sum is
// wrapped in float64(), which stops the compiler from fusing the two operations.
package solver
