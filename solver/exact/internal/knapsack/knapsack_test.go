package knapsack

import (
	"math"
	"slices"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/meter"
)

// mostProfit is the textbook dynamic program, for whole weights. It leaves out one item, or none for −1.
func mostProfit(items []Item, capacity, leftOut int) float64 {
	if capacity < 0 {
		return math.Inf(-1)
	}
	best := make([]float64, capacity+1)
	for at, it := range items {
		for c := capacity; at != leftOut && c >= int(it.Weight); c-- {
			best[c] = max(best[c], best[c-int(it.Weight)]+it.Profit)
		}
	}
	return best[capacity]
}

func TestKnapsackAgainstDynamicProgramming(t *testing.T) {
	const rounding = 1e-9
	overflows := 0
	for seed := range int64(200) {
		random := rng.New(seed, 0)
		count, heaviest, spread := []int{0, 1, 6, 14, 14, 14, 30, 70}[seed%8], 80, []float64{0, 0.1, 30}[random.Intn(3)]
		if seed%20 == 0 { // with many weights, and profits that follow them, the lists overflow and only the bounds hold
			count, heaviest, spread = 30, 2000, 0.1
		}
		k, capacity := Knapsack{Meter: meter.New(t.Context(), math.MaxInt64)}, random.Intn(1+heaviest*count/3)
		for at := range count {
			weight := float64(random.Intn(heaviest))
			profit := weight + random.Between(-spread, spread)
			k.Items = append(k.Items, Item{Component: at, Weight: weight, Profit: profit, Packed: random.Intn(3) == 0})
		}
		items := slices.Clone(k.Items)
		want, bound := mostProfit(items, capacity, -1), k.Pack(float64(capacity))
		weight, profit := 0.0, 0.0
		for _, it := range k.Items {
			if it.Packed {
				weight, profit = weight+it.Weight, profit+it.Profit
			}
		}
		if bound < want-rounding || weight > float64(capacity) || count <= 14 && bound > profit+rounding {
			t.Fatalf("seed %d: a profit of %v at a weight of %v, and a bound of %v; want %v within %d",
				seed, profit, weight, bound, want, capacity)
		}
		if bound > want+rounding {
			overflows++
		}
		k.Penalties(float64(capacity), bound, random.Between(0, 10), func(it *Item, with, without float64) {
			mostWith := it.Profit + mostProfit(items, capacity-int(it.Weight), it.Component)
			mostWithout := mostProfit(items, capacity, it.Component)
			if bound-with < mostWith-rounding || bound-without < mostWithout-rounding {
				t.Fatalf("seed %d: %+v earns up to %v and %v, but %v and %v can be had",
					seed, it, bound-with, bound-without, mostWith, mostWithout)
			}
		})
	}
	if overflows == 0 {
		t.Error("no case has too many subsets")
	}
}
