package solver_test

import (
	"fmt"
	"log"

	"example.org/ncs/solver"
)

// Three components, a slow free connection (0) and a fast dear one (1).
func ExampleHeuristic() {
	problem := &solver.Problem{
		Size:     []float64{4, 2, 1},
		Backlog:  []float64{0, 0},
		Seconds:  []float64{8, 2, 4, 1, 2, 0.5},
		Additive: [][]float64{{0, 4, 0, 2, 0, 1}},
		Allowed:  []uint64{0b11, 0b11, 0b11},
	}
	preference, err := solver.DefaultPreference(problem)
	if err != nil {
		log.Fatal(err)
	}
	scalarizer, err := solver.NewScalarizer(problem, preference)
	if err != nil {
		log.Fatal(err)
	}
	method := solver.DefaultMethod()
	method.Order = solver.Descending

	solution, err := solver.Heuristic(problem, scalarizer, method, func(step *solver.Step) {
		if step.From != step.To {
			fmt.Printf("%s: component %d to connection %d\n", step.Phase, step.Component, step.To)
		}
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("time and cost:", solution.Objectives)
	// Output:
	// initial: component 0 to connection 0
	// initial: component 1 to connection 1
	// initial: component 2 to connection 1
	// time and cost: [8 3]
}
