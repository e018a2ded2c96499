package api_test

import (
	"context"
	"fmt"
	"log"

	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func ExampleSolve() {
	s, err := scenario.Parse([]byte(`{
		"connections": [{"name": "Wi-Fi", "mbps": 4}, {"name": "5G", "mbps": 16, "pricePerMB": 1}],
		"components": [{"name": "video", "bytes": 4e6}, {"name": "photo", "bytes": 2e6}, {"name": "text", "bytes": 1e6}]
	}`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := api.Solve(context.Background(), s, api.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%g s for %g €\n", result.Objectives["time"], result.Objectives["cost"])
	// Output: 8 s for 3 €
}
